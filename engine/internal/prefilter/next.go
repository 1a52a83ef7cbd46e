package prefilter

import (
	"encoding/binary"
	"math/bits"

	"github.com/kleene/kleene/engine/internal/vector"
)

// A Cursor is a filter's progress through one text. The zero value is at its
// start.
type Cursor struct {
	// Credit is what the filter has saved, in the time that a DFA takes for a
	// byte. Next adds the bytes that it skips and takes off its own work.
	Credit int

	// Hits are those of the last scan. Any other position that passes is later.
	Hits vector.Hits
}

// The costs of a position that passes the scan, of looking up its key, and of
// comparing a needle.
const candidateCost, lookUpCost, compareCost = 4, 3, 1

const (
	maxSkip   = 1 << 20 // that earns credit, which must not overflow
	unlimited = 1 << 30 // credit, with room for what it earns
)

// Results of Next that are not the length of a hit.
const (
	None   = 0  // the text holds no more hits
	GaveUp = -1 // the credit is spent, and there is no hit before this position
)

// Scan returns the first positions of text that pass the first stage, for a
// Cursor to start with. If there are none, nothing can match from there on.
func (f *Filter) Scan(text []byte, from int) vector.Hits { return f.scanner.Find(text, from) }

// Excludes reports whether text, which should be short, has no hit.
func (f *Filter) Excludes(text []byte) bool {
	_, length := f.Next(&Cursor{Credit: len(text)}, text, f.Lead.Min)
	return length == None
}

// Next returns the position and length of the first hit at or after from,
// which must not be less than in the call before.
func (f *Filter) Next(c *Cursor, text []byte, from int) (pos, length int) {
	hits := c.Hits.From(from)
	for {
		if hits.Mask == 0 {
			if hits = f.scanner.Find(text, max(from, c.Hits.End())); hits.Mask == 0 {
				return len(text), None
			}
			c.Hits = hits
		}
		pos = hits.First()
		c.Credit += min(pos-from, maxSkip)*f.worth - candidateCost
		if length = f.verify(c, text, pos); length > 0 {
			return pos, length
		}
		hits.Mask &= hits.Mask - 1
		from = pos + 1
		if c.Credit < 0 {
			return from, GaveUp
		}
	}
}

// verify returns the length of the first needle that text holds at pos, or 0.
func (f *Filter) verify(c *Cursor, text []byte, pos int) int {
	if f.needles == nil {
		return f.Reach // the scan for a run is exact
	}
	rest, head := text[pos:], load(text, pos)
	best := int32(len(f.needles))
	if len(f.needles) == 1 {
		if f.holds(0, head, rest) {
			return f.Reach
		}
		return 0
	}
	if f.hashed != nil {
		c.Credit -= lookUpCost * len(f.hashed.keyMasks)
	}
	f.suspects(text, pos, head, func(needles []int32) {
		for _, i := range needles {
			c.Credit -= compareCost
			if i >= best {
				break
			}
			if f.holds(i, head, rest) {
				best = i
			}
		}
	})
	if int(best) == len(f.needles) {
		return 0
	}
	return int(f.needles[best].length)
}

// suspects calls try with ascending lists of the needles that the first stage
// allows at pos, where the text's next eight bytes are head.
func (f *Filter) suspects(text []byte, pos int, head uint64, try func(needles []int32)) {
	switch {
	case f.hashed != nil:
		for _, mask := range f.hashed.keyMasks {
			try(f.hashed.chain(head & mask))
		}
	case f.buckets != nil:
		for passed := f.buckets.At(text, pos); passed != 0; passed &= passed - 1 {
			try(f.buckets.members[bits.TrailingZeros8(passed)&7])
		}
	default:
		try(onlyNeedle)
	}
}

var onlyNeedle = []int32{0}

// holds reports whether rest, whose first eight bytes are head, starts with
// needle i as far as masks can tell.
func (f *Filter) holds(i int32, head uint64, rest []byte) bool {
	n := &f.needles[i]
	return head&n.head.mask == n.head.value && f.holdsTail(n, rest)
}

func (f *Filter) holdsTail(n *compiled, rest []byte) bool {
	for k := 8; k < int(n.length); k += 8 {
		if w := f.tails[int(n.tail)+k/8-1]; load(rest, k)&w.mask != w.value {
			return false
		}
	}
	return int(n.length) <= len(rest)
}

// load returns the eight bytes from text[pos], with zeros past the end.
func load(text []byte, pos int) uint64 {
	if pos+8 <= len(text) {
		return binary.LittleEndian.Uint64(text[pos:])
	}
	return loadTail(text, pos)
}

func loadTail(text []byte, pos int) (x uint64) {
	if len(text) >= 8 {
		return binary.LittleEndian.Uint64(text[len(text)-8:]) >> uint(8*(pos+8-len(text)))
	}
	for i := len(text) - 1; i >= pos; i-- {
		x = x<<8 | uint64(text[i])
	}
	return x
}
