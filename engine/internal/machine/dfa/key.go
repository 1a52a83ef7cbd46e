package dfa

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// flags describe a state. Assertions look one character ahead, so what happens
// at a position shows in the state after the character there.
type flags uint8

const (
	// Events, at the position before the last character:
	emits   flags = 1 << iota // a match ended for good, and the next search began
	fresh                     // all threads from before it died
	matched                   // a match ended

	pending // the run has a match, which a better one may yet replace
	late    // that match did not start at the last fresh position
	open    // matches may start, while none is pending
	done    // nothing can change any more

	events = emits | fresh | matched
)

// A run for aab|ac+ goes through these flags on the text "aaab ac-":
//
//	a  fresh         no older thread lives, so a match may start at 0
//	a                the thread from 0 goes on, and one from 1 joins it
//	a                the thread from 0 dies, but that from 1 lives: not fresh
//	b                the thread from 1 can match, which the next step will show
//	␣  matched late  it ended at 4, and a run backwards must find its start
//
// That state is also pending and done, so the run stops. The next starts at 4:
//
//	␣  fresh
//	a  fresh         a match may start at 5
//	c
//	-  emits fresh   [5,7) cannot be bettered, so the run reports it and goes on

// A thread is an NFA state, and the rank of the position where it started.
// Rank 0 is the last fresh position. Only Longest tells the later ones apart.
type thread struct {
	at   nfa.ID
	rank int32
	link link // if the goal has links
}

// A key is the identity of a state: a header, and then the threads as a sparse
// bitset, in words that each hold the bits of 32 NFA states and their index.
//
// Where order matters the threads are read off in that order, and a new word
// starts wherever it does not ascend. Where it does not, they are sorted first,
// so that a set has just one key.
//
// With links, the link of the match follows the header, and the link of each
// thread follows the bitset, unless no link changes anything.
type key []uint64

// The fields of a header, after the flags.
const (
	pastShift  = 8
	linksShift = 32 // the number of links at the end
	tagShift   = 32 // instead, in a Tagged DFA: the last slot that the best match so far has saved
)

// The fields of a bitset word, after the bits.
const (
	indexShift = 32
	nextRank   = 1 << 63 // its threads started later than those before
)

func (k key) flags() flags    { return flags(k[0]) }
func (k key) before() past    { return past(uint32(k[0]) >> pastShift) }
func (k key) numLinks() int   { return int(k[0] >> linksShift) }
func (k key) tag() int        { return int(k[0] >> tagShift) }
func (k key) matchLink() link { return link(k[1]) }

// linksAt returns where the links of k are if k is stored at offset, or 0.
func (k key) linksAt(offset int) int32 {
	if k.numLinks() == 0 {
		return 0
	}
	return int32(offset + len(k) - k.numLinks())
}

func (k key) hash() int {
	var h uint64
	for _, word := range k {
		hi, lo := bits.Mul64(h^word, 0x9e3779b97f4a7c15)
		h = hi ^ lo
	}
	return int(h >> 33)
}

// threads yields the NFA state and the rank of each thread of k.
func (d *DFA) threads(k key) iter.Seq2[nfa.ID, int32] {
	words := k[1:]
	if d.goal.hasLinks() {
		words = words[1 : len(words)-k.numLinks()]
	}
	return func(yield func(nfa.ID, int32) bool) {
		var rank int32
		for _, word := range words {
			rank += int32(word / nextRank)
			first := nfa.ID(word&^nextRank>>indexShift) * 32
			for set := uint32(word); set != 0; set &= set - 1 {
				if !yield(first+nfa.ID(bits.TrailingZeros32(set)), rank) {
					return
				}
			}
		}
	}
}

// encode returns the key of a state, in the cache's work space.
func (d *DFA) encode(threads []thread, f flags, before past, match link) key {
	if d.goal == Any || d.goal == Longest {
		slices.SortFunc(threads, func(a, b thread) int { return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.at, b.at)) })
	}
	if d.goal == Any {
		threads = d.simplifyGaps(threads)
	}
	k := d.cache.key[:0]
	k = append(k, uint64(f))
	if d.goal.hasLinks() {
		k = append(k, uint64(match))
	}
	looks := d.looksBehind != nil && f&open != 0 && d.looksBehind[d.nfa.Start]
	last, moved := thread{at: nfa.Unbounded}, false
	for i, t := range threads {
		switch {
		case t.rank != last.rank:
			k = append(k, uint64(t.at/32)<<indexShift|nextRank)
		case t.at < last.at || t.at/32 != last.at/32:
			k = append(k, uint64(t.at/32)<<indexShift)
		}
		k[len(k)-1] |= 1 << (t.at % 32)
		looks = looks || d.looksBehind != nil && d.looksBehind[t.at]
		last, moved = t, moved || t.link != plainLink(i)
	}
	if looks {
		k[0] |= uint64(before) << pastShift
	}
	if d.goal.hasLinks() && moved {
		k[0] |= uint64(len(threads)) << linksShift
		for _, t := range threads {
			k = append(k, uint64(t.link))
		}
	}
	d.cache.key, d.cache.threads = k, threads
	d.cache.measure()
	return k
}
