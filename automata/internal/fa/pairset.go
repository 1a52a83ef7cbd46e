package fa

import "github.com/kleene/kleene/automata/internal/limit"

// maxDensePairs keeps the bits of a pairSet within 512 KB.
const maxDensePairs = 1 << 22

// A pairSet holds pairs of states: as bits, unless there could be very many.
type pairSet struct {
	budget *limit.Budget
	width  int32
	dense  bitset
	dirty  []int32           // the words of dense that are not 0
	sparse map[[2]State]bool // if not nil, it serves in place of dense
}

// reset empties s, and readies it for machines of the given numbers of states.
func (s *pairSet) reset(b *limit.Budget, height, width int) {
	for _, i := range s.dirty {
		s.dense[i] = 0
	}
	*s = pairSet{budget: b, width: int32(width), dense: s.dense, dirty: s.dirty[:0]}
	if pairs := int64(height) * int64(width); pairs > maxDensePairs {
		s.sparse = map[[2]State]bool{}
	} else if int(pairs) > 64*len(s.dense) {
		s.dense = newBitset(int(pairs))
	}
}

func (s *pairSet) has(p [2]State) bool {
	if s.sparse == nil {
		return s.dense.has(p[0]*s.width + p[1])
	}
	s.budget.Step(limit.LookupSteps)
	return s.sparse[p]
}

func (s *pairSet) add(p [2]State) {
	if s.sparse != nil {
		s.budget.Keep(entryBytes)
		s.sparse[p] = true
		return
	}
	i := p[0]*s.width + p[1]
	if s.dense[i>>6] == 0 {
		s.dirty = append(s.dirty, i>>6)
	}
	s.dense.add(i)
}
