package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A stepper moves sets of states over the classes of characters that the
// machine tells apart.
type stepper struct {
	*closer
	budget  *limit.Budget
	classes []charset.Set
	parts   [][]Label // the classes of each label
	sets    *setTable
	sim     simulation // if not nil, it keeps the sets small

	targets [][]State // by class, from the last call of moves
	moved   []Label   // the classes that have targets, ascending
	buf     []State
}

func newStepper(b *limit.Budget, m *Machine) (*stepper, error) {
	classes, parts, err := charset.Partition(b, m.Labels)
	return &stepper{
		closer: newCloser(m), budget: b, classes: classes, parts: parts,
		sets: newSetTable(b), targets: make([][]State, len(classes)),
	}, err
}

// moves finds where each class leads from the closure of the seeds, and
// reports whether that closure accepts.
func (s *stepper) moves(seeds ...State) (accept bool) {
	for _, class := range s.moved {
		s.targets[class] = s.targets[class][:0]
	}
	s.moved = s.moved[:0]
	for _, q := range s.closure(seeds...) {
		accept = accept || s.m.Accept[q]
		s.budget.Step(2 + len(s.m.Edges(q)))
		for _, e := range s.m.Edges(q) {
			if e.Label != Epsilon && s.budget.Err() == nil {
				s.spread(e)
			}
		}
	}
	slices.Sort(s.moved)
	for _, class := range s.moved {
		slices.Sort(s.targets[class])
		s.targets[class] = slices.Compact(s.targets[class])
	}
	return accept
}

func (s *stepper) spread(e Edge) {
	s.budget.Step(2 * len(s.parts[e.Label]))
	for _, class := range s.parts[e.Label] {
		targets := s.targets[class]
		if len(targets) == 0 {
			s.moved = append(s.moved, class)
		}
		if len(targets) == cap(targets) {
			s.budget.Keep(memberBytes * len(targets))
		}
		s.targets[class] = append(targets, e.To)
	}
}

// expand appends the edges out of a set. A set stands for its closure, but
// unless closed is set it is stored as the few states that the closure grows
// from, which makes it a subset of the machine without ε-edges.
func (s *stepper) expand(id setID, closed bool, edges []Edge) (_ []Edge, accept bool) {
	s.buf = s.sets.members(id, s.buf)
	accept = s.moves(s.buf...)
	for _, class := range s.moved {
		s.budget.Keep(edgeBytes)
		if s.budget.Err() != nil {
			break
		}
		edges = append(edges, Edge{class, s.intern(s.targets[class], closed)})
	}
	return edges, accept
}

func (s *stepper) intern(set []State, closed bool) setID {
	if closed {
		set = s.closure(set...)
		s.budget.Step(4 * len(set))
		slices.Sort(set)
	}
	if s.sim != nil {
		s.budget.Step(len(set) * len(set) / 2)
		set = s.sim.reduce(set)
	}
	return s.sets.intern(set)
}

// Determinize returns the subset construction of m, without the empty set, and
// a function that gives the subset behind a state. Labels of the result are
// disjoint, and each state's edges ascend by label. For closed, see expand.
func Determinize(b *limit.Budget, m *Machine, closed bool) (dfa *Machine, subset func(State) []State, err error) {
	s, err := newStepper(b, m)
	if err != nil {
		return nil, nil, err
	}
	closed = closed && m.HasEpsilon()
	dfa = &Machine{Labels: s.classes}
	s.intern([]State{m.Start}, closed)
	for counted := 0; dfa.Len() < s.sets.len() && b.Err() == nil; {
		var accept bool
		dfa.edges, accept = s.expand(setID(dfa.Len()), closed, dfa.edges)
		dfa.endState(accept)
		for ; counted < s.sets.len(); counted++ {
			b.State()
		}
	}
	return dfa, func(q State) []State { return s.sets.members(q, nil) }, b.Err()
}

// Complete returns dfa, a result of Determinize or Minimize, with an edge from
// every state on every character of alphabet. A new dead state comes last.
func Complete(b *limit.Budget, dfa *Machine, alphabet charset.Set) (*Machine, error) {
	out := &Machine{Labels: slices.Clip(dfa.Labels)}
	if unread := alphabet.Minus(charset.Union(dfa.Labels...)); unread != nil {
		out.Labels = append(out.Labels, unread)
	}
	dead := State(dfa.Len())
	states := dfa.Len()                    // one more once an edge leads to a new dead state
	if dfa.Size() == 1 && !dfa.Accept[0] { // the empty language has one already
		dead = 0
	}
	for q := State(0); int(q) < states && b.Err() == nil; q++ {
		var edges []Edge
		if q != dead {
			edges = dfa.Edges(q)
		}
		for label := range Label(len(out.Labels)) {
			to := dead
			if len(edges) > 0 && edges[0].Label == label {
				to = edges[0].To
				edges = edges[1:]
			}
			out.edges = append(out.edges, Edge{label, to})
			states = max(states, int(to)+1)
		}
		b.State()
		b.Keep(edgeBytes * len(out.Labels))
		out.endState(q != dead && dfa.Accept[q])
	}
	return out, b.Err()
}
