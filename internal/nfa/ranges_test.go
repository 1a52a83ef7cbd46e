package nfa

import (
	"slices"
	"testing"
	"unicode"
)

func TestRanges(t *testing.T) {
	const top = unicode.MaxRune
	for _, c := range []struct {
		name      string
		got, want []rune
	}{
		{"a union sorts, and joins what touches", Union([]rune{'x', 'z', 'a', 'c'}, []rune{'d', 'd', 'b', 'b'}), []rune{'a', 'd', 'x', 'z'}},
		{"the union of nothing", Union(), nil},
		{"an intersection", Intersect([]rune{'a', 'f', 'x', 'z'}, []rune{'f', 'y'}), []rune{'f', 'f', 'x', 'y'}},
		{"a complement stops before NoRune", Complement([]rune{0, 'a'}), []rune{'b', top}},
		{"the complement of everything", Complement([]rune{0, NoRune}), nil},
		{"a difference", Minus([]rune{'a', 'z'}, []rune{0, 'a', 'm', 'm'}), []rune{'b', 'l', 'n', 'z'}},
		{"a difference keeps NoRune", Minus([]rune{0, NoRune}, []rune{0, top}), []rune{NoRune, NoRune}},
		{"a difference drops NoRune", Minus([]rune{top, NoRune}, []rune{NoRune, NoRune}), []rune{top, top}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("%s: got %U, want %U", c.name, c.got, c.want)
		}
	}
}
