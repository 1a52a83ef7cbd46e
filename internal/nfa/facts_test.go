package nfa_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/nfa"
)

func mustNFA(t *testing.T, pattern string) *nfa.NFA {
	t.Helper()
	n, err := compile.Pattern(pattern, compile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return (*nfa.Sealed)(n).Open()
}

func TestFacts(t *testing.T) {
	for pattern, want := range map[string]nfa.Facts{
		``:              {},
		`ab?c+`:         {MinLen: 2, MaxLen: nfa.Unbounded},
		`я|世界`:          {MinLen: 2, MaxLen: 6},
		`(?i)\x{212a}`:  {MinLen: 1, MaxLen: 3},
		`\x{fffd}`:      {MinLen: 1, MaxLen: 3},
		`^a|^b`:         {MinLen: 1, MaxLen: 1, AtStart: true},
		`^a|b`:          {MinLen: 1, MaxLen: 1},
		`(?:^a)*b`:      {MinLen: 1, MaxLen: nfa.Unbounded},
		`(?:^a)+b`:      {MinLen: 2, MaxLen: nfa.Unbounded, AtStart: true},
		`(?m)^a$`:       {MinLen: 1, MaxLen: 1},
		`(a$|b$)`:       {MinLen: 1, MaxLen: 1, AtEnd: true},
		`a$b?`:          {MinLen: 1, MaxLen: 2},
		`(?:a$)?`:       {MaxLen: 1},
		`\A\d{3}\z`:     {MinLen: 3, MaxLen: 3, AtStart: true, AtEnd: true},
		`a[^\s\S]|bcde`: {MinLen: 4, MaxLen: 4},
	} {
		if got := mustNFA(t, pattern).Facts(); got != want {
			t.Errorf("%s: got %+v, want %+v", pattern, got, want)
		}
	}
}

func TestUnboundedIsNoDistance(t *testing.T) {
	if got := [...]int{nfa.Bound(3).Before(10), nfa.Bound(30).Before(10), nfa.Bound(nfa.Unbounded).Before(math.MaxInt)}; got != [...]int{7, 0, 0} {
		t.Errorf("got %v", got)
	}
}

func TestCutsAndLeads(t *testing.T) {
	// Capitals are the cheap states.
	for _, c := range []struct {
		pattern, cut string
		min, max     int
	}{
		{`abXc`, "X", 2, 2},
		{`a?bXc`, "X", 1, 2},
		{`.X`, "X", 1, 4},
		{`a+X`, "X", 1, nfa.Unbounded},
		{`(?:aX)+b`, "X", 1, 1},
		{`X?a`, "a", 0, 1},
		{`(?:aX)*b`, "b", 0, nfa.Unbounded},
		{`aX|bcY`, "XY", 1, 2},
		{`(?:aX|bc)dZ`, "Z", 3, 3},
		{`XaY`, "X", 0, 0},
		{`X*`, "", 0, 0},
	} {
		n := mustNFA(t, c.pattern)
		cut, _ := n.Cutter().Cheapest(func(q nfa.ID) float64 {
			if s := n.States[q]; s.Op == nfa.Rune && s.Arg < 'a' {
				return 1
			}
			return 100
		}, 2)
		var chars []rune
		for _, q := range cut {
			chars = append(chars, n.States[q].Arg)
		}
		slices.Sort(chars)
		if lead := n.LeadTo(cut); string(chars) != c.cut || c.cut != "" && (lead.Min != c.min || int(lead.Max) != c.max) {
			t.Errorf("%s: cut %q with a lead of %d to %d", c.pattern, string(chars), lead.Min, lead.Max)
		}
	}
}

func TestGaps(t *testing.T) {
	for pattern, want := range map[string][]int{
		`a.{0,9}b`:           {9},
		`.{3,9}?x\d{0,2}`:    {2, 6},
		`a?a?b{5}`:           nil,
		`(?:ab){0,9}`:        nil,
		`(?:a(?:b)?)?`:       nil,
		`(?:a(?:a(?:bc))?)?`: nil,
	} {
		var got []int
		for _, gap := range slices.Compact(slices.DeleteFunc(mustNFA(t, pattern).Gaps(), func(g *nfa.Gap) bool { return g == nil })) {
			got = append(got, gap.Rounds)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: gaps %v, want %v", pattern, got, want)
		}
	}
}

func TestCutsAreFoundInLinearTime(t *testing.T) {
	const depth = 16
	compiled, err := compile.Pattern(strings.Repeat(`(?:.*`, depth)+`a`+strings.Repeat(`)*+`, depth)+`b`, compile.Options{PerlSyntax: true})
	if err != nil {
		t.Fatal(err)
	}
	n, visits := (*nfa.Sealed)(compiled).Open(), 0
	cut, cost := n.Cutter().Cheapest(func(nfa.ID) float64 { visits++; return 1 }, 1)
	if visits > 8*len(n.States) || !math.IsInf(cost, 1) && !slices.ContainsFunc(cut, func(q nfa.ID) bool { return n.Accepts(n.States[q], 'b') }) {
		t.Errorf("%d visits to %d states gave the cut %v", visits, len(n.States), cut)
	}
}
