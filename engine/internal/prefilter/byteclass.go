package prefilter

import (
	"iter"
	"math/bits"
	"slices"
)

// A byteSet has a bit for each byte.
type byteSet [4]uint64

func (s *byteSet) add(lo, hi byte) {
	for b := int(lo); b <= int(hi); b++ {
		s[b>>6] |= 1 << (b & 63)
	}
}

func (s *byteSet) has(b byte) bool { return s[b>>6]>>(b&63)&1 != 0 }

func (s byteSet) or(t byteSet) byteSet {
	return byteSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

func (s byteSet) hasHigh() bool { return s[2]|s[3] != 0 }

func (s byteSet) all() iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(byte(w<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// byLowerHalves splits s into parts that each have one set of lower four bits,
// under all their upper four.
func (s byteSet) byLowerHalves() (parts []byteSet) {
	var rows []uint16
	for upper := range 16 {
		row := uint16(s[upper/4] >> (upper % 4 * 16))
		if row == 0 {
			continue
		}
		if !slices.Contains(rows, row) {
			rows, parts = append(rows, row), append(parts, byteSet{})
		}
		parts[slices.Index(rows, row)][upper/4] |= uint64(row) << (upper % 4 * 16)
	}
	return parts
}

// A byteClass is what one byte of a needle can be.
type byteClass struct {
	set byteSet
	// Every member has b&mask == value. If exact, no other byte has.
	mask, value byte
	exact       bool
	edge        bool // an assertion asks for it, so the edge of the text may stand in its place
	caseless    int  // the number of members when bit 5 is ignored
}

func newByteClass(set byteSet) *byteClass {
	c := &byteClass{set: set}
	ones, zeros, count := byte(0xff), byte(0xff), 0
	for b := range set.all() {
		ones, zeros, count = ones&b, zeros&^b, count+1
		if b&caseBit == 0 || !set.has(b^caseBit) {
			c.caseless++
		}
	}
	c.mask, c.value = ones|zeros, ones
	c.exact = count == 1<<bits.OnesCount8(^c.mask)
	return c
}

// masked returns the class of all the bytes that pass the mask of c.
func (c *byteClass) masked() *byteClass {
	if c.exact {
		return c
	}
	var set byteSet
	for free := ^c.mask; ; free = (free - 1) &^ c.mask {
		if set.add(c.value|free, c.value|free); free == 0 {
			return &byteClass{set: set, mask: c.mask, value: c.value, exact: true}
		}
	}
}

// varies reports whether c has two members that differ in more than their case.
func (c *byteClass) varies() bool { return c.caseless > 1 }

// folds reports whether c has some letter in both cases.
func (c *byteClass) folds() bool { return c.mask&caseBit == 0 }

// broad reports whether c holds nearly all of ASCII, as a dot does.
func (c *byteClass) broad() bool {
	const nearlyAll = 110
	return bits.OnesCount64(c.set[0])+bits.OnesCount64(c.set[1]) >= nearlyAll
}
