package search

import (
	"math"

	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/probe"
)

// Why a search takes linear time.
//
// No machine takes more than O(m) steps for a byte that it reads, so only reading
// the same text again can make a search quadratic. There are four ways to do
// that, and each is paid for out of progress.
//
//  1. A run from a window reads past it and finds nothing, or a run backwards from a
//     hit finds no start. The prefilter's credit pays. Without credit it is off for
//     twice the text that it owes, and that text is one window: chargeWindow, turnOff.
//  2. A run reads past its match to be sure of it, as .*[^A-Z]|[A-Z] does on a run of
//     capitals. Once that outweighs the progress, the bitsets take as much text, and
//     they read nothing twice: chargeMatch.
//  3. The backtracker takes steps back. It starts a search with a fixed credit, earns
//     more only by matches and windows, and declines when that is spent: see package
//     backtrack. What it overdraws on long matches counts as reading past them: Search.backtrack.
//  4. When the prefilter's turn ends, a scan goes back over what may be a lead. The next
//     turn is at least as long: reconsider.
//
// Package look answers all questions about looks in linear time.
//
// Building a DFA state takes O(m) steps too, so it changes no bound. The DFA still
// gives up when bitsets would be faster; see package dfa.
//
// A partial text changes none of this. A run is suspended at its end, and goes on
// from there.

// The prefilter's credit, in steps.
const (
	restartCredit = 128
	fullCredit    = 4096
	windowCost    = 16 // of starting a DFA
	matchShare    = 4  // a match earns this part of its bytes, for needing no search for its start

	// It is turned off for a stretch of bytes that doubles each time.
	minStretch, maxStretch = 1 << 10, 1 << 18
)

// chargeWindow pays for what was read past a window that holds no more matches.
func (s *Search) chargeWindow(read int) {
	if c := &s.candidates; s.until <= c.until {
		c.Spend(max(read-s.until, 0))
	} else if read-s.until > dfa.LaneLength { // the next window covers it all
		c.offUntil = max(c.offUntil, read)
		s.m.Pace.Cover(read)
	}
}

// turnOff leaves the text from pos on to the machines for a while.
func (s *Search) turnOff(pos int) {
	c := &s.candidates
	if c.stretch = min(max(2*c.stretch, minStretch), maxStretch); s.NFA.Probe.Forces(probe.Tiny) {
		c.stretch = 2
	}
	c.offUntil = ahead(pos, c.stretch-2*min(c.Credit, 0))
	c.Credit = restartCredit
}

// An overrun is what runs have read past their matches.
type overrun struct {
	bytes   int // less an allowance for the progress made
	charged int // the progress up to here has been counted
	until   int // bitsets serve the starts before this
}

// chargeMatch pays for a run from one offset that has found a match, and read to another.
func (s *Search) chargeMatch(from, read int) {
	const allowance, tolerance = 4, 256
	if s.until == from+1 {
		s.candidates.Credit += (s.From - from) / matchShare
	}
	o := &s.overrun
	o.bytes = max(o.bytes+read-s.From-allowance*min(s.From-o.charged, math.MaxInt/allowance), 0)
	o.charged = s.From
	if o.bytes > tolerance || o.bytes > 0 && s.NFA.Probe.Forces(probe.Tiny) {
		o.until, o.bytes = ahead(s.From, min(o.bytes, math.MaxInt/allowance)*allowance), 0
	}
}

// ahead returns pos+bytes, or the greatest int if that is more.
func ahead(pos, bytes int) int { return pos + min(bytes, math.MaxInt-pos) }
