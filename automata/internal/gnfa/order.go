package gnfa

import (
	"errors"
	"maps"
	"slices"

	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A Change is the new label of an edge, between two states given by name.
type Change struct{ From, To, Label string }

// An elimination rips the states of a diagram itself: those inside labels, then
// those of an order, then the rest by weight.
type elimination struct {
	*graph
	diagram fa.Diagram
	added   [2]string // the names of the new start and the new accepting state
}

func newElimination(b *limit.Budget, d fa.Diagram, style Style) *elimination {
	taken := fa.Names{}
	for _, name := range d.Names {
		taken[name] = true
	}
	g := newGraph(expr.NewFactory(b, style.Notation), b, d, style.MaxLength)
	return &elimination{g, d, [2]string{taken.Claim("START"), taken.Claim("ACCEPT")}}
}

func (e *elimination) name(q fa.State) string {
	if q >= e.start {
		return e.added[q-e.start]
	}
	return e.diagram.Name(q)
}

// run calls visit with fa.Dead once the states inside labels are gone, and then
// with each ripped state and the ends of the edges that have changed.
func (e *elimination) run(order []fa.State, visit func(ripped fa.State, sources, targets []fa.State)) {
	for q := fa.State(0); q < e.start && e.failed() == nil; q++ {
		if e.diagram.Inner(q) && !slices.Contains(order, q) {
			e.rip(q)
		}
	}
	if e.failed() != nil {
		return
	}
	visit(fa.Dead, e.sources(), nil)
	rip := func(k fa.State) (sources, targets []fa.State) {
		if sources, targets = e.rip(k); e.failed() == nil {
			visit(k, sources, targets)
		}
		return sources, targets
	}
	for _, q := range order {
		if e.failed() == nil {
			rip(q)
		}
	}
	e.ripByWeight(0, rip)
}

// sources returns the states that edges may leave.
func (g *graph) sources() []fa.State { return slices.Concat([]fa.State{g.start}, g.remaining()) }

func (g *graph) targets(p fa.State) []fa.State {
	targets := slices.Collect(maps.Keys(g.states[p].out))
	if g.states[p].loop != nil {
		targets = append(targets, p)
	}
	slices.Sort(targets)
	return targets
}

// InOrder returns the pattern that comes of ripping the states of d, those of
// order first. If show is not nil, it sees what each step does, in words, and the
// edges that it changes.
func InOrder(b *limit.Budget, d fa.Diagram, order []fa.State, style Style, show func(step string, changes []Change)) (string, error) {
	e := newElimination(b, d, style)
	e.run(order, func(ripped fa.State, sources, targets []fa.State) {
		if show == nil {
			return
		}
		var changes []Change
		for _, p := range sources {
			if ripped == fa.Dead {
				targets = e.targets(p)
			}
			changes = e.describe(changes, p, targets)
		}
		switch {
		case e.failed() != nil:
		case ripped == fa.Dead:
			show("add the states "+e.added[0]+" and "+e.added[1], changes)
		default:
			show("rip "+e.name(ripped), changes)
		}
	})
	if err := e.failed(); err != nil {
		return "", err
	}
	return e.print(e.between(e.start, e.accept), style)
}

func (e *elimination) describe(changes []Change, p fa.State, targets []fa.State) []Change {
	for _, q := range targets {
		label := e.between(p, q)
		if e.budget.Step(label.Size()); e.failed() != nil {
			break
		}
		changes = append(changes, Change{e.name(p), e.name(q), e.f.Label(label)})
	}
	return changes
}

var errEnough = errors.New("no more graphs are wanted")

// Graphs yields the generalised NFAs that InOrder passes through: the first with
// the two added states, and then what is left after each rip.
func Graphs(b *limit.Budget, d fa.Diagram, order []fa.State, style Style, yield func(*fa.Machine) bool) error {
	e := newElimination(b, d, style)
	e.run(order, func(fa.State, []fa.State, []fa.State) {
		if m, err := e.machine(style); err != nil {
			e.err = err
		} else if !yield(m) {
			e.err = errEnough
		}
	})
	if errors.Is(e.err, errEnough) {
		return nil
	}
	return e.failed()
}

// machine returns the graph as it stands.
func (e *elimination) machine(style Style) (*fa.Machine, error) {
	b := fa.NewBuilder(e.budget.Fresh(), style.Sigma)
	b.KeepLabels()
	sources, copies := e.sources(), map[fa.State]fa.State{}
	for _, q := range append(sources, e.accept) {
		copies[q] = b.Named(e.name(q))
	}
	b.Accept(copies[e.accept])
	for _, p := range sources {
		for _, q := range e.targets(p) {
			label := e.between(p, q)
			if e.budget.Step(label.Size()); e.failed() != nil {
				return nil, e.failed()
			}
			b.Term(copies[p], e.f.Term(label), copies[q])
		}
	}
	return b.Build(copies[e.start])
}
