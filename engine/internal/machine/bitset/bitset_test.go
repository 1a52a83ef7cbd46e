package bitset

import (
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

func newMachine(n *nfa.NFA, partial bool) *Machine {
	reversed := n.Reverse()
	m := New(n, func() *nfa.NFA { return reversed }, alphabet.New(n), nil)
	m.NewText(partial)
	return m
}

func TestAnswersAreRegexps(t *testing.T) {
	enginetest.EachCase(t, func(t *testing.T, c enginetest.Case) {
		m := newMachine(c.NFA, false)
		anyEnd, _ := m.Any(c.Text, 0, len(c.Text)+1)
		start, end := m.Find(c.Text, 0, len(c.Text)+1, c.Longest)
		if (anyEnd >= 0) != (c.Want != nil) || (start >= 0) != (c.Want != nil) {
			t.Fatalf("%q: Any gives %d and Find %d, want %v", c.Text, anyEnd, start, c.Want)
		}
		if c.Want == nil {
			return
		}
		slots := slices.Repeat([]int{-1}, len(c.Want))
		slots[0], slots[1] = m.Back(c.Text, 0, end, nil), end
		if !m.Groups(c.Text, start, end, slots) || start != c.Want[0] || !slices.Equal(slots, c.Want) {
			t.Errorf("%q: starts at %d with %v, want %v", c.Text, start, slots, c.Want)
		}
	})
}

func TestPartialText(t *testing.T) {
	for _, c := range []struct {
		why, pattern, text string
		start, end         int
	}{
		{"a thread is alive", `a(?:b*c)?`, "xabb", 1, Undecided},
		{"it has died", `a(?:b*c)?`, "xabbd", 1, 2},
		{"an assertion will kill it", `(?m)a(?:[^;]*;^)?`, "aa;", 0, 1},
		{"nothing can follow it", `a(?:[^;]*;[^\s\S])?`, "aa;", 0, 1},
	} {
		start, end := newMachine(enginetest.NFA(t, c.pattern, nil), true).Find([]byte(c.text), 0, len(c.text)+1, false)
		if start != c.start || end != c.end {
			t.Errorf("%s: got %d-%d, want %d-%d", c.why, start, end, c.start, c.end)
		}
	}
}

func TestAllMatchesSweepTheTextAFewTimes(t *testing.T) {
	m, text := newMachine(enginetest.NFA(t, `.*[^A-Z]|[A-Z]`, nil), false), []byte(strings.Repeat("A", 50_000))
	for from := range text {
		if start, end := m.Find(text, from, len(text)+1, false); start != from || end != from+1 {
			t.Fatalf("from %d: got %d-%d", from, start, end)
		}
	}
	if m.Effort > 4*len(text) {
		t.Errorf("swept %d bytes for %d", m.Effort, len(text))
	}
}
