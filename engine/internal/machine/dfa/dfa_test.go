package dfa

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/engine/internal/enginetest"
	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

func newDFA(n *nfa.NFA, goal Goal, backwards bool, budget int) *DFA {
	cache, a := new(Cache), alphabet.New(n)
	if cache.Limit(budget); backwards {
		n = n.Reverse()
	}
	return New(NewAutomaton(n, a), goal, cache)
}

const roomy = 4 << 20

// first returns the first match of a run over all of text.
func first(d *DFA, text []byte) (match Span, ok bool) {
	r := Run{Until: len(text) + 1, Out: make([]Span, 1)}
	if ok = d.Forward(text, &r); r.N > 0 {
		return r.Out[0], ok
	}
	return r.Last, ok
}

func TestAnswersAreRegexps(t *testing.T) {
	enginetest.EachCase(t, func(t *testing.T, c enginetest.Case) {
		goal := First
		if c.Longest {
			goal = Longest
		}
		anyDFA := newDFA(c.NFA, Any, false, roomy)
		some, _ := first(anyDFA, c.Text)
		inTable, decided := NewTable(anyDFA.Automaton, false, false, roomy).Match(c.Text, 0)
		match, _ := first(newDFA(c.NFA, goal, false, roomy), c.Text)
		if want := c.Want != nil; (some.End != Unknown) != want || decided && inTable != want || (match.End != Unknown) != want {
			t.Fatalf("%q: got %v, %v and %v, want %v", c.Text, some, inTable, match, c.Want)
		}
		if c.Want == nil {
			return
		}
		start, _ := newDFA(c.NFA, Longest, true, roomy).Back(c.Text, 0, match.End, nil)
		end, _, _ := newDFA(c.NFA, goal, false, roomy).Anchored(c.Text, start)
		slots := make([]int, len(c.Want))
		newDFA(c.NFA, AnyGroups, false, roomy).Groups(c.Text, start, end, slots)
		if !slices.Equal(slots, c.Want) || match.Start != Unknown && match.Start != start {
			t.Errorf("%q: got %v with %v, want %v", c.Text, match, slots, c.Want)
		}
	})
}

func TestSuspendedRunReadsEachByteOnce(t *testing.T) {
	d, text := newDFA(enginetest.NFA(t, `<a*>`, &probe.Probe{Off: probe.Accel}), First, false, roomy), []byte("x<"+strings.Repeat("a", 10_000)+">")
	r := Run{Until: len(text) + 1, Out: make([]Span, 1), Partial: true}
	for end := 2; end < len(text); end += 7 {
		if !d.Forward(text[:end], &r) || !r.Suspended || d.Earliest(&r.Progress) != 1 || !d.Coast(text[:end], &r.Progress, r.Until) {
			t.Fatalf("after %d bytes: %+v", end, r)
		}
	}
	if !d.Forward(text, &r) || r.Suspended || r.Last != (Span{1, len(text)}) || d.Effort > 2*len(text) {
		t.Errorf("got %+v in %d steps", r, d.Effort)
	}
}

func TestAccelerationFollowsTheText(t *testing.T) {
	if !vector.Accelerated() {
		t.Skip("no state is accelerated without vectors")
	}
	d := newDFA(enginetest.NFA(t, `"[^"]*"`, nil), First, false, roomy)
	effortPerByte := func(length, count int) float64 {
		text := []byte(`"` + strings.Repeat("x", length) + `"`)
		d.Effort = 0
		for range count {
			d.Anchored(text, 0)
		}
		return float64(d.Effort) / float64(count*len(text))
	}
	effortPerByte(1, 300)
	if short, long := effortPerByte(3, 300), effortPerByte(200, 300); short > 2 || long > 0.2 {
		t.Errorf("short strings take %.2f steps a byte, and long ones after them %.2f", short, long)
	}
}

func TestBackingOff(t *testing.T) {
	d := newDFA(enginetest.NFA(t, `b[ab]{20}c`, nil), First, false, 1<<20)
	hard, easy := enginetest.RandomText("ab", 1<<16), bytes.Repeat([]byte("ab"), 1<<12)
	for _, step := range []struct {
		when     string
		bypassed int
		text     []byte
		answers  bool
	}{
		{"its states do not pay", 0, hard, false},
		{"just after", trialEvery - 1, easy, false},
		{"a trial on a hard text", 1, hard, false},
		{"a trial on an easy one", trialEvery, easy, true},
	} {
		d.Bypassed(step.bypassed)
		d.Effort = 0
		if _, ok := first(d, step.text); ok != step.answers || step.bypassed == 1 && d.Effort > 4*trialStake {
			t.Fatalf("%s: answers = %v, after %d steps", step.when, ok, d.Effort)
		}
	}
}

func TestGapsNeedFewStates(t *testing.T) {
	counter := new(probe.Probe)
	match, _ := first(newDFA(enginetest.NFA(t, `a.{0,99}c`, counter), Any, false, roomy), enginetest.RandomText("abbbbbbbbb", 1<<16))
	if match.End != Unknown || counter.States > 200 {
		t.Errorf("found %v, and built %d states", match, counter.States)
	}
}

func TestFullCacheIsClearedWhileStatesPay(t *testing.T) {
	var text []byte
	for part := range slices.Chunk(enginetest.RandomText("ab", 1<<10), 16) {
		text = append(text, bytes.Repeat(part, 1<<9)...)
	}
	d := newDFA(enginetest.NFA(t, `b[ab]{12}c`, nil), First, false, 32<<10)
	if _, ok := first(d, text); !ok || d.clears == 0 {
		t.Errorf("answers = %v, after %d clears", ok, d.clears)
	}
}

func TestIdleDFAMakesRoom(t *testing.T) {
	idle, text := newDFA(enginetest.NFA(t, `b[ab]{6}c`, nil), First, false, roomy), enginetest.RandomText("ab", 1<<12)
	first(idle, text)
	idle.cache.Limit(idle.cache.Size())
	if _, ok := first(New(idle.Automaton, Any, idle.cache), text[:8]); !ok || idle.used != 0 {
		t.Errorf("answers = %v, and the idle DFA keeps %d bytes", ok, idle.used)
	}
}

func TestLargeNFAGetsMoreForItsStates(t *testing.T) {
	small, large := enginetest.NFA(t, `[ab]{10}`, nil), enginetest.NFA(t, `[ab]{1000}`, nil)
	if stepCost(large) < 8*stepCost(small) {
		t.Errorf("bitsets are taken to cost %d and %d", stepCost(small), stepCost(large))
	}
}

func TestLanesBackOffForEverLonger(t *testing.T) {
	var p Pace
	for _, want := range []int{8 * laneRound, 32 * laneRound, maxBackOff, maxBackOff} {
		if p.turnOff(0); p.next != want {
			t.Errorf("off until %d, want %d", p.next, want)
		}
	}
}

func TestTokensStopWhereARunReadsOn(t *testing.T) {
	d := newDFA(nfa.Joint([]*nfa.NFA{enginetest.NFA(t, `b`, nil), enginetest.NFA(t, `a(?:a*;x)?`, &probe.Probe{Off: probe.Accel})}), First, false, roomy)
	d.Tagged = true
	text := []byte("bab" + strings.Repeat("a", 100) + ";-")
	for pos := range text {
		d.Anchored(text, pos)
	}
	out, want := make([]Token, 8), []Token{{0, 0, 1}, {1, 1, 2}, {0, 2, 3}}
	if got := out[:d.Tokens(text, 0, out)]; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCoastStopsAtTheEndOfItsWindow(t *testing.T) {
	d, text := newDFA(enginetest.NFA(t, `ab`, nil), First, false, roomy), []byte("xxxa")
	suspended := func(size int) *Progress {
		r := Run{Until: len(text) + 1, Out: make([]Span, 1), Partial: true}
		d.Forward(text[:size], &r)
		return &r.Progress
	}
	suspended(len(text)) // builds the states
	if within, beyond := d.Coast(text, suspended(1), len(text)+1), d.Coast(text, suspended(1), 2); !within || beyond {
		t.Errorf("it coasts within its window: %v, and beyond: %v", within, beyond)
	}
}

func TestTableDecidesNoLongTextByItsEnd(t *testing.T) {
	table := NewTable(newDFA(enginetest.NFA(t, `ab*$`, nil), Any, true, roomy).Automaton, false, true, roomy)
	for size, want := range map[int]bool{TableText: true, TableText + 1: false} {
		if found, decided := table.Match([]byte("a"+strings.Repeat("b", size-1)), 0); found != want || decided != want {
			t.Errorf("%d bytes: found is %v and decided %v", size, found, decided)
		}
	}
}
