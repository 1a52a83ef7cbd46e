package charset

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

// Partition splits the characters of the sets into the fewest classes such
// that each set is a union of classes. Classes come in the order of their first
// characters, and parts[i] lists those of sets[i] in that order.
func Partition(b *limit.Budget, sets []Set) (classes []Set, parts [][]int32, err error) {
	// Piece i is the characters from cuts[i] up to cuts[i+1].
	var cuts []rune
	holder := nfa.NFA{Word: &nfa.ASCIIWord}
	for _, s := range sets {
		for lo, hi := range s.Ranges() {
			cuts = append(cuts, lo, hi+1)
		}
		holder.Sets = append(holder.Sets, nfa.NewSet(s))
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	pieces := func(s Set, visit func(first, end int)) {
		for lo, hi := range s.Ranges() {
			first, _ := slices.BinarySearch(cuts, lo)
			end, _ := slices.BinarySearch(cuts, hi+1)
			visit(first, end)
		}
	}

	// What follows takes a few steps for each piece of each set, paid in advance.
	opened := make([]int, len(cuts))
	for _, s := range sets {
		pieces(s, func(first, end int) {
			b.Step(limit.LookupSteps + 4*(end-first))
			opened[first]++
			opened[end]--
		})
	}
	if b.Err() != nil {
		return nil, nil, b.Err()
	}

	a := alphabet.New(&holder)
	plusOne := make([]int32, a.Len()) // our number for each class of a; 0 until met
	classOf := make([]int32, len(cuts))
	depth := 0 // how many sets hold the piece
	for i, cut := range cuts {
		if depth += opened[i]; depth == 0 {
			continue
		}
		number := &plusOne[a.Of(cut)]
		if *number == 0 {
			classes = append(classes, nil)
			*number = int32(len(classes))
		}
		classOf[i] = *number - 1
		classes[classOf[i]] = append(classes[classOf[i]], cut, cuts[i+1]-1)
	}
	parts = make([][]int32, len(sets))
	for i, s := range sets {
		pieces(s, func(first, end int) {
			for piece, class := range classOf[first:end] {
				if classes[class][0] == cuts[first+piece] {
					parts[i] = append(parts[i], class)
				}
			}
		})
		b.Keep(4 * len(parts[i]))
		if b.Err() != nil {
			return nil, nil, b.Err()
		}
	}
	return classes, parts, nil
}
