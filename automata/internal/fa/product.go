package fa

import (
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// pairs numbers the states of a product in the order that they are met.
type pairs struct {
	budget *limit.Budget
	list   [][2]int32
	index  map[[2]int32]State
}

func newPairs(budget *limit.Budget) *pairs {
	return &pairs{budget: budget, index: map[[2]int32]State{}}
}

func (p *pairs) state(x, y int32) State {
	p.budget.Step(pairSteps)
	q, ok := p.index[[2]int32{x, y}]
	if !ok {
		p.budget.State()
		p.budget.Keep(entryBytes)
		q = State(len(p.list))
		p.index[[2]int32{x, y}] = q
		p.list = append(p.list, [2]int32{x, y})
	}
	return q
}

// apart reports whether one of two labels lies wholly below the other.
func apart(s, t charset.Set) bool { return s[len(s)-1] < t[0] || t[len(t)-1] < s[0] }

// Product returns a machine for the strings of both x and y.
func Product(budget *limit.Budget, x, y *Machine) (*Machine, error) {
	x, err := RemoveEpsilon(budget, x)
	if err != nil {
		return nil, err
	}
	if y, err = RemoveEpsilon(budget, y); err != nil {
		return nil, err
	}
	b := NewBuilder(budget, charset.All) // for its labels
	out := &Machine{}
	pairs := newPairs(budget)
	pairs.state(x.Start, y.Start)
	common := map[[2]Label]Label{}
	for out.Len() < len(pairs.list) && budget.Err() == nil {
		p := pairs.list[out.Len()]
		for _, e := range x.Edges(p[0]) {
			budget.Step(2 * len(y.Edges(p[1])))
			if budget.Err() != nil {
				break
			}
			for _, f := range y.Edges(p[1]) {
				s, t := x.Labels[e.Label], y.Labels[f.Label]
				if apart(s, t) {
					continue
				}
				label, ok := common[[2]Label{e.Label, f.Label}]
				if !ok {
					budget.Keep(entryBytes)
					budget.Step(len(s) + len(t))
					label = b.Label(s.Intersect(t))
					common[[2]Label{e.Label, f.Label}] = label
				}
				budget.Step(limit.LookupSteps)
				if label != never {
					budget.Keep(edgeBytes)
					out.edges = append(out.edges, Edge{label, pairs.state(e.To, f.To)})
				}
			}
		}
		out.endState(x.Accept[p[0]] && y.Accept[p[1]])
	}
	if budget.Err() != nil {
		return nil, budget.Err()
	}
	out.Labels = b.labels.sets
	return out.Trim(), nil
}

// Difference returns a machine for the strings of x that y rejects. It builds
// only the subsets of y that strings of x lead to. If x is a DFA, so is it.
func Difference(budget *limit.Budget, x, y *Machine) (*Machine, error) {
	both, yStart, err := sideBySide(budget.Fresh(), x, y)
	if err != nil {
		return nil, err
	}
	d, err := newLazyDFA(budget, both)
	if err != nil {
		return nil, err
	}
	out := &Machine{Labels: d.classes}
	pairs := newPairs(budget)
	pairs.state(x.Start, d.sets.intern([]State{yStart}))
	for out.Len() < len(pairs.list) && budget.Err() == nil {
		p := pairs.list[out.Len()]
		onlyX := d.follow(p[0], p[1], func(class Label, q State, set setID) {
			budget.Keep(edgeBytes)
			out.edges = append(out.edges, Edge{class, pairs.state(q, set)})
		})
		out.endState(onlyX)
	}
	if budget.Err() != nil {
		return nil, budget.Err()
	}
	return out.Trim(), nil
}
