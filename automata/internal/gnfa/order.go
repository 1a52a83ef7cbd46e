package gnfa

import (
	"maps"
	"slices"

	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A Change is the new label of an edge. Its ends are states of the machine, or
// the two added ones: its Len for the start, and one more for the accepting.
type Change struct {
	From, To fa.State
	Label    string
}

// InOrder returns the pattern that comes of ripping the states of m itself:
// those inside labels, then those of order, then the rest by weight. If visit
// is not nil, it sees the edges before any of the others goes, with fa.Dead
// for a state, and then the edges that each one changes.
func InOrder(b *limit.Budget, m *fa.Machine, order []fa.State, style Style, visit func(ripped fa.State, changes []Change)) (string, error) {
	g := newGraph(expr.NewFactory(b, style.Notation), b, m, style.MaxLength)
	for q := fa.State(0); q < g.start && g.failed() == nil; q++ {
		if m.Inner(q) && !slices.Contains(order, q) {
			g.rip(q)
		}
	}
	if err := g.failed(); err != nil {
		return "", err
	}
	rip := g.rip
	if visit != nil {
		var changes []Change
		for _, p := range slices.Concat([]fa.State{g.start}, g.remaining()) {
			changes = g.describe(changes, p, g.targets(p))
		}
		visit(fa.Dead, changes)
		rip = func(k fa.State) (sources, targets []fa.State) {
			sources, targets = g.rip(k)
			changes = changes[:0]
			for _, p := range sources {
				changes = g.describe(changes, p, targets)
			}
			if g.failed() == nil {
				visit(k, changes)
			}
			return sources, targets
		}
	}
	for _, q := range order {
		if g.failed() == nil {
			rip(q)
		}
	}
	g.ripByWeight(0, rip)
	return g.print(g.between(g.start, g.accept), style)
}

func (g *graph) targets(p fa.State) []fa.State {
	targets := slices.Collect(maps.Keys(g.states[p].out))
	if g.states[p].loop != nil {
		targets = append(targets, p)
	}
	slices.Sort(targets)
	return targets
}

func (g *graph) describe(changes []Change, p fa.State, targets []fa.State) []Change {
	for _, q := range targets {
		label := g.between(p, q)
		g.budget.Step(label.Size())
		if g.failed() != nil {
			break
		}
		text := "ε"
		if label != g.f.Epsilon {
			text = g.f.Spell(label, "(")
		}
		changes = append(changes, Change{p, q, text})
	}
	return changes
}
