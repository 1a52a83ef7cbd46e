package prefilter

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/unchecked"
)

// hashed is a scan for any number of needles. It looks up a hash of the key of each
// position in a table of marks.
type hashed []keyTable

// A keyTable has the keys of one width, and wider ones cut down to it.
type keyTable struct {
	keyMask uint64
	shift   uint   // from a hash to an index
	marks   []byte // 0 or 1
	// If all needles are long, the keys at their first few offsets are marked, and
	// only one position in so many is looked up.
	stride int
}

const (
	marksPerKey  = 64 // so that few positions pass by chance
	maxIndexBits = 20 // so that the marks stay in a processor's cache
)

// newHashed returns a scan for needles that have these keys, and its rate.
func newHashed(byWidth *keysByWidth) (h *hashed, rate float64) {
	h = new(hashed)
	// Wider keys join a table as long as the false alarms that they bring cost less
	// than a table of their own would.
	const tableCost = 0.04
	var joined []uint64
	tableWidth := 0
	for width, keys := range byWidth {
		if keys == nil {
			continue
		}
		alarms := usual.ofKeys(keys, tableWidth) - usual.ofKeys(keys, width)
		if joined == nil || alarms > tableCost && usual.ofKeys(joined, tableWidth) < 1 {
			rate += h.addTable(joined, tableWidth, 1)
			joined, tableWidth = nil, width
		}
		joined = append(joined, keys...)
	}
	return h, rate + h.addTable(joined, tableWidth, 1)
}

// newStrided returns a scan with the longest stride that the needles allow, its rate
// and its stride. It is nil unless they are all long.
func newStrided(needles []needle) (h *hashed, rate float64, stride int) {
	const leastWidth, many = 6, 1 << 12
	solid := 2*maxWidth - 1
	for _, n := range needles {
		if solid = min(solid, len(n)); solid > leastWidth {
			if i := slices.IndexFunc(n[:solid], (*byteClass).varies); i >= 0 {
				solid = i
			}
		}
	}
	if solid <= leastWidth {
		return nil, 0, 1
	}
	stride = 1 << (bits.Len(uint(solid-leastWidth+1)) - 1)
	for stride > 1 && len(needles)*stride*marksPerKey/2 > 1<<maxIndexBits {
		stride /= 2 // or false alarms would cost more than the stride saves
	}
	if stride < 2 || stride < 4 && len(needles) < many { // grams are as fast
		return nil, 0, stride
	}
	width, keys := min(solid-stride+1, maxWidth), make([]uint64, 0, stride*len(needles))
	for _, n := range needles {
		for offset := range stride {
			keys = n[offset:][:width].appendKeys(keys, true)
		}
	}
	h = new(hashed)
	return h, h.addTable(keys, width, stride), stride
}

// addTable adds a table if there are keys for it, and returns its rate.
func (h *hashed) addTable(keys []uint64, width, stride int) float64 {
	if keys == nil {
		return 0
	}
	const small = 1 << 16 // marks, up to which more of them cost next to nothing
	marks := max(len(keys)*marksPerKey, min(4*len(keys)*marksPerKey, small))
	indexBits := min(bits.Len(uint(marks)), maxIndexBits)
	t := keyTable{keyMask(width), uint(64 - indexBits), make([]byte, 1<<indexBits), stride}
	var distinct []uint64
	for _, key := range keys {
		if mark := &t.marks[hash(key&t.keyMask)>>t.shift]; *mark == 0 {
			*mark = 1
			distinct = append(distinct, key)
		}
	}
	*h = append(*h, t)
	return usual.ofKeys(distinct, width)
}

// A block is the bytes that the keys of 64 positions are read from.
type block [64 + maxWidth - 1]byte

// Find is the scan.
func (h *hashed) Find(text []byte, from int) vector.Hits {
	for ; from < len(text); from += 64 {
		rest, n := text[from:], 64
		var b *block
		if len(rest) >= len(b) {
			b = (*block)(rest)
		} else {
			b, n = new(block), min(len(rest), n)
			copy(b[:], rest)
		}
		var mask uint64
		for i := range *h {
			mask |= (*h)[i].test(b, n)
		}
		mask &= ^uint64(0) >> (64 - n)
		if mask != 0 {
			return vector.Hits{Base: from, Mask: mask}
		}
	}
	return vector.Hits{}
}

// test returns a bit for each of the first n positions, or a few more, whose
// key is marked.
func (t *keyTable) test(b *block, n int) (mask uint64) {
	keyMask := t.keyMask
	shift := t.shift & 63
	marks := unchecked.Of(t.marks) // a hash that is shifted so far is less than their number
	if stride := t.stride; stride > 1 {
		for i := 63; i > 0; i -= stride {
			mask = mask<<(stride&63) | uint64(marks.At(int(hash(binary.LittleEndian.Uint64(b[i&63:])&keyMask)>>shift)))
		}
		return mask<<(stride&63) - mask // each bit stands for a stride of positions
	}
	two := func(at []byte) uint64 {
		first := marks.At(int(hash(binary.LittleEndian.Uint64(at)&keyMask) >> shift))
		second := marks.At(int(hash(binary.LittleEndian.Uint64(at[1:])&keyMask) >> shift))
		return uint64(first) + 2*uint64(second)
	}
	for i := (n - 1) & 56; i >= 0; i -= 8 {
		at := b[i&56:][:15]
		mask = mask<<8 | (two(at) + 4*two(at[2:])) | (two(at[4:])+4*two(at[6:]))<<4
	}
	return mask
}
