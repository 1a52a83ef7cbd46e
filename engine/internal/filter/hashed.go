package filter

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/kleene/kleene/engine/internal/vector"
)

// hashed is a scan for any number of needles. It hashes the first bytes at
// each position, less the bit that tells ASCII's two cases apart, and looks the
// hash up in a bitmap.
type hashed struct {
	// The needles with a key of under four bytes get a pass of their own, so
	// that they do not shorten the keys of the rest.
	passes []pass

	// The needles that start with a key are members[heads[h]:heads[h+1]], with h
	// the key's hash. There is a mask for each width of key.
	keyMasks []uint64
	heads    []int32
	members  []int32
}

type pass struct {
	keyMask uint64
	bitmap  []uint32 // a power of two long
}

const (
	caseBit   = 0x20
	hashBits  = 24
	shortKeys = 4
)

func hash(key uint64) uint32 { return uint32(key * 0x9e3779b97f4a7c15 >> (64 - hashBits)) }

func keyMask(width int) uint64 { return 0xdfdfdfdfdfdfdfdf >> (64 - 8*width) }

// keyWidth returns how many of the needle's first bytes give only a few keys.
// There are only a few widths, as verifying takes a look-up for each.
func (n needle) keyWidth() int {
	const few = 40
	width := 1
	for keys := n[0].caseless; width < min(len(n), 8); width++ {
		if keys *= n[width].caseless; keys > few {
			break
		}
	}
	if width > shortKeys {
		width &^= 1
	}
	return width
}

// appendKeys appends each key that the first width bytes of n can give.
func (n needle) appendKeys(keys []uint64, width int) []uint64 {
	base := len(keys)
	keys = append(keys, 0)
	for k, class := range n[:width] {
		stems := keys[base:]
		if class.caseless == 1 {
			for i := range stems {
				stems[i] |= uint64(class.value&^caseBit) << (8 * k)
			}
			continue
		}
		for b := range class.set.all() {
			if b&caseBit == 0 || !class.set.has(b^caseBit) {
				for _, stem := range stems {
					keys = append(keys, stem|uint64(b&^caseBit)<<(8*k))
				}
			}
		}
		keys = slices.Delete(keys, base, base+len(stems))
	}
	return keys
}

// newHashed returns a scan for the needles, and its rate.
func newHashed(needles []needle, freq *frequencies) (h *hashed, rate float64) {
	h = &hashed{}
	var keys []uint64
	var owners []int32
	passWidths := [2]int{shortKeys, 8}
	var passKeys [2]int
	for i, n := range needles {
		width, before := n.keyWidth(), len(keys)
		keys = n.appendKeys(keys, width)
		for range len(keys) - before {
			owners = append(owners, int32(i))
		}
		if !slices.Contains(h.keyMasks, keyMask(width)) {
			h.keyMasks = append(h.keyMasks, keyMask(width))
		}
		long := min(width/shortKeys, 1)
		passWidths[long], passKeys[long] = min(passWidths[long], width), passKeys[long]+len(keys)-before
	}

	var passes [2]pass
	for long, count := range passKeys {
		if count > 0 {
			const bitsPerKey = 256
			words := min(1<<bits.Len(uint(count*bitsPerKey/32)), 1<<hashBits/64)
			passes[long] = pass{keyMask(passWidths[long]), make([]uint32, words)}
			h.passes = append(h.passes, passes[long])
		}
	}
	h.heads = make([]int32, min(2<<bits.Len(uint(len(keys))), 1<<hashBits)+1)
	for i, key := range keys {
		n := needles[owners[i]]
		long := min(n.keyWidth()/shortKeys, 1)
		if passes[long].add(key) {
			rate += freq.ofKey(key, passWidths[long])
		}
		h.heads[h.slot(key)]++
	}
	for slot := 1; slot < len(h.heads); slot++ {
		h.heads[slot] += h.heads[slot-1]
	}
	h.members = make([]int32, len(keys))
	for i, key := range slices.Backward(keys) {
		h.heads[h.slot(key)]--
		h.members[h.heads[h.slot(key)]] = owners[i]
	}
	return h, rate
}

// ofKey guesses the share of positions that give a key.
func (f *frequencies) ofKey(key uint64, width int) float64 {
	rate := 1.0
	for range width {
		rate, key = rate*float64(f[byte(key)]+f[byte(key)|caseBit]), key>>8
	}
	return rate
}

// add marks a key, and reports whether that is news.
func (p pass) add(key uint64) bool {
	h := hash(key & p.keyMask)
	word := &p.bitmap[int(h>>5)&(len(p.bitmap)-1)]
	old := *word
	*word |= 1 << (h & 31)
	return *word != old
}

func (h *hashed) slot(key uint64) int { return int(hash(key)) & (len(h.heads) - 2) }

// chain returns the needles that may start with key, in ascending order.
func (h *hashed) chain(key uint64) []int32 {
	slot := h.slot(key)
	return h.members[h.heads[slot]:h.heads[slot+1]]
}

// A block is the bytes that the keys of 64 positions are read from.
type block [64 + 7]byte

// Find is the scan.
func (h *hashed) Find(text []byte, from int) vector.Hits {
	for ; from < len(text); from += 64 {
		var b *block
		inside := ^uint64(0)
		if rest := text[from:]; len(rest) >= len(b) {
			b = (*block)(rest)
		} else {
			b, inside = new(block), inside>>(64-min(len(rest), 64))
			copy(b[:], rest)
		}
		var mask uint64
		for i := range h.passes {
			mask |= h.passes[i].test(b, bits.Len64(inside))
		}
		if mask &= inside; mask != 0 {
			return vector.Hits{Base: from, Mask: mask}
		}
	}
	return vector.Hits{}
}

// test returns a bit for each of the first n positions, or a few more, whose
// key is marked.
func (p *pass) test(b *block, n int) (mask uint64) {
	keyMask, bitmap, wordMask := p.keyMask, unsafe.Pointer(unsafe.SliceData(p.bitmap)), uint32(len(p.bitmap)-1)
	marked := func(at []byte) uint32 {
		h := hash(binary.LittleEndian.Uint64(at) & keyMask)
		return *(*uint32)(unsafe.Add(bitmap, uintptr(h>>5&wordMask)*4)) >> (h & 31) & 1
	}
	for i := (n - 1) & 60; i >= 0; i -= 4 {
		at := b[i&60:][:11]
		mask = mask<<4 | uint64(marked(at)+2*marked(at[1:])+4*(marked(at[2:])+2*marked(at[3:])))
	}
	return mask
}
