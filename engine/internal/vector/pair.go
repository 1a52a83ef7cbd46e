package vector

import (
	"bytes"
	"math/bits"
	"unsafe"

	"github.com/kleene/kleene/internal/unchecked"
)

// A Probe tests the byte at an offset: it passes if byte&Mask == Value.
type Probe struct {
	Offset      int
	Mask, Value byte
}

// A Pair finds the positions where two probes pass. It is the fastest scan,
// and serves one literal, in one case or in both.
type Pair struct {
	probes [2]Probe
	reach  int // the greater offset
}

// NewPair returns a scan for a and b, of which a should be the rarer.
func NewPair(a, b Probe) *Pair { return &Pair{[2]Probe{a, b}, max(a.Offset, b.Offset)} }

func (p *Pair) tables() *byte { return (*byte)(unsafe.Pointer(p)) }

// Find returns the first positions from text[from] on where both probes pass.
func (p *Pair) Find(text []byte, from int) Hits {
	end := len(text) - p.reach
	switch {
	case from >= end:
		return Hits{}
	case len(text)-from > maxCall:
		return p.findInParts(text, from)
	case active == wide:
		base, mask := pairWide(p.tables(), &text[from], end-from)
		return Hits{from + base, mask}
	case active == narrow && end-from > 3*near:
		return p.findFar(text, from, end)
	case active == narrow && end >= minBlock && end-from > 16:
		start := min(from, end-minBlock)
		base, mask := p.kernel(&text[start], end-start)
		return Hits{start + base, mask}.From(from)
	case end < 8 || end-from > 64 && p.probes[0].Mask == 0xff:
		return p.findByBytes(text, from, end)
	}
	a, b := &p.probes[0], &p.probes[1]
	maskA, valueA, maskB, valueB := ones*uint64(a.Mask), ones*uint64(a.Value), ones*uint64(b.Mask), ones*uint64(b.Value)
	for ; from < end; from += 8 {
		at := min(from, end-8)
		differs := (unchecked.Word(text, at+a.Offset)&maskA ^ valueA) | (unchecked.Word(text, at+b.Offset)&maskB ^ valueB)
		if found := Zeros(differs) >> (8 * (from - at) & 63); found != 0 {
			return Hits{from + bits.TrailingZeros64(found)>>3, 1}
		}
	}
	return Hits{}
}

// near is the positions that take about as long as a call of a kernel and its
// mispredicted end.
const near = 1 << 10

// findFar scans for the first probe alone wherever that is rare, which is twice as fast.
func (p *Pair) findFar(text []byte, from, end int) Hits {
	for stretch := 2 * near; end-from > stretch+near; {
		if base, mask := p.kernel(&text[from], stretch); mask != 0 {
			return Hits{from + base, mask}
		}
		from += stretch
		from -= int(uintptr(unsafe.Pointer(&text[from+p.probes[0].Offset])) & 31) // aligns the loads
		skipped := p.skip(&text[from], end-from-minBlock)
		if from, stretch = from+skipped, 4*stretch; skipped >= near {
			stretch = near / 4
		}
	}
	base, mask := p.kernel(&text[from], end-from)
	return Hits{from + base, mask}
}

const ones = 0x0101010101010101

// Zeros returns a word with the top bit of each byte set where x has a zero byte.
func Zeros(x uint64) uint64 { return ^(x&(0x7f*ones) + 0x7f*ones | x | 0x7f*ones) }

func (p *Pair) findInParts(text []byte, from int) Hits {
	for ; len(text)-from > maxCall; from += maxCall - p.reach {
		if hits := p.Find(text[:from+maxCall], from); hits.Mask != 0 {
			return hits
		}
	}
	return p.Find(text, from)
}

func (p *Pair) findByBytes(text []byte, from, end int) Hits {
	a, b := p.probes[0], p.probes[1]
	as, bs := text[a.Offset:][:end], text[b.Offset:][:end]
	for i := from; i < end; i++ {
		if a.Mask == 0xff && end-i >= 8 {
			skip := bytes.IndexByte(as[i:], a.Value)
			if skip < 0 {
				break
			}
			i += skip
		}
		if (as[i]&a.Mask^a.Value)|(bs[i]&b.Mask^b.Value) == 0 {
			return Hits{i, 1}
		}
	}
	return Hits{}
}
