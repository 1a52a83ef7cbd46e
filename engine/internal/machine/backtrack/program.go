// Package backtrack is the machine for short texts, and for groups. It runs a
// pattern as a short list of instructions, and tries its choices in order.
//
// A DFA pays for each byte, and first for its states. This machine pays for each
// part of the pattern: it compares a literal a word at a time, takes a run of a
// class in one loop, and looks at the next byte to avoid most choices. It needs
// no cache and no lock.
//
// Backtracking can take exponential time. So a search has credit, pays for all
// that it takes back, and declines when the credit is gone.
package backtrack

import (
	"sync/atomic"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/unchecked"
)

// A Program is a pattern as instructions. It never changes, so goroutines may
// share it.
type Program struct {
	nfa.Facts
	nfa     *nfa.NFA
	longest bool
	careful bool // finish must see every try, to find the longest match's groups, take the toll or count steps
	insts   []inst
	start   *inst
	toll    int                       // each step that a try wastes costs so many more; see tollOf
	bodies  []atomic.Pointer[Program] // of the pattern's look-aheads, once they are needed

	// Direct says that no run gives characters back, which is what makes
	// backtracking slow on everyday texts.
	Direct         bool
	optionalGroups bool // a match may leave a slot as it was

	// Straight says that it has no choices but the lengths of its runs, and decodes
	// nothing for those. So a long match is a few vector scans.
	Straight bool

	// Quick says that the program takes fewer steps than a DFA for the same match.
	Quick bool

	// Counts says that it has a long counted run, as .{0,200} is, for each round of
	// which a DFA needs states of its own.
	Counts bool

	// Asks says that it has looks which a DFA must stop for.
	Asks bool

	// Scans says that the places worth trying are found as fast as by a prefilter.
	Scans bool

	// How to find them, unless the pattern is anchored.
	prefix  *vector.Pair // of a literal that starts every match, or nil
	idle    *class       // or else the bytes that start no match
	covered *class       // when a try has failed, so will those that follow these bytes; may be nil
}

type op uint8

const (
	opFail    op = iota
	opAccept     // the match ends
	opJump       // only for its save
	opLiteral    // up to eight bytes
	opChar       // one character of a class
	opRun        // as many characters of a class as it can get, and it gives none back
	opGreedy     // the same, but it gives them back one by one
	opLazy       // as few as will do
	opSplit      // next, or else alt
	opSwitch     // the first of many splits: goes to the first branch that the next byte allows
	opLoop       // opSplit, in a pattern where a loop can go round without reading
	opEnd        // of the text
	opAssert
	opLook // state.Arg is its index. It holds if class has the byte at the offset scalar
)

// An inst is one step of a pattern.
type inst struct {
	op   op
	long bool // it is a literal, and so is the next, which saves nothing
	sure bool // from here a match is certain, even with nothing more to read

	// A position is saved in this slot before the step, if the search has so many.
	// The old value must be kept, unless every way to a match saves the slot again.
	keepsOld bool
	slot     int32

	next, alt *inst
	first     first

	// The bounds of a run, in characters. For a literal, min is its length in bytes.
	min, max int32
	class    *class // what the step consumes, as far as one byte tells
	between  *class // for a run with choices: the members that cannot start next
	wide     bool   // it may consume characters that class lacks
	spare    int32  // of opGreedy: the steps that follow need so many bytes of its run
	scalar   int32  // how many bytes of a run are read one by one
	index    int32

	cases       *[endOfText + 1]uint16 // of opSwitch: an index for each next byte
	state       nfa.State              // what it consumes or asserts
	mask, value uint64                 // a literal matches the bytes x if x&mask == value
}

const noSlot = -1

// first is what can come next where an instruction is to succeed: a bit for each
// byte, and one for endOfText. It has all the bytes above ASCII, or none.
type first [5]uint64

const endOfText uint = 256

var anything = first{all, all, all, all, 1}

const all = ^uint64(0)

func firstOf(ascii nfa.ASCII, high bool) first {
	if high {
		return first{ascii[0], ascii[1], all, all}
	}
	return first{ascii[0], ascii[1]}
}

func (f *first) ascii() nfa.ASCII   { return nfa.ASCII{f[0], f[1]} }
func (f *first) high() bool         { return f[2] != 0 }
func (f *first) has(next uint) bool { return f[next>>6]&(1<<(next&63)) != 0 }

// peek returns what comes next at pos.
func peek(text []byte, pos int) uint {
	if uint(pos) < uint(len(text)) {
		return uint(text[pos])
	}
	return endOfText
}

func (f *first) allows(text []byte, pos int) bool { return f.has(peek(text, pos)) }

// mayStart is first.allows, but looks at all of a literal.
func (in *inst) mayStart(text []byte, pos int) bool {
	if in.op == opLiteral && pos+8 <= len(text) {
		return unchecked.Word(text, pos)&in.mask == in.value
	}
	return in.first.allows(text, pos)
}

func (f *first) add(g *first) {
	for i := range g {
		f[i] |= g[i]
	}
}

func (f *first) keep(g first) {
	for i := range g {
		f[i] &= g[i]
	}
}

// meets reports whether f and g share a byte.
func (f *first) meets(g *first) bool { return f[0]&g[0]|f[1]&g[1]|f[2]&g[2] != 0 }
