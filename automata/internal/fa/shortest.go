package fa

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A trail records the strings of a breadth-first search, each as the string
// before it and one more character.
type trail []footstep

type footstep struct {
	parent int32 // negative for the empty string
	char   rune
}

// origin is the footstep of the empty string.
var origin = footstep{parent: -1}

func (t trail) spell(i int32) []rune {
	var chars []rune
	for ; t[i].parent >= 0; i = t[i].parent {
		chars = append(chars, t[i].char)
	}
	slices.Reverse(chars)
	return chars
}

func examples(sets []charset.Set) []rune {
	chars := make([]rune, len(sets))
	for i, set := range sets {
		chars[i] = set.Example()
	}
	return chars
}

// A breadthFirst search finds the most legible of the shortest strings that lead
// from a start to acceptance. It can be run again, in the same memory.
type breadthFirst[P comparable] struct {
	budget      *limit.Budget
	trail       trail
	depth       int32 // the length of the string at hand
	blemish     int64 // and its blemish
	level, next []probeOf[P]
}

// A probeOf is a string that has reached a place.
type probeOf[P comparable] struct {
	footstep
	place   P
	blemish int64
}

// run calls enter with each place that a string reaches, the best string first.
// Unless it has been there before, enter reports whether the place accepts, and
// calls move with each way on.
func (s *breadthFirst[P]) run(b *limit.Budget, start P, enter func(P) bool) (text string, found bool, err error) {
	s.budget, s.trail, s.next, s.depth = b, s.trail[:0], s.next[:0], -1
	for s.level = append(s.level[:0], probeOf[P]{footstep: origin, place: start}); len(s.level) > 0; s.level, s.next = s.next, s.level[:0] {
		s.depth++
		s.sortLevel()
		for _, from := range s.level {
			s.trail, s.blemish = append(s.trail, from.footstep), from.blemish
			waiting := len(s.next)
			accept := enter(from.place)
			switch {
			case b.Err() != nil:
				return "", false, b.Err()
			case accept:
				return string(s.trail.spell(int32(len(s.trail) - 1))), true, nil
			case len(s.next) == waiting: // no string goes on from here
				s.trail = s.trail[:len(s.trail)-1]
			}
		}
	}
	return "", false, nil
}

// sortLevel puts the most legible strings first. A level is mostly short and
// nearly in order.
func (s *breadthFirst[P]) sortLevel() {
	const short = 128
	level := s.level
	if len(level) > short {
		slices.SortStableFunc(level, func(x, y probeOf[P]) int { return cmp.Compare(x.blemish, y.blemish) })
		return
	}
	for i, p := range level {
		for ; i > 0 && level[i-1].blemish > p.blemish; i-- {
			level[i] = level[i-1]
		}
		level[i] = p
	}
}

// move extends the string at hand by a character that leads to a place.
func (s *breadthFirst[P]) move(char rune, to P) {
	if len(s.next) == cap(s.next) {
		s.budget.Keep(probeBytes * len(s.next))
	}
	s.next = append(s.next, probeOf[P]{footstep{int32(len(s.trail) - 1), char}, to, s.blemish + charset.Blemish(char)})
}

// Shortest returns the most legible of the shortest strings that m accepts.
func Shortest(b *limit.Budget, m *Machine) (text string, found bool, err error) {
	chars := examples(m.Labels)
	seen := make([]bool, m.Len())
	var stack []State
	var search breadthFirst[State]
	return search.run(b, m.Start, func(first State) bool {
		if seen[first] {
			return false
		}
		seen[first] = true
		for stack = append(stack, first); len(stack) > 0; {
			q := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if m.Accept[q] {
				return true
			}
			b.Step(1 + len(m.Edges(q)))
			for _, e := range m.Edges(q) {
				switch {
				case seen[e.To]:
				case e.Label == Epsilon:
					seen[e.To] = true
					stack = append(stack, e.To)
				default:
					search.move(chars[e.Label], e.To)
				}
			}
		}
		return false
	})
}
