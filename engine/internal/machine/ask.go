package machine

import (
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/machine/backtrack"
	"github.com/kleene/kleene/engine/internal/machine/bitset"
	"github.com/kleene/kleene/engine/internal/machine/dfa"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// GroupSteps is what a DFA takes to trace the groups in four bytes of a match. A
// backtracker that spares it that may waste as much.
const GroupSteps = 8

// askBacktracker takes the groups of a span, or of the match at a single start.
func (m *Machines) askBacktracker(q *Query) bool {
	var s backtrack.Search
	s.Text, s.Slots, s.From, s.Credit, s.Earns = q.Text, q.Slots, q.From, m.credit, GroupSteps
	if q.Ask == Groups {
		// A preferred way that fails may read far. No way that ends with the span does, but for its looks.
		if s.From = q.Last.Start; m.NFA.Looks == nil {
			s.Text = Through(s.Text, q.Last.End)
		}
		s.Earn(q.Last.End - q.Last.Start)
	} else if q.ReadOnce || q.Partial || q.Until > q.From+1 {
		return false
	}
	s.Until = s.From + 1
	start, end := m.program.Find(&s, nil)
	answered := end != backtrack.Declined
	switch {
	case q.Ask == Groups:
		q.Grouped = end == q.Last.End
		answered = q.Grouped // or else it may be a match, but not the preferred one
	case end == backtrack.None:
		q.From, q.Last.End, q.Read = q.Until, None, q.From // the credit has paid for what was read
		s.Credit += failAllowance
	case answered:
		q.Last.Start, q.Last.End, q.Read, q.Grouped = start, end, end, true
		s.Earn(end - start)
	}
	if !m.NFA.Probe.Forces(probe.Backtrack) {
		m.credit = s.Credit
	}
	return answered
}

// Through returns text up to end, with the character after that for assertions.
func Through(text []byte, end int) []byte { return text[:end+min(len(text)-end, utf8.UTFMax)] }

// failAllowance is the steps that a DFA too would waste on a start that fails.
const failAllowance = 16

// A role is what a DFA is used for.
type role uint8

const (
	findsAny       role = iota // whether there is a match
	findsSpans                 // matches, forwards
	findsStarts                // backwards, from a match's end or a prefilter's hit
	findsGroups                // a leftmost-first match with its groups
	findsAnyGroups             // the groups of any other span
	findsTokens                // a match of a joint NFA at one start, and its pattern
	numRoles
)

var roles = [...]role{AnyEnd: findsAny, Spans: findsSpans, Start: findsStarts, LeadStart: findsStarts, Groups: findsAnyGroups}

func (m *Machines) dfa(r role) *dfa.DFA {
	if m.dfas[r] == nil {
		m.newDFA(r)
	}
	return m.dfas[r]
}

func (m *Machines) newDFA(r role) {
	automaton, goal := m.Forwards, [numRoles]dfa.Goal{dfa.Any, dfa.First, dfa.Longest, dfa.Groups, dfa.AnyGroups, dfa.First}[r]
	if r == findsStarts {
		automaton = m.Backwards
	} else if goal == dfa.First && m.Longest {
		goal = dfa.Longest
	}
	m.dfas[r] = dfa.New(automaton(), goal, m.cache)
	m.dfas[r].Oracle, m.dfas[r].Tagged = m.oracle(), r == findsTokens
}

func (m *Machines) seeds(ask Question) []nfa.ID {
	if ask == LeadStart {
		return m.Lead
	}
	return nil
}

func (m *Machines) askDFA(q *Query) (ok bool) {
	d := m.dfa(roles[q.Ask])
	switch {
	case q.Ask == Start || q.Ask == LeadStart:
		q.Last.Start, ok = d.Back(q.Text, q.From, q.Last.End, m.seeds(q.Ask))
		return ok
	case q.Ask == Groups && m.lookGroups:
		return false
	case q.Ask == Groups:
		end, _, ok := d.Groups(q.Text, q.Last.Start, q.Last.End, q.Slots)
		q.Grouped = ok && end == q.Last.End
		return ok
	case m.suspended == DFA:
		q.Progress, m.suspended = m.progress, 0
	case q.Until == q.From+1:
		// One start needs no search for where the match began. But only Forward can wait.
		q.Last.Start = q.From
		if ok = q.Slots != nil && m.groupsAtStart(q); !ok {
			q.Last.End, q.Read, ok = d.Anchored(q.Text, q.From)
		}
		if !q.Partial || ok && q.Read <= len(q.Text) {
			if ok && q.Last.End == None {
				q.From = q.Until
			}
			return ok
		}
		q.Grouped = false
	}
	if !d.Forward(q.Text, &q.Run) {
		q.Last.End, q.Read = None, q.From
		return q.N > 0
	}
	if q.Suspended {
		m.suspended, m.progress = DFA, q.Progress
	}
	return true
}

// groupsAtStart finds the match at a single start and its groups, in one run.
func (m *Machines) groupsAtStart(q *Query) bool {
	if !m.Longest && !m.lookGroups {
		q.Last.End, q.Read, q.Grouped = m.dfa(findsGroups).Groups(q.Text, q.From, len(q.Text), q.Slots)
	}
	return q.Grouped
}

func (m *Machines) askBitsets(q *Query) (answered bool) {
	if m.bits == nil {
		m.bits = bitset.New(m.NFA, m.reversed, m.alphabet(), m.oracle())
	}
	before, answered := m.bits.Effort, true
	switch q.Ask {
	case AnyEnd:
		if !m.AtStart || !m.AtEnd || q.From > 0 {
			q.Last.End, q.Read = m.bits.Any(q.Text, q.From, q.Until)
		} else if q.Last.End = len(q.Text); m.bits.Back(q.Text, 0, len(q.Text), nil) != 0 { // they are faster backwards
			q.Last.End = None
		}
		if q.Last.End == None {
			q.From = q.Until
		}
	case Spans:
		answered = m.spansByBitsets(q)
	case Start, LeadStart:
		q.Last.Start = m.bits.Back(q.Text, q.From, q.Last.End, m.seeds(q.Ask))
	case Groups:
		if nfa.Unset(q.Slots); m.lookGroups && !q.SkipsLooks {
			q.Grouped = m.looks.Groups(q.Last.Start, q.Last.End, q.Slots)
		} else {
			q.Grouped = m.bits.Groups(q.Text, q.Last.Start, q.Last.End, q.Slots)
		}
	}
	bytes := m.bits.Effort - before + 1
	if d := m.dfas[roles[q.Ask]]; d != nil {
		d.Bypassed(bytes)
	}
	if d := m.dfas[findsGroups]; d != nil {
		d.Bypassed(bytes)
	}
	return answered
}

// spansByBitsets goes as far as one sweep has looked.
func (m *Machines) spansByBitsets(q *Query) bool {
	if !m.bitsReady {
		m.bitsReady = true
		m.bits.NewText(q.Partial)
	}
	q.Last.End, q.Read = None, q.From
	for until := q.Until; q.From < until && q.N < len(q.Out); until = min(q.Until, m.bits.Known()) {
		switch start, end := m.bits.Find(q.Text, q.From, until, m.Longest); {
		case start < 0:
			q.From = until
		case end == bitset.Undecided:
			q.From = start
			return q.N > 0
		case start == end:
			q.Last = Span{Start: start, End: end}
			return true
		default:
			q.Out[q.N], q.N, q.From = Span{Start: start, End: end}, q.N+1, end
		}
	}
	return true
}

// Window returns the next starts from text[from] on that are worth confirming. They
// are all up to limit, unless interleaved DFA runs can rule some out.
func (m *Machines) Window(text []byte, from, limit int) (_, until int) {
	return m.Pace.Window(m.dfa(findsAny), m.dfa(findsSpans), &m.Passable, text, from, limit)
}
