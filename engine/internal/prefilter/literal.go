package prefilter

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// A needle is a sequence of byte classes.
type needle []*byteClass

// String spells n, with a question mark where a byte can be several.
func (n needle) String() string {
	spelt := make([]byte, len(n))
	for i, class := range n {
		spelt[i] = class.value | ^class.mask&caseBit
		if class.caseless > 1 {
			spelt[i] = '?'
		}
	}
	return string(spelt)
}

func byLength(a, b needle) int { return cmp.Compare(len(a), len(b)) }

func (n needle) startsWith(prefix needle) bool {
	return len(prefix) <= len(n) && slices.Equal(n[:len(prefix)], prefix)
}

// A literal is a required literal: a few needles, one of which every match of a
// pattern holds.
type literal struct {
	needles []needle
	// cut is where they start. If it is nil, the needles are the matches, the
	// preferred one first. If it is empty, their start is not known.
	cut nfa.Cut
}

// stem returns what all the needles start with, if there are several.
func (l *literal) stem() needle {
	if len(l.needles) < 2 {
		return nil
	}
	stem := l.needles[0]
	for _, n := range l.needles[1:] {
		for !n.startsWith(stem) {
			stem = stem[:len(stem)-1]
		}
	}
	return stem
}

// trim drops the ends of the needles that nearly any text has, and then those
// needles that another one starts. So <[^>]+> is a scan for < alone, and not for
// all the ways in which it can go on.
func (l *literal) trim() {
	const few = 64 // needles, since each is compared with every other
	endsBroadly := func(n needle) bool { return len(n) > 1 && n[len(n)-1].broad() }
	if len(l.needles) > few || !slices.ContainsFunc(l.needles, endsBroadly) {
		return
	}
	for i := range l.needles {
		for endsBroadly(l.needles[i]) {
			l.needles[i] = l.needles[i][:len(l.needles[i])-1]
		}
	}
	slices.SortStableFunc(l.needles, byLength)
	kept := l.needles[:0]
	for _, n := range l.needles {
		if !slices.ContainsFunc(kept, n.startsWith) {
			kept = append(kept, n)
		}
	}
	l.needles = kept
}

// startSolid drops the start of each needle as far as that hashes badly, and
// then leaves the cut empty. A Set need not know where a literal starts.
func (l *literal) startSolid() {
	const enough = 3
	for i, n := range l.needles {
		for rest := n[1:]; len(rest) > 0 && l.needles[i].keyWidth() < enough; rest = rest[1:] {
			if rest.keyWidth() > l.needles[i].keyWidth() {
				l.needles[i], l.cut = rest, nfa.Cut{}
			}
		}
	}
	l.needles = slices.CompactFunc(l.needles, slices.Equal)
}

// appendName appends bytes that differ for literals with different needles.
func (l *literal) appendName(name []byte) []byte {
	for _, n := range l.needles {
		name = append(name, byte(len(n)))
		for _, class := range n {
			name = append(name, class.mask, class.value)
			if class.mask != 0xff {
				for _, word := range class.set {
					name = binary.LittleEndian.AppendUint64(name, word)
				}
			}
		}
	}
	return name
}
