package machine

import "github.com/kleene/kleene/engine/internal/machine/pike"

// askPike takes the run that no faster machine can finish within a partial text.
func (m *Machines) askPike(q *Query) bool {
	const overlap = 256 // with the text to come, after which a faster machine gets a turn
	if m.pike == nil {
		m.pike = new(pike.Run)
	}
	if m.suspended != Pike {
		m.pike.Start(pike.Search{NFA: m.NFA, Longest: m.Longest, Oracle: m.oracle()}, q.Text, q.From, min(q.Until, len(q.Text)+overlap))
	}
	q.From, q.Last.End, q.Read = m.pike.Finish(q.Text, q.Partial)
	q.Last.Start, q.Suspended, m.suspended = q.From, q.Last.End == pike.Undecided, 0
	if q.Suspended {
		m.suspended = Pike
	}
	return true
}

// Earliest returns the first place in the window where a match may yet start,
// given that a Query of all of text has found none.
func (m *Machines) Earliest(text []byte, from, until int) int {
	if m.suspended != DFA {
		return from
	}
	if start := m.dfas[findsSpans].Earliest(&m.progress); start != None {
		return start
	}
	// Unlike a DFA, the Pike machine knows where each of its threads began.
	q := Query{Text: text}
	q.From, q.Until, q.Partial = from, until, true
	m.askPike(&q)
	return q.From
}

// MoreText says that the partial text has grown, and lost bytes at its start.
func (m *Machines) MoreText(text []byte, dropped int, partial bool) {
	if m.looks != nil {
		m.looks.See(text, dropped, partial)
	}
	m.bitsReady = false
	m.progress.Shift(dropped)
	m.Pace.Shift(dropped)
	if m.suspended == Pike {
		m.pike.Shift(dropped)
	}
}

// Coast reports whether a suspended DFA has read on to the end of text, and found
// that nothing is decided.
func (m *Machines) Coast(text []byte, until int) bool {
	return m.suspended == DFA && m.looks == nil && m.dfas[findsSpans].Coast(text, &m.progress, until)
}
