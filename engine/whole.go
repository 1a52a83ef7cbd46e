package engine

import (
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/probe"
)

// An endChoice learns from which end a pattern that must span the text is
// cheaper to run. The gap can be vast: ^(a|b)*b(a|b){20}$ has two million states
// forwards, and two dozen backwards.
type endChoice struct {
	calls uint
	cost  [2]int // moving averages: forwards, backwards
}

const (
	// A shorter text is read forwards, so that a validator needs only one DFA.
	minEitherEnd = 64
	// One call in this many tries the end that seems the worse.
	trialEvery = 64
)

// spansText reports whether all of the text is a match, for the route wholeText.
func (c *cursor) spansText() bool {
	m := c.machines()
	forwards := m.dfa(findsAny)
	if len(c.text) < minEitherEnd && !forwards.Resting() && c.probe == nil {
		return c.confirmAny() >= 0
	}
	e := &m.ends
	e.calls++
	backwards := (e.cost[1] < e.cost[0]) != (e.calls%trialEvery == 0)
	if !c.probe.Takes(probe.Reverse, backwards || forwards.Resting()) {
		defer e.learn(0, forwards, forwards.Effort)
		return c.confirmAny() >= 0
	}
	d := m.dfa(findsStarts)
	defer e.learn(1, d, d.Effort)
	return c.startOf(len(c.text)) == 0
}

// learn takes in the effort of a run of d, which stood at before.
func (e *endChoice) learn(end int, d *dfa.DFA, before int) {
	const never = 1 << 24
	cost := min(d.Effort-before, never)
	if d.Resting() {
		cost = never
	}
	e.cost[end] += (cost - e.cost[end]) / 4
}
