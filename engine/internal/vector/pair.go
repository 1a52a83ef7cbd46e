package vector

import (
	"bytes"
	"unsafe"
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
		return inPieces(text, from, p.reach, p.Find)
	case active == wide:
		base, mask := pairWide(p.tables(), &text[from], end-from)
		return Hits{from + base, mask}
	case active == narrow && end >= minBlock:
		start := min(from, end-minBlock)
		base, mask := pairNarrow(p.tables(), &text[start], end-start)
		return Hits{start + base, mask}.From(from)
	}
	return p.findPortable(text, from, end)
}

func (p *Pair) findPortable(text []byte, from, end int) Hits {
	a, b := p.probes[0], p.probes[1]
	as, bs := text[a.Offset:][:end], text[b.Offset:][:end]
	for i := from; i < end; i++ {
		if a.Mask == 0xff {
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
