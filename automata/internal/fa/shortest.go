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

// breadthFirst returns the most legible of the shortest strings that lead from
// start to acceptance. It calls enter with each place that a string reaches,
// the best string first. Unless it has been there before, enter reports whether
// the place accepts, and calls move with each way on.
func breadthFirst[P any](b *limit.Budget, start P, enter func(place P, move func(char rune, to P)) bool) (text string, found bool, err error) {
	type arrival struct {
		footstep
		place   P
		blemish int64
	}
	var t trail
	var from arrival
	var next []arrival
	move := func(char rune, to P) {
		if len(next) == cap(next) {
			b.Keep(probeBytes * len(next))
		}
		next = append(next, arrival{footstep{int32(len(t) - 1), char}, to, from.blemish + charset.Blemish(char)})
	}
	for level := []arrival{{footstep: origin, place: start}}; len(level) > 0; level, next = next, level[:0] {
		slices.SortStableFunc(level, func(x, y arrival) int { return cmp.Compare(x.blemish, y.blemish) })
		for _, from = range level {
			t = append(t, from.footstep)
			waiting := len(next)
			accept := enter(from.place, move)
			switch {
			case b.Err() != nil:
				return "", false, b.Err()
			case accept:
				return string(t.spell(int32(len(t) - 1))), true, nil
			case len(next) == waiting: // no string goes on from here
				t = t[:len(t)-1]
			}
		}
	}
	return "", false, nil
}

// Shortest returns the most legible of the shortest strings that m accepts.
func Shortest(b *limit.Budget, m *Machine) (text string, found bool, err error) {
	chars := examples(m.Labels)
	seen := make([]bool, m.Len())
	var stack []State
	return breadthFirst(b, m.Start, func(first State, move func(rune, State)) bool {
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
					move(chars[e.Label], e.To)
				}
			}
		}
		return false
	})
}
