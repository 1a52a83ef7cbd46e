package fa

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/automata/internal/limit"
)

// A closer takes ε-closures.
type closer struct {
	m      *Machine
	seen   []bool // all false between calls
	states []State
}

func newCloser(m *Machine) *closer { return &closer{m: m, seen: make([]bool, m.Len())} }

// Closure returns a function that gives a state of m, and then those that ε-edges
// reach from it. A result is good until the next call.
func (m *Machine) Closure() func(State) []State {
	c := newCloser(m)
	return func(q State) []State { return c.closure(q) }
}

// closure returns each state that ε-edges reach from the seeds, once. The
// result is good until the next call.
func (c *closer) closure(seeds ...State) []State {
	c.states = c.states[:0]
	for _, q := range seeds {
		c.add(q)
	}
	for i := 0; i < len(c.states); i++ { //nolint:intrange // the list grows
		for _, e := range c.m.Edges(c.states[i]) {
			if e.Label == Epsilon {
				c.add(e.To)
			}
		}
	}
	for _, q := range c.states {
		c.seen[q] = false
	}
	return c.states
}

func (c *closer) add(q State) {
	if !c.seen[q] {
		c.seen[q] = true
		c.states = append(c.states, q)
	}
}

// RemoveEpsilon returns a machine for the language of m that has no ε-edges.
// It keeps the start and the states that a character leads to, and their names.
func RemoveEpsilon(b *limit.Budget, m *Machine) (*Machine, error) {
	if !m.HasEpsilon() {
		return m.Expanded(), nil
	}
	out := &Machine{Labels: m.Labels, edges: make([]Edge, 0, len(m.edges))}
	c := newCloser(m)
	n := newNumbering(m.Len(), m.Start)
	var edges []Edge
	for out.Len() < len(n.old) && b.Err() == nil {
		q := n.old[out.Len()]
		accept := false
		edges = edges[:0]
		for _, p := range c.closure(q) {
			b.Step(4 + 8*len(m.Edges(p)))
			accept = accept || m.Accept[p]
			for _, e := range m.Edges(p) {
				if e.Label != Epsilon {
					edges = append(edges, Edge{e.Label, n.of(e.To)})
				}
			}
		}
		slices.SortFunc(edges, func(a, b Edge) int { return int(cmp.Or(a.To-b.To, a.Label-b.Label)) })
		edges = slices.Compact(edges)
		b.Keep(2 * edgeBytes * len(edges))
		out.edges = append(out.edges, edges...)
		out.endState(accept)
		if m.Names != nil {
			out.Names = append(out.Names, m.Name(q))
		}
	}
	return out, b.Err()
}
