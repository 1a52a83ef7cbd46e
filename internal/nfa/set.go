package nfa

import (
	"cmp"
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A Set is a set of characters.
type Set struct {
	// Ranges holds pairs of first and last character, ascending and disjoint.
	Ranges []rune
	ascii  ASCII
}

// An ASCII is a set of ASCII characters, with a bit for each.
type ASCII [2]uint64

// Or returns the characters in a or b.
func (a ASCII) Or(b ASCII) ASCII { return ASCII{a[0] | b[0], a[1] | b[1]} }

// Minus returns the characters in a but not in b.
func (a ASCII) Minus(b ASCII) ASCII { return ASCII{a[0] &^ b[0], a[1] &^ b[1]} }

// Has reports whether a holds c, which must be ASCII.
func (a ASCII) Has(c byte) bool { return a[c>>6]>>(c&63)&1 != 0 }

// NewSet returns the set with the given ranges, which it keeps.
func NewSet(ranges []rune) Set {
	s := Set{Ranges: ranges}
	for i := 0; i < len(ranges) && ranges[i] < utf8.RuneSelf; i += 2 {
		for word := range rune(2) {
			if lo, hi := max(ranges[i]-64*word, 0), min(ranges[i+1]-64*word, 63); lo <= hi {
				s.ascii[word] |= ^uint64(0) >> (63 - hi + lo) << lo
			}
		}
	}
	return s
}

// ASCII returns the ASCII characters of s.
func (s *Set) ASCII() ASCII { return s.ascii }

// Contains reports whether r is in s.
func (s *Set) Contains(r rune) bool {
	if uint32(r) < utf8.RuneSelf {
		return s.ascii[r>>6]>>(r&63)&1 != 0
	}
	return inRanges(s.Ranges, r)
}

func inRanges(ranges []rune, r rune) bool {
	i, found := slices.BinarySearch(ranges, r)
	return found || i%2 == 1
}

// Complement returns the ranges of the characters outside ranges.
func Complement(ranges []rune) []rune {
	var out []rune
	next := rune(0)
	for i := 0; i < len(ranges); i += 2 {
		if next < ranges[i] {
			out = append(out, next, ranges[i]-1)
		}
		next = ranges[i+1] + 1
	}
	if next <= unicode.MaxRune {
		out = append(out, next, unicode.MaxRune)
	}
	return out
}

// Union returns the ranges of the characters in any of the lists, whose pairs
// may come in any order.
func Union(lists ...[]rune) []rune {
	var pairs [][2]rune
	for _, list := range lists {
		for i := 0; i < len(list); i += 2 {
			pairs = append(pairs, [2]rune(list[i:]))
		}
	}
	slices.SortFunc(pairs, func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) })
	var out []rune
	for _, p := range pairs {
		if last := len(out) - 1; last > 0 && p[0] <= out[last]+1 {
			out[last] = max(out[last], p[1])
		} else {
			out = append(out, p[0], p[1])
		}
	}
	return out
}

// Minus returns the ranges of the characters in a but not in b.
func Minus(a, b []rune) []rune { return Complement(Union(Complement(a), b)) }

// Folds returns the ranges of the characters that equal r when case is
// ignored, one character each, in the memory of buf.
func Folds(buf []rune, r rune) []rune {
	buf = append(buf[:0], r, r)
	for f := unicode.SimpleFold(r); f != r; f = unicode.SimpleFold(f) {
		buf = append(buf, f, f)
	}
	slices.Sort(buf)
	return buf
}

// TableRanges returns the ranges of the characters in any of the tables.
func TableRanges(tables ...*unicode.RangeTable) []rune {
	var all []rune
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			all = append(all, lo, hi)
			return
		}
		for r := lo; r <= hi; r += stride {
			all = append(all, r, r)
		}
	}
	for _, t := range tables {
		for _, r := range t.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range t.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return Union(all)
}

// ASCIIWord is \w as package regexp has it.
var ASCIIWord = NewSet([]rune{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'})

// UnicodeWord returns \w as UTS #18 has it.
var UnicodeWord = sync.OnceValue(func() *Set {
	return new(NewSet(TableRanges(unicode.L, unicode.Nl, unicode.Other_Alphabetic,
		unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control)))
})
