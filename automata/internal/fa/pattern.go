package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/internal/nfa"
)

// Retain charges for compiling n and for keeping it.
func (b *Builder) Retain(n *nfa.NFA) {
	const perNFA, perState, perSet, perRune = 512, 12, 64, 4 // bytes
	b.budget.Keep(perNFA + perState*len(n.States))
	for _, set := range n.Sets {
		b.budget.Keep(perSet + perRune*len(set.Ranges))
	}
	counted := map[*nfa.State]bool{} // looks may share their states
	for _, l := range n.Looks {
		b.budget.Keep(perNFA + perRune*(len(l.Sure.Ranges)+len(l.Possible.Ranges)))
		if states := l.Body.States; !counted[&states[0]] {
			counted[&states[0]] = true
			b.budget.Keep(perState * len(states))
		}
	}
}

// Pattern adds paths that read what n matches. None of them enters from or
// leaves to. Its assertions and looks see the characters that other edges read.
func (b *Builder) Pattern(from State, n *nfa.NFA, to State) {
	b.sketch = nil // which would lack this edge
	skipSaves := func(q nfa.ID) nfa.ID {
		for n.States[q].Op == nfa.Save {
			q = n.States[q].Next
		}
		return q
	}
	b.budget.Step(len(n.States))
	start := skipSaves(n.Start)
	// The start of n may be from itself, unless a path comes back to it: the loop of
	// a*b would then lead to the other edges out of from too.
	reentered := start == nfa.MatchID || slices.ContainsFunc(n.States, func(s nfa.State) bool {
		return s.Op > nfa.Match && s.Op != nfa.Save && skipSaves(s.Next) == start ||
			s.Op == nfa.Split && skipSaves(s.Arg) == start
	})

	const unplaced = -1
	place := slices.Repeat([]State{unplaced}, len(n.States))
	place[nfa.MatchID] = to
	var queue []nfa.ID
	link := func(from State, label Label, q nfa.ID) {
		if q = skipSaves(q); q == nfa.FailID {
			return
		}
		if place[q] == unplaced {
			place[q] = b.State()
			queue = append(queue, q)
		}
		b.Edge(from, label, place[q])
	}
	switch {
	case n.Sticky:
		link(from, assertionLabel(nfa.BeginText), start)
	case reentered:
		link(from, Epsilon, start)
	default:
		place[start] = from
		queue = append(queue, start)
	}

	classes := make([]Label, len(n.Sets))
	for i, set := range n.Sets {
		classes[i] = b.Label(charset.New(set.Ranges...)) // which joins neighbouring cases, such as ς and σ
	}
	for ; len(queue) > 0 && b.Err() == nil; queue = queue[1:] {
		q, s := place[queue[0]], n.States[queue[0]]
		switch s.Op {
		case nfa.Rune, nfa.Class:
			link(q, b.stateLabel(n, s, classes), s.Next)
		case nfa.Split:
			link(q, Epsilon, s.Next)
			link(q, Epsilon, s.Arg)
		case nfa.Assert:
			link(q, assertionLabel(nfa.Assertion(s.Arg)), s.Next)
		case nfa.Looks:
			if b.looks == nil {
				b.looks = newCircuit(b)
			}
			link(q, lookLabel(b.looks.look(&n.Looks[s.Arg], classes)), s.Next)
		case nfa.Fail, nfa.Match, nfa.Save:
		}
	}
}

// stateLabel returns the label for a state of n that consumes, given that for
// each set of n.
func (b *Builder) stateLabel(n *nfa.NFA, s nfa.State, classes []Label) Label {
	if s.Op == nfa.Class {
		return classes[s.Arg]
	}
	return b.Label(charset.All.Intersect(n.Ranges(s)))
}

// FromPattern returns the machine for the strings that n matches whole or,
// with search, for those that contain a match.
func (b *Builder) FromPattern(n *nfa.NFA, search bool) (*Machine, error) {
	start, end := b.State(), b.State()
	b.Accept(end)
	from := start
	if search {
		from = b.State()
		b.Edge(start, b.Label(charset.All), start)
		b.Edge(start, Epsilon, from)
		b.Edge(end, b.Label(charset.All), end)
	}
	b.Pattern(from, n, end)
	m, err := b.Build(start)
	if err != nil {
		return nil, err
	}
	// An edge that only leads into a loop would cost the NFA without ε a state.
	if edges := m.Edges(m.Start); len(edges) == 1 && edges[0].Label == Epsilon && !m.Accept[m.Start] {
		m.Start = edges[0].To
	}
	return m.Trim(), nil
}
