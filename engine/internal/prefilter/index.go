package prefilter

import (
	"math/bits"
	"slices"
)

// An index finds the needles that may start at a position, however many there are.
// The key of a position is its first few bytes, less the bit that tells ASCII's two
// cases apart.
type index struct {
	// The needles that start with a key are members[heads[h]:heads[h+1]], with h
	// the key's hash. There is a mask for each width of key.
	keyMasks []uint64
	heads    []int32
	members  []int32

	// marks has a bit for each key, by more of its hash. Few are set, so the processor
	// predicts their tests, which it could not for the lengths of the chains.
	marks []uint64
}

const (
	caseBit  = 0x20
	maxWidth = 8
)

// keysByWidth are the keys of some needles.
type keysByWidth [maxWidth + 1][]uint64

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

// appendKeys appends each key that the needle can give. Unless folds, keys keep their case.
func (n needle) appendKeys(keys []uint64, folds bool) []uint64 {
	var dropped byte
	if folds {
		dropped = caseBit
	}
	base := len(keys)
	keys = append(keys, 0)
	for k, class := range n {
		stems := keys[base:]
		if class.mask|dropped == 0xff {
			for i := range stems {
				stems[i] |= uint64(class.value&^dropped) << (8 * k)
			}
			continue
		}
		for b := range class.set.all() {
			if b&dropped == 0 || !class.set.has(b^dropped) {
				for _, stem := range stems {
					keys = append(keys, stem|uint64(b&^dropped)<<(8*k))
				}
			}
		}
		keys = slices.Delete(keys, base, base+len(stems))
	}
	return keys
}

// newIndex also returns the keys.
func newIndex(needles []needle) (*index, *keysByWidth) {
	x, byWidth := new(index), new(keysByWidth)
	keys, owners := make([]uint64, 0, len(needles)), make([]int32, 0, len(needles))
	for i, n := range needles {
		width, before := n.keyWidth(), len(keys)
		keys = n[:width].appendKeys(keys, true)
		byWidth[width] = append(byWidth[width], keys[before:]...)
		for range keys[before:] {
			owners = append(owners, int32(i))
		}
	}
	// Lists put a word before its prefixes, so the widest hit spares the others.
	for width, keys := range slices.Backward(byWidth[:]) {
		if keys != nil {
			x.keyMasks = append(x.keyMasks, keyMask(width))
		}
	}

	x.heads = make([]int32, 2<<bits.Len(uint(len(keys)))+1)
	x.members = make([]int32, len(keys))
	x.marks = make([]uint64, len(keys)+1)
	for _, key := range keys {
		word, bit := x.mark(key)
		*word |= bit
		x.heads[x.slot(key)]++
	}
	for slot := 1; slot < len(x.heads); slot++ {
		x.heads[slot] += x.heads[slot-1]
	}
	for i, key := range slices.Backward(keys) {
		x.heads[x.slot(key)]--
		x.members[x.heads[x.slot(key)]] = owners[i]
	}
	return x, byWidth
}

func (x *index) slot(key uint64) int { return int(hash(key) >> 32 * uint64(len(x.heads)-1) >> 32) }

func (x *index) mark(key uint64) (word *uint64, bit uint64) {
	h := hash(key) >> 32
	return &x.marks[h*uint64(len(x.marks))>>32], 1 << (h & 63)
}

// chain returns the needles that may start with key, in ascending order.
func (x *index) chain(key uint64) []int32 {
	slot := x.slot(key)
	return x.members[x.heads[slot]:x.heads[slot+1]]
}
