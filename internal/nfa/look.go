package nfa

import "slices"

// A Look is a look-around: a predicate on the positions of a text. It holds where
// its body matches some text that starts there, or if Negated, where it does not.
//
// The body reads away from the position, so that of a look-behind is Backwards.
// It may have looks of its own. An atomic group is a set of looks too: each of its
// choices may take the second way only if the first cannot reach the group's end.
type Look struct {
	Body    *NFA
	Negated bool

	// The slots [FirstSlot, EndSlot) are those of the groups that the body fills.
	FirstSlot, EndSlot int

	// The first character that the body would read often decides. With one of Sure it
	// matches, and with one that is not in Possible it does not.
	Sure, Possible Set
	AtEdge         Verdict // for the body, where there is no such character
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

// Glance returns whether l holds, as far as the first character that its body
// would read can tell. That may be EndOfText, or AnyRune if it is not known.
func (l *Look) Glance(char rune) Verdict {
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

// Near reports whether Glance always decides, as it does for (?!\S).
func (l *Look) Near() bool {
	return l.AtEdge != Unknown && !l.HasGroups() && slices.Equal(l.Sure.Ranges, l.Possible.Ranges)
}

// An Oracle tells whether the looks of a pattern hold in a text.
type Oracle interface {
	// Holds is for the look with this index. It is Unknown only in a partial text.
	Holds(look int32, pos int) Verdict
}
