package filter

import (
	"cmp"
	"math"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Sieve tells, in one pass over a text, which of many patterns can match it:
// those of which it holds every piece. It never changes.
type Sieve struct {
	// Always lists the patterns that have no piece worth looking for.
	Always []int32

	filter  *Filter   // for the needles of all pieces
	pieceOf []int32   // by needle
	pieces  [][]int32 // by pattern
	// A pattern waits on the piece that it shares with the fewest others, so that
	// a piece that half of them have costs nothing when it turns up.
	waiting [][]int32 // by piece
}

// NewSieve returns the sieve for the patterns. The sample is as for New.
//
// A sieve for short texts takes several pieces of each pattern, which rules more
// of them out. A long text would hold the commoner pieces again and again.
func NewSieve(patterns []*nfa.NFA, short bool, sample []byte) *Sieve {
	s := &Sieve{pieces: make([][]int32, len(patterns))}
	freq, ids := newFrequencies(sample), map[string]int32{}
	var needles []needle
	var sharers []int
	var name []byte
	r := new(reader)
	for i, n := range patterns {
		r.bind(n, freq)
		for _, piece := range r.sievePieces(short) {
			name = piece.appendName(name[:0])
			id, ok := ids[string(name)]
			if !ok {
				id, sharers, needles = int32(len(ids)), append(sharers, 0), append(needles, piece.needles...)
				ids[string(name)] = id
				s.pieceOf = append(s.pieceOf, slices.Repeat([]int32{id}, len(piece.needles))...)
			}
			sharers[id]++
			s.pieces[i] = append(s.pieces[i], id)
		}
	}

	s.waiting = make([][]int32, len(ids))
	for i, pieces := range s.pieces {
		if pieces == nil {
			s.Always = append(s.Always, int32(i))
			continue
		}
		id := slices.MinFunc(pieces, func(a, b int32) int { return cmp.Compare(sharers[a], sharers[b]) })
		s.waiting[id] = append(s.waiting[id], int32(i))
	}
	if needles != nil {
		s.filter = forNeedles(needles, freq, r.Probe)
	}
	return s
}

// sievePieces returns the pieces of a pattern that are worth their hits.
func (r *reader) sievePieces(short bool) (pieces []*piece) {
	tooCommon := float32(2e-3)
	if short {
		tooCommon *= 10
	}
	isWeak := func(n needle) bool { return n.keyWidth() < 3 }
	tried := 0
	for piece := range r.pieces() {
		piece.startSolid()
		rare := r.freq.ofNeedles(piece.needles) < tooCommon
		strong := pieces == nil || !slices.ContainsFunc(piece.needles, isWeak)
		if r.Probe.Takes(probe.Filter, rare && strong) {
			pieces = append(pieces, piece)
		}
		tried++
		if tried == maxPieces || pieces != nil && !short {
			break
		}
	}
	return pieces
}

// A Sifting is the pieces that have been seen in a text.
type Sifting struct {
	seen []bool
	list []int32
}

// Size returns the bytes that t holds.
func (t *Sifting) Size() int { return len(t.seen) + 4*cap(t.list) }

// Sift sets t to the pieces that lie within text.
func (s *Sieve) Sift(t *Sifting, text []byte) {
	for _, id := range t.list {
		t.seen[id] = false
	}
	t.list = t.list[:0]
	if len(t.seen) < len(s.waiting) {
		t.seen = make([]bool, len(s.waiting))
	}
	f := s.filter
	if f == nil {
		return
	}
	for hits := f.Scan(text, 0); hits.Mask != 0; hits = f.Scan(text, hits.End()) {
		for each := hits; each.Mask != 0; each.Mask &= each.Mask - 1 {
			pos := each.First()
			head := load(text, pos)
			f.suspects(text, pos, head, func(needles []int32) {
				for _, i := range needles {
					if !t.seen[s.pieceOf[i]] && f.holds(i, head, text[pos:]) {
						t.seen[s.pieceOf[i]], t.list = true, append(t.list, s.pieceOf[i])
					}
				}
			})
		}
	}
}

// AppendCandidates appends, in no order, the patterns outside Always of which t
// has seen every piece.
func (s *Sieve) AppendCandidates(dst []int32, t *Sifting) []int32 {
	for _, id := range t.list {
		for _, pattern := range s.waiting[id] {
			if !slices.ContainsFunc(s.pieces[pattern], func(id int32) bool { return !t.seen[id] }) {
				dst = append(dst, pattern)
			}
		}
	}
	return dst
}

// Next returns the first position at or after from where a piece is, or -1.
func (s *Sieve) Next(text []byte, from int) int {
	if s.filter == nil {
		return -1
	}
	pos, length := s.filter.Next(&Cursor{Credit: math.MaxInt32}, text, from)
	if length == None {
		return -1
	}
	return pos
}
