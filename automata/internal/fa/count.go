package fa

import (
	"math/big"
	"math/bits"

	"github.com/kleene/kleene/automata/internal/limit"
)

// A tally counts the strings that lead to each state of a DFA.
type tally struct {
	dfa    *Machine
	budget *limit.Budget
	widths []big.Int // the number of characters of each label
	term   big.Int
}

func newTally(b *limit.Budget, dfa *Machine) *tally {
	t := &tally{dfa: dfa, budget: b, widths: make([]big.Int, len(dfa.Labels))}
	for i, set := range dfa.Labels {
		t.widths[i].SetInt64(int64(set.Len()))
	}
	return t
}

// carry adds to counts the n strings before e, each extended along e.
func (t *tally) carry(counts []big.Int, n *big.Int, e Edge) {
	sum := &counts[e.To]
	room := cap(sum.Bits())
	sum.Add(sum, t.term.Mul(n, &t.widths[e.Label]))
	t.budget.Step(limit.LookupSteps + len(sum.Bits()))
	t.budget.Keep((cap(sum.Bits()) - room) * bits.UintSize / 8)
}

// topological returns the states of m, which is trim and has no ε-edge, so that
// every edge leads to a later one. It returns nil if there is a cycle.
func topological(m *Machine) []State {
	waiting := make([]int32, m.Len())
	for _, e := range m.edges {
		waiting[e.To]++
	}
	if waiting[m.Start] > 0 {
		return nil
	}
	order := []State{m.Start}
	for i := 0; i < len(order); i++ {
		for _, e := range m.Edges(order[i]) {
			if waiting[e.To]--; waiting[e.To] == 0 {
				order = append(order, e.To)
			}
		}
	}
	if len(order) < m.Len() {
		return nil
	}
	return order
}

// Count returns the number of strings of m, or nil if they are infinitely many.
func Count(b *limit.Budget, m *Machine) (*big.Int, error) {
	m, err := RemoveEpsilon(b.Fresh(), m.Trim())
	if err != nil || topological(m) == nil {
		return nil, err
	}
	dfa, err := Minimal(b.Fresh(), m)
	if err != nil {
		return nil, err
	}
	b.Keep(numberBytes * dfa.Len())
	t := newTally(b, dfa)
	counts := make([]big.Int, dfa.Len())
	total := new(big.Int)
	counts[dfa.Start].SetInt64(1)
	for _, q := range topological(dfa) {
		if b.Err() != nil {
			return nil, b.Err()
		}
		if dfa.Accept[q] {
			total.Add(total, &counts[q])
		}
		for _, e := range dfa.Edges(q) {
			t.carry(counts, &counts[q], e)
		}
	}
	return total, nil
}

// CountLength returns the number of strings of m that have length characters.
func CountLength(b *limit.Budget, m *Machine, length int) (*big.Int, error) {
	if length < 0 {
		return new(big.Int), nil
	}
	dfa, err := Minimal(b.Fresh(), m)
	if err != nil {
		return nil, err
	}
	t := newTally(b, dfa)
	b.Keep(2 * numberBytes * dfa.Len())
	now, next := make([]big.Int, dfa.Len()), make([]big.Int, dfa.Len())
	now[dfa.Start].SetInt64(1)
	for active := []State{dfa.Start}; length > 0 && len(active) > 0; length-- {
		var reached []State
		for _, q := range active {
			if b.Err() != nil {
				return nil, b.Err()
			}
			for _, e := range dfa.Edges(q) {
				if next[e.To].Sign() == 0 {
					reached = append(reached, e.To)
				}
				t.carry(next, &now[q], e)
			}
			now[q].SetInt64(0)
		}
		now, next = next, now
		active = reached
	}
	total := new(big.Int)
	for _, q := range dfa.accepting() {
		total.Add(total, &now[q])
	}
	return total, nil
}
