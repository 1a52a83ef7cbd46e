package prefilter

import (
	"cmp"
	"iter"
	"slices"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Above these rates a prefilter would be slower than none: a window costs about
// 16 steps, and a hit that is a match about 6. The rate for runs is generous,
// since long words are rarer than letters at random make them.
const (
	maxRate      = 0.06
	maxExactRate = 0.15
	maxRunRate   = 0.25
)

const (
	maxLiterals = 3 // that are tried for one pattern
	maxRivals   = 8
	minRun      = 5
	minStem     = 4 // bytes; a shorter stem is only a rival
)

// A Choice is the prefilters that should suit most texts. Any is nil if none should pay.
type Choice struct {
	Long  *Prefilter
	Short *Prefilter // most often the same
	// Second is for another literal than Short, beyond a gap. A short text is scanned
	// for it too, as the first may be in every line: Mozilla.+Kiwibrowser.
	Second *Prefilter
}

// Choose returns the prefilters for n, with a second if two are asked for.
func Choose(n *nfa.NFA, facts nfa.Facts, longest, two bool) (c Choice) {
	const rare = 1.5 * pairCost // no other could gain much
	for f := range all(n, facts, longest, false) {
		if c.Long == nil || f.price() < c.Long.price() || f.AtEdges && n.Probe.Forces(probe.Edges) {
			c.Long = f
		}
		if f.AtEdges {
			continue
		}
		if c.Short == nil || f.price() < c.Short.price() {
			c.Short, f = f, c.Short
		}
		if two && f != nil && f.literal != c.Short.literal && (c.Second == nil || c.Second.literal == c.Short.literal || f.price() < c.Second.price()) {
			c.Second = f
		}
		if c.Short.price() < rare && (!two || c.Second != nil && c.Second.price() < rare) && !n.Probe.Forces(probe.Edges) {
			break
		}
	}
	return c
}

// Rivals returns the prefilters that could suit some text better, best first. A
// guess from single bytes cannot know that Mozilla is in every line of a log.
func Rivals(n *nfa.NFA, facts nfa.Facts, longest bool) []*Prefilter {
	rivals := slices.SortedStableFunc(all(n, facts, longest, true), func(a, b *Prefilter) int { return cmp.Compare(a.price(), b.price()) })
	return rivals[:min(len(rivals), maxRivals)]
}

// price guesses the steps that f takes for each byte of a text.
func (f *Prefilter) price() float64 {
	const (
		perHit   = 40      // most of it a mispredicted branch, and leaving the kernel
		runsBack = 2.5     // times that, for a hit at no fixed distance from its match's start
		hugeLead = 1 << 10 // states, all of which such a run starts from
	)
	hits := perHit * f.Rate
	if !f.Lead.Fixed() {
		hits *= runsBack + float64(len(f.Lead.States)/hugeLead)
	}
	return f.ScanCost + hits
}

// all yields the prefilters that should pay, with unlikely ones if thorough.
func all(n *nfa.NFA, facts nfa.Facts, longest, thorough bool) iter.Seq[*Prefilter] {
	return func(yield func(*Prefilter) bool) {
		r, p := new(reader), n.Probe
		r.bind(n)
		offer := func(limit float64, prefilters ...*Prefilter) (stopped bool) {
			return slices.ContainsFunc(prefilters, func(f *Prefilter) bool {
				return f != nil && p.Takes(probe.Prefilter, min(f.Rate, 1) < limit*float64(f.worth)) && !yield(f)
			})
		}
		if n.Looks != nil && offer(maxRate, behindPrefilters(n, thorough)...) {
			return
		}
		if facts.MinLen == 0 {
			offer(maxRate, edgePrefilters(n, facts, thorough)...)
			return
		}
		if p.Takes(probe.Exact, true) {
			if l := r.exactLiteral(longest); l != nil && len(l.needles) > 0 {
				offer(maxExactRate, r.prefiltersFor(l, thorough)...)
				return // no part of the matches is rarer than they are
			}
		}
		if p.Forces(probe.Runs) {
			offer(maxRunRate, r.runPrefilter(1))
			return
		}
		for l := range r.literals() {
			if offer(maxRate, r.prefiltersFor(l, thorough)...) {
				return
			}
		}
		if !p.Takes(probe.Runs, true) || !offer(maxRunRate, r.runPrefilter(minRun)) {
			offer(maxRate, edgePrefilters(n, facts, thorough)...)
		}
	}
}

// prefiltersFor returns a prefilter with each scan that suits l. Some may be nil.
func (r *reader) prefiltersFor(l *literal, thorough bool) []*Prefilter {
	if len(l.needles) == 0 {
		return nil
	}
	r.read++
	f := forNeedles(l.needles)
	f.literal = r.read
	f.worth, f.Exact = r.byteWorth(), l.cut == nil
	if !f.Exact {
		f.Lead = newLead(r.LeadTo(l.cut))
	}
	all := f.withEachScan(l.needles, thorough, r.Probe)
	// What the needles start with may tell as much as they do, for less.
	if stem := l.stem(); len(stem) >= minStem || len(stem) > 0 && thorough {
		g := *all[1] // the needles of a long list are still compared, as its DFA is slow
		if len(l.needles) <= maxBucketed {
			g = forNeedles([]needle{stem})
			g.literal, g.worth, g.Lead = f.literal, f.worth, f.Lead
		}
		pair, _ := g.withPair([]needle{stem}, nil, r.Probe)
		all = append(all, pair)
	}
	return all
}

func (f Prefilter) withEachScan(needles []needle, thorough bool, p *probe.Probe) []*Prefilter {
	pair, offsets := f.withPair(needles, nil, p)
	if pair != nil && (f.Reach <= 2 && !slices.ContainsFunc(needles[0], isInexact) || !thorough && pair.price() < 2*offsetCost) {
		return []*Prefilter{pair}
	}
	tables := f.withTables(needles, rareEnough, p)
	all := []*Prefilter{pair, tables}
	if thorough && pair != nil {
		other, _ := f.withPair(needles, offsets[:1], p)
		all = append(all, other)
	}
	if thorough && len(needles) <= maxBucketed && (tables.buckets == nil || tables.buckets.offsets < min(vector.MaxOffsets, f.Reach)) {
		all = append(all, f.withBuckets(needles, 0))
	}
	if thorough && tables.buckets != nil && tables.buckets.offsets == 2 {
		all = append(all, f.withBuckets(needles, 1)) // for one offset alone
	}
	if thorough && tables.buckets != nil && f.Reach > vector.MaxOffsets && haveFewLetters(needles) {
		all = append(all, f.withHashes(needles))
	}
	return all
}

// haveFewLetters reports whether the needles may be for a text, such as DNA, in which
// the few bytes that buckets look at say little.
func haveFewLetters(needles []needle) bool {
	const few = 5
	var all byteSet
	for _, n := range needles {
		for _, class := range n {
			all = all.or(class.set)
		}
	}
	return newByteClass(all).caseless <= few
}

func isInexact(c *byteClass) bool { return !c.exact }

// byteWorth guesses how slow the DFA is. Where a match can start in thousands of
// ways, as in a list with a group for each word, each state is large and seldom met twice.
func (r *reader) byteWorth() int {
	const waysPerStep, most = 256, 64
	r.stepper.Begin(nfa.Anywhere, nfa.AnyRune)
	return min(max(len(r.stepper.From(r.Start))/waysPerStep, 1), most)
}
