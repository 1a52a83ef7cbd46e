// Package prefilter finds the places where a text holds a piece that every match
// of a pattern must hold, so that the automata can skip the rest.
//
// A piece may be anywhere in the pattern. It is a set of needles, found in two
// stages: a fast scan that looks at a few bytes of each position, and then a
// comparison with the needles that those bytes suggest.
package prefilter

import (
	"fmt"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Filter finds a piece. It never changes, so goroutines may share it.
type Filter struct {
	Lead  nfa.Lead // the part of a match before the piece
	Exact bool     // a hit is a match
	Rate  float64  // a guess at the share of positions that pass the scan
	Seen  bool     // the sample has a hit
	Reach int      // the most bytes that a hit spans

	worth   int // of skipping a byte, in the time that a small DFA takes for it
	scanner scanner
	buckets *buckets // the scanner, if it is of this kind
	hashed  *hashed  // likewise

	needles []compiled
	tails   []maskedWord
	about   string
}

// A scanner is the first stage. It returns the first positions from text[from]
// on that pass.
type scanner interface {
	Find(text []byte, from int) vector.Hits
}

// A compiled needle is its head and then tails[tail:], as far as length needs.
type compiled struct {
	head         maskedWord
	tail, length int32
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

// filterFor returns the filter for a piece, or nil if there is no piece.
func (r *reader) filterFor(p *piece) *Filter {
	if p == nil || len(p.needles) == 0 {
		return nil
	}
	f := forNeedles(p.needles, r.freq, r.Probe)
	f.worth = r.byteWorth()
	f.Exact = p.cut == nil
	if !f.Exact {
		f.Lead = r.LeadTo(p.cut)
	}
	return f
}

// forNeedles returns a filter with the scan that suits the needles best.
func forNeedles(needles []needle, freq *frequencies, p *probe.Probe) *Filter {
	f := &Filter{worth: 1, needles: make([]compiled, len(needles))}
	for i, n := range needles {
		f.needles[i] = compiled{newMaskedWord(n), int32(len(f.tails)), int32(len(n))}
		f.Reach = max(f.Reach, len(n))
		for k := 8; k < len(n); k += 8 {
			f.tails = append(f.tails, newMaskedWord(n[k:]))
		}
	}
	f.about = describe(needles) + ", by " + f.chooseScanner(needles, freq, p)
	return f
}

// chooseScanner sets the first stage, and says what that looks at.
func (f *Filter) chooseScanner(needles []needle, freq *frequencies, p *probe.Probe) string {
	const (
		maxBucketed = 128  // more needles always crowd the buckets
		hashingRate = 0.04 // of false alarms, which cost as much as hashing does
	)
	if len(needles) <= maxBucketed && !p.Forces(probe.Hashed) {
		if pair, rate := newPair(needles, freq); pair != nil {
			f.scanner, f.Rate = pair, rate
			return "two rare bytes"
		}
		f.buckets, f.Rate = newBuckets(needles, freq)
		f.scanner = f.buckets.Buckets
	}
	if f.buckets == nil || len(needles) > vector.NumBuckets && f.Rate > hashingRate {
		if h, rate := newHashed(needles, freq); f.buckets == nil || rate+hashingRate < f.Rate {
			f.scanner, f.buckets, f.hashed, f.Rate = h, nil, h, rate
			return "a hash of the first bytes"
		}
	}
	return "a few bytes of each"
}

func describe(needles []needle) string {
	var first []byte
	for _, class := range needles[0] {
		var last byte
		for last = range class.set.all() {
			continue
		}
		if class.caseless > 1 {
			last = '?'
		}
		first = append(first, last)
	}
	if len(needles) == 1 {
		return fmt.Sprintf("%q", first)
	}
	return fmt.Sprintf("%d strings such as %q", len(needles), first)
}

// String says what f looks for, and how.
func (f *Filter) String() string { return f.about }
