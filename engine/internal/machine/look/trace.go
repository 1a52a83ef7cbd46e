package look

import (
	"slices"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// The saves on the way of a match can be O(m) for each character, which is too many
// to keep. So a long run is cut into legs, and forgets its saves at the checkpoint
// between two. To read the way from its end, each leg is then run again. Memory grows
// with the square root of the match.

// An event is a save on a thread's way, with those before it in its leg.
type event struct {
	slot, pos int // a look that was passed has the complement of its index
	earlier   way
}

// A way is the index of its latest event plus one, or 0 if it has none.
type way int

type thread struct {
	state  nfa.ID
	origin nfa.ID // the state that it had at the start of its leg
	way    way
}

// A checkpoint is the states of the threads at the start of a leg, best first.
type checkpoint struct {
	pos    int
	states []nfa.ID
}

// A tracer runs threads that remember their ways.
type tracer struct {
	stepper       nfa.Stepper
	text          []byte
	pos, end      int
	threads, next []thread
	events        []event // of this leg
}

const preferred = -1 // in place of an end

// trace reports whether n matches from pos to end, and gives visit the saves on the
// best way, latest first.
func (o *Oracle) trace(n *nfa.NFA, pos, end int, visit func(slot, pos int)) bool {
	t := tracer{stepper: nfa.Stepper{Oracle: o}, text: o.text, end: end}
	t.stepper.Bind(n)
	legLength := 1 << 16 // events; it grows with the checkpoints
	if o.pattern.Probe.Forces(probe.Tiny) {
		legLength = 0
	}
	legs := []checkpoint{{pos, []nfa.ID{n.Start}}}
	best, leg := thread{}, -1 // the best match so far, and its leg
	var events, spare []event // those of that leg, and a second buffer
	for t.resume(legs[0]); len(t.threads) > 0 && (end == preferred || t.pos <= end); {
		if len(t.events) > legLength {
			if leg == len(legs)-1 { // the match needs these
				t.events, spare = spare, t.events
			}
			legs, legLength = append(legs, t.checkpoint()), legLength+len(t.threads)
			t.resume(legs[len(legs)-1])
		}
		if winner, matches := t.step(); matches {
			best, leg, events = winner, len(legs)-1, t.events
		}
	}
	for i := leg; i >= 0; i-- {
		if i < leg {
			best = t.rerun(legs[i], legs[i+1].pos, best.origin)
			events = t.events
		}
		for w := best.way; w != 0; w = events[w-1].earlier {
			visit(events[w-1].slot, events[w-1].pos)
		}
	}
	o.steps += 2 * t.stepper.Work
	return leg >= 0
}

func (t *tracer) checkpoint() checkpoint {
	c := checkpoint{t.pos, make([]nfa.ID, len(t.threads))}
	for i, each := range t.threads {
		c.states[i] = each.state
	}
	return c
}

// resume starts a leg.
func (t *tracer) resume(c checkpoint) {
	t.pos, t.threads, t.events = c.pos, t.threads[:0], t.events[:0]
	for _, q := range c.states {
		t.threads = append(t.threads, thread{state: q, origin: q})
	}
}

// rerun returns the thread that is in a state at the end of a leg. It has no way if
// there is none, as when the caller has changed the text.
func (t *tracer) rerun(from checkpoint, to int, state nfa.ID) thread {
	for t.resume(from); t.pos != to && len(t.threads) > 0; {
		t.step()
	}
	if i := slices.IndexFunc(t.threads, func(each thread) bool { return each.state == state }); i >= 0 {
		return t.threads[i]
	}
	return thread{}
}

// step moves the threads over one character. If one has matched before that character, it
// is the winner, and those of lower priority are gone.
func (t *tracer) step() (winner thread, matches bool) {
	to, next, first := t.stepper.BeginAt(t.text, t.pos), t.next[:0], len(t.events)
	for i := 0; i < len(t.threads) && !matches; i++ {
		parent := t.threads[i]
		moves := t.stepper.From(parent.state)
		// Each trail of the step becomes one event. They share their ends as the trails do.
		wayOf := func(trail nfa.Trail) way {
			if trail == 0 {
				return parent.way
			}
			return way(first + int(trail))
		}
		for len(t.events)-first < len(t.stepper.Trails) {
			slot, rest := t.stepper.Trails.Pop(nfa.Trail(len(t.events) - first + 1))
			t.events = append(t.events, event{slot, t.pos, wayOf(rest)})
		}
		for _, move := range moves {
			moved := thread{move.To, parent.origin, wayOf(move.Trail)}
			if move.To != nfa.Accepted {
				next = append(next, moved)
			} else if t.end == preferred || t.pos == t.end {
				winner, matches = moved, true
				break
			}
		}
	}
	t.threads, t.next, t.pos = next, t.threads, to
	return winner, matches
}
