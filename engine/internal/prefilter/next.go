package prefilter

import (
	"encoding/binary"
	"math/bits"

	"github.com/kleene/kleene/engine/internal/vector"
)

// A Cursor is a prefilter's progress through one text.
type Cursor struct {
	By      *Prefilter // the one that has the turn, or nil
	Scanned int        // no hit that is still to come lies before this

	// Credit is the steps that the prefilter has saved. Next adds the bytes that
	// it skips, and takes off its own work. It takes that off Fuel too.
	Credit, Fuel int

	// List is room for the scan to run ahead where hits are dense. It may be nil.
	List *vector.List

	passed passed
	race   race
}

// passed is the positions that have passed the scan. Any other that would is later.
type passed struct {
	hits  vector.Hits // in hand
	dense bool        // they came soon after those before

	// Those in List[next:count] follow, counted from base. They are all up to end.
	next, count, base, end int
}

// HasList reports whether the positions in hand are from a List, and so far from the text's end.
func (c *Cursor) HasList() bool { return c.passed.next < c.passed.count }

// Dense reports whether c could use a List.
func (c *Cursor) Dense() bool { return c.passed.dense }

// HitIsNear reports whether c knows of a position from this one on that has passed.
// Otherwise it needs a scan, which might read the rest of the text.
func (c *Cursor) HitIsNear(from int) bool {
	return c.passed.hits.End() > from || c.HasList()
}

// Unlimited is as much credit or fuel as leaves room for what a call earns.
const Unlimited = 1 << 29

// The steps that it takes to visit a position that passes the scan, to look up
// its key, and to compare a needle.
const candidateCost, lookUpCost, compareCost = 4, 3, 1

// alarmCost is all that such a position takes where they are far apart, so that
// each leaves the kernel with a mispredicted branch.
const alarmCost = 16

// Results of Next that are not the length of a hit.
const (
	None    = 0  // the text holds no more hits
	Stopped = -1 // the credit or the fuel is spent, and there is no hit before this position
)

// Spend takes steps off the credit and the fuel.
func (c *Cursor) Spend(steps int) { c.Credit, c.Fuel = c.Credit-steps, c.Fuel-steps }

// Scan returns the first positions from text[from] on that pass the first stage.
func (f *Prefilter) Scan(text []byte, from int) vector.Hits { return f.scanner.Find(text, from) }

// First returns the first hit, given the result of Scan. It is Next with no limit
// on the work, for a text that is searched once.
func (f *Prefilter) First(text []byte, hits vector.Hits) (pos, length int) {
	for ; hits.Mask != 0; hits = f.scanner.Find(text, hits.End()) {
		for each := hits; each.Mask != 0; each.Mask &= each.Mask - 1 {
			if length, _ = f.verify(text, each.First()); length > 0 {
				return each.First(), length
			}
		}
	}
	return len(text), None
}

// Holds reports whether text has a hit for a match that starts at or after from.
func (f *Prefilter) Holds(text []byte, from int) bool {
	_, length := f.First(text, f.Scan(text, from+f.Lead.Min))
	return length != None
}

// Next returns the position and length of the first hit at or after from,
// which must not be less than in the call before.
func (f *Prefilter) Next(c *Cursor, text []byte, from int) (pos, length int) {
	const maxSkip = 1 << 20 // that earns credit, which must not overflow
	p := &c.passed
	for hits := p.hits.From(from); ; {
		for hits.Mask == 0 && p.next < p.count {
			p.hits, p.next = c.List[p.next], p.next+1
			p.hits.Base += p.base
			hits = p.hits.From(from)
		}
		if hits.Mask == 0 {
			if pos, length = f.scan(c, text, max(from, p.hits.End(), p.end)); length <= None {
				return pos, length
			}
			hits = p.hits
			continue
		}
		pos = hits.First()
		length, steps := f.verify(text, pos)
		c.Credit = min(c.Credit+min(pos-from+f.spares(length), maxSkip)*f.worth, Unlimited)
		if c.Spend(candidateCost + steps); length > 0 {
			return pos, length
		}
		hits.Mask &= hits.Mask - 1
		from = pos + 1
		if c.Credit|c.Fuel < 0 {
			return from, Stopped
		}
	}
}

// spares returns how many bytes of a hit no machine need read.
func (f *Prefilter) spares(length int) int {
	if f.Exact {
		return length
	}
	return 0
}

// Listed yields the successive hits from an offset on that c has listed, until yield
// returns false. It spares each the work of Next.
func (f *Prefilter) Listed(c *Cursor, text []byte, from int, yield func(pos, length int) bool) {
	p, start, steps := &c.passed, from, 0
	for hits, more := p.hits, true; more; hits.Mask &= hits.Mask - 1 {
		if hits.Mask == 0 {
			if p.next == p.count {
				break
			}
			hits, p.next = c.List[p.next], p.next+1
			hits.Base += p.base
			p.hits = hits
		}
		if pos := hits.First(); pos >= from {
			length, work := f.verify(text, pos)
			if steps, from = steps+candidateCost+work, pos+max(length, 1); length > 0 {
				more = yield(pos, length)
			}
		}
	}
	c.Scanned, c.Credit = from, min(c.Credit+(from-start)*f.worth, Unlimited)
	c.Spend(steps)
}

// scan finds more positions that pass, and returns a length above None. Otherwise
// it returns the result of Next.
func (f *Prefilter) scan(c *Cursor, text []byte, from int) (pos, length int) {
	const near = 1 << 10 // bytes between hits, up to which a List is faster
	p := &c.passed
	if p.dense && c.List != nil && f.lister != nil && from > f.behind && len(text)-from > vector.ListLength+f.Reach {
		*p = passed{count: f.lister.List(text[from-f.behind:], c.List), base: from, end: from + vector.ListLength}
		p.dense, c.Fuel = p.count > 1, c.Fuel-p.count*alarmCost/2
		return 0, 1
	}
	stop := c.turnEnd(len(text))
	hits := f.scanner.Find(text[:stop+min(f.Reach, len(text)-stop)], from)
	if stop < len(text) {
		if hits.Mask &^= hits.From(stop).Mask; hits.Mask == 0 {
			c.endTurn()
			return max(from, stop), Stopped
		}
	}
	if hits.Mask == 0 {
		return len(text), None
	}
	p.hits, p.dense, c.Fuel = hits, hits.Base-from < near, c.Fuel-alarmCost
	return 0, 1
}

// verify returns the length of the first needle that text holds at pos, or 0,
// and the steps that it took to choose among needles.
func (f *Prefilter) verify(text []byte, pos int) (length, steps int) {
	if f.needles == nil {
		return f.Reach, 0 // the scan for a run is exact
	}
	if f.AtEdges && (pos == 0 || pos+f.Reach > len(text)) {
		return 1, 0
	}
	pos -= f.behind
	rest, head := text[pos:], load(text, pos)
	best := int32(len(f.needles))
	if len(f.needles) == 1 {
		if f.holds(0, head, rest) {
			return f.Reach, 0
		}
		return 0, 0
	}
	if f.index != nil {
		steps = lookUpCost * len(f.index.keyMasks)
	} else {
		steps = 2 * lookUpCost
	}
	f.candidates(text, pos, head, func(needles []int32) {
		for _, i := range needles {
			steps += compareCost
			if i < best && f.holds(i, head, rest) {
				best = i
			}
		}
	})
	if int(best) == len(f.needles) {
		return 0, steps
	}
	return int(f.needles[best].length), steps
}

// candidates calls try with lists of the needles that the first stage
// allows at pos, where the text's next eight bytes are head.
func (f *Prefilter) candidates(text []byte, pos int, head uint64, try func(needles []int32)) {
	switch {
	case f.index != nil:
		f.index.candidates(text, pos, head, try)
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
// needle i.
func (f *Prefilter) holds(i int32, head uint64, rest []byte) bool {
	n := &f.needles[i]
	return head&n.head.mask == n.head.value && f.holdsTail(n, rest)
}

func (f *Prefilter) holdsTail(n *compiled, rest []byte) bool {
	for k := 8; k < int(n.length); k += 8 {
		if w := f.tails[int(n.tail)+k/8-1]; load(rest, k)&w.mask != w.value {
			return false
		}
	}
	if int(n.length) > len(rest) {
		return false
	}
	for k := range int32(n.loose) {
		if c := &f.checks[n.check+k]; !c.set.has(rest[c.offset]) {
			return false
		}
	}
	return true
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
