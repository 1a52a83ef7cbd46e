package look

import (
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// Groups inside looks are filled after the match is known (after Barrière and
// Pit-Claudel, "Linear matching of JavaScript regular expressions", 2024). A group
// keeps its last value, so the match's way is read from its end. A look that is met
// there is run again, unless later passes have filled all its groups.

// An event is a save on a thread's way, with those before it.
type event struct {
	slot, pos int // a look that was passed has the complement of its index
	earlier   *event
}

type tracer struct {
	state nfa.ID
	way   *event
}

// Groups reports whether the pattern matches just text[start:end], and fills the
// slots of its groups, which must be unset.
func (o *Oracle) Groups(start, end int, slots []int) bool {
	return o.fill(o.pattern, start, end, slots, map[place]bool{})
}

const preferred = -1 // in place of an end

// fill sets the slots that are still unset to those of a match of n from pos.
// A look is run once at each place, or a group that stays unset would have looks in
// nested loops run an exponential number of times.
func (o *Oracle) fill(n *nfa.NFA, pos, end int, slots []int, done map[place]bool) bool {
	way, found := o.trace(n, pos, end)
	for ; way != nil; way = way.earlier {
		if way.slot >= 0 {
			if slots[way.slot] < 0 {
				slots[way.slot] = way.pos
			}
			continue
		}
		at := place{int32(^way.slot), way.pos}
		if l := &n.Looks[at.look]; slices.Contains(slots[l.FirstSlot:l.EndSlot], -1) && !done[at] {
			done[at] = true
			o.fill(l.Body, way.pos, preferred, slots, done)
		}
	}
	return found
}

// trace returns the best way of n from pos to end.
func (o *Oracle) trace(n *nfa.NFA, pos, end int) (best *event, found bool) {
	stepper := nfa.Stepper{Oracle: o}
	stepper.Bind(n)
	var next []tracer
	var ways []*event // by trail
	for threads := []tracer{{state: n.Start}}; len(threads) > 0 && (end == preferred || pos <= end); threads, next = next, threads[:0] {
		to := stepper.BeginAt(o.text, pos)
		ways = append(ways[:0], nil)
	step:
		for _, t := range threads {
			moves := stepper.From(t.state)
			ways[0] = t.way
			ways = extended(ways, stepper.Trails, pos)
			for _, move := range moves {
				if move.To != nfa.Accepted {
					next = append(next, tracer{move.To, ways[move.Trail]})
				} else if end == preferred || pos == end {
					best, found = ways[move.Trail], true
					break step
				}
			}
		}
		pos = to
	}
	o.steps += 2 * stepper.Work
	return best, found
}

// extended appends to ways those of the trails that it lacks, which a thread has
// just made at pos. They share their ends as the trails do, so a step takes O(m).
// The first of ways is for the empty trail: it is the thread's own.
func extended(ways []*event, trails nfa.Trails, pos int) []*event {
	for len(ways) <= len(trails) {
		slot, rest := trails.Pop(nfa.Trail(len(ways)))
		ways = append(ways, &event{slot, pos, ways[rest]})
	}
	return ways
}
