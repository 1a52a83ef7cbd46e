package look

import (
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// Groups inside looks are filled after the match is known (after Barrière and
// Pit-Claudel, "Linear matching of JavaScript regular expressions", 2024). A group
// keeps its last value, so the match's way is read from its end. A look that is met
// there is run again, unless later passes have filled all its groups.

// Groups reports whether the pattern matches just text[start:end], and fills the
// slots of its groups, which must be unset.
func (o *Oracle) Groups(start, end int, slots []int) bool {
	return o.fill(o.pattern, start, end, slots, visited{})
}

// fill sets the slots that are still unset to those of a match of n from pos.
// A look is run once at each place, or a group that stays unset would have looks in
// nested loops run an exponential number of times.
func (o *Oracle) fill(n *nfa.NFA, pos, end int, slots []int, done visited) bool {
	return o.trace(n, pos, end, func(slot, pos int) {
		if slot >= 0 {
			if slots[slot] < 0 {
				slots[slot] = pos
			}
		} else if l := &n.Looks[^slot]; slices.Contains(slots[l.FirstSlot:l.EndSlot], -1) && done.add(int32(^slot), pos) {
			o.fill(l.Body, pos, preferred, slots, done)
		}
	})
}

// visited is a set of places, in words of 64 positions.
type visited map[place]uint64

// add reports whether the place is new.
func (v visited) add(look int32, pos int) bool {
	word, bit := place{look, pos >> 6}, uint64(1)<<(pos&63)
	old := v[word]
	v[word] = old | bit
	return old&bit == 0
}
