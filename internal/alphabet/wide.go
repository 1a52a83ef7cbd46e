package alphabet

import (
	"unicode/utf8"

	"github.com/kleene/kleene/internal/unchecked"
)

// Wide finds the class of a character of up to three bytes by table look-ups
// on its bytes. For anything else, valid or not, it gives Undecoded.
type Wide struct {
	// A row of pairs starts at rows[first byte]. ASCII rows have one entry, and
	// the others have one for each second byte.
	rows  [256]uint32
	pairs []Class

	// The classes of the 64 characters from 64*i start at leaves[blocks[i]].
	blocks [1 << 10]uint32
	leaves []Class
}

const blockSize = 64

func (a *Alphabet) newWide() *Wide {
	w := &Wide{leaves: make([]Class, blockSize), pairs: make([]Class, utf8.RuneSelf+256)}
	copy(w.pairs, a.Bytes[:utf8.RuneSelf])
	for b := range w.rows {
		w.rows[b] = uint32(min(b, utf8.RuneSelf))
	}

	leafAt, rowAt := map[[blockSize]Class]uint32{}, map[uint32]uint32{}
	var leaf [blockSize]Class
	same := -1 // the interval that covers all of leaf, if one does
	for block := utf8.RuneSelf / blockSize; block < len(w.blocks); block++ {
		first := rune(block * blockSize)
		if !utf8.ValidRune(first) {
			same = -1
			continue
		}
		if last := a.interval(first + blockSize - 1); last == same {
			w.blocks[block] = w.blocks[block-1]
		} else {
			same = -1
			if a.starts[last] <= first {
				same = last
			}
			a.fill(leaf[:], first)
			if leafAt[leaf] == 0 {
				leafAt[leaf] = uint32(len(w.leaves))
				w.leaves = append(w.leaves, leaf[:]...)
			}
			w.blocks[block] = leafAt[leaf]
		}
		if at := w.blocks[block]; utf8.RuneLen(first) == 2 {
			if rowAt[at] == 0 {
				rowAt[at] = uint32(len(w.pairs))
				w.pairs = append(w.pairs, make([]Class, 256)...)
				copy(w.pairs[rowAt[at]+utf8.RuneSelf:], leaf[:])
			}
			w.rows[0xc0|block] = rowAt[at]
		}
	}
	return w
}

// Short decodes one or two bytes without a branch, since the mix of the two in
// Cyrillic or Greek text would defeat the branch predictor.
func (w *Wide) Short(b0, b1 byte) (class Class, width int) {
	high := uint32(b0) >> 7
	at := w.rows[b0] + uint32(b1)&-high
	return unchecked.Of(w.pairs).At(int(at)), int(high) + 1
}

// Two returns the class of a character of two bytes at text[i], or Undecoded if
// there is none or w is nil.
func (w *Wide) Two(text []byte, i int) Class {
	if w == nil || i < 0 || i+1 >= len(text) || text[i] < utf8.RuneSelf {
		return Undecoded
	}
	return w.pairs[w.rows[text[i]]+uint32(text[i+1])]
}

// Three decodes three bytes.
func (w *Wide) Three(b0, b1, b2 byte) Class {
	block := uint32(b0&15)<<6 | uint32(b1&63)
	if b0>>4 != 0xe || (b1^0x80)|(b2^0x80) >= blockSize || block < 0x800/blockSize {
		return Undecoded
	}
	return unchecked.Of(w.leaves).At(int(w.blocks[block] + uint32(b2&63)))
}
