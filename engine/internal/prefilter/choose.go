package prefilter

import (
	"math"
	"math/bits"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Above these rates a filter would be slower than no filter. That for runs is
// generous, since long words are rarer than letters at random make them.
const (
	maxRate      = 0.06
	maxExactRate = 0.15
	maxRunRate   = 0.25

	rareEnough = 1e-4 // below this, a better filter would gain little
	maxPieces  = 3    // that are tried for one pattern
	minRun     = 5
)

// New returns the best filter for n, or nil if none should pay. No match of n
// may be empty. The sample, which is not kept, shows what texts are like.
func New(n *nfa.NFA, longest bool, sample []byte) *Filter {
	r, p := newReader(n, newFrequencies(sample)), n.Probe
	if p.Takes(probe.Exact, true) {
		if f := r.filterFor(r.exactPiece(longest)); f != nil {
			if !p.Takes(probe.Filter, f.pays(maxExactRate)) {
				return nil // no part of the matches is rarer than they are
			}
			return f
		}
	}
	if p.Forces(probe.Runs) {
		return r.runFilter(1)
	}

	// A guess from single bytes cannot know that Mozilla is in every user agent,
	// but a trial on the sample can.
	var best *Filter
	least, tried := math.Inf(1), 0
	try := func(f *Filter, limit float64) {
		if f != nil && p.Takes(probe.Filter, f.pays(limit)) {
			if cost := f.trial(sample); cost < least {
				best, least = f, cost
			}
		}
	}
	for piece := range r.pieces() {
		try(r.filterFor(piece), maxRate)
		tried++
		if least < rareEnough || tried == maxPieces {
			break
		}
	}
	if p.Takes(probe.Runs, least > rareEnough) {
		try(r.runFilter(minRun), maxRunRate)
	}
	return best
}

func (f *Filter) pays(limit float64) bool { return min(f.Rate, 1) < limit*float64(f.worth) }

// byteWorth guesses how slow the DFA is. Where a match can start in thousands of
// ways, as in a list with a group for each word, each state is large and seldom met twice.
func (r *reader) byteWorth() int {
	const waysPerStep, most = 256, 64
	r.stepper.Begin(nfa.Anywhere, nfa.AnyRune)
	return min(max(len(r.stepper.From(r.Start))/waysPerStep, 1), most)
}

// trial returns about how many hits f has for each byte of text, where one that
// is not at a known distance from the start of its match counts more.
func (f *Filter) trial(sample []byte) float64 {
	const (
		enough      = 16 << 10
		runsBack    = 2.5
		hugeLead    = 1 << 10 // states, all of which a run backwards starts from
		falseAlarms = 0.6     // the cost of one, beside a hit
	)
	sample = sample[max(len(sample)-enough, 0)/2:]
	sample = sample[:min(len(sample), enough)]
	hits, c := 0, Cursor{Credit: unlimited}
	for from := 0; from < len(sample); hits++ {
		pos, length := f.Next(&c, sample, from)
		if length <= 0 {
			break
		}
		// Each overlapping hit of a needle costs a window, but those of a run are
		// mostly within one match.
		from = pos + 1
		if f.needles == nil {
			from = pos + length
		}
	}
	alarms := 0
	for h := f.Scan(sample, 0); h.Mask != 0; h = f.Scan(sample, h.End()) {
		alarms += bits.OnesCount64(h.Mask)
	}
	f.Seen = hits > 0
	size, perHit := float64(len(sample)+1), 1.0
	if f.Lead.Min != f.Lead.Max {
		perHit = runsBack + float64(len(f.Lead.States)/hugeLead)
	}
	return perHit*float64(hits)/size + falseAlarms*max(perHit*f.Rate, float64(alarms)/size)
}
