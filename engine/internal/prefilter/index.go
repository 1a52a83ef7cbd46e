package prefilter

import (
	"math/bits"
	"slices"
)

// An index finds the needles that may start at a position, however many there are.
// The key of a position is its first few bytes, less the bit that tells ASCII's two
// cases apart.
//
// Where many needles have one key, as in a list of URLs, they are told apart by their
// next eight bytes, and so on. Those keys have the hash of the last added to them.
type index struct {
	// The needles that start with a key are members[heads[h]:heads[h+1]], with h
	// the key's hash. There is a mask for each width of key.
	keyMasks []uint64
	heads    []int32
	members  []int32
	deep     bool // some needles have keys beyond their first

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

// newIndex also returns the keys of the needles' starts.
func newIndex(needles []needle) (*index, *keysByWidth) {
	type entry struct {
		needle int32
		seed   uint64
	}
	x, byWidth, level := new(index), new(keysByWidth), make([]entry, len(needles))
	for i, n := range needles {
		level[i].needle = int32(i)
		byWidth[n.keyWidth()] = n[:n.keyWidth()].appendKeys(byWidth[n.keyWidth()], true)
	}
	keys, owners := make([]uint64, 0, len(needles)), make([]int32, 0, len(needles))
	var widths [maxWidth + 1]bool
	var seeds []uint64
	for depth := 0; len(level) > 0; depth += maxWidth {
		// next returns the seed of a needle's next key, if it has one key here and goes on.
		next := func(e entry) (seed uint64, ok bool) {
			if n := needles[e.needle][depth:]; len(n) > maxWidth && !slices.ContainsFunc(n[:maxWidth], (*byteClass).varies) {
				return nextSeed(e.seed, newMaskedWord(n).value), true
			}
			return 0, false
		}
		const crowd = 8
		counts, deeper := make([]int32, len(level)), level[:0] // by seed; a collision does no harm
		for _, e := range level {
			if seed, ok := next(e); ok {
				counts[seed>>32%uint64(len(counts))]++
			}
		}
		for _, e := range level {
			if seed, ok := next(e); ok && counts[seed>>32%uint64(len(counts))] > crowd {
				deeper, seeds = append(deeper, entry{e.needle, seed}), append(seeds, seed)
				continue
			}
			n, before := needles[e.needle][depth:], len(keys)
			keys, widths[n.keyWidth()] = n[:n.keyWidth()].appendKeys(keys, true), true
			for k := range keys[before:] {
				keys[before+k], owners = keys[before+k]+e.seed, append(owners, e.needle)
			}
		}
		level = deeper
	}
	// Lists put a word before its prefixes, so the widest hit spares the others.
	for width, used := range slices.Backward(widths[:]) {
		if used {
			x.keyMasks = append(x.keyMasks, keyMask(width))
		}
	}
	x.fill(keys, owners, seeds)
	return x, byWidth
}

func nextSeed(seed, word uint64) uint64 {
	return hash(bits.RotateLeft64(seed, 29) + word&keyMask(maxWidth))
}

// fill enters the keys with their needles, and marks the seeds too.
func (x *index) fill(keys []uint64, owners []int32, seeds []uint64) {
	x.heads = make([]int32, 2<<bits.Len(uint(len(keys)))+1)
	x.members = make([]int32, len(keys))
	x.marks, x.deep = make([]uint64, len(keys)+1), seeds != nil
	for _, key := range slices.Concat(keys, seeds) {
		word, bit := x.mark(key)
		*word |= bit
	}
	for _, key := range keys {
		x.heads[x.slot(key)]++
	}
	for slot := 1; slot < len(x.heads); slot++ {
		x.heads[slot] += x.heads[slot-1]
	}
	for i, key := range slices.Backward(keys) {
		x.heads[x.slot(key)]--
		x.members[x.heads[x.slot(key)]] = owners[i]
	}
}

func (x *index) slot(key uint64) int { return int(hash(key) >> 32 * uint64(len(x.heads)-1) >> 32) }

func (x *index) mark(key uint64) (word *uint64, bit uint64) {
	h := hash(key) >> 32
	return &x.marks[h*uint64(len(x.marks))>>32], 1 << (h & 63)
}

func (x *index) has(key uint64) bool {
	word, bit := x.mark(key)
	return *word&bit != 0
}

// candidates calls try with lists of the needles that may start at pos, where the text's
// next eight bytes are head.
func (x *index) candidates(text []byte, pos int, head uint64, try func(needles []int32)) {
	for seed := uint64(0); ; head = load(text, pos) {
		for _, mask := range x.keyMasks {
			if key := seed + head&mask; x.has(key) {
				slot := x.slot(key)
				try(x.members[x.heads[slot]:x.heads[slot+1]])
			}
		}
		if !x.deep {
			return
		}
		if seed, pos = nextSeed(seed, head), pos+maxWidth; pos >= len(text) || !x.has(seed) {
			return
		}
	}
}
