// Package prefilter finds the places where a text holds a literal that every
// match of a pattern must hold, so that the machines can skip the rest.
//
// A required literal may be anywhere in the pattern. It is a set of needles,
// found in two stages: a fast scan that looks at a few bytes of each position,
// and then a comparison with the needles that those bytes suggest.
package prefilter

import (
	"fmt"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/probe"
)

// A Prefilter finds a required literal. It never changes, so goroutines may
// share it. Its costs are in steps: the time that a small DFA takes for a byte.
type Prefilter struct {
	Lead     Lead
	Exact    bool    // a hit is a match
	AtEdges  bool    // every position near an edge of the text is a hit
	Reach    int     // the most bytes that a hit spans
	Rate     float64 // a guess at the share of positions that pass the scan
	ScanCost float64 // for each byte

	literal int // tells prefilters for different literals apart
	worth   int // the steps that skipping a byte saves
	behind  int // the bytes by which the needles start before a hit
	scanner scanner
	buckets *buckets      // the scanner, if it is of this kind
	lister  vector.Lister // or nil
	index   *index        // for the other scanners, which do not tell needles apart

	needles []compiled
	tails   []maskedWord
	checks  []check
	example string
}

// Below this rate of false alarms, a further offset costs more than it saves.
const rareEnough = 3e-4

// What each scan costs for a byte, from their speeds beside the DFA's with AVX2.
const (
	pairCost   = 0.025
	offsetCost = 0.025 // of buckets, for each offset
	runCost    = 0.08
	gramsCost  = 0.25
	hashedCost = 0.5
)

// A scanner is the first stage. It returns the first positions from text[from]
// on that pass.
type scanner interface {
	Find(text []byte, from int) vector.Hits
}

// A compiled needle is its head and then tails[tail:], as far as length needs.
type compiled struct {
	head          maskedWord
	tail, check   int32
	length, loose int16 // checks[check:] has so many for it
}

// A check is for a byte of a needle whose mask passes more than its class.
type check struct {
	offset int
	set    *byteSet
}

// A maskedWord passes eight bytes x if x&mask == value.
type maskedWord struct{ mask, value uint64 }

func newMaskedWord(n needle) (w maskedWord) {
	for k, class := range n[:min(len(n), 8)] {
		w.mask |= uint64(class.mask) << (8 * k)
		w.value |= uint64(class.value) << (8 * k)
	}
	return w
}

// forNeedles returns a prefilter for the needles that still lacks its scan.
func forNeedles(needles []needle) Prefilter {
	f := Prefilter{worth: 1, needles: make([]compiled, len(needles)), example: needles[0].String()}
	words := 0
	for _, n := range needles {
		words += (len(n) - 1) / 8
	}
	f.tails = make([]maskedWord, 0, words)
	for i, n := range needles {
		c := &f.needles[i]
		*c = compiled{head: newMaskedWord(n), tail: int32(len(f.tails)), check: int32(len(f.checks)), length: int16(len(n))}
		for k, class := range n {
			if !class.exact {
				f.checks, c.loose = append(f.checks, check{k, &class.set}), c.loose+1
			}
		}
		f.Reach = max(f.Reach, len(n))
		for k := 8; k < len(n); k += 8 {
			f.tails = append(f.tails, newMaskedWord(n[k:]))
		}
	}
	return f
}

// withPair returns f with a scan for two bytes of its only needle, other than
// those at the offsets to avoid, or nil. It also returns the offsets of the two.
func (f Prefilter) withPair(needles []needle, avoid []int, p *probe.Probe) (*Prefilter, []int) {
	if len(needles) > 1 || p.Forces(probe.Hashed) {
		return nil, nil
	}
	pair, offsets, rate := newPair(needles[0], avoid)
	if pair == nil {
		return nil, nil
	}
	f.scanner, f.lister, f.Rate, f.ScanCost = pair, pair.Lister(), rate, pairCost
	return &f, offsets
}

// withTables returns f with the scan by buckets or by hashes, whichever suits the
// needles better. enough is as for newBuckets.
func (f Prefilter) withTables(needles []needle, enough float64, p *probe.Probe) *Prefilter {
	if p.Forces(probe.Hashed) || len(needles) > maxBucketed {
		return f.withHashes(needles)
	}
	b := f.withBuckets(needles, enough)
	const hashingRate = 0.04 // of false alarms, which cost as much as the slower hashes do
	if len(needles) > vector.NumBuckets && (b.Rate > hashingRate || b.price() > gramsCost && sharedGramWidth(needles) >= minGram) {
		if h := f.withHashes(needles); h.price() < b.price() {
			return h
		}
	}
	return b
}

const maxBucketed = 128 // more needles always crowd the buckets

func (f Prefilter) withBuckets(needles []needle, enough float64) *Prefilter {
	f.buckets, f.Rate = newBuckets(needles, enough)
	f.scanner, f.lister, f.ScanCost = f.buckets.Buckets, f.buckets.Lister(), offsetCost*max(float64(f.buckets.offsets), 1.25)
	if !vector.Accelerated() {
		f.ScanCost = hashedCost
	}
	return &f
}

// withHashes returns f with one of the scans that take any number of needles.
func (f Prefilter) withHashes(needles []needle) *Prefilter {
	var keys *keysByWidth
	f.index, keys = newIndex(needles)
	if strided, rate, stride := newStrided(needles); strided != nil {
		f.scanner, f.Rate, f.ScanCost = strided, rate, 2*hashedCost/float64(stride)
	} else if grams, rate := newGrams(needles); grams != nil {
		if f.scanner, f.Rate, f.ScanCost = grams, rate, gramsCost; !vector.Accelerated() {
			f.ScanCost = hashedCost
		}
	} else {
		f.scanner, f.Rate = newHashed(keys)
		f.ScanCost = hashedCost
	}
	return &f
}

// String says what f looks for, and how.
func (f *Prefilter) String() string {
	if f.needles == nil {
		return fmt.Sprintf("a run of %d bytes of one class", f.Reach)
	}
	how := "two rare bytes"
	switch {
	case f.index != nil:
		how = "a hash of the first bytes"
	case f.buckets != nil:
		how = "a few bytes of each"
	}
	if len(f.needles) == 1 {
		return fmt.Sprintf("%q, by %s", f.example, how)
	}
	return fmt.Sprintf("%d strings such as %q, by %s", len(f.needles), f.example, how)
}
