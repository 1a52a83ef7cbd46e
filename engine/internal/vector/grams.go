package vector

import (
	"encoding/binary"
	"unsafe"
)

// The shape of a Grams.
const (
	GramWidth   = 4 // bytes
	GramOffsets = 4
)

// Grams finds the positions where, for one of eight buckets, the grams at the
// first few offsets are each in that bucket's set for the offset. A gram is four
// bytes, and its sets are kept by its hash. So one look-up for each byte of text
// serves thousands of strings of mixed lengths, as in Hyperscan's FDR (Wang and
// others, NSDI 2019).
type Grams struct {
	// An entry has a byte for each offset, the last first, with a bit for each bucket
	// that rules the gram out there. The entries of successive positions are ORed, each
	// a byte further up. Its upper half is zero, and so is all of table[0], so that a
	// kernel can shift an entry by loading it from a lower address.
	table []uint64
	shift uint64 // from a hash to an index
	mask  uint32 // the bits of a gram that count
}

// The hash of a gram is the sum of its two halves times these, in 16 bits.
const gramFactorLow, gramFactorHigh = 0x9e37, 0x6b4d

// NewGrams returns empty buckets, with hashes of up to 16 bits. Only the bits of a
// gram that are in mask count.
func NewGrams(mask uint32, hashBits int) *Grams {
	g := &Grams{make([]uint64, 1+1<<hashBits), uint64(16 - hashBits), mask}
	for i := range g.table[1:] {
		g.table[1+i] = 1<<(8*GramOffsets) - 1
	}
	return g
}

func (g *Grams) entry(gram uint32) *uint64 {
	gram &= g.mask
	return &g.table[1+int((uint16(gram)*gramFactorLow+uint16(gram>>16)*gramFactorHigh)>>(g.shift&15))]
}

func gramBit(bucket, offset int) uint64 { return 1 << (8*(GramOffsets-1-offset) + bucket) }

// Add puts a gram, with its first byte lowest, into a bucket's set for an offset.
func (g *Grams) Add(bucket, offset int, gram uint32) { *g.entry(gram) &^= gramBit(bucket, offset) }

// AddAll puts every gram into a bucket's set for an offset.
func (g *Grams) AddAll(bucket, offset int) {
	for i := range g.table {
		g.table[i] &^= gramBit(bucket, offset)
	}
}

const (
	gramBlock = 64              // grams
	gramLag   = GramOffsets - 1 // a position is decided at the gram so much later
	gramReach = gramBlock + GramWidth - 1
)

// Find returns the first positions from text[from] on where a bucket passes. Zeros
// stand for the bytes past the end of the text.
func (g *Grams) Find(text []byte, from int) Hits {
	for len(text)-from >= gramReach {
		blocks := (min(len(text)-from, maxCall/4) - GramWidth + 1) / gramBlock
		if hits := g.scan(text[from:], blocks); hits.Mask != 0 {
			return Hits{from + hits.Base, hits.Mask}
		}
		from += blocks*gramBlock - gramLag
	}
	if from >= len(text) {
		return Hits{}
	}
	var padded [gramBlock + gramReach]byte
	n := copy(padded[:], text[from:])
	hits := g.scan(padded[:], (n+gramLag+gramBlock-1)/gramBlock)
	return Hits{from + hits.Base, hits.Mask &^ hits.From(n).Mask}
}

// scan reads so many blocks of grams, up to the first at which a position passes.
func (g *Grams) scan(text []byte, blocks int) Hits {
	if active != portable {
		base, mask := gramsKernel((*byte)(unsafe.Pointer(g)), &text[0], blocks*gramBlock)
		return Hits{base - gramLag, mask}
	}
	out := uint64(1)<<(8*gramLag) - 1 // the positions before the text do not pass
	for base := 0; base < blocks*gramBlock; base += gramBlock {
		block, mask := (*[gramReach]byte)(text[base:]), uint64(0)
		for i := range gramBlock {
			if out |= *g.entry(binary.LittleEndian.Uint32(block[i:])); byte(out) != 0xff {
				mask |= 1 << i
			}
			out >>= 8
		}
		if mask != 0 {
			return Hits{base - gramLag, mask}
		}
	}
	return Hits{}
}
