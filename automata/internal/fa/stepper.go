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

// expand appends the edges out of a set, which stands for its closure.
func (s *stepper) expand(id setID, edges []Edge) (_ []Edge, accept bool) {
	s.buf = s.sets.members(id, s.buf)
	accept = s.moves(s.buf...)
	for _, class := range s.moved {
		s.budget.Keep(edgeBytes)
		if s.budget.Err() != nil {
			break
		}
		set := s.targets[class]
		if s.sim != nil {
			set = s.sim.reduce(s.budget, set)
		}
		edges = append(edges, Edge{class, s.sets.intern(set)})
	}
	return edges, accept
}
