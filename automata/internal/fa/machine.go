// Package fa holds finite automata whose edges read sets of characters, and
// the constructions on them. NFAs and DFAs share one type.
package fa

import (
	"slices"
	"strconv"

	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/charset"
)

// A State is the index of a state.
type State = int32

// A Label is an index into [Machine.Labels], or Epsilon.
type Label = int32

// Epsilon labels an edge that reads nothing.
const Epsilon Label = -1

// An Edge leads out of a state.
type Edge struct {
	Label Label
	To    State
}

// A Machine is a finite automaton. It never changes once built.
type Machine struct {
	Labels []charset.Set // none is empty
	Start  State
	Accept []bool

	// Names belongs to the first states of a machine that came from a file.
	// The later states lie inside its longer labels.
	Names     []string
	firstFree int // no name is "_N" for this N or a higher one

	written *Diagram // if not nil, the labels that the inner states came from
	fork    bool     // the start is one that CourseUnion added

	first []int32 // the edges of q are edges[first[q]:first[q+1]]
	edges []Edge

	memo memo
}

// Len returns the number of states.
func (m *Machine) Len() int { return len(m.Accept) }

// Size returns the number of states and edges.
func (m *Machine) Size() int { return len(m.Accept) + len(m.edges) }

// Edges returns the edges out of q.
func (m *Machine) Edges(q State) []Edge { return m.edges[m.first[q]:m.first[q+1]] }

// Inner reports whether q lies inside a label of the file that m came from.
func (m *Machine) Inner(q State) bool { return m.Names != nil && int(q) >= len(m.Names) }

// Name returns the name of q, which no other state has.
func (m *Machine) Name(q State) string {
	switch {
	case m.Names == nil:
		return strconv.Itoa(int(q) + 1)
	case m.Inner(q):
		return "_" + strconv.Itoa(m.firstFree+int(q)-len(m.Names))
	}
	return m.Names[q]
}

// Chars returns the characters that some edge reads.
func (m *Machine) Chars() charset.Set {
	sets := make([]charset.Set, len(m.Labels))
	for _, e := range m.edges {
		if e.Label != Epsilon {
			sets[e.Label] = m.Labels[e.Label]
		}
	}
	return charset.Union(sets...)
}

// Equal reports whether m and n are the same but for names.
func (m *Machine) Equal(n *Machine) bool {
	if m.Start != n.Start || !slices.Equal(m.Accept, n.Accept) {
		return false
	}
	for q := range State(m.Len()) {
		if !slices.EqualFunc(m.Arrows(q), n.Arrows(q), func(a, b Arrow) bool { return a.To == b.To && slices.Equal(a.Set, b.Set) }) {
			return false
		}
	}
	return true
}

// endState completes the next state, whose edges were the last appended.
func (m *Machine) endState(accept bool) {
	if m.first == nil {
		m.first = []int32{0}
	}
	m.first = append(m.first, int32(len(m.edges)))
	m.Accept = append(m.Accept, accept)
}

// layOut makes room for n edges, which place then adds in any order. Until it
// has added them all, first[q+1] is where the next edge out of q goes.
func (m *Machine) layOut(n int, source func(i int) State) {
	first := make([]int32, m.Len()+2)
	for i := range n {
		first[source(i)+2]++
	}
	for q := range m.Len() {
		first[q+2] += first[q+1]
	}
	m.first = first[:m.Len()+1]
	m.edges = make([]Edge, n)
}

func (m *Machine) place(from State, e Edge) {
	m.edges[m.first[from+1]] = e
	m.first[from+1]++
}

// fill gives m its edges.
func (m *Machine) fill(edges *edgeList) {
	m.layOut(edges.len(), func(i int) State { return edges.at(i).from })
	for i := range edges.len() {
		e := edges.at(i)
		m.place(e.from, e.Edge)
	}
}

// An Arrow stands for parallel edges, which read a character of Set, or nothing
// if that is nil. In a [Diagram], it may read a Term instead.
type Arrow struct {
	Set  charset.Set
	Term *ast.Term
	To   State
}

// AsTerm returns what a reads.
func (a Arrow) AsTerm() *ast.Term {
	switch {
	case a.Term != nil:
		return a.Term
	case a.Set != nil:
		return ast.OfSet(a.Set)
	}
	return epsilon
}

// Arrows returns the edges out of q with parallel ones merged: first those
// that read nothing, then the others by their first character.
func (m *Machine) Arrows(q State) []Arrow {
	edges := slices.Clone(m.Edges(q))
	slices.SortFunc(edges, func(a, b Edge) int { return int(a.To - b.To) })
	var arrows []Arrow
	var sets []charset.Set
	silent := false
	for i, e := range edges {
		if e.Label == Epsilon {
			silent = true
		} else {
			sets = append(sets, m.Labels[e.Label])
		}
		if i+1 < len(edges) && edges[i+1].To == e.To {
			continue
		}
		if silent {
			arrows = append(arrows, Arrow{To: e.To})
		}
		if len(sets) > 0 {
			arrows = append(arrows, Arrow{Set: charset.Union(sets...), To: e.To})
		}
		sets = sets[:0]
		silent = false
	}
	slices.SortStableFunc(arrows, func(a, b Arrow) int { return slices.Compare(a.Set, b.Set) })
	return arrows
}

// incoming returns m with each edge turned round, and no start.
func (m *Machine) incoming() *Machine {
	in := &Machine{Labels: m.Labels, Accept: m.Accept}
	in.layOut(len(m.edges), func(i int) State { return m.edges[i].To })
	for q := range State(m.Len()) {
		for _, e := range m.Edges(q) {
			in.place(e.To, Edge{e.Label, q})
		}
	}
	return in
}

// accepting returns the states that accept.
func (m *Machine) accepting() []State {
	var states []State
	for q, accept := range m.Accept {
		if accept {
			states = append(states, State(q))
		}
	}
	return states
}
