package prefilter

import (
	"iter"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// literals yields a few inexact literals from different parts of the pattern. The first
// is the best guess, and the others are by rarity alone.
func (r *reader) literals() iter.Seq[*literal] {
	return func(yield func(*literal) bool) {
		r.findShares()
		r.used = append(r.used[:0], make([]bool, len(r.States))...)
		cutter := r.Cutter()
		bias, floor := prefixBias, 2e-6
		for range maxLiterals {
			cut, cost := cutter.Cheapest(func(q nfa.ID) float64 {
				if r.used[q] {
					return math.Inf(1)
				}
				cost := float64(r.shares[q][depth-1]) + floor // rarer than floor gains nothing
				if s := r.States[q]; s.Op == nfa.Class && !r.sets[s.Arg].solid() {
					cost *= 10 // a needle that starts with a class hashes badly
				}
				return cost
			}, bias)
			if len(cut) == 0 || math.IsInf(cost, 1) || !r.readAt(cut) {
				return
			}
			l := &literal{r.needles, cut}
			l.trim()
			if !yield(l) {
				return
			}
			bias, floor = 1, 0
		}
	}
}

// prefixBias is how much rarer a later literal has to be than an earlier one.
const prefixBias = 4.0

// depth is how many characters count towards the rarity of a literal.
const depth = 6

// findShares guesses, for each state and each count up to depth, the share of
// positions where a text goes on as so many characters from that state do.
func (r *reader) findShares() {
	always := [depth]float32{1, 1, 1, 1, 1, 1}
	shares := slices.Grow(r.shares[:0], len(r.States))
	shares = append(shares, [depth]float32{}, always) // for FailID and MatchID
	for _, s := range r.States[len(shares):] {
		var row [depth]float32
		switch {
		case s.Consumes():
			row[0] = r.share(s)
			for d := 1; d < depth; d++ {
				row[d] = row[0] * shares[s.Next][d-1]
			}
		case s.Op == nfa.Split && s.Loops(nfa.ID(len(shares))):
			row = always
		case s.Op == nfa.Split:
			for d := range depth {
				row[d] = shares[s.Next][d] + shares[s.Arg][d]
				if row[d] > 1 {
					row[d] = 1
				}
			}
		default:
			row = shares[s.Next]
		}
		shares = append(shares, row)
	}
	r.shares = shares
}

// share guesses how many of a text's characters s consumes.
func (r *reader) share(s nfa.State) float32 {
	if s.Op == nfa.Class {
		return r.sets[s.Arg].share
	}
	if s.Arg < utf8.RuneSelf {
		return usual[s.Arg]
	}
	return usual.ofSpellings(r.spellChar(s.Arg))
}
