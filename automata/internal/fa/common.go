package fa

import (
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// Common returns the most legible of the shortest strings that x and y both
// accept. It walks their product without building it.
func Common(b *limit.Budget, x, y *Machine) (text string, found bool, err error) {
	if x, err = RemoveEpsilon(b, x); err != nil {
		return "", false, err
	}
	if y, err = RemoveEpsilon(b, y); err != nil {
		return "", false, err
	}
	seen := newPairSet(b, x.Len(), y.Len())
	shared := sharedChars{budget: b, x: x.Labels, y: y.Labels}
	return breadthFirst(b, [2]State{x.Start, y.Start}, func(p [2]State, move func(rune, [2]State)) bool {
		if seen.has(p) {
			return false
		}
		seen.add(p)
		b.State()
		if x.Accept[p[0]] && y.Accept[p[1]] {
			return true
		}
		for _, e := range x.Edges(p[0]) {
			b.Step(2 * len(y.Edges(p[1])))
			for _, f := range y.Edges(p[1]) {
				if b.Err() != nil {
					return false
				}
				to := [2]State{e.To, f.To}
				if char := shared.example(e.Label, f.Label); char != noChar && !seen.has(to) {
					move(char, to)
				}
			}
		}
		return false
	})
}

// noChar stands for the example of an empty set.
const noChar rune = -1

// sharedChars finds what the labels of two machines have in common.
type sharedChars struct {
	budget *limit.Budget
	x, y   []charset.Set
	known  map[[2]Label]rune
}

// example returns the best character of both labels, or noChar.
func (c *sharedChars) example(i, j Label) rune {
	s, t := c.x[i], c.y[j]
	if apart(s, t) {
		return noChar
	}
	c.budget.Step(limit.LookupSteps)
	if t.Single() {
		s, t = t, s
	}
	if s.Single() {
		if t.Contains(s[0]) {
			return s[0]
		}
		return noChar
	}
	char, ok := c.known[[2]Label{i, j}]
	if !ok {
		c.budget.Keep(entryBytes)
		c.budget.Step(len(s) + len(t))
		char = noChar
		if both := s.Intersect(t); both != nil {
			char = both.Example()
		}
		if c.known == nil {
			c.known = map[[2]Label]rune{}
		}
		c.known[[2]Label{i, j}] = char
	}
	return char
}

// maxDensePairs keeps the bits of a pairSet within 8 KB, which take less time
// to clear than a few entries of a map take to add.
const maxDensePairs = 1 << 16

// A pairSet holds pairs of states: as bits if there can be only a few.
type pairSet struct {
	budget *limit.Budget
	width  int32
	dense  bitset
	sparse map[[2]State]bool
}

func newPairSet(b *limit.Budget, height, width int) *pairSet {
	if int64(height)*int64(width) > maxDensePairs {
		return &pairSet{budget: b, sparse: map[[2]State]bool{}}
	}
	return &pairSet{width: int32(width), dense: newBitset(height * width)}
}

func (s *pairSet) has(p [2]State) bool {
	if s.dense != nil {
		return s.dense.has(p[0]*s.width + p[1])
	}
	s.budget.Step(limit.LookupSteps)
	return s.sparse[p]
}

func (s *pairSet) add(p [2]State) {
	if s.dense != nil {
		s.dense.add(p[0]*s.width + p[1])
		return
	}
	s.budget.Keep(entryBytes)
	s.sparse[p] = true
}
