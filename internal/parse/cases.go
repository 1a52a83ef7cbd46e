package parse

import (
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// addCases adds r in each of its cases.
func addCases(s *nfa.RangeList, r rune) {
	s.Add(r, r)
	addOtherCases(s, r, r)
}

// fewCharacters are visited sooner than the table of cased ones is made.
const fewCharacters = 512

// addOtherCases adds the cases of the characters from lo to hi that lie outside that range.
func addOtherCases(s *nfa.RangeList, lo, hi rune) {
	visited := []rune{lo, hi}
	if hi-lo > fewCharacters {
		visited = cased()
	}
	for i := 0; i < len(visited); i += 2 {
		for r := max(lo, visited[i]); r <= min(hi, visited[i+1]); r++ {
			for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
				if other < lo || other > hi {
					s.Add(other, other)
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
	var s nfa.RangeList
	s.AddRanges(ranges)
	for i := 0; i < len(ranges); i += 2 {
		addOtherCases(&s, ranges[i], ranges[i+1])
	}
	s.Tidy()
	return s.AppendTo(nil)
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
