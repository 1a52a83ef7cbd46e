package pike

import (
	"slices"
	"testing"

	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/internal/nfa"
)

func TestSlotsAreRegexps(t *testing.T) {
	enginetest.EachCase(t, func(t *testing.T, c enginetest.Case) {
		var m Machine
		m.Reset(Search{NFA: c.NFA, Longest: c.Longest, Slots: 2 * len(c.NFA.Names)}, nfa.EndOfText)
		for pos, going := 0, true; going; {
			char, width := c.NFA.Encoding.After(c.Text, pos)
			going, pos = m.Step(char, pos), pos+width
		}
		if got, found := m.Result(); found != (c.Want != nil) || found && !slices.Equal(got, c.Want) {
			t.Errorf("%q: got %v, %v, want %v", c.Text, got, found, c.Want)
		}
	})
}

func TestPartialText(t *testing.T) {
	for _, c := range []struct {
		why, pattern, text string
		longest            bool
		start, end         int
	}{
		{"nothing can follow", `ab`, "xab", false, 1, 3},
		{"it may grow", `ab+`, "xab", false, 1, Undecided},
		{"the shorter is preferred", `ab|abc`, "ab", false, 0, 2},
		{"the longer is preferred", `ab|abc`, "ab", true, 0, Undecided},
		{"a later start cannot win", `ab|bc`, "ab", true, 0, 2},
		{"an assertion looks ahead", `ab\b`, "ab", false, 0, Undecided},
		{"an assertion has failed already", `a(?:b^c)?`, "ab", false, 0, 1},
		{"the first thread has died", `aab`, "aaa", false, 1, Undecided},
		{"the window has ended", `ab`, "xxxxxxab", false, 5, None},
	} {
		var r Run
		r.Start(Search{NFA: enginetest.NFA(t, c.pattern, nil), Longest: c.longest}, nil, 0, 5)
		if start, end, _ := r.Finish([]byte(c.text), true); start != c.start || end != c.end {
			t.Errorf("%s: got %d-%d, want %d-%d", c.why, start, end, c.start, c.end)
		}
	}
}
