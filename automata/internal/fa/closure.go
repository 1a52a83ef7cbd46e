package fa

import (
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// sideBySide returns a machine that holds x and y and no path between them, and
// the start of y in it. The states of x keep their numbers.
func sideBySide(budget *limit.Budget, x, y *Machine) (both *Machine, yStart State, err error) {
	b := NewBuilder(budget, charset.All)
	b.include(x)
	base := b.include(y)
	copy(b.accept, x.Accept)
	copy(b.accept[base:], y.Accept)
	both, err = b.Build(x.Start)
	return both, base + y.Start, err
}

// between adds a copy of m on the way from one state to another.
func (b *Builder) between(from State, m *Machine, to State) {
	base := b.include(m)
	b.Edge(from, Epsilon, base+m.Start)
	for _, q := range m.accepting() {
		b.Edge(base+q, Epsilon, to)
	}
}

// Union returns a machine for the strings of x and those of y.
func Union(budget *limit.Budget, x, y *Machine) (*Machine, error) {
	b := NewBuilder(budget, charset.All)
	start, end := b.State(), b.State()
	b.between(start, x, end)
	b.between(start, y, end)
	return b.finish(start, end)
}

// Concat returns a machine for a string of x followed by one of y.
func Concat(budget *limit.Budget, x, y *Machine) (*Machine, error) {
	b := NewBuilder(budget, charset.All)
	start, middle, end := b.State(), b.State(), b.State()
	b.between(start, x, middle)
	b.between(middle, y, end)
	return b.finish(start, end)
}

// Star returns a machine for any number of strings of m in a row.
func Star(budget *limit.Budget, m *Machine) (*Machine, error) {
	b := NewBuilder(budget, charset.All)
	hub := b.State()
	b.between(hub, m, hub)
	return b.finish(hub, hub)
}

// Reverse returns a machine for the strings of m, each read backwards.
func Reverse(budget *limit.Budget, m *Machine) (*Machine, error) {
	b := NewBuilder(budget, charset.All)
	b.include(m.incoming())
	ends := m.accepting()
	if len(ends) == 1 {
		return b.finish(ends[0], m.Start)
	}
	start := b.State()
	for _, q := range ends {
		b.Edge(start, Epsilon, q)
	}
	return b.finish(start, m.Start)
}

func (b *Builder) finish(start, end State) (*Machine, error) {
	b.Accept(end)
	m, err := b.Build(start)
	if err != nil {
		return nil, err
	}
	return m.Trim(), nil
}

// Complement returns a complete DFA for the strings over alphabet that m rejects.
func Complement(b *limit.Budget, m *Machine, alphabet charset.Set) (*Machine, error) {
	dfa, err := smallDFA(b, m)
	if err != nil {
		return nil, err
	}
	if dfa, err = Complete(b.Fresh(), dfa, alphabet); err != nil {
		return nil, err
	}
	for q := range dfa.Accept {
		dfa.Accept[q] = !dfa.Accept[q]
	}
	return dfa, nil
}
