package nfa

import "slices"

// A Kind is all that an assertion can see of a character.
type Kind uint8

// The kinds. Edge stands before the first character and after the last.
const (
	Edge Kind = iota
	Newline
	Word
	Other

	NumKinds = 4
)

// KindOf returns the kind of r, which may be EndOfText.
func (n *NFA) KindOf(r rune) Kind {
	switch {
	case r == EndOfText:
		return Edge
	case r == '\n':
		return Newline
	case n.Word.Contains(r):
		return Word
	}
	return Other
}

// An Assertion is a truth table: one bit for each pair of the kind before a
// position and the kind after it.
type Assertion uint16

const (
	afterEdge  Assertion = 0x000f
	beforeEdge Assertion = 0x1111
	afterWord            = afterEdge << (NumKinds * Word)
	beforeWord           = beforeEdge << Word
)

// The assertions that patterns can name.
const (
	BeginText       = afterEdge
	EndText         = beforeEdge
	BeginLine       = BeginText | afterEdge<<(NumKinds*Newline)
	EndLine         = EndText | beforeEdge<<Newline
	WordBoundary    = afterWord ^ beforeWord
	NotWordBoundary = ^WordBoundary
	NoWordBefore    = ^afterWord
	NoWordAfter     = ^beforeWord
	BeginWord       = NoWordBefore & beforeWord
	EndWord         = afterWord & NoWordAfter
	Anywhere        = ^Assertion(0)
)

// Between returns the assertion that holds only between these two kinds. It
// describes a position: an assertion a holds there if a&Between(…) != 0.
func Between(before, after Kind) Assertion {
	return 1 << ((NumKinds*before + after) & 15)
}

// After returns the assertion that holds after a kind, whatever follows.
func After(before Kind) Assertion { return afterEdge << (NumKinds * before) }

// Holds reports whether a is true between characters of these kinds.
func (a Assertion) Holds(before, after Kind) bool { return a&Between(before, after) != 0 }

// Mirror returns a as it reads from right to left.
func (a Assertion) Mirror() Assertion {
	return Where(func(before, after Kind) bool { return a.Holds(after, before) })
}

// Where returns the assertion that is true where holds is.
func Where(holds func(before, after Kind) bool) Assertion {
	var a Assertion
	for before := range Kind(NumKinds) {
		for after := range Kind(NumKinds) {
			if holds(before, after) {
				a |= Between(before, after)
			}
		}
	}
	return a
}

// Assertions lists distinct assertions.
type Assertions []Assertion

// Assertions returns those that n uses.
func (n *NFA) Assertions() Assertions {
	var all Assertions
	for _, s := range n.States {
		if s.Op == Assert && !slices.Contains(all, Assertion(s.Arg)) {
			all = append(all, Assertion(s.Arg))
		}
	}
	return all
}

// Agree reports whether no assertion tells the two contexts apart.
func (all Assertions) Agree(x, y Assertion) bool {
	return !slices.ContainsFunc(all, func(a Assertion) bool { return (a&x == 0) != (a&y == 0) })
}

// SeesBehind reports whether an assertion tells k from Other before a position.
func (all Assertions) SeesBehind(k Kind) bool {
	for after := range Kind(NumKinds) {
		if !all.Agree(Between(k, after), Between(Other, after)) {
			return true
		}
	}
	return false
}

// Sees reports whether an assertion tells k from Other on either side.
func (all Assertions) Sees(k Kind) bool {
	for before := range Kind(NumKinds) {
		if !all.Agree(Between(before, k), Between(before, Other)) {
			return true
		}
	}
	return all.SeesBehind(k)
}
