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

	asciiOnce sync.Once
	ascii     []charset.ASCII

	ups atomic.Pointer[[]State]
}

// HasEpsilon reports whether some edge reads nothing.
func (m *Machine) HasEpsilon() bool {
	m.memo.epsilonOnce.Do(func() {
		m.memo.epsilon = slices.ContainsFunc(m.edges, func(e Edge) bool { return e.Label == Epsilon })
	})
	return m.memo.epsilon
}

func (m *Machine) asciiLabels() []charset.ASCII {
	m.memo.asciiOnce.Do(func() {
		for _, set := range m.Labels {
			m.memo.ascii = append(m.memo.ascii, set.ASCII())
		}
	})
	return m.memo.ascii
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
