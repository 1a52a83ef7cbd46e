package build

import (
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// A setTable gathers the distinct sets of one pattern. Its memory is reused, so
// the sets of most patterns take two allocations of just the right size.
type setTable struct {
	sets  []nfa.Set
	short []rune           // the ranges of the sets that are not long, in order
	index map[uint64]int32 // sets by hash, once they are too many to search
}

// longRanges is the length from which a list of ranges has its own allocation.
const longRanges = 64

// intern returns the index of a set with these ranges. Equal sets nearly
// always share an index, which later saves work; nothing depends on it.
func (t *setTable) intern(ranges []rune) int32 {
	const searched = 16
	for i := len(t.sets) - 1; i >= max(0, len(t.sets)-searched); i-- {
		if old := t.sets[i].Ranges; old[0] == ranges[0] && slices.Equal(old, ranges) {
			return int32(i)
		}
	}
	id := int32(len(t.sets))
	if id >= searched {
		var hash uint64
		for _, r := range ranges {
			hash = hash*0x100000001b3 + uint64(r) + 1
		}
		if i, ok := t.index[hash]; ok && slices.Equal(t.sets[i].Ranges, ranges) {
			return i
		}
		if t.index == nil {
			t.index = map[uint64]int32{}
		}
		t.index[hash] = id
	}
	t.sets = append(t.sets, nfa.NewSet(t.hold(ranges)))
	return id
}

// hold returns a copy of ranges, which lets go of the syntax tree.
func (t *setTable) hold(ranges []rune) []rune {
	if len(ranges) >= longRanges {
		return append([]rune(nil), ranges...)
	}
	t.short = append(t.short, ranges...)
	return t.short[len(t.short)-len(ranges):]
}

// finish returns the sets in memory of their own, and empties t.
func (t *setTable) finish() []nfa.Set {
	sets, short := append([]nfa.Set(nil), t.sets...), append([]rune(nil), t.short...)
	for i := range sets {
		if n := len(sets[i].Ranges); n < longRanges {
			sets[i].Ranges, short = short[:n:n], short[n:]
		}
	}
	const mostKept = 256 // sets, of a table that waits for the next pattern
	if clear(t.sets); len(sets) > mostKept {
		*t = setTable{}
	} else {
		*t = setTable{sets: t.sets[:0], short: t.short[:0]}
	}
	return sets
}
