package charset

import (
	"slices"
	"sync"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
)

var alphanumeric = Set{'0', '9', 'A', 'Z', 'a', 'z'}

// tiers divides All by how well a character reads in an example, best first.
var tiers = sync.OnceValue(func() []Set {
	sets := []Set{
		alphanumeric,
		{'!', '~'},
		{' ', ' '},
		nfa.TableRanges(unicode.L, unicode.N, unicode.P, unicode.S),
		nfa.TableRanges(unicode.M),
		{'\t', '\n'},
		All,
	}
	var seen Set
	for i, s := range sets {
		sets[i] = s.Minus(seen)
		seen = Union(seen, s)
	}
	return sets
})

// Legible returns the ranges of s with the most legible characters first:
// ASCII letters and digits, other ASCII, other printable ones, and the rest.
func (s Set) Legible() []rune {
	if s.Single() {
		return s
	}
	var ranges []rune
	for _, tier := range tiers() {
		ranges = append(ranges, s.Intersect(tier)...)
	}
	return ranges
}

// Example returns the character that best stands for s, which is not empty.
func (s Set) Example() rune {
	if s.Single() {
		return s[0]
	}
	if lower := s.Intersect(Set{'a', 'z'}); lower != nil {
		return lower[0]
	}
	for _, tier := range tiers() {
		if both := s.Intersect(tier); both != nil {
			return both[0]
		}
	}
	return s[0]
}

// Examples returns up to n characters that stand for s: its printable ASCII
// ones, or else the most legible of the others.
func (s Set) Examples(n int) (chars []rune) {
	for _, tier := range slices.Concat([]Set{{' ', '~'}}, tiers()) {
		for r := range s.Intersect(tier).Chars() {
			if chars = append(chars, r); len(chars) == n {
				break
			}
		}
		if chars != nil {
			break
		}
	}
	return chars
}

// Blemish returns what r takes from the legibility of a string. One character
// that does not print outweighs any likely number that are merely unusual.
func Blemish(r rune) int64 {
	if r <= unicode.MaxASCII {
		return asciiBlemishes[r]
	}
	return blemish(r)
}

var asciiBlemishes = func() (all [unicode.MaxASCII + 1]int64) {
	for r := range rune(len(all)) {
		all[r] = blemish(r)
	}
	return all
}()

func blemish(r rune) int64 {
	switch {
	case !unicode.IsPrint(r):
		return 1 << 24
	case r > unicode.MaxASCII:
		return 3
	case r == ' ':
		return 2
	case !unicode.IsLetter(r) && !unicode.IsDigit(r):
		return 1
	}
	return 0
}
