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

// Shortest returns the most legible of the shortest strings that m accepts.
func Shortest(b *limit.Budget, m *Machine) (text string, found bool, err error) {
	type arrival struct {
		footstep
		state   State
		blemish int64
	}
	chars, seen := examples(m.Labels), make([]bool, m.Len())
	var t trail
	var stack []State
	for level := []arrival{{footstep: origin, state: m.Start}}; len(level) > 0 && b.Err() == nil; {
		slices.SortStableFunc(level, func(x, y arrival) int { return cmp.Compare(x.blemish, y.blemish) })
		var next []arrival
		for _, a := range level {
			if seen[a.state] {
				continue
			}
			here := int32(len(t))
			t, seen[a.state] = append(t, a.footstep), true
			for stack = append(stack, a.state); len(stack) > 0; {
				q := stack[len(stack)-1]
				if stack = stack[:len(stack)-1]; m.Accept[q] {
					return string(t.spell(here)), true, nil
				}
				b.Step(1 + len(m.Edges(q)))
				for _, e := range m.Edges(q) {
					switch {
					case seen[e.To]:
					case e.Label == Epsilon:
						seen[e.To], stack = true, append(stack, e.To)
					default:
						r := chars[e.Label]
						next = append(next, arrival{footstep{here, r}, e.To, a.blemish + charset.Blemish(r)})
					}
				}
			}
		}
		level = next
	}
	return "", false, b.Err()
}
