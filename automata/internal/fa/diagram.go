package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/ast"
)

// A Diagram is a machine as people draw it, where an edge may bear a whole
// expression: a generalised NFA. Its states are the first ones of the machine.
type Diagram struct {
	*Machine                   // with the edges that read one character or none
	long     map[State][]Arrow // the others
}

// Diagram returns m with the labels that it was built from, if the builder kept them.
func (m *Machine) Diagram() Diagram {
	if m.written != nil {
		return *m.written
	}
	return Diagram{Machine: m}
}

// Expanded returns m without the labels that it was built from.
func (m *Machine) Expanded() *Machine {
	if m.written == nil {
		return m
	}
	return &Machine{Labels: m.Labels, Start: m.Start, Accept: m.Accept, Names: m.Names, firstFree: m.firstFree, first: m.first, edges: m.edges}
}

// Arrows is [Machine.Arrows], and then the edges that bear expressions.
func (d Diagram) Arrows(q State) []Arrow { return append(d.Machine.Arrows(q), d.long[q]...) }

// A sketch is the diagram that a builder keeps beside the machine.
type sketch struct {
	edges    edgeList
	long     map[State][]Arrow
	confined map[*ast.Term]*ast.Term // to the alphabet
}

// KeepLabels has the machine remember its terms, if every edge comes from one
// and joins two named states.
func (b *Builder) KeepLabels() {
	b.sketch = &sketch{long: map[State][]Arrow{}, confined: map[*ast.Term]*ast.Term{}}
}

// diagram returns what was kept of m, or nil if that is no more than m shows.
func (s *sketch) diagram(m *Machine) *Diagram {
	if s == nil || len(s.long) == 0 {
		return nil
	}
	short := &Machine{Labels: m.Labels, Start: m.Start, Accept: slices.Clip(m.Accept[:len(m.Names)]), Names: m.Names}
	short.fill(&s.edges)
	return &Diagram{short, s.long}
}

// Term adds paths that read t. None of them enters from or leaves to.
func (b *Builder) Term(from State, t *ast.Term, to State) {
	added := b.edges.len()
	b.paths(from, t, to)
	s := b.sketch
	switch {
	case s == nil || b.Err() != nil:
	case t.Op == ast.Empty || t.Op == ast.Class && b.edges.len() > added:
		b.budget.Keep(builderEdgeBytes)
		s.edges.add(from, b.edges.at(added).Edge)
	default:
		b.budget.Keep(2 * entryBytes)
		if s.confined[t] == nil {
			s.confined[t] = t.Within(b.alphabet)
		}
		s.long[from] = append(s.long[from], Arrow{Term: s.confined[t], To: to})
	}
}

func (b *Builder) paths(from State, t *ast.Term, to State) {
	if b.budget.Step(1); b.Err() != nil {
		return
	}
	switch t.Op {
	case ast.Empty:
		b.Edge(from, Epsilon, to)
	case ast.Class:
		b.Edge(from, b.Label(t.Set), to)
	case ast.String:
		b.text(from, t.Text, to)
	case ast.Concat:
		last := len(t.Subs) - 1
		for _, sub := range t.Subs[:last] {
			from = b.onward(from, sub)
		}
		b.paths(from, t.Subs[last], to)
	case ast.Union:
		for _, sub := range t.Subs {
			b.paths(from, sub, to)
		}
	case ast.Repeat:
		for round := 0; round < rounds(t) && b.Err() == nil; round++ {
			if round >= t.Min {
				b.Edge(from, Epsilon, to)
			}
			if t.Max == ast.Unbounded && round == rounds(t)-1 {
				top := b.onward(from, ast.OfText(""))
				from = b.onward(top, t.Subs[0])
				b.Edge(from, Epsilon, top)
			} else {
				from = b.onward(from, t.Subs[0])
			}
		}
		b.Edge(from, Epsilon, to)
	}
}

// rounds returns how many copies a repetition takes. If it is unbounded, the last one loops.
func rounds(t *ast.Term) int { return max(t.Min, t.Max, 1) }

// onward adds paths that read t, to a new state.
func (b *Builder) onward(from State, t *ast.Term) State {
	to := b.State()
	b.paths(from, t, to)
	return to
}

// CountArrows returns the number of arrows out of all states.
func (d Diagram) CountArrows() (n int) {
	for q := range State(d.Len()) {
		n += len(d.Arrows(q))
	}
	return n
}
