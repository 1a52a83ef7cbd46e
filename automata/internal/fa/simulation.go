package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// maxSimulated keeps a simulation, a bit for each pair of states, within 32 MB.
const maxSimulated = 1 << 14

// A simulation holds, for each state, those that can answer its every move
// with one to a state that simulates the target. They accept all that it does.
// In a search for x.{0,200}y the latest x simulates the earlier ones, which
// leaves 200 sets of states where there were 2^200.
type simulation []bitset

// simulated returns m without ε-edges, and its largest simulation. Both are nil
// if the machine is too large or the budget runs out.
func simulated(b *limit.Budget, m *Machine) (*Machine, simulation) {
	m, err := RemoveEpsilon(b, m)
	if err != nil || m.Len() > maxSimulated {
		return nil, nil
	}
	classes, parts, _ := charset.Partition(b, m.Labels) // its error is that of b
	sim := simulate(b, m, len(classes), parts)
	if b.Err() != nil {
		return nil, nil
	}
	return m, sim
}

// simulate returns the largest simulation of m, which has no ε-edge, given the
// classes of each label. The result is void if the budget runs out.
func simulate(b *limit.Budget, m *Machine, classes int, parts [][]int32) simulation {
	n := m.Len()
	const headerBytes = 32 // of a bitset
	b.Keep(n*n/8 + (n+len(parts))*(classes/8+headerBytes))
	if b.Err() != nil {
		return nil
	}
	s := simulator{
		budget: b, in: m.incoming(), reads: make([]bitset, len(parts)), stale: slices.Repeat([]bool{true}, n),
		words: len(newBitset(classes)), answering: newBitset(n), able: newBitset(n),
	}
	s.sim, s.answers = byDistance(s.in.distances()), make(bitset, n*s.words)
	for label, within := range parts {
		s.reads[label] = newBitset(classes)
		for _, class := range within {
			s.reads[label].add(class)
		}
	}
	// Refining goes against the edges, so a state waits for those that it leads to,
	// and settles its own loop before those that lead to it are troubled.
	for order := m.postorder(); slices.Contains(s.stale, true) && b.Err() == nil; {
		b.Step(n)
		for _, target := range order {
			for s.stale[target] && b.Err() == nil {
				s.refine(target)
			}
		}
	}
	return s.sim
}

// A simulator narrows a relation down until it is a simulation.
type simulator struct {
	budget *limit.Budget
	in     *Machine
	sim    simulation
	reads  []bitset // the classes of each label
	stale  []bool   // by state: its simulators have changed since it was a target

	words     int    // of a set of classes
	answers   bitset // such a set for each state; empty between calls
	answering bitset // the states whose set is not empty
	able      bitset
}

// refine lets a state simulate one with an edge to target only if it can answer
// that edge: each class of it must take the state to a simulator of target.
func (s *simulator) refine(target State) {
	s.stale[target] = false
	answers := func(q State) bitset { return s.answers[int(q)*s.words:][:s.words] }
	for q := range s.sim[target].all {
		s.budget.Step(len(s.in.Edges(q)) * s.words)
		for _, e := range s.in.Edges(q) {
			s.answering.add(e.To)
			answers(e.To).unite(s.reads[e.Label])
		}
	}
	label := Epsilon // which the able states answer
	for _, e := range s.in.Edges(target) {
		if s.budget.Step(len(s.able)); e.Label != label && s.budget.Err() == nil {
			label = e.Label
			clear(s.able)
			for q := range s.answering.all {
				if s.budget.Step(s.words); answers(q).covers(s.reads[label]) {
					s.able.add(q)
				}
			}
		}
		if s.sim[e.To].keep(s.able) {
			s.stale[e.To] = true
		}
	}
	for q := range s.answering.all {
		clear(answers(q))
	}
	clear(s.answering)
}

// byDistance returns what a simulation is refined from: a state can simulate only
// those that are no nearer to accepting.
func byDistance(distances []int32) simulation {
	states := make([]State, len(distances))
	for q := range states {
		states[q] = State(q)
	}
	slices.SortFunc(states, func(p, q State) int { return int(distances[p] - distances[q]) })
	sim, asNear := make(simulation, len(states)), newBitset(len(states))
	next := 0
	for _, q := range states {
		for ; next < len(states) && distances[states[next]] == distances[q]; next++ {
			asNear.add(states[next])
		}
		sim[q] = slices.Clone(asNear)
	}
	return sim
}

// postorder returns the states of m, each after those that it leads to, but for cycles.
func (m *Machine) postorder() []State {
	order := make([]State, 0, m.Len())
	seen := make([]bool, m.Len())
	var visit func(State)
	visit = func(q State) { // at most maxSimulated deep
		if !seen[q] {
			seen[q] = true
			for _, e := range m.Edges(q) {
				visit(e.To)
			}
			order = append(order, q)
		}
	}
	for q := range State(m.Len()) {
		visit(q)
	}
	return order
}

// covers reports whether a state of set simulates q.
func (sim simulation) covers(set []State, q State) bool {
	above := sim[q]
	for _, p := range set { //nolint:modernize // ContainsFunc makes a call for each, which takes twice as long
		if above.has(p) {
			return true
		}
	}
	return false
}

// prunes reports whether any state simulates another.
func (sim simulation) prunes() bool {
	for q, above := range sim {
		for p := range above.all {
			if int(p) != q {
				return true
			}
		}
	}
	return false
}

// reduce drops the states of set that another one simulates.
func (sim simulation) reduce(b *limit.Budget, set []State) []State {
	b.Step(len(set) * len(set) / 2)
	kept := set[:0]
	for i, q := range set {
		if !sim.covers(kept, q) && !sim.covers(set[i+1:], q) {
			kept = append(kept, q)
		}
	}
	return kept
}
