package nfa

import (
	"slices"
	"unicode"
)

// Ranges of characters are written as in regexp/syntax: the first and the last
// character of each, ascending and not adjacent.

// InRanges reports whether r is in ranges.
func InRanges(ranges []rune, r rune) bool {
	i, found := slices.BinarySearch(ranges, r)
	return found || i%2 == 1
}

// Union returns the ranges of the characters in any of the lists, whose pairs
// may come in any order.
func Union(lists ...[]rune) []rune {
	var all RangeList
	for _, list := range lists {
		all.AddRanges(list)
	}
	all.Tidy()
	return all.AppendTo(nil)
}

// Intersect returns the ranges of the characters in both a and b.
func Intersect(a, b []rune) (both []rune) {
	for len(a) > 0 && len(b) > 0 {
		if lo, hi := max(a[0], b[0]), min(a[1], b[1]); lo <= hi {
			both = append(both, lo, hi)
		}
		if a[1] < b[1] {
			a = a[2:]
		} else {
			b = b[2:]
		}
	}
	return both
}

// Complement returns the ranges of the characters outside ranges.
func Complement(ranges []rune) []rune { return outside(ranges, unicode.MaxRune) }

// Minus returns the ranges of the characters in a but not in b. NoRune counts as
// one, since the sets of a look can hold it.
func Minus(a, b []rune) []rune { return Intersect(a, outside(b, NoRune)) }

func outside(ranges []rune, last rune) []rune {
	var list RangeList
	list.AddRanges(ranges)
	list.Negate(last)
	return list.AppendTo(nil)
}

// A RangeList gathers ranges in any order, in memory that can be reused. Each is its
// first character times 2^32 plus its last, so that they sort as numbers.
type RangeList []uint64

// Add adds the characters from lo to hi.
func (l *RangeList) Add(lo, hi rune) { *l = append(*l, uint64(lo)<<32|uint64(hi)) }

// AddRanges adds pairs of first and last character.
func (l *RangeList) AddRanges(ranges []rune) {
	*l = slices.Grow(*l, len(ranges)/2)
	for i := 0; i < len(ranges); i += 2 {
		l.Add(ranges[i], ranges[i+1])
	}
}

func (l RangeList) at(i int) (lo, hi rune) { return rune(l[i] >> 32), rune(uint32(l[i])) }

// Tidy sorts the ranges, and joins those that touch.
func (l *RangeList) Tidy() {
	all := *l
	slices.Sort(all)
	*l = all[:0]
	for i := 0; i < len(all); {
		lo, hi := all.at(i)
		for ; i < len(all); i++ {
			nextLo, nextHi := all.at(i)
			if nextLo > hi+1 {
				break
			}
			hi = max(hi, nextHi)
		}
		l.Add(lo, hi)
	}
}

// Negate turns a tidy list into that of the other characters up to last.
func (l *RangeList) Negate(last rune) {
	all, from := *l, rune(0)
	*l = all[:0]
	for i := range all {
		lo, hi := all.at(i)
		if from < lo {
			l.Add(from, lo-1)
		}
		from = hi + 1
	}
	if from <= last {
		l.Add(from, last)
	}
}

// AppendTo appends the first and the last character of each range.
func (l RangeList) AppendTo(ranges []rune) []rune {
	ranges = slices.Grow(ranges, 2*len(l))
	for i := range l {
		lo, hi := l.at(i)
		ranges = append(ranges, lo, hi)
	}
	return ranges
}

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
