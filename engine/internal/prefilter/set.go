package prefilter

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Set is the prefilter of many patterns for a short text. It tells, in one pass, which
// of them can match: those of which the text holds every literal. It never changes.
type Set struct {
	// Always lists the patterns that have no literal worth looking for.
	Always []int32

	prefilter *Prefilter // for the needles of all literals
	literalOf []int32    // by needle
	literals  [][]int32  // by pattern
	leads     []bool     // by pattern: its first literal starts every match
	// A pattern waits on the literal that it shares with the fewest others, so that
	// a literal that half of them have costs nothing when it turns up.
	waiting [][]int32 // by literal
}

// NewSet returns the prefilter of a set of patterns. It takes several literals of each,
// which rules more of them out. A long text would hold the commoner ones again and again.
func NewSet(patterns []*nfa.NFA) *Set {
	s := &Set{literals: make([][]int32, len(patterns)), leads: make([]bool, len(patterns))}
	ids := map[string]int32{}
	var needles []needle
	var sharers []int
	var name []byte
	r := new(reader)
	for i, n := range patterns {
		r.bind(n)
		for k, literal := range r.setLiterals() {
			if k == 0 {
				s.leads[i] = !n.Sticky && r.starts(literal.cut)
			}
			name = literal.appendName(name[:0])
			id, ok := ids[string(name)]
			if !ok {
				id = int32(len(ids))
				sharers = append(sharers, 0)
				needles = append(needles, literal.needles...)
				ids[string(name)] = id
				s.literalOf = append(s.literalOf, slices.Repeat([]int32{id}, len(literal.needles))...)
			}
			sharers[id]++
			s.literals[i] = append(s.literals[i], id)
		}
	}

	s.waiting = make([][]int32, len(ids))
	for i, literals := range s.literals {
		if literals == nil {
			s.Always = append(s.Always, int32(i))
			continue
		}
		id := slices.MinFunc(literals, func(a, b int32) int { return cmp.Compare(sharers[a], sharers[b]) })
		s.waiting[id] = append(s.waiting[id], int32(i))
	}
	if needles != nil {
		s.prefilter = forNeedles(needles).withTables(needles, 0, r.Probe)
	}
	return s
}

// setLiterals returns the literals of a pattern that are worth their hits.
func (r *reader) setLiterals() (literals []*literal) {
	const tooCommon = 2e-2
	isWeak := func(n needle) bool { return n.keyWidth() < 3 }
	for literal := range r.literals() {
		literal.startSolid()
		rare := usual.ofNeedles(literal.needles) < tooCommon
		strong := literals == nil || !slices.ContainsFunc(literal.needles, isWeak)
		if r.Probe.Takes(probe.Prefilter, rare && strong) {
			literals = append(literals, literal)
		}
	}
	return literals
}

// starts reports whether every match starts at the cut.
func (r *reader) starts(cut nfa.Cut) bool {
	const few = 64 // states, since each is looked for among the others
	r.stepper.Begin(nfa.Anywhere, nfa.AnyRune)
	return len(cut) > 0 && len(cut) <= few &&
		!slices.ContainsFunc(r.stepper.From(r.Start), func(m nfa.Move) bool { return !slices.Contains(cut, m.To) })
}

// Sightings are the literals that have been seen in a text.
type Sightings struct {
	seen  []bool // by literal
	first []int  // by literal: where it was first seen
	list  []int32
}

// Size returns the bytes that t holds.
func (t *Sightings) Size() int { return 9*len(t.seen) + 4*cap(t.list) }

// Scan sets t to the literals that lie within text.
func (s *Set) Scan(t *Sightings, text []byte) {
	for _, id := range t.list {
		t.seen[id] = false
	}
	t.list = t.list[:0]
	if len(t.seen) < len(s.waiting) {
		t.seen = make([]bool, len(s.waiting))
		t.first = make([]int, len(s.waiting))
	}
	f := s.prefilter
	if f == nil {
		return
	}
	for hits := f.scanner.Find(text, 0); hits.Mask != 0; hits = f.scanner.Find(text, hits.End()) {
		for each := hits; each.Mask != 0; each.Mask &= each.Mask - 1 {
			pos := each.First()
			head := load(text, pos)
			f.candidates(text, pos, head, func(needles []int32) {
				for _, i := range needles {
					if id := s.literalOf[i]; !t.seen[id] && f.holds(i, head, text[pos:]) {
						t.seen[id], t.first[id] = true, pos
						t.list = append(t.list, id)
					}
				}
			})
		}
	}
}

// AppendCandidates appends, in no order, the patterns outside Always of which t
// has seen every literal.
func (s *Set) AppendCandidates(dst []int32, t *Sightings) []int32 {
	for _, id := range t.list {
		for _, pattern := range s.waiting[id] {
			if !slices.ContainsFunc(s.literals[pattern], func(id int32) bool { return !t.seen[id] }) {
				dst = append(dst, pattern)
			}
		}
	}
	return dst
}

// Earliest returns an offset before which no match of a candidate starts.
func (s *Set) Earliest(t *Sightings, pattern int32) int {
	if !s.leads[pattern] {
		return 0
	}
	return t.first[s.literals[pattern][0]]
}
