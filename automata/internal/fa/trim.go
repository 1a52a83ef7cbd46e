package fa

import (
	"math"
	"slices"
)

// far is the distance of a state that cannot reach acceptance. A few such still
// add up within an int32.
const far = math.MaxInt32 / 4

// distances returns the fewest edges from each state to an accepting one. It is
// called on the result of incoming.
func (m *Machine) distances() []int32 {
	distances := slices.Repeat([]int32{far}, m.Len())
	queue := m.accepting()
	for _, q := range queue {
		distances[q] = 0
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, e := range m.Edges(queue[0]) {
			if distances[e.To] == far {
				distances[e.To] = distances[queue[0]] + 1
				queue = append(queue, e.To)
			}
		}
	}
	return distances
}

// A numbering gives states new numbers in the order that they are met.
type numbering struct {
	plusOne []State // by old number; 0 until met
	old     []State // by new number
}

func newNumbering(states int, start State) *numbering {
	n := &numbering{plusOne: make([]State, states)}
	n.of(start)
	return n
}

func (n *numbering) of(q State) State {
	if n.plusOne[q] == 0 {
		n.old = append(n.old, q)
		n.plusOne[q] = State(len(n.old))
	}
	return n.plusOne[q] - 1
}

// Trim returns m with only its start and the states on accepting paths,
// numbered breadth first.
func (m *Machine) Trim() *Machine {
	distances := m.incoming().distances()
	out := &Machine{Labels: m.Labels, edges: make([]Edge, 0, len(m.edges))}
	n := newNumbering(m.Len(), m.Start)
	for out.Len() < len(n.old) {
		q := n.old[out.Len()]
		for _, e := range m.Edges(q) {
			if distances[e.To] != far {
				out.edges = append(out.edges, Edge{e.Label, n.of(e.To)})
			}
		}
		out.endState(m.Accept[q])
	}
	return out
}

// Empty reports whether no accepting state can be reached.
func (m *Machine) Empty() bool {
	n := newNumbering(m.Len(), m.Start)
	for i := 0; i < len(n.old); i++ { //nolint:intrange // the list grows
		if m.Accept[n.old[i]] {
			return false
		}
		for _, e := range m.Edges(n.old[i]) {
			n.of(e.To)
		}
	}
	return true
}
