package nfa

import (
	"encoding/binary"
	"slices"
)

// A Look is a look-around: a predicate on the positions of a text. It holds where
// its body matches some text that starts there, or if Negated, where it does not.
//
// The body reads away from the position, so that of a look-behind is Backwards.
// It may have looks of its own. An atomic group is a set of looks too: each of its
// choices may take the second way only if the first cannot reach the group's end.
type Look struct {
	Body    *NFA
	Negated bool
	Guard   bool // of an atomic group's choice

	// The slots [FirstSlot, EndSlot) are those of the groups that the body fills.
	FirstSlot, EndSlot int

	// The first character that the body would read often decides. With one of Sure it
	// matches, and with one that is not in Possible it does not.
	Sure, Possible Set
	AtEdge         Verdict // for the body, where there is no such character
	Near           bool    // it always decides, as for (?!\S)

	Literal Literal
}

// A Literal is the ASCII text with which a body starts. The eight bytes x next to
// a position hold it if x&Mask == Value.
type Literal struct {
	Mask, Value uint64
	Whole       bool // it is all of the body
}

// Peek returns whether l holds at text[pos], as far as its Literal can tell.
func (l *Look) Peek(text []byte, pos int) Verdict {
	if l.Body.Backwards {
		pos -= 8
	}
	switch {
	case pos < 0 || pos > len(text)-8:
	case binary.LittleEndian.Uint64(text[pos:])&l.Literal.Mask != l.Literal.Value:
		return VerdictOf(l.Negated)
	case l.Literal.Whole:
		return VerdictOf(!l.Negated)
	}
	return Unknown
}

// A Verdict is an answer that may be unknown.
type Verdict uint8

// The verdicts.
const (
	No Verdict = iota
	Yes
	Unknown
)

// VerdictOf returns Yes or No.
func VerdictOf(yes bool) Verdict {
	if yes {
		return Yes
	}
	return No
}

// Given returns whether l holds, given whether its body matches.
func (l *Look) Given(body Verdict) Verdict {
	if l.Negated && body != Unknown {
		return body ^ Yes
	}
	return body
}

// HasGroups reports whether passing l fills groups.
func (l *Look) HasGroups() bool { return l.FirstSlot < l.EndSlot }

// ByNeighbour returns whether l holds, as far as the first character that its body
// would read can tell. That may be EndOfText, or AnyRune if it is not known.
func (l *Look) ByNeighbour(char rune) Verdict {
	switch {
	case char == AnyRune:
		return Unknown
	case char == EndOfText || char == '\n' && l.Body.InLines:
		return l.Given(l.AtEdge)
	case !l.Possible.Contains(char):
		return l.Given(No)
	case l.Sure.Contains(char):
		return l.Given(Yes)
	}
	return Unknown
}

// Asks reports whether some look of the pattern needs an Oracle.
func (n *NFA) Asks() bool { return slices.ContainsFunc(n.Looks, func(l Look) bool { return !l.Near }) }

// AsksItself is Asks for the looks that the states of n itself name.
func (n *NFA) AsksItself() bool {
	return n.Looks != nil && slices.ContainsFunc(n.States, func(s State) bool { return s.Op == Looks && !n.Looks[s.Arg].Near })
}

// LooksHaveGroups reports whether some group of the pattern is inside a look.
func (n *NFA) LooksHaveGroups() bool {
	return slices.ContainsFunc(n.Looks, func(l Look) bool { return l.HasGroups() })
}

// LooksUsed returns the looks that the states of n itself name.
func (n *NFA) LooksUsed() (used []*Look) {
	if n.Looks == nil {
		return nil
	}
	seen := map[int32]bool{}
	for _, s := range n.States {
		if s.Op == Looks && !seen[s.Arg] {
			used, seen[s.Arg] = append(used, &n.Looks[s.Arg]), true
		}
	}
	return used
}

// Trailing reports whether l reads the text that n has just read, not what n reads next.
func (n *NFA) Trailing(l *Look) bool { return l.Body.Backwards != n.Backwards }

// Behind returns how far the pattern's looks can read back from where they stand:
// at most so many bytes, and over no other ASCII characters than these.
func (n *NFA) Behind() (reach Bound, over ASCII) {
	for _, l := range n.Looks {
		if l.Body.Backwards && !l.Near {
			reach, over = Bound(min(int64(reach)+int64(l.Body.Facts().MaxLen), Unbounded)), over.Or(l.Body.Consumed())
		}
	}
	return reach, over
}

// An Oracle tells whether the looks of a pattern hold in a text.
type Oracle interface {
	// Holds is for the look with this index. It is Unknown only in a partial text.
	Holds(look int32, pos int) Verdict
}
