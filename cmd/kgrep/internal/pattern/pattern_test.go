package pattern

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/testsize"
)

func mustCompile(t *testing.T, opts Options, patterns ...string) *Matcher {
	t.Helper()
	m, _, err := Compile(patterns, opts)
	if err != nil {
		t.Fatalf("%.80q: %v", patterns, err)
	}
	return m
}

func spansOf(m *Matcher, line string) (spans [][]int) {
	for start, end := range m.Spans([]byte(line + "\n")) {
		spans = append(spans, []int{start, end})
	}
	return spans
}

func linesOf(m *Matcher, text string) (lines []string) {
	m.Lines([]byte(text), new(Scratch), func(start, end int) bool {
		lines = append(lines, text[start:end])
		return true
	})
	return lines
}

var matchCases = []struct {
	syntax        Syntax
	pattern, line string
	want          string // the non-empty matches, with a bar after each
}{
	{Extended, `a{,2}`, "aaa", "aa|a|"},
	{Extended, `a{1}{2}b**`, "aaab", "aa|"},
	{Extended, `a{01}`, "a", "a|"},
	{Extended, `a{1001}`, strings.Repeat("a", 1002), strings.Repeat("a", 1001) + "|"},
	{Extended, `a{|b{1|c{x}|d)`, "a{b{1c{x}d)", "a{|b{1|c{x}|d)|"},
	{Extended, `x(a{2}{2}b)*+c?*`, "xaaaabaaaabcc", "xaaaabaaaabcc|"},
	{Extended, `*a|(+b)`, "*a+b", "a|b|"},
	{Extended, `a+?`, "aa", "aa|"},
	{Extended, `[\w]+`, `a\w`, `\w|`},
	{Extended, `[]a-]+|[--/]`, "]a-b.", "]a-|.|"},
	{Extended, `[[.a.]-c[=é=]]+`, "abédc", "abé|c|"},
	{Extended, `[а-я]+`, "Холмс", "олмс|"},
	{Extended, `\<\w|\w\>`, "ab жук", "a|b|ж|к|"},
	{Extended, "\\`a|a\\'", "aaa", "a|a|"},
	{Extended, `\d\s\S`, "d\u2003\u00a0", "d\u2003\u00a0|"},
	{Extended, `[[:punct:]]+`, "a«€_»b", "«€_»|"},
	{Extended, `[[:alpha:]]+|[[:digit:]]`, "é٣1", "é٣|1|"},
	{Extended, "[\xe0-\xef]\xff.", "\xe9\xffé", "\xe9\xff\xc3|"},
	{Basic, `*a\|^*b\|\(*c\)`, "*b*a*c", "*b|*a|*c|"},
	{Basic, `a^b$c`, "a^b$c", "a^b$c|"},
	{Basic, `\(^a\)\|b$\|c`, "aabb", "a|b|"},
	{Basic, `a\{2\}b\+c\?(|){+?`, "aabb(|){+?", "aabb(|){+?|"},
	{Basic, `\{1\}a`, "{1}a", "{1}a|"},
	{Basic, `a\.b\*`, "a.b* axb", "a.b*|"},
	{Fixed, `a.[\`, `a.[\ ab[\`, `a.[\|`},
	{Default, `a+?`, "aa", "a|a|"},
	{Default, `\<a\>`, "a <a>", "<a>|"},
	{Default, `a\b{end-half}`, "a a{end-half}", "a{end-half}|"},
	{Default, `\d+[^\D1]`, "٣٣12", "12|"},
	{Default, `[[:^alpha:]][[:word:]-]+`, "é é-1", " é-1|"},
	{Default, `[[:a]`, "[b", "[|"},
	{Default, `(?P<n>\Q(\E)\Q)`, "()", "()|"},
	{Default, `[\]\x{29}(]\101`, ")A", ")A|"},
	{Default, `a{,2}`, "a{,2}", "a{,2}|"},
	{Default, `pid=\K\d+`, "pid=42 id=7", "42|"},
	{Default, `(?<=\()\w++(?=\))`, "(ab) (c d)", "ab|"},
	{Default, `(?x) a \h b # c`, "ab a b", "a b|"},
	{Default, `\b(\w+) \1\b`, "the the then да да", "the the|да да|"},
	{Default, `(?i)(k)\1`, "kK k\u212a ks", "kK|k\u212a|"},
	{Default, `(?<q>['"]).*?\k<q>`, `"a'b" 'c'`, `"a'b"|'c'|`},
	{Default, `(a)(?P<n>b)\g{-2}(?P=n)\g2\k{n}\k'n'\g{n}`, "ababbbbb", "ababbbbb|"},
	{Default, `(\2b|(a))+`, "aab", "aab|"},
	{Default, `(.)(?!\1).`, "aab", "ab|"},
	{Default, `(?<=\1(.))b`, "xyb xxb", "b|"},
	{Default, `(^a)\1\Kb`, "aab", "b|"},
	{Default, `(a|ab)(?>\1*)c|(x)?y\2`, "ababc y", "ababc|"},
	{Extended, `(a|ab)\1?`, "abab", "abab|"},
	{Extended, `(.?)(.?)(.?)\3\2\1`, "abccba", "abccba|"},
	{Extended, `(a*)*b\1`, "aabaa", "aabaa|"},
	{Basic, `\(\(a\)\|b\)\2`, "ba aa", "aa|"},
	{Basic, `\([ab]\)\1\{2,3\}`, "abbbbb", "bbbb|"},
	{Default, "\xe9+", "é\xe9", "\xe9|"},
}

func TestMatches(t *testing.T) {
	for _, c := range matchCases {
		var got strings.Builder
		for _, span := range spansOf(mustCompile(t, Options{Syntax: c.syntax, Spans: true}, c.pattern), c.line) {
			if span[0] < span[1] {
				got.WriteString(c.line[span[0]:span[1]] + "|")
			}
		}
		if got.String() != c.want {
			t.Errorf("%q on %q: got %q, want %q", c.pattern, c.line, &got, c.want)
		}
	}
}

var errorCases = []struct {
	syntax        Syntax
	pattern, want string
}{
	{Extended, `(a`, "unmatched ( or \\(: `(a`"},
	{Extended, `a\`, "trailing backslash"},
	{Extended, `a{}`, "invalid content"},
	{Extended, `a{2,1}b`, "invalid content of \\{\\}: `{2,1}`"},
	{Extended, `a{1,2,3}`, "invalid content"},
	{Extended, `a{32768}`, "above 32767"},
	{Extended, `a{32767}{32767}`, "too big"},
	{Extended, `a` + strings.Repeat("*+", 1000), "too big"},
	{Extended, `[a`, "unmatched ["},
	{Extended, `[[:alpha`, "unmatched ["},
	{Extended, `x[0z-a]`, "invalid range end: `z-a`"},
	{Extended, `[a-c-e]`, "invalid range end"},
	{Extended, `[[:alpha:]-z]`, "invalid range end"},
	{Extended, `[[:foo:]]`, "class name [:foo:]"},
	{Extended, `[[:^alpha:]]`, "class name [:^alpha:]"},
	{Extended, `[[.ab.]]`, "collation"},
	{Extended, "[\xff[=é=]]", "collation"},
	{Extended, `[:space:]`, "[[:space:]]"},
	{Extended, `(?<!a)b`, "look-behind"},
	{Basic, `a\)`, "unmatched )"},
	{Basic, `a\{1`, `unmatched \{`},
	{Basic, `a\{x\}`, "invalid content"},
	{Basic, `\(a\)\2`, "invalid back reference: `\\2`"},
	{Basic, `\(a\1\)`, "invalid back reference"},
	{Extended, `(a)|\1`, "invalid back reference"},
	{Default, `a)(b`, "unexpected ): `a)(b`"},
	{Default, `[a`, "missing closing ]"},
	{Default, `a\`, "trailing backslash"},
	{Default, `\d**`, "invalid nested repetition operator: `**`"},
	{Default, `[\w-a]\y`, "invalid escape sequence: `\\y`"},
	{Default, `\(a\)\1`, "use -G"},
	{Default, `(?P<n>a)\k<m>`, "invalid back reference: `\\k<m>`"},
	{Default, `(?P<n>a)(?P=n`, "invalid back reference"},
	{Default, `(a)\g{-2}`, "invalid back reference"},
	{Default, `(a)\g0`, "invalid back reference"},
	{Default, `(a)\k`, "invalid back reference"},
	{Default, `(a)(?1)`, "recursion"},
	{Default, `a(*SKIP)b`, "verbs"},
	{Default, `(a)(?!\1(x{32767}){32767})`, "too big"},
}

func TestErrors(t *testing.T) {
	for _, c := range errorCases {
		_, _, err := Compile([]string{"ok", c.pattern}, Options{Syntax: c.syntax})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40q: got %v, want %q", c.pattern, err, c.want)
		}
	}
}

func skipUnlessLong(t *testing.T) {
	if !testsize.Long() {
		t.Skip("takes many seconds; set KLEENE_TESTS=long")
	}
}

// Each of these takes minutes or gigabytes unless it is refused early.
func TestHostilePatternsAreRefused(t *testing.T) {
	skipUnlessLong(t)
	tooBig := errTooBig.Error()
	for name, c := range map[string]struct {
		syntax   Syntax
		patterns []string
		want     string
	}{
		"repeated repeats":  {Extended, []string{"a" + strings.Repeat("*", 1<<20)}, "nests too deeply"},
		"POSIX classes":     {Extended, []string{strings.Repeat("[[:punct:]]", 1<<18)}, tooBig},
		"negated classes":   {Default, slices.Repeat([]string{"[[:^alpha:]]"}, 1<<20), tooBig},
		"word classes":      {Extended, slices.Repeat([]string{`\w`}, maxTables+1), tooBig},
		"categories":        {Default, slices.Repeat([]string{`\pL`}, maxTables+1), tooBig},
		"named classes":     {Basic, slices.Repeat([]string{"[[:graph:]]"}, maxTables+1), tooBig},
		"many expressions":  {Default, slices.Repeat([]string{"a."}, 1<<20), tooBig},
		"long expressions":  {Default, slices.Repeat([]string{strings.Repeat(".", 1<<20)}, 5), tooBig},
		"a long expression": {Extended, []string{strings.Repeat("a", int(maxNFASize)) + "."}, tooBig},
		"open groups":       {Extended, []string{strings.Repeat("(", 1<<22)}, "nests too deeply"},
		"many words":        {Fixed, longWords(maxBatches+1, 1), tooBig},
		"a long word":       {Fixed, []string{strings.Repeat("a", maxBatchSize)}, tooBig},
		"unclosed escapes":  {Default, []string{strings.Repeat(`\x{`, 1<<18)}, "invalid escape"},
		"unclosed names":    {Default, []string{strings.Repeat("[:a", 1<<20)}, "missing closing ]"},
		"a list of repeats": {Basic, slices.Repeat([]string{`a\{,1000\}\{1000\}`}, 10*minSetSize), tooBig},
	} {
		_, _, err := Compile(c.patterns, Options{Syntax: c.syntax})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

// The last pattern of each list is malformed. Its error shows that the others are
// admitted, without the seconds that preparing a search would take.
func TestLongListsAreAdmitted(t *testing.T) {
	skipUnlessLong(t)
	for pattern, n := range map[string]int{`\w`: maxTables, `\pL`: maxTables, `[[:alpha:]]`: 5_000, `a.`: 300_000} {
		patterns := append(slices.Repeat([]string{pattern}, n), `\y`)
		_, _, err := Compile(patterns, Options{WholeWords: true, IgnoreCase: true})
		if err == nil || !strings.Contains(err.Error(), "invalid escape") {
			t.Errorf("%d times %s: %v", n, pattern, err)
		}
	}
}

func TestPatternsThatNameACR(t *testing.T) {
	for pattern, names := range map[string]bool{
		"\r$": true, `\r$`: true, `\x0D$`: true, `\x{00d}$`: true, `\015$`: true, `[\t-\r]$`: true,
		`\s$`: false, `[^a]$`: false, `a.$`: false, `\\r|\s$`: false, `\xd0|\s$`: false,
	} {
		if got := linesOf(mustCompile(t, Options{}, pattern), "a\r\na\r\n"); (len(got) == 2) != names {
			t.Errorf("%q selects %q", pattern, got)
		}
	}
}

// A list is searched as a trie, an alternation or a set, by its size and kind.
func TestListsMatchAsTheirAlternation(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	word := func(length int) (w string) {
		for range length {
			w += []string{"a", "b", "B", "é", "è", "-"}[r.IntN(6)]
		}
		return w
	}
	var text string
	for range 300 {
		text += word(r.IntN(9)) + "\n"
	}
	const trieDepth = 100
	var ladder []string // each word starts the next, past the depth of a trie
	for n := range 2 * trieDepth {
		ladder = append(ladder, "é"+strings.Repeat("a", 2*n))
	}
	text += "é" + strings.Repeat("a", 3*trieDepth+1) + "\n"

	for _, expressions := range []int{0, minSetSize - 1, minSetSize} {
		patterns := slices.Clone(ladder[1:])
		for range 50 {
			patterns = append(patterns, word(3+r.IntN(3)))
		}
		for range expressions {
			patterns = append(patterns, word(3)+".?"+word(2))
		}
		for _, opts := range []Options{{}, {Spans: true}, {WholeLines: true}, {Syntax: Extended, IgnoreCase: true, Spans: true}} {
			t.Run(fmt.Sprint(expressions, opts), func(t *testing.T) {
				expr := strings.Join(patterns, "|")
				if opts.WholeLines {
					expr = "^(" + expr + ")$"
				}
				re := regexp.MustCompile(map[bool]string{true: "(?i)"}[opts.IgnoreCase] + expr)
				if opts.Syntax == Extended {
					re.Longest()
				}
				m := mustCompile(t, opts, patterns...)
				var want []string
				for line := range strings.Lines(text) {
					spans := re.FindAllStringIndex(line[:len(line)-1], -1)
					if spans != nil {
						want = append(want, line)
					}
					if opts.Spans && !slices.EqualFunc(spansOf(m, line[:len(line)-1]), spans, slices.Equal) {
						t.Errorf("%q: want matches at %v", line, spans)
					}
				}
				if got := linesOf(m, text); !slices.Equal(got, want) {
					t.Errorf("got %d lines, want %d", len(got), len(want))
				}
			})
		}
	}
}

func TestUnionMatchesAsOneAlternation(t *testing.T) {
	const text = "abcd é abéé\n\nxbcdx\nzz\n"
	for _, patterns := range [][]string{{"ab", "abc|d", "bcd"}, {"", "b", "éé"}, {"c", "^x|d$", "é|zz"}, {"x*", "b*"}, {"q", "r"}} {
		opts := Options{Syntax: Extended, Spans: true}
		u := union{encoding: nfa.StrictUTF8}
		for _, p := range patterns {
			u.programs = append(u.programs, mustCompile(t, opts, p).joined.programs...)
		}
		pieces, whole := &Matcher{lines: u, joined: u}, mustCompile(t, opts, patterns...)
		if got, want := linesOf(pieces, text), linesOf(whole, text); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", patterns, got, want)
		}
		for line := range strings.SplitSeq(text, "\n") {
			if got, want := spansOf(pieces, line), spansOf(whole, line); !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("%q on %q: got %v, want %v", patterns, line, got, want)
			}
		}
	}
}

// longWords returns sorted words, n of which fill a batch.
func longWords(count, n int) (words []string) {
	for i := range count {
		words = append(words, string(rune('A'+i))+strings.Repeat("w", maxBatchSize/n-len("A|")))
	}
	return words
}

func TestWordsPastOneBatch(t *testing.T) {
	for count, want := range map[int]int{8: 1, 9: 2} {
		words := longWords(count, 8)
		if l, err := newList(words, Options{}); err != nil || len(l.words) != want {
			t.Errorf("%d words make %d batches, want %d; error %v", count, len(l.words), want, err)
		}
	}
}

func TestMatchesComeFromEveryBatch(t *testing.T) {
	skipUnlessLong(t)
	words := longWords(9, 8)
	m := mustCompile(t, Options{Syntax: Extended, Spans: true}, append(words, "[0-9]+")...)
	size := len(words[0])
	want := [][]int{{0, size}, {size, size + 2}, {size + 2, 2*size + 2}}
	if got := spansOf(m, words[8]+"42"+words[0]); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestThreadsShareTheDeepStack(t *testing.T) {
	m := mustCompile(t, Options{}, `^(?:a|(b))*\1?$`)
	var threads sync.WaitGroup
	for length, decided := range map[int]bool{200_000: true, 300_000: true, 400_000: true, 2_500_000: false} {
		threads.Go(func() {
			text, found := []byte(strings.Repeat("a", length)+"\n"), false
			searched := m.Lines(text, new(Scratch), func(_, _ int) bool { found = true; return true })
			if found != decided || (searched == len(text)) != decided {
				t.Errorf("%d bytes: found is %v after %d", length, found, searched)
			}
		})
	}
	threads.Wait()
}
