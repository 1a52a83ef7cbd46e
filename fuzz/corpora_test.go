package fuzz

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/dlclark/regexp2/v2"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/testsize"
)

var corpora = flag.String("corpora", "../../shared/perl-patterns", "the `directory` of tokenizers.jsonl, chroma.jsonl and grok.jsonl")

// A corpusEntry is a pattern from a real program. Of its flags, u is UnicodeClasses
// and the others are Go's.
type corpusEntry struct{ Source, Pattern, Flags string }

// TestCorpora runs real patterns, which are not part of the repository.
func TestCorpora(t *testing.T) {
	t.Parallel()
	for name, outOfReach := range map[string]int{"tokenizers": 0, "chroma": 91, "grok": 1} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var refused []string
			asked, answered := 0, 0
			for i, e := range readCorpus(t, name) {
				n, err := compile.Pattern(e.dialect())
				switch {
				case err != nil:
					refused = append(refused, e.Source+": "+err.Error())
				case testsize.Long() || i%10 == 0:
					if asked++; e.check(t, n, newGenerator(uint64(i))) {
						answered++
					}
				}
			}
			if len(refused) > outOfReach {
				t.Errorf("%d patterns are refused, but only %d are out of reach:\n%s", len(refused), outOfReach, strings.Join(refused, "\n"))
			}
			t.Logf("%d patterns are refused, and the reference answered for %d of %d others", len(refused), answered, asked)
			if answered < asked*99/100 {
				t.Error("the reference gave up too often")
			}
		})
	}
}

func readCorpus(t *testing.T, name string) (entries []corpusEntry) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(*corpora, name+".jsonl"))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(data) {
		var e corpusEntry
		if err := json.Unmarshal(line, &e); err != nil {
			t.Fatal(err)
		}
		entries = append(entries, e)
	}
	return entries
}

func (e corpusEntry) dialect() (pattern string, opts compile.Options) {
	opts = compile.Options{PerlSyntax: true, UnicodeClasses: strings.Contains(e.Flags, "u")}
	if flags := strings.ReplaceAll(e.Flags, "u", ""); flags != "" {
		return "(?" + flags + ")" + e.Pattern, opts
	}
	return e.Pattern, opts
}

// check compares n with the reference on texts made for it, and reports whether the
// reference answered on any.
func (e corpusEntry) check(t *testing.T, n *compile.NFA, g *generator) (answered bool) {
	pattern, opts := e.dialect()
	re := parsePerl(t, pattern, opts)
	ref, s := newReference(re, opts, false), subject{pattern: pattern, layout: layoutOf(n, re.MaxCap())}
	texts := [][]byte{g.sample(nil, re), g.sample(append(g.sample(nil, re), g.pick(noise)...), re)}
	steerings := paths[:1]
	if _, err := syntax.Parse(pattern, syntax.Perl); err != nil {
		texts, steerings = append(texts, g.textFor(re)), []path{paths[0], paths[g.IntN(len(paths))]}
		e.checkParser(t, re, texts[:2])
	}
	for _, path := range steerings {
		p := engine.New(path.steer(n), engine.Options{CacheSize: path.cacheSize})
		for _, text := range texts {
			want, ok := ref.all(text)
			if !ok {
				continue
			}
			answered = true
			var got []int
			p.Submatches(text, func(slots []int) bool { got = append(got, slots[:s.shown]...); return true })
			if !slices.Equal(got, slices.Concat(want...)) || p.Match(text) != (len(want) > 0) {
				t.Errorf("%s: %s on path %q:\n got %v\nwant %v", e.Source, s.describe(text), path.name, got, want)
			}
		}
	}
	return answered
}

// perlEnd writes out \Z, which in its RE2 mode regexp2 takes for \z.
var perlEnd = strings.NewReplacer(`\\`, `\\`, `\Z`, `(?=\n?\z)`)

// checkParser compares the reference, which runs our parser's tree, with regexp2, which
// has its own. They number groups differently, and without UnicodeClasses differ on \b
// beyond ASCII, so it takes only the spans, and ASCII text.
func (e corpusEntry) checkParser(t *testing.T, re *syntax.Regexp, texts [][]byte) {
	pattern, opts := e.dialect()
	if !suitsRegexp2(re) {
		return
	}
	mode := regexp2.RE2
	if opts.UnicodeClasses {
		mode = regexp2.None
	}
	ref, oracle := newReference(re, opts, false), regexp2Finder(perlEnd.Replace(pattern), mode)
	for _, text := range texts {
		text = bytes.Map(func(c rune) rune { return min(c, unicode.MaxASCII) }, text)
		got, ok := ref.all(text)
		want, answered := oracle(text)
		if ok && answered && !slices.EqualFunc(got, want, func(a, b []int) bool { return slices.Equal(a[:2], b[:2]) }) {
			t.Errorf("%s: %#q in %q:\nthe reference gives %v\n        and regexp2 %v", e.Source, pattern, text, got, want)
		}
	}
}
