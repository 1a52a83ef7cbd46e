package fa

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A memo holds what a machine works out once for all the others that it is
// compared with. None of it is larger than the machine.
type memo struct {
	epsilonOnce sync.Once
	epsilon     bool

	outlookOnce sync.Once
	outlook     outlook

	ups atomic.Pointer[[]State]
}

// HasEpsilon reports whether some edge reads nothing.
func (m *Machine) HasEpsilon() bool {
	m.memo.epsilonOnce.Do(func() {
		m.memo.epsilon = slices.ContainsFunc(m.edges, func(e Edge) bool { return e.Label == Epsilon })
	})
	return m.memo.epsilon
}

// An outlook is what a search needs to know of a machine without ε-edges.
type outlook struct {
	*Machine
	ascii     []charset.ASCII // by label
	distances []int32
	universal []bool // by state: it accepts, and every character leads back to it
}

func (m *Machine) outlook() *outlook {
	o := &m.memo.outlook
	m.memo.outlookOnce.Do(func() {
		*o = outlook{Machine: m, distances: m.incoming().distances(), universal: make([]bool, m.Len())}
		for _, set := range m.Labels {
			o.ascii = append(o.ascii, set.ASCII())
		}
		for _, q := range m.accepting() {
			o.universal[q] = slices.ContainsFunc(m.Edges(q), func(e Edge) bool { return e.To == q && slices.Equal(m.Labels[e.Label], charset.All) })
		}
	})
	return o
}

// simulators returns, for each state of m, one that simulates it and has an edge
// to it, as in a gap such as .{0,200}, or else the state itself. The result is
// nil if that takes too long to find. The machine has no ε-edge.
func (m *Machine) simulators(b *limit.Budget) []State {
	if ups := m.memo.ups.Load(); ups != nil {
		return *ups
	}
	const mostSteps = 1 << 25 // enough for some thousands of states
	var ups []State
	if _, sim := simulated(b.Trial(mostSteps), m); sim != nil {
		ups = make([]State, m.Len())
		for q := range ups {
			ups[q] = State(q)
		}
		for p := range State(m.Len()) {
			for _, e := range m.Edges(p) {
				if ups[e.To] == e.To && sim[e.To].has(p) {
					ups[e.To] = p
				}
			}
		}
	}
	if b.Canceled() == nil {
		m.memo.ups.Store(&ups)
	}
	return ups
}
