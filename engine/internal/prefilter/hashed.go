package prefilter

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/unchecked"
)

// hashed is a scan for any number of needles. The key of a position is its first
// few bytes, less the bit that tells ASCII's two cases apart. The scan looks up
// a hash of each key in a table of marks.
type hashed struct {
	passes []pass

	// The needles that start with a key are members[heads[h]:heads[h+1]], with h
	// the key's hash. There is a mask for each width of key.
	keyMasks []uint64
	heads    []int32
	members  []int32
}

// A pass looks for the keys of one width, and for wider ones cut down to it.
type pass struct {
	keyMask uint64
	shift   uint   // from a hash to an index
	marks   []byte // 0 or 1
	// If all needles are long, the keys at their first few offsets are marked, and
	// only one position in so many is looked up.
	stride int
}

const (
	caseBit  = 0x20
	maxWidth = 8

	marksPerKey  = 64 // so that few positions pass by chance
	maxIndexBits = 20 // so that the marks stay in a processor's cache
)

func hash(key uint64) uint64 { return key * 0x9e3779b97f4a7c15 }

func keyMask(width int) uint64 { return 0xdfdfdfdfdfdfdfdf >> (64 - 8*width) }

// keyWidth returns how many of the needle's first bytes give only a few keys.
// There are only a few widths, as verifying takes a look-up for each.
func (n needle) keyWidth() int {
	const few = 20
	width := 1
	for keys := n[0].caseless; width < min(len(n), maxWidth); width++ {
		keys *= n[width].caseless
		if keys > few {
			break
		}
	}
	if width > 4 {
		width &^= 1
	}
	return width
}

// appendKeys appends each key that the needle can give.
func (n needle) appendKeys(keys []uint64) []uint64 {
	base := len(keys)
	keys = append(keys, 0)
	for k, class := range n {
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
func newHashed(needles []needle) (h *hashed, rate float64) {
	h = &hashed{}
	var keys []uint64
	var owners []int32
	var byWidth [maxWidth + 1][]uint64
	for i, n := range needles {
		width, before := n.keyWidth(), len(keys)
		keys = n[:width].appendKeys(keys)
		byWidth[width] = append(byWidth[width], keys[before:]...)
		for range keys[before:] {
			owners = append(owners, int32(i))
		}
	}
	h.index(keys, owners)

	// Lists put a word before its prefixes, so the widest hit spares the others.
	for width, keys := range slices.Backward(byWidth[:]) {
		if keys != nil {
			h.keyMasks = append(h.keyMasks, keyMask(width))
		}
	}
	if keys, width, stride := stridedKeys(needles); stride > 1 {
		return h, h.addPass(keys, width, stride)
	}

	// Wider keys join a pass as long as the false alarms that they bring cost less
	// than a pass of their own would.
	const passCost = 0.04
	var joined []uint64
	passWidth := 0
	for width, keys := range byWidth {
		if keys == nil {
			continue
		}
		alarms := usual.ofKeys(keys, passWidth) - usual.ofKeys(keys, width)
		if joined == nil || alarms > passCost && usual.ofKeys(joined, passWidth) < 1 {
			rate += h.addPass(joined, passWidth, 1)
			joined, passWidth = nil, width
		}
		joined = append(joined, keys...)
	}
	return h, rate + h.addPass(joined, passWidth, 1)
}

// stridedKeys returns the keys for a pass with the longest stride that the
// needles allow.
func stridedKeys(needles []needle) (keys []uint64, width, stride int) {
	const leastWidth = 6
	solid := 2*maxWidth - 1
	for _, n := range needles {
		if solid = min(solid, len(n)); solid > leastWidth {
			if i := slices.IndexFunc(n[:solid], func(c *byteClass) bool { return c.caseless > 1 }); i >= 0 {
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
	width = min(solid-stride+1, maxWidth)
	for _, n := range needles {
		for offset := range stride {
			keys = n[offset:][:width].appendKeys(keys)
		}
	}
	return keys, width, stride
}

// addPass adds a pass if there are keys for it, and returns its rate.
func (h *hashed) addPass(keys []uint64, width, stride int) float64 {
	if keys == nil {
		return 0
	}
	const small = 1 << 16 // marks, up to which more of them cost next to nothing
	marks := max(len(keys)*marksPerKey, min(4*len(keys)*marksPerKey, small))
	indexBits := min(bits.Len(uint(marks)), maxIndexBits)
	p := pass{keyMask(width), uint(64 - indexBits), make([]byte, 1<<indexBits), stride}
	var distinct []uint64
	for _, key := range keys {
		if mark := &p.marks[hash(key&p.keyMask)>>p.shift]; *mark == 0 {
			*mark = 1
			distinct = append(distinct, key)
		}
	}
	h.passes = append(h.passes, p)
	return usual.ofKeys(distinct, width)
}

// index fills the hash table from keys to their owners.
func (h *hashed) index(keys []uint64, owners []int32) {
	h.heads = make([]int32, 2<<bits.Len(uint(len(keys)))+1)
	h.members = make([]int32, len(keys))
	for _, key := range keys {
		h.heads[h.slot(key)]++
	}
	for slot := 1; slot < len(h.heads); slot++ {
		h.heads[slot] += h.heads[slot-1]
	}
	for i, key := range slices.Backward(keys) {
		h.heads[h.slot(key)]--
		h.members[h.heads[h.slot(key)]] = owners[i]
	}
}

func (h *hashed) slot(key uint64) int { return int(hash(key) >> 32 * uint64(len(h.heads)-1) >> 32) }

// chain returns the needles that may start with key, in ascending order.
func (h *hashed) chain(key uint64) []int32 {
	slot := h.slot(key)
	return h.members[h.heads[slot]:h.heads[slot+1]]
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
		for i := range h.passes {
			mask |= h.passes[i].test(b, n)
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
func (p *pass) test(b *block, n int) (mask uint64) {
	keyMask := p.keyMask
	shift := p.shift & 63
	marks := unchecked.Of(p.marks) // a hash that is shifted so far is less than their number
	if stride := p.stride; stride > 1 {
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
