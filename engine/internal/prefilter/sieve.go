package prefilter

import (
	"cmp"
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
	leads   []bool    // by pattern: its first piece starts every match
	// A pattern waits on the piece that it shares with the fewest others, so that
	// a piece that half of them have costs nothing when it turns up.
	waiting [][]int32 // by piece
}

// NewSieve returns the sieve for the patterns. The sample is as for New.
//
// A sieve for short texts takes several pieces of each pattern, which rules more
// of them out. A long text would hold the commoner pieces again and again.
func NewSieve(patterns []*nfa.NFA, short bool, sample []byte) *Sieve {
	s := &Sieve{pieces: make([][]int32, len(patterns)), leads: make([]bool, len(patterns))}
	freq, ids := newFrequencies(sample), map[string]int32{}
	var needles []needle
	var sharers []int
	var name []byte
	r := new(reader)
	for i, n := range patterns {
		r.bind(n, freq)
		for k, piece := range r.sievePieces(short) {
			if k == 0 {
				s.leads[i] = r.starts(piece.cut)
			}
			name = piece.appendName(name[:0])
			id, ok := ids[string(name)]
			if !ok {
				id = int32(len(ids))
				sharers = append(sharers, 0)
				needles = append(needles, piece.needles...)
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

// starts reports whether every match starts at the cut.
func (r *reader) starts(cut nfa.Cut) bool {
	const few = 64 // states, since each is looked for among the others
	r.stepper.Begin(nfa.Anywhere, nfa.AnyRune)
	return len(cut) > 0 && len(cut) <= few &&
		!slices.ContainsFunc(r.stepper.From(r.Start), func(m nfa.Move) bool { return !slices.Contains(cut, m.To) })
}

// A Sifting is the pieces that have been seen in a text.
type Sifting struct {
	seen  []bool // by piece
	first []int  // by piece: where it was first seen
	list  []int32
}

// Size returns the bytes that t holds.
func (t *Sifting) Size() int { return 9*len(t.seen) + 4*cap(t.list) }

// Sift sets t to the pieces that lie within text.
func (s *Sieve) Sift(t *Sifting, text []byte) {
	for _, id := range t.list {
		t.seen[id] = false
	}
	t.list = t.list[:0]
	if len(t.seen) < len(s.waiting) {
		t.seen = make([]bool, len(s.waiting))
		t.first = make([]int, len(s.waiting))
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
					if id := s.pieceOf[i]; !t.seen[id] && f.holds(i, head, text[pos:]) {
						t.seen[id], t.first[id] = true, pos
						t.list = append(t.list, id)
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

// Earliest returns an offset before which no match of a candidate starts.
func (s *Sieve) Earliest(t *Sifting, pattern int32) int {
	if !s.leads[pattern] {
		return 0
	}
	return t.first[s.pieces[pattern][0]]
}

// Next returns the first position at or after from where a piece is, or -1.
func (s *Sieve) Next(text []byte, from int) int {
	if s.filter == nil {
		return -1
	}
	pos, length := s.filter.Next(&Cursor{Credit: unlimited}, text, from)
	if length == None {
		return -1
	}
	return pos
}
