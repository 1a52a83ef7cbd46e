package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// Determinize returns the subset construction of m, without the empty set, and
// a function that gives the subset behind a state. The labels out of one state
// are disjoint, and ascend by their first characters.
//
// A subset stands for its ε-closure, but unless closed is set it is stored as the
// few states that the closure grows from.
func Determinize(b *limit.Budget, m *Machine, closed bool) (dfa *Machine, subset func(State) []State, err error) {
	c := construction{budget: b, closed: closed}
	dfa, err = c.run(m)
	return dfa, func(q State) []State { return c.sets.members(q, nil) }, err
}

// smallDFA is Determinize for a caller that wants only the language. If the
// subsets prove many, it drops from each the states that another one simulates.
// Some states of the result may be unreachable.
func smallDFA(b *limit.Budget, m *Machine) (*Machine, error) {
	// Finding a simulation takes a few steps for each pair of states. So the plain
	// construction gets about as long first, and neither wastes much beside the other.
	const leastSteps, share = 1 << 16, 8
	c := construction{budget: b}
	if n := int64(m.Len()); n <= 2*maxSimulated { // about half of them go with the ε-edges
		trial := b.Trial(min(leastSteps+n*n/4, b.MaxSteps()/share/2))
		if dfa, _, err := Determinize(trial, m, false); err == nil {
			return dfa, nil
		}
		if nfa, sim := simulated(b.Trial(b.MaxSteps()/share), m); sim.prunes() {
			m, c.sim = nfa, sim
		}
	}
	return c.run(m)
}

// A construction is one run of the subset construction.
type construction struct {
	budget *limit.Budget
	closed bool
	sim    simulation // if not nil, it keeps the subsets small

	m        *Machine
	closer   *closer
	minterms *minterms
	sets     *setTable
	edges    []Edge    // out of the subset at hand
	targets  [][]State // by minterm
}

func (c *construction) run(m *Machine) (dfa *Machine, err error) {
	if c.minterms, err = newMinterms(c.budget, m.Labels); err != nil {
		return nil, err
	}
	c.m, c.closer, c.sets = m, newCloser(m), newSetTable(c.budget)
	hasEpsilon := m.HasEpsilon()
	c.closed = c.closed && hasEpsilon
	c.intern([]State{m.Start})
	expand := c.expand
	if c.sim != nil {
		if cores := newCores(c); cores != nil {
			expand = cores.expand
		}
	}

	dfa = &Machine{}
	var members []State
	for dfa.Len() < c.sets.len() && c.budget.Err() == nil {
		members = c.sets.members(setID(dfa.Len()), members)
		states := members
		if hasEpsilon && !c.closed {
			states = c.closer.closure(members...)
		}
		dfa.edges = expand(withRoom(dfa.edges, len(c.minterms.classes)), states)
		dfa.endState(slices.ContainsFunc(states, func(q State) bool { return m.Accept[q] }))
	}
	dfa.Labels = c.minterms.sets
	return dfa, c.budget.Err()
}

// withRoom returns edges with room for n more. A long list grows by half, where
// append adds a quarter and so copies each edge five times.
func withRoom(edges []Edge, n int) []Edge {
	if len(edges)+n <= cap(edges) {
		return edges
	}
	return append(make([]Edge, 0, len(edges)+len(edges)/2+n), edges...)
}

// expand appends to out an edge for each minterm that some states read.
func (c *construction) expand(out []Edge, states []State) []Edge {
	c.edges = c.edges[:0]
	for _, q := range states {
		for _, e := range c.m.Edges(q) {
			if e.Label != Epsilon {
				c.edges = append(c.edges, e)
			}
		}
	}
	c.budget.Step(2*len(states) + 4*len(c.edges))
	terms := c.minterms.of(c.edges)
	for len(c.targets) < len(terms) {
		c.targets = append(c.targets, nil)
	}
	for _, e := range c.edges {
		if c.budget.Err() != nil {
			return out
		}
		within := c.minterms.within(e.Label)
		c.budget.Step(2 * len(within))
		for _, i := range within {
			if len(c.targets[i]) == cap(c.targets[i]) {
				c.budget.Keep(memberBytes * len(c.targets[i]))
			}
			c.targets[i] = append(c.targets[i], e.To)
		}
	}
	c.budget.Keep(edgeBytes * len(terms))
	for i, label := range terms {
		if c.budget.Err() == nil {
			out = append(out, Edge{label, c.intern(c.targets[i])})
		}
		c.targets[i] = c.targets[i][:0]
	}
	return out
}

// intern returns the state of the DFA for a list of states, which it may reorder.
func (c *construction) intern(set []State) State {
	if c.closed {
		set = c.closer.closure(set...)
		c.budget.Step(4 * len(set))
	}
	slices.Sort(set)
	if set = slices.Compact(set); c.sim != nil {
		set = c.sim.reduce(c.budget, set)
	}
	known := c.sets.len()
	q := c.sets.intern(set)
	if int(q) == known {
		c.budget.State()
	}
	return q
}

// Complete returns dfa with an edge from every state on every character of
// alphabet. A new dead state comes last.
func Complete(b *limit.Budget, dfa *Machine, alphabet charset.Set) (*Machine, error) {
	out := &Machine{Labels: slices.Clip(dfa.Labels), Names: dfa.Names, firstFree: dfa.firstFree}
	dead := State(dfa.Len())
	states := dfa.Len()                    // one more once an edge leads to a new dead state
	if dfa.Size() == 1 && !dfa.Accept[0] { // the empty language has one already
		dead = 0
	}
	lists := newSetTable(b)
	var unread []Label // for each list of labels, one for the other characters, or never
	var labels []Label
	for q := State(0); int(q) < states && b.Err() == nil; q++ {
		var edges []Edge
		if q != dead {
			edges = dfa.Edges(q)
		}
		labels = labels[:0]
		for _, e := range edges {
			labels = append(labels, e.Label)
		}
		slices.Sort(labels)
		list := lists.intern(labels)
		if int(list) == len(unread) {
			unread = append(unread, never)
			if rest := alphabet.Minus(unionOf(b, dfa.Labels, labels)); rest != nil {
				b.Keep(labelBytes + 4*len(rest))
				unread[list] = Label(len(out.Labels))
				out.Labels = append(out.Labels, rest)
			}
		}
		out.edges = append(out.edges, edges...)
		if unread[list] != never {
			out.edges = append(out.edges, Edge{unread[list], dead})
			states = max(states, int(dead)+1)
		}
		b.State()
		b.Keep(edgeBytes * (len(edges) + 1))
		out.endState(q != dead && dfa.Accept[q])
	}
	return out, b.Err()
}
