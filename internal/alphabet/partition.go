package alphabet

import (
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// partition cuts the characters into intervals at the edges of the sets, and
// gives two intervals the same class if the same sets hold them. Classes are
// numbered from zero in order of first appearance. The last interval is
// nfa.NoRune alone.
func partition(sets [][]rune) (starts []rune, classes []Class) {
	starts = []rune{0, nfa.NoRune}
	for _, set := range sets {
		for i, r := range set {
			starts = append(starts, r+rune(i%2))
		}
	}
	slices.Sort(starts)
	starts = slices.Clone(slices.Compact(starts))

	// Each set moves its part of every class into a new class.
	classes = make([]Class, len(starts))
	movedTo := []Class{0}
	var edges []int
	for _, set := range sets {
		firstNew := Class(len(movedTo))
		edges = smallerSide(edges, starts, set)
		for e := 0; e < len(edges); e += 2 {
			for i := edges[e]; i < edges[e+1]; i++ {
				old := classes[i]
				if movedTo[old] < firstNew {
					movedTo[old] = Class(len(movedTo))
					movedTo = append(movedTo, 0)
				}
				classes[i] = movedTo[old]
			}
		}
		if len(movedTo) > 4*len(classes) {
			movedTo = make([]Class, renumber(classes, movedTo))
		}
	}
	renumber(classes, movedTo)
	return starts, classes
}

// smallerSide returns, as pairs of bounds, the intervals inside set or those
// outside it. Both split the classes alike, and taking the fewer keeps a
// thousand sets like [^x] from costing a million steps.
func smallerSide(edges []int, starts, set []rune) []int {
	edges = append(edges[:0], 0)
	inside := 0
	for i := 0; i < len(set); i += 2 {
		lo, _ := slices.BinarySearch(starts, set[i])
		hi, _ := slices.BinarySearch(starts, set[i+1]+1)
		edges = append(edges, lo, hi)
		inside += hi - lo
	}
	if 2*inside > len(starts) {
		return append(edges, len(starts))
	}
	return slices.Delete(edges, 0, 1)
}

// renumber closes the gaps among the classes, and returns how many there are.
func renumber(classes, scratch []Class) (count Class) {
	clear(scratch)
	for i, class := range classes {
		if scratch[class] == 0 {
			count++
			scratch[class] = count
		}
		classes[i] = scratch[class] - 1
	}
	return count
}
