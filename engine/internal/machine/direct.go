package machine

import (
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// These questions go to a DFA alone, for callers that ask very many and have a
// slower way to turn to. Each reports false if it declines.

// EndFrom returns the end of the match that starts at an offset of a whole text, or
// None, and how far it has read. It declines unless a DFA is at hand to tell.
func (m *Machines) EndFrom(text []byte, start int) (end, read int, ok bool) {
	if d := m.dfas[findsSpans]; d != nil && m.suspended == 0 {
		return d.Anchored(text, start)
	}
	return None, start, false
}

// Token is EndFrom for an nfa.Joint, and also returns the index of the pattern.
func (m *Machines) Token(text []byte, start int) (pattern, end, read int, ok bool) {
	if !m.NFA.Probe.Takes(probe.DFA, true) {
		return 0, None, start, false
	}
	d := m.dfa(findsTokens)
	if end, read, ok = d.Anchored(text, start); !ok {
		d.Bypassed(read - start + 1)
		return 0, None, start, false
	}
	return d.Winner(), end, read, true
}

// Tokens puts some of the tokens that follow each other from start on into out, and
// returns how many.
func (m *Machines) Tokens(text []byte, start int, out []dfa.Token) int {
	if d := m.dfas[findsTokens]; d != nil {
		return d.Tokens(text, start, out)
	}
	return 0
}

// dfaAlone reports whether a DFA's run is all of its work. With an oracle it is not.
func (m *Machines) dfaAlone() bool { return m.bodies == nil && m.NFA.Probe.Takes(probe.DFA, true) }

// FirstByDFA returns the leftmost match in a window, and how far it has read.
func (m *Machines) FirstByDFA(text []byte, from, until int) (match Span, read int, ok bool) {
	var one [1]Span
	var q Query
	q.Ask, q.Text, q.From, q.Until, q.Out = Spans, text, from, until, one[:]
	if !m.dfaAlone() || !m.askDFA(&q) {
		return match, from, false
	}
	switch ok = true; {
	case q.N > 0:
		q.Last = one[0]
	case q.Last.End != None && q.Last.Start == None:
		q.Ask = Start
		ok = m.askDFA(&q)
	}
	return q.Last, q.Read, ok
}

// LeadStartByDFA answers the question LeadStart.
func (m *Machines) LeadStartByDFA(text []byte, from, end int, lead []nfa.ID) (start int, ok bool) {
	if !m.dfaAlone() {
		return from, false
	}
	return m.dfa(findsStarts).Back(text, from, end, lead)
}
