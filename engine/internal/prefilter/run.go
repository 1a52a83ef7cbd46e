package prefilter

import (
	"math"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

// runPrefilter returns a prefilter for the rarest run of one class that every match
// holds, as \w{12} is, or nil if there is none of minLength characters.
func (r *reader) runPrefilter(minLength int) *Prefilter {
	lengths := make([]uint8, len(r.States)) // of the run from each state
	for q, s := range r.States {
		if s.Op == nfa.Class {
			lengths[q] = 1
			if next := r.States[s.Next]; next.Op == nfa.Class && next.Arg == s.Arg {
				lengths[q] = min(lengths[s.Next]+1, vector.MaxRun)
			}
		}
	}
	cut, cost := r.Cutter().Cheapest(func(q nfa.ID) float64 {
		if int(lengths[q]) < minLength {
			return math.Inf(1)
		}
		return r.runRate(r.bytesOf(r.States[q]), int(lengths[q]))
	}, prefixBias)
	if len(cut) == 0 || math.IsInf(cost, 1) {
		return nil
	}

	var set byteSet
	length := vector.MaxRun
	for _, q := range cut {
		set = set.or(r.bytesOf(r.States[q]))
		length = min(length, int(lengths[q]))
	}
	f := &Prefilter{
		Reach:    length,
		Rate:     r.runRate(set, length),
		ScanCost: runCost,
		worth:    1,
		scanner:  vector.NewRun(vector.NewSet([2]uint64(set[:]), set.hasHigh()), length),
	}
	f.Lead = newLead(r.LeadTo(cut))
	return f
}

// bytesOf returns the bytes of the characters of the Class state s, and more.
func (r *reader) bytesOf(s nfa.State) byteSet {
	set := r.firstBytesOf(s)
	if set.hasHigh() {
		set.add(utf8.RuneSelf, 0xff)
	}
	return set
}

// runRate guesses the share of positions in ASCII text where a run starts. In
// other text the scan will often misfire, and then turns itself off.
func (r *reader) runRate(set byteSet, length int) float64 {
	share := usual.of(byteSet{set[0], set[1]})
	if share == 0 {
		share = usual.of(set)
	}
	if !set.has(' ') {
		share = min(share, 0.8) // words end
	}
	return math.Pow(float64(share), float64(length))
}
