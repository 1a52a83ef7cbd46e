package fuzz

import (
	"math"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/parse"
)

// hardPerlCases pin down the rules of Perl's syntax. want holds the slots of all
// matches, end to end.
var hardPerlCases = []struct {
	kind, pattern, text string
	want                []int
}{
	{"an empty round ends an atomic loop at once", `(?>(?:|a)*)a`, "a", []int{0, 1}},
	{"an empty round ends a possessive loop", `(?:a||b)*+b`, "ab", []int{0, 2}},
	{"an empty round sets its group in a look", `^(?=(a*)+)`, "aab", []int{0, 0, 2, 2}},
	{"but not outside one", `^(a*)+(?=b)`, "aab", []int{0, 2, 0, 2}},
	{"groups outlast the round of their look", `(?:(?=(a)|(b)).)*`, "ab", []int{0, 2, 0, 1, 1, 2}},
	{"a group reaches past the match", `(?=(a))?`, "a", []int{0, 0, 0, 1, 1, 1, -1, -1}},
	{"a negative look leaves its groups unset", `(?!(a)b)a`, "ac", []int{0, 1, -1, -1}},
	{"even those of a look within it", `^(?<!(?<=(\Z)))`, "0", []int{0, 0, -1, -1}},
	{"and of one within it that fails halfway", `^(?!(?=(ab)))`, "a", []int{0, 0, -1, -1}},
	{"a look is decided from one side, and undecided from the other", `^((?<=(?=\w\R)\Z))?`, "b", []int{0, 0, -1, -1}},
	{"a look is sure to hold before its groups are sure", `^(?<=(?!\x{fffd})|())`, "\xe4", []int{0, 0, 0, 0}},
	{"a failed branch unsets the groups of its look", `(?:(?=(a))ab|ac)`, "ac", []int{0, 2, -1, -1}},
	{"a look-behind is greedy from the right", `(?<=(a+)(a+))b`, "aaab", []int{3, 4, 0, 1, 1, 3}},
	{"its last round is the leftmost", `(?<=(.){2})c`, "abc", []int{2, 3, 0, 1}},
	{"an atomic group in it reads backwards", `(?<=a(?>a*))b|(?<=(?>a*)a)c`, "aab aac", []int{6, 7}},
	{"a look-ahead in it reads forwards", `(?<=a(?=b))b`, "ab", []int{1, 2}},
	{"a possessive round spares nothing for the next", `(?:b++){2,}`, "bb", nil},
	{"an optional atomic group can be skipped", `(?:a++)?(?<=^)`, "a", []int{0, 0}},
	{"a possessive count backtracks between its rounds", `(?:a|ab){2}+`, "aba", []int{0, 3}},
	{"a count of atomic groups does not", `(?>a|ab){2}`, "aba", nil},
	{"atomic takes the preferred match, however short", `(?>a+?)b`, "aab", []int{1, 3}},
	{`\R does not split CR LF`, `\R\n`, "\r\n", nil},
	{`\Z holds before only the last newline`, `\Z`, "a\n\n", []int{2, 2, 3, 3}},
	{`a match that \K empties is not an empty match`, `a\K`, "aaa", []int{1, 1, 2, 2, 3, 3}},
	{`the last \K counts`, `(?:a\K)+b`, "aab", []int{2, 3}},
	{`a group can lie before \K`, `(a)\Kb`, "ab", []int{1, 2, 0, 1}},
	{`\G stops at the first gap`, `\Ga`, "aaba", []int{0, 1, 1, 2}},
	{`\G moves on after an empty match`, `\Ga*`, "aba", []int{0, 1, 2, 3}},
	{"a look-behind sees the last match", `(?<=a)a`, "aaa", []int{1, 2, 2, 3}},
	{"a look-behind steps over whole characters", `(?<=^..)x`, "世\xe4x", []int{4, 5}},
	{"a run before a look for another class gives characters back", `[ab]*(?!c)`, "abc", []int{0, 1, 3, 3}},
	{"a run in a look passes other wide characters than the one it seeks", `^(?=.*[bé])`, "àé", []int{0, 0}},
	{"a failed branch of a look-behind unsets its groups", `(?<=x(a)|a)b`, "ab", []int{1, 2, -1, -1}},
	{"branches that start with one wide character compete", `(?>[éà]|éa)b`, "éab", nil},
	{"a tempered dot stops at a wide character", `(?:(?!éa).)*`, "béa", []int{0, 1, 3, 4}},
	{"a look's groups outlast a longer way that fails", `^(?=(a)(?:(b)*c)?)`, "abbbbbbbb", []int{0, 0, 0, 1, -1, -1}},
}

func TestHardPerlCases(t *testing.T) {
	t.Parallel()
	opts := compile.Options{PerlSyntax: true}
	for _, c := range hardPerlCases {
		t.Run(c.kind, func(t *testing.T) {
			tr := trial{trees: []*syntax.Regexp{parsePerl(t, c.pattern, opts)}, opts: opts, text: []byte(c.text)}
			s, ref, err := tr.subject()
			if err != nil {
				t.Fatal(err)
			}
			if all, _ := ref.all(tr.text); !slices.Equal(slices.Concat(all...), c.want) {
				t.Fatalf("the reference gives %v, but the table has %v", all, c.want)
			}
			g := newGenerator(0)
			for _, pieces := range everyCut(tr.text) {
				for i, p := range s.programs {
					if got := feed(g, p.NewStream(), pieces, []layout{s.layout})[0]; !slices.Equal(got, c.want) {
						t.Fatalf("streamed as %q on path %q: got %v, want %v", pieces, paths[i].name, got, c.want)
					}
				}
			}
			tr.check(t, compareSets)
			padding := strings.Repeat("\x01", 300)
			for _, text := range []string{c.text, padding + c.text, c.text + padding} {
				for _, tr.longest = range []bool{false, true} {
					if tr.text = []byte(text); !tr.check(t, compareSearches) {
						t.Fatal(errGaveUp)
					}
				}
			}
		})
	}
}

func TestKeepInALookIsAnError(t *testing.T) {
	if _, err := compile.Pattern(`(?=ab\K)`, compile.Options{PerlSyntax: true}); err == nil {
		t.Error("no error")
	}
}

// parsePerl returns our parser's tree of pattern, which prints as pattern.
func parsePerl(t *testing.T, pattern string, opts compile.Options) *syntax.Regexp {
	t.Helper()
	parsed, err := parse.Pattern(pattern, parse.Options{PerlSyntax: true, MaxRepeat: opts.MaxRepeat, UnicodeClasses: opts.UnicodeClasses}, math.MaxInt64)
	if err != nil {
		t.Fatal(err)
	}
	return spelled(pattern, branch(syntax.OpConcat, parsed.Root))
}

// everyCut returns each way to cut text into pieces, of which the last may be empty.
func everyCut(text []byte) [][][]byte {
	cuts := [][][]byte{{text}}
	for n := 1; n <= len(text); n++ {
		for _, rest := range everyCut(text[n:]) {
			cuts = append(cuts, append([][]byte{text[:n]}, rest...))
		}
	}
	return cuts
}
