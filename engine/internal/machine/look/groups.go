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
	return o.fill(o.pattern, start, end, slots)
}

const preferred = -1 // in place of an end

// fill sets the slots that are still unset to those of a match of n from pos.
func (o *Oracle) fill(n *nfa.NFA, pos, end int, slots []int) bool {
	way, found := o.trace(n, pos, end)
	for ; way != nil; way = way.earlier {
		if way.slot >= 0 {
			if slots[way.slot] < 0 {
				slots[way.slot] = way.pos
			}
		} else if l := &n.Looks[^way.slot]; slices.Contains(slots[l.FirstSlot:l.EndSlot], -1) {
			o.fill(l.Body, way.pos, preferred, slots)
		}
	}
	return found
}

// trace returns the best way of n from pos to end.
func (o *Oracle) trace(n *nfa.NFA, pos, end int) (best *event, found bool) {
	stepper := nfa.Stepper{Oracle: o}
	stepper.Bind(n)
	var next []tracer
	for threads := []tracer{{state: n.Start}}; len(threads) > 0 && (end == preferred || pos <= end); threads, next = next, threads[:0] {
		to := stepper.BeginAt(o.text, pos)
	step:
		for _, t := range threads {
			for _, move := range stepper.From(t.state) {
				if move.To != nfa.Accepted {
					next = append(next, tracer{move.To, extended(t.way, stepper.Trails, move.Trail, pos)})
				} else if end == preferred || pos == end {
					best, found = extended(t.way, stepper.Trails, move.Trail, pos), true
					break step
				}
			}
		}
		pos = to
	}
	o.steps += 2 * stepper.Work
	return best, found
}

// extended returns a way with the saves of a trail at pos.
func extended(way *event, trails nfa.Trails, trail nfa.Trail, pos int) *event {
	var latest *event
	link := &latest
	for trail != 0 {
		e := &event{pos: pos}
		e.slot, trail = trails.Pop(trail)
		*link, link = e, &e.earlier
	}
	*link = way
	return latest
}
