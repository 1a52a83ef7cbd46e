package search

import (
	"slices"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/nfa"
)

// The methods here are for a pattern that is an nfa.Joint. They tell which of its
// patterns has matched.

// A Token is a match of one pattern of a joint NFA.
type Token = dfa.Token

// TokenHere returns the match that starts at s.From, and moves the search past it.
// It does not move if there is none. A match that is empty, and right after
// another, is passed and not returned.
//
// Unless it must answer, it only does so if that is cheap: by a DFA, and in text that
// no run has read in vain before.
func (s *Search) TokenHere(must bool) (t Token, found bool) {
	const few = 16 // bytes
	m, start := s.machines(), s.From
	if start >= s.overrun.until && (must || start >= s.inVain-few) {
		switch pattern, end, read, ok := m.Token(s.text, start); {
		case !ok:
		case end == machine.None && !must:
			s.inVain = read
			return t, false
		default:
			found = end != machine.None && s.Admit(s.NFA.Encoding, s.text, start, end)
			s.chargeMatch(start, read)
			return Token{Pattern: pattern, Start: start, End: end}, found
		}
	}
	if !must {
		return t, false
	}
	var one [1]machine.Span
	before, until := s.Succession, s.until
	s.until, s.LastEnd = start+1, -1 // so that any match is reported
	n := s.confirm(one[:])
	if s.Succession, s.until = before, until; n == 0 {
		return t, false
	}
	return s.identify(one[0]), s.Admit(s.NFA.Encoding, s.text, start, one[0].End)
}

// TokensHere is TokenHere for as many as are quick to find and fit into out, which
// may be none.
func (s *Search) TokensHere(out []Token) []Token {
	if s.m == nil || s.From < s.overrun.until || s.From > len(s.text) {
		return nil
	}
	if out = out[:s.m.Tokens(s.text, s.From, out)]; len(out) > 0 {
		s.From, s.LastEnd = out[len(out)-1].End, out[len(out)-1].End
	}
	return out
}

// NextToken is Next for one match.
func (s *Search) NextToken() (t Token, found bool) {
	var one [1]machine.Span
	if s.Next(one[:]) == 0 {
		return t, false
	}
	return s.identify(one[0]), true
}

// identify reads little more than the match, however far its rivals would.
func (s *Search) identify(match machine.Span) Token {
	pattern, end, _, ok := s.machines().Token(machine.Through(s.text, match.End), match.Start)
	if !ok || end != match.End {
		first := nfa.PatternSlot(0)
		pattern = nfa.PatternOf(first + max(slices.Index(s.slotsOf(match)[first:], match.End), 0)) // none if the caller has changed the text
	}
	return Token{Pattern: pattern, Start: match.Start, End: match.End}
}

// KeptStart returns where a token is said to start, which is at its \K if it has passed one.
func (s *Search) KeptStart(t Token) int {
	return max(t.Start, s.slotsOf(machine.Span{Start: t.Start, End: t.End})[nfa.KeptSlot])
}

func (s *Search) slotsOf(match machine.Span) []int {
	slots := s.machines().Slots()
	nfa.Unset(slots)
	s.trace(match, slots, true)
	return slots
}
