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
	reads := make([]bitset, len(parts)) // the classes of each label
	for label, within := range parts {
		reads[label] = newBitset(classes)
		for _, class := range within {
			reads[label].add(class)
		}
	}
	in := m.incoming()
	sim := byDistance(in.distances())

	// Refining goes against the edges, so a state waits for those that it leads to.
	order := m.postorder()
	stale := slices.Repeat([]bool{true}, n)
	words := len(newBitset(classes))
	answers := make(bitset, n*words) // a bitset for each state
	answering := newBitset(n)
	for again := true; again; {
		again = false
		for _, target := range order {
			if !stale[target] || b.Err() != nil {
				continue
			}
			stale[target] = false
			// The answers of r are the classes that take it to a simulator of target.
			for q := range sim[target].all {
				b.Step(len(in.Edges(q)) * words)
				for _, e := range in.Edges(q) {
					answering.add(e.To)
					answers[int(e.To)*words:].unite(reads[e.Label])
				}
			}
			for _, e := range in.Edges(target) {
				p := e.To
				b.Step(len(answering))
				changed := sim[p].keep(answering)
				for r := range sim[p].all {
					b.Step(words)
					if !answers[int(r)*words:].covers(reads[e.Label]) {
						sim[p].remove(r)
						changed = true
					}
				}
				if changed {
					stale[p], again = true, true
				}
			}
			for r := range answering.all {
				clear(answers[int(r)*words:][:words])
			}
			clear(answering)
		}
	}
	return sim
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
	for _, p := range set {
		if above.has(p) {
			return true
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
