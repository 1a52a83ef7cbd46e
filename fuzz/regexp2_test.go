package fuzz

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dlclark/regexp2/v2"
	"github.com/dlclark/regexp2/v2/compat"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
)

// A finder is an oracle. It returns the groups of every match in text, or
// false if it gave up.
type finder func(text []byte) (all [][]int, ok bool)

// answers derives the result of every kind of search from find.
func (find finder) answers(text []byte) (answers, bool) {
	all, ok := find(text)
	if !ok {
		return answers{}, false
	}
	a := answers{match: len(all) > 0, count: len(all), groups: slices.Concat(all...)}
	for _, m := range all {
		a.spans = append(a.spans, m[:2]...)
	}
	if a.match {
		a.first, a.span = all[0], all[0][:2]
	}
	start := 0
	for line := range bytes.Lines(text) {
		body := bytes.TrimSuffix(line, []byte("\n"))
		if all, ok = find(body); !ok {
			return answers{}, false
		}
		if len(all) > 0 {
			a.lines = append(a.lines, start, start+len(body))
		}
		start += len(line)
	}
	return a, true
}

// newDialectSubject compiles pattern for every path. Package regexp may read
// pattern differently or not at all, so it only counts the groups, in plain.
func newDialectSubject(t *testing.T, pattern, plain string, opts compile.Options, longest bool) *subject {
	t.Helper()
	n, err := compile.Pattern(pattern, opts)
	if err != nil {
		t.Fatalf("%q with %+v: %v", pattern, opts, err)
	}
	s := &subject{pattern: pattern, longest: longest, oracle: regexp.MustCompile(plain)}
	for _, p := range paths {
		s.programs = append(s.programs, engine.New(n, p.options(longest)))
	}
	return s
}

// checkAgainst compares every path with find, and reports whether find
// answered on all texts.
func (s *subject) checkAgainst(t *testing.T, find finder, texts ...[]byte) bool {
	t.Helper()
	for _, text := range texts {
		want, ok := find.answers(text)
		if !ok {
			return false
		}
		for i, p := range s.programs {
			if got := s.got(p, text); !got.equal(want) {
				t.Fatalf("%s on path %q:\n got %+v\nwant %+v", s.describe(text), paths[i].name, got, want)
			}
		}
	}
	return true
}

func init() { regexp2.SetTimeoutCheckPeriod(5 * time.Millisecond) }

// backtracker returns regexp2 as an oracle. It gives up where it would take
// exponential time.
func backtracker(pattern string, opts regexp2.RegexOptions) finder {
	// regexp2 merges nested loops, such as (?:x+){3,7} into x{3,}, which changes
	// the preferred match. An assertion that always holds keeps them apart.
	re := regexp2.MustCompile(strings.ReplaceAll(pattern, `(?:`, `(?:(?!a\A)`), opts)
	re.MatchTimeout = 20 * time.Millisecond
	return func(text []byte) (all [][]int, ok bool) {
		defer func() {
			// Package compat panics with the error of a search that hit a limit.
			if r := recover(); r != nil && !hitLimit(r) {
				panic(r)
			}
		}()
		return compat.Wrap(re).FindAllSubmatchIndex(text, -1), true
	}
}

func hitLimit(recovered any) bool {
	err, ok := recovered.(error)
	return ok && (strings.Contains(err.Error(), "match timeout") || strings.Contains(err.Error(), "backtracking stack"))
}

// forAnsweredSeeds is forSeeds for an oracle that may give up. It fails if that
// leaves too little compared.
func forAnsweredSeeds(t *testing.T, n uint64, test func(*testing.T, uint64) bool) {
	asked, answered := 0, 0
	forSeeds(t, n, func(t *testing.T, seed uint64) {
		asked++
		if test(t, seed) {
			answered++
		}
	})
	t.Logf("the oracle answered for %d of %d seeds", answered, asked)
	if answered < asked*2/3 {
		t.Error("the oracle gave up too often")
	}
}

func fuzzAnsweredSeeds(f *testing.F, test func(*testing.T, uint64) bool) {
	fuzzSeeds(f, func(t *testing.T, seed uint64) { test(t, seed) })
}

func newTameGenerator(seed uint64) *generator {
	g := newGenerator(seed)
	g.tame = true
	return g
}

func (g *generator) texts(pattern string) [][]byte {
	return [][]byte{g.text(pattern), g.text(pattern), g.text(pattern)}
}

// lookAround spells word assertions with \w. In its RE2 mode regexp2 has Go's
// \w, but its \b still follows Unicode.
var lookAround = strings.NewReplacer(
	`\b{start-half}`, `(?<!\w)`,
	`\b{end-half}`, `(?!\w)`,
	`\<`, `(?<!\w)(?=\w)`,
	`\>`, `(?<=\w)(?!\w)`,
	`\b`, `(?:(?<!\w)(?=\w)|(?<=\w)(?!\w))`,
	`\B`, `(?:(?<!\w)(?!\w)|(?<=\w)(?=\w))`,
)

func TestRegexp2(t *testing.T) { forAnsweredSeeds(t, 400, checkRegexp2) }
func FuzzRegexp2(f *testing.F) { fuzzAnsweredSeeds(f, checkRegexp2) }

func checkRegexp2(t *testing.T, seed uint64) bool {
	g := newTameGenerator(seed)
	pattern := g.pattern()
	oracle := backtracker(lookAround.Replace(pattern), regexp2.RE2)
	return newSubject(t, pattern, false).checkAgainst(t, oracle, g.texts(pattern)...)
}
