// Package filter finds the places where a text holds a piece that every match
// of a pattern must hold, so that the automata can skip the rest.
//
// A piece may be anywhere in the pattern. It is a set of needles, found in two
// stages: a fast scan that looks at a few bytes of each position, and then a
// comparison with the needles that those bytes suggest.
package filter

import (
	"encoding/binary"
	"fmt"
	"math/bits"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Filter finds a piece. It never changes, so goroutines may share it.
type Filter struct {
	Lead  nfa.Lead // the part of a match before the piece
	Exact bool     // a hit is a match
	Rate  float64  // a guess at the share of positions that pass the scan
	Reach int      // the most bytes that a hit spans

	// One of these is the scan.
	run     *vector.Run
	pair    *vector.Pair
	buckets *buckets
	hashed  *hashed

	needles []compiled
	words   []maskedWord
	about   string
}

// A compiled needle is words[first:], as far as length needs.
type compiled struct{ first, length int32 }

// A maskedWord passes eight bytes x if x&mask == value.
type maskedWord struct{ mask, value uint64 }

// Above these guessed rates a filter would be slower than no filter. That for
// runs is generous, since long words are rarer than letters at random make them.
const (
	maxRate      = 0.06
	maxExactRate = 0.15
	maxRunRate   = 0.25
)

// New returns the best filter for n, or nil if none should pay. No match of n
// may be empty.
func New(n *nfa.NFA, longest bool, p *probe.Probe) *Filter {
	r := newReader(n)
	if p.Takes(probe.Exact, true) {
		if f := r.exactPiece(longest).filter(p); f != nil && p.Takes(probe.Filter, f.Rate < maxExactRate) {
			return f
		}
	}
	f := r.rarestPiece().filter(p)
	if f != nil && !p.Takes(probe.Filter, f.Rate < maxRate) {
		f = nil
	}
	const rareEnough, minRun = 1e-4, 5
	switch {
	case p.Forces(probe.Runs):
		return r.runFilter(1)
	case p.Takes(probe.Runs, f == nil || f.Rate > rareEnough):
		if run := r.runFilter(minRun); run != nil && run.Rate < maxRunRate && (f == nil || run.Rate < f.Rate) {
			return run
		}
	}
	return f
}

func (piece *Piece) filter(p *probe.Probe) *Filter {
	if piece == nil || len(piece.needles) == 0 {
		return nil
	}
	f := forNeedles(piece.needles, p)
	f.Lead, f.Exact = piece.Lead, piece.Exact
	return f
}

// forNeedles returns a filter with the scan that suits the needles best.
func forNeedles(needles []needle, p *probe.Probe) *Filter {
	const (
		maxBucketed = 128  // more needles always crowd the buckets
		crowdedRate = 0.01 // at which hashing wins
	)
	f := &Filter{needles: make([]compiled, len(needles))}
	for i, n := range needles {
		f.needles[i], f.Reach = compiled{int32(len(f.words)), int32(len(n))}, max(f.Reach, len(n))
		for k, class := range n {
			if k%8 == 0 {
				f.words = append(f.words, maskedWord{})
			}
			w := &f.words[len(f.words)-1]
			w.mask |= uint64(class.mask) << (k % 8 * 8)
			w.value |= uint64(class.value) << (k % 8 * 8)
		}
	}

	scan := "a few bytes of each"
	if len(needles) <= maxBucketed && !p.Forces(probe.Hashed) {
		if f.pair, f.Rate = newPair(needles); f.pair != nil {
			scan = "two rare bytes"
		} else {
			f.buckets, f.Rate = newBuckets(needles)
		}
	}
	if f.pair == nil && (f.buckets == nil || len(needles) > vector.NumBuckets && f.Rate > crowdedRate) {
		if h, rate := newHashed(needles); f.buckets == nil || 2*rate < f.Rate {
			f.buckets, f.hashed, f.Rate, scan = nil, h, rate, "a hash of the first bytes"
		}
	}
	f.about = describe(needles) + ", by " + scan
	return f
}

func describe(needles []needle) string {
	var first []byte
	for _, class := range needles[0] {
		var last byte
		for last = range class.set.all() {
			continue
		}
		if class.caseless > 1 {
			last = '?'
		}
		first = append(first, last)
	}
	if len(needles) == 1 {
		return fmt.Sprintf("%q", first)
	}
	return fmt.Sprintf("%d strings such as %q", len(needles), first)
}

// String says what f looks for, and how.
func (f *Filter) String() string { return f.about }

// scan returns the first positions from text[from] on that pass the first stage.
func (f *Filter) scan(text []byte, from int) vector.Hits {
	switch {
	case f.pair != nil:
		return f.pair.Find(text, from)
	case f.buckets != nil:
		return f.buckets.Find(text, from)
	case f.run != nil:
		return f.run.Find(text, from)
	}
	return f.hashed.find(text, from)
}

// A Cursor is a filter's progress through one text. The zero value is at its
// start.
type Cursor struct {
	// Credit is what the filter has saved, in the time that a DFA takes for a
	// byte. Next adds the bytes that it skips and takes off its own work.
	Credit int

	hits    vector.Hits
	scanned int // the positions before this one are in hits or do not pass
}

// The costs of a position that passes the scan, and of comparing a needle.
const candidateCost, compareCost = 4, 1

// Results of Next that are not the length of a hit.
const (
	None   = 0  // the text holds no more hits
	GaveUp = -1 // the credit is spent, and there is no hit before this position
)

// Next returns the position and length of the first hit at or after from,
// which must not be less than in the call before.
func (f *Filter) Next(c *Cursor, text []byte, from int) (pos, length int) {
	hits := c.hits.From(from)
	for {
		if hits.Mask == 0 {
			if hits = f.scan(text, max(from, c.scanned)); hits.Mask == 0 {
				return len(text), None
			}
			c.scanned = hits.End()
		}
		pos = hits.First()
		c.Credit += pos - from - candidateCost
		if length = f.verify(c, text, pos); length > 0 {
			c.hits = hits
			return pos, length
		}
		hits.Mask &= hits.Mask - 1
		if from = pos + 1; c.Credit < 0 {
			c.hits = hits
			return from, GaveUp
		}
	}
}

// verify returns the length of the first needle that text holds at pos, or 0.
func (f *Filter) verify(c *Cursor, text []byte, pos int) int {
	if f.run != nil {
		return f.Reach
	}
	rest, head := text[pos:], load(text, pos)
	best := int32(len(f.needles))
	try := func(candidates []int32) {
		for _, i := range candidates {
			if c.Credit -= compareCost; i >= best {
				break
			}
			if f.holds(i, head, rest) {
				best = i
			}
		}
	}
	switch {
	case f.pair != nil:
		try([]int32{0})
	case f.buckets != nil:
		for passed := f.buckets.At(text, pos); passed != 0; passed &= passed - 1 {
			try(f.buckets.members[bits.TrailingZeros8(passed)&7])
		}
	default:
		for _, mask := range f.hashed.keyMasks {
			try(f.hashed.chain(head & mask))
		}
	}
	if int(best) == len(f.needles) {
		return 0
	}
	return int(f.needles[best].length)
}

// holds reports whether rest, whose first eight bytes are head, starts with
// needle i as far as masks can tell.
func (f *Filter) holds(i int32, head uint64, rest []byte) bool {
	n := f.needles[i]
	return head&f.words[n.first].mask == f.words[n.first].value && f.holdsTail(n, rest)
}

func (f *Filter) holdsTail(n compiled, rest []byte) bool {
	for k := 8; k < int(n.length); k += 8 {
		if w := f.words[int(n.first)+k/8]; load(rest, k)&w.mask != w.value {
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
