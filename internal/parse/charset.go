package parse

import (
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// A charSet gathers ranges of characters in any order. Each is its first character
// times 2^32 plus its last, so that they sort as numbers.
type charSet []uint64

func (s *charSet) add(lo, hi rune) { *s = append(*s, uint64(lo)<<32|uint64(hi)) }

func (s *charSet) addRanges(ranges []rune) {
	for i := 0; i < len(ranges); i += 2 {
		s.add(ranges[i], ranges[i+1])
	}
}

func (s charSet) at(i int) (lo, hi rune) { return rune(s[i] >> 32), rune(uint32(s[i])) }

// tidy sorts the ranges, and joins those that touch.
func (s *charSet) tidy() {
	all := *s
	slices.Sort(all)
	*s = all[:0]
	for i := 0; i < len(all); {
		lo, hi := all.at(i)
		for ; i < len(all); i++ {
			nextLo, nextHi := all.at(i)
			if nextLo > hi+1 {
				break
			}
			hi = max(hi, nextHi)
		}
		s.add(lo, hi)
	}
}

// negate turns a tidy set into its complement.
func (s *charSet) negate() {
	all, from := *s, rune(0)
	*s = all[:0]
	for i := range all {
		lo, hi := all.at(i)
		if from < lo {
			s.add(from, lo-1)
		}
		from = hi + 1
	}
	if from <= unicode.MaxRune {
		s.add(from, unicode.MaxRune)
	}
}

// appendTo appends the first and the last character of each range.
func (s charSet) appendTo(ranges []rune) []rune {
	for i := range s {
		lo, hi := s.at(i)
		ranges = append(ranges, lo, hi)
	}
	return ranges
}

// addCases adds r in each of its cases.
func (s *charSet) addCases(r rune) {
	s.add(r, r)
	s.addOtherCases(r, r)
}

// fewCharacters are visited sooner than the table of cased ones is made.
const fewCharacters = 512

// addOtherCases adds the cases of the characters from lo to hi that lie outside that range.
func (s *charSet) addOtherCases(lo, hi rune) {
	visited := []rune{lo, hi}
	if hi-lo > fewCharacters {
		visited = cased()
	}
	for i := 0; i < len(visited); i += 2 {
		for r := max(lo, visited[i]); r <= min(hi, visited[i+1]); r++ {
			for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
				if other < lo || other > hi {
					s.add(other, other)
				}
			}
		}
	}
}

// cased returns ranges that hold every character with another case. Some, such
// as ß, fold to a letter that they do not map to, and so are not in CaseRanges.
var cased = sync.OnceValue(func() []rune {
	ranges := nfa.TableRanges(unicode.Ll)
	for _, r := range unicode.CaseRanges {
		ranges = append(ranges, rune(r.Lo), rune(r.Hi))
	}
	return nfa.Union(ranges)
})

var lastCased = rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi)

// folded returns ranges with all the cases of their characters.
func folded(ranges []rune) []rune {
	var s charSet
	s.addRanges(ranges)
	for i := 0; i < len(ranges); i += 2 {
		s.addOtherCases(ranges[i], ranges[i+1])
	}
	s.tidy()
	return s.appendTo(nil)
}

// foldsBeyondASCII holds for k and s, whose cases include the Kelvin sign and the long s.
func foldsBeyondASCII(r rune) bool { return r|0x20 == 'k' || r|0x20 == 's' }

// leastCase returns the case of r that stands for all of them in a literal.
func leastCase(r rune) rune {
	if r < utf8.RuneSelf {
		return unicode.ToUpper(r)
	}
	least := r
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		least = min(least, other)
	}
	return least
}
