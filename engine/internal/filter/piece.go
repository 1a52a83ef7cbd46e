package filter

import (
	"cmp"
	"math"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// A needle is a sequence of byte classes.
type needle []*byteClass

func byLength(a, b needle) int { return cmp.Compare(len(a), len(b)) }

// A Piece is a few needles, one of which every match of a pattern holds.
type Piece struct {
	// Lead is the part of a match before its needle.
	Lead nfa.Lead
	// Exact means that the needles are the matches, the preferred one first.
	Exact bool

	needles []needle
}

// Limits on needles.
const (
	minNeedles    = 48  // that a piece may have; a large pattern may have more
	maxLength     = 255 // of an exact needle
	inexactLength = 24  // more bytes would rule out little more
)

// A reader reads needles off an NFA.
type reader struct {
	*nfa.NFA
	sets    [][]spelling // of each of the NFA's sets
	freq    *frequencies
	shares  []float32 // of each of the NFA's sets
	stepper nfa.Stepper

	exact    bool // needles must be whole matches
	branches int  // needles may branch within this many bytes
	room     int  // how many more needles may be made
	effort   int  // the stepper's work at which to give up
	prefix   needle
	arena    needle
	needles  []needle
	pending  []nfa.Move
}

func newReader(n *nfa.NFA, freq *frequencies) *reader {
	r := &reader{NFA: n, freq: freq, sets: make([][]spelling, len(n.Sets)), shares: make([]float32, len(n.Sets))}
	r.stepper.Bind(n)
	for i, set := range n.Sets {
		r.sets[i] = spellSet(set.Ranges, n.Encoding)
		r.shares[i] = freq.ofSpellings(r.sets[i])
	}
	return r
}

func (r *reader) spellings(s nfa.State, buf *[1]spelling) []spelling {
	if s.Op == nfa.Class {
		return r.sets[s.Arg]
	}
	return spellRune(s.Arg, r.Encoding, buf)
}

func (r *reader) reset(exact bool, branches int) {
	r.exact, r.branches, r.room = exact, branches, minNeedles+len(r.States)/2
	r.effort = r.stepper.Work + 2*inexactLength*r.room
	r.needles, r.arena = nil, nil
}

// exactPiece lists the matches, if they are few and can be told by their bytes.
func (r *reader) exactPiece(longest bool) *Piece {
	for q, s := range r.States {
		if s.Op == nfa.Assert || s.Op == nfa.Split && s.Loops(nfa.ID(q)) {
			return nil
		}
	}
	if r.reset(true, maxLength); !r.after(r.Start) {
		return nil
	}
	if longest {
		slices.SortStableFunc(r.needles, func(a, b needle) int { return byLength(b, a) })
	}
	return &Piece{Exact: true, needles: r.needles}
}

// rarestPiece returns the needles at the cut that texts should hold least often.
func (r *reader) rarestPiece() *Piece {
	cut, cost := r.CheapestCut(r.rarity(), prefixBias)
	if len(cut) == 0 || math.IsInf(cost, 1) {
		return nil
	}
	for _, branches := range []int{8, 5, 3, 2, 1} {
		r.reset(false, branches)
		if !slices.ContainsFunc(cut, func(q nfa.ID) bool { return !r.through(r.States[q]) }) {
			return &Piece{Lead: r.LeadTo(cut), needles: r.needles}
		}
	}
	return nil
}

// prefixBias is how much rarer a later piece has to be than an earlier one.
const prefixBias = 4

// rarity returns a guess, for each consuming state, at the share of positions
// where a text goes on as the next few characters from that state do.
func (r *reader) rarity() func(nfa.ID) float64 {
	const (
		depth = 6
		floor = 2e-6 // rarer than this gains nothing
	)
	always := [depth]float32{1, 1, 1, 1, 1, 1}
	shares := make([][depth]float32, len(r.States)) // by the number of characters, less one
	shares[nfa.MatchID] = always
	for q := nfa.MatchID + 1; int(q) < len(r.States); q++ {
		switch s := r.States[q]; {
		case s.Consumes():
			share := r.share(s)
			shares[q][0] = share
			for d := 1; d < depth; d++ {
				shares[q][d] = share * shares[s.Next][d-1]
			}
		case s.Op == nfa.Split && s.Loops(q):
			shares[q] = always
		case s.Op == nfa.Split:
			for d := range depth {
				shares[q][d] = min(shares[s.Next][d]+shares[s.Arg][d], 1)
			}
		default:
			shares[q] = shares[s.Next]
		}
	}
	return func(q nfa.ID) float64 { return float64(shares[q][depth-1]) + floor }
}

// share guesses how many of a text's characters s consumes.
func (r *reader) share(s nfa.State) float32 {
	if s.Op == nfa.Class {
		return r.shares[s.Arg]
	}
	return r.freq.ofSpellings(spellRune(s.Arg, r.Encoding, new([1]spelling)))
}

// through extends the needle in hand through the consuming state s, in every
// way. It reports whether the needles stay within their limits.
func (r *reader) through(s nfa.State) bool {
	length := len(r.prefix)
	spellings := r.spellings(s, new([1]spelling))
	if len(spellings) > 1 && length >= r.branches {
		return !r.exact && r.emit()
	}
	for _, spelling := range spellings {
		r.prefix = append(r.prefix, spelling.bytes...)
		var ok bool
		switch {
		case r.exact:
			ok = spelling.exact && len(r.prefix) <= maxLength && r.after(s.Next)
		case spelling.whole && len(r.prefix) < inexactLength:
			ok = r.after(s.Next)
		default:
			ok = r.emit()
		}
		if r.prefix = r.prefix[:length]; !ok {
			return false
		}
	}
	return true
}

// after is through for a thread that rests at q.
func (r *reader) after(q nfa.ID) bool {
	r.stepper.Begin(nfa.Anywhere, nfa.AnyRune)
	moves := r.stepper.From(q)
	accepts := func(m nfa.Move) bool { return m.To == nfa.Accepted }
	switch {
	case r.stepper.Work > r.effort:
		return false
	case !r.exact && (slices.ContainsFunc(moves, accepts) || len(moves) > 1 && len(r.prefix) >= r.branches):
		return r.emit()
	}
	base := len(r.pending)
	r.pending = append(r.pending, moves...)
	defer func() { r.pending = r.pending[:base] }()
	for _, m := range r.pending[base:] {
		if accepts(m) && !r.emit() || !accepts(m) && !r.through(r.States[m.To]) {
			return false
		}
	}
	return true
}

func (r *reader) emit() bool {
	if cap(r.arena)-len(r.arena) < len(r.prefix) {
		r.arena = make(needle, 0, max(len(r.prefix), min(2*cap(r.arena), 1<<14)))
	}
	r.arena = append(r.arena, r.prefix...)
	r.needles = append(r.needles, r.arena[len(r.arena)-len(r.prefix):])
	r.room--
	return r.room >= 0 && len(r.prefix) > 0
}
