package kleene_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene"
)

func TestSetLeftmostEqualsAnAlternation(t *testing.T) {
	for name, exprs := range map[string][]string{
		"a lexer":       {`\s+`, `a\b`, `ab?`, `\d+(?:\.\d+)?`, `"[^"]*"`, `\pL+`, `(?s).`},
		"empty matches": {`b+`, `a*`, `\b`},
		"sparse":        {`\d{3}`, `(?m)^b`, `é.`},
		"duplicates":    {`ab`, `ab`, `a`},
	} {
		for _, longest := range []bool{false, true} {
			set, std := mustCompileSet(t, exprs, kleene.Options{Longest: longest}), regexp.MustCompile("("+strings.Join(exprs, ")|(")+")")
			if longest {
				std.Longest()
			}
			for _, text := range streamedTexts() {
				var want []kleene.SetMatch
				for _, m := range std.FindAllStringSubmatchIndex(text, -1) {
					want = append(want, kleene.SetMatch{Pattern: slices.Index(m[2:], m[0]) / 2, Start: m[0], End: m[1]})
				}
				if got := slices.Collect(set.LeftmostString(text)); !slices.Equal(got, want) {
					t.Errorf("%s, longest=%v, in %.40q: got %.5v, want %.5v", name, longest, text, got, want)
				}
			}
		}
	}
}

func TestSetFindAtAndFrom(t *testing.T) {
	type match = kleene.SetMatch
	none := match{Pattern: -1}
	for _, c := range []struct {
		why, exprs, text string
		pos              int
		at, from         match
	}{
		{"the first pattern wins", `a ab`, "ab", 0, match{0, 0, 1}, match{0, 0, 1}},
		{"the leftmost place wins", `c b`, "abc", 0, none, match{1, 1, 2}},
		{"assertions see what is before", `\bb ^b (?<=a)b`, "ab", 1, match{2, 1, 2}, match{2, 1, 2}},
		{"a look decides", `a(?=.*z) a(?!.*z)`, "a----", 0, match{1, 0, 1}, match{1, 0, 1}},
		{`\G holds only at the offset`, `\Gb c`, "abc", 0, none, match{1, 2, 3}},
		{`\G holds there`, `\Gb c`, "abc", 1, match{0, 1, 2}, match{0, 1, 2}},
		{`\K moves the start`, `x a\K(a)`, "aaaa", 1, match{1, 2, 3}, match{1, 2, 3}},
		{"inside a character", `é .`, "éa", 1, none, match{1, 2, 3}},
		{"at the end", `a $`, "a", 1, match{1, 1, 1}, match{1, 1, 1}},
		{"past the end", `a $`, "a", 2, none, none},
		{"before the start", `a`, "a", -1, none, match{0, 0, 1}},
		{"no patterns", ``, "a", 0, none, none},
	} {
		set := mustCompileSet(t, strings.Fields(c.exprs), kleene.Options{PerlSyntax: true})
		check := func(method string, want match, find func(string, int) (match, bool)) {
			got, ok := find(c.text, c.pos)
			if ok != (want != none) || ok && (got != want || set.SubmatchIndexString(c.text, got) == nil) {
				t.Errorf("%s: %s gives %v, %v with the groups %v, want %v", c.why, method, got, ok, set.SubmatchIndexString(c.text, got), want)
			}
		}
		check("FindAt", c.at, set.FindStringAt)
		check("FindFrom", c.from, set.FindStringFrom)
	}
}

func TestZeroSetFindsNothing(t *testing.T) {
	var set kleene.Set
	if _, ok := set.FindFrom([]byte("a"), 0); ok || slices.Collect(set.LeftmostString("a")) != nil {
		t.Error("it has a match")
	}
}

func TestSetFindAtAllocatesNothing(t *testing.T) {
	set, text := mustCompileSet(t, []string{`\d+`, `\w+(?=\()`, `\w+`}, kleene.Options{PerlSyntax: true}), []byte("max(12)")
	if n := testing.AllocsPerRun(100, func() { set.FindAt(text, 0); set.FindFrom(text, 3) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
