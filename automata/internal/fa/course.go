package fa

import (
	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// The constructions of this file are those that courses teach (Sipser, theorems
// 1.45, 1.47 and 1.49). They only add states and ε-edges, and drop nothing.

// A fragment is an automaton inside a builder.
type fragment struct {
	start State
	ends  []State // which accept if nothing comes after
}

// join adds an ε-edge from each of the states to another.
func (b *Builder) join(states []State, to State) {
	for _, q := range states {
		b.Term(q, epsilon, to)
	}
}

var epsilon = ast.OfText("")

// union gives a fragment one more alternative.
func (b *Builder) union(p, other fragment) fragment {
	b.budget.Step(len(other.ends))
	b.Term(p.start, epsilon, other.start)
	return fragment{p.start, append(p.ends, other.ends...)}
}

func (b *Builder) concat(x, y fragment) fragment {
	b.join(x.ends, y.start)
	return fragment{x.start, y.ends}
}

// star makes a new state the accepting start of a loop through p.
func (b *Builder) star(start State, p fragment) fragment {
	b.join(p.ends, p.start)
	return b.union(fragment{start, []State{start}}, p)
}

func (b *Builder) whole(p fragment) (*Machine, error) {
	for _, q := range p.ends {
		b.Accept(q)
	}
	return b.Build(p.start)
}

// Construct returns the machine for the strings of t or, with search, for those
// that contain one. It builds each operator of t in turn.
func (b *Builder) Construct(t *ast.Term, search bool) (*Machine, error) {
	if !search {
		return b.whole(b.construct(t))
	}
	anything := func() fragment {
		q := b.State()
		b.Edge(q, b.Label(charset.All), q)
		return fragment{q, []State{q}}
	}
	return b.whole(b.concat(b.concat(anything(), b.construct(t)), anything()))
}

func (b *Builder) construct(t *ast.Term) fragment {
	if b.Err() != nil {
		return fragment{}
	}
	switch t.Op {
	case ast.Class:
		p := fragment{start: b.State()}
		if t.Set != nil {
			p.ends = []State{b.onward(p.start, t)}
		}
		return p
	case ast.String:
		var p fragment
		for i, r := range t.Text {
			p = b.then(p, i, ast.OfText(string(r)))
		}
		return p
	case ast.Concat:
		var p fragment
		for i, sub := range t.Subs {
			p = b.then(p, i, sub)
		}
		return p
	case ast.Union:
		p := fragment{start: b.State()}
		for _, sub := range t.Subs {
			p = b.union(p, b.construct(sub))
		}
		return p
	case ast.Repeat:
		return b.repeat(t.Subs[0], t.Min, t.Max)
	}
	q := b.State()
	return fragment{q, []State{q}}
}

// then returns p followed by t, or only t if that is at index 0 of a sequence.
func (b *Builder) then(p fragment, index int, t *ast.Term) fragment {
	if index == 0 {
		return b.construct(t)
	}
	return b.concat(p, b.construct(t))
}

// repeat builds t{lo,hi} from copies. The ends of each copy past lo accept, and
// t+ is the star's loop without its new start.
func (b *Builder) repeat(t *ast.Term, lo, hi int) fragment {
	if lo == 0 && hi == ast.Unbounded {
		return b.star(b.State(), b.construct(t))
	}
	var p, last fragment
	var ends []State
	if lo == 0 {
		p = b.construct(epsilon)
	}
	for round := 0; round < max(lo, hi) && b.Err() == nil; round++ {
		if round >= lo {
			ends = append(ends, p.ends...)
		}
		if last = b.construct(t); round == 0 && lo > 0 {
			p = last
		} else {
			p = b.concat(p, last)
		}
	}
	if hi == ast.Unbounded {
		b.join(last.ends, last.start)
	}
	b.budget.Step(len(ends) + len(p.ends))
	return fragment{p.start, append(ends, p.ends...)}
}

// CourseUnion is Union with a new start. A chain of unions shares that one.
func CourseUnion(budget *limit.Budget, x, y *Machine) (m *Machine, err error) {
	b, fragments := assemble(budget, !x.fork, x, y)
	p := fragments[0]
	for _, other := range fragments[1:] {
		p = b.union(p, other)
	}
	if m, err = b.whole(p); err == nil {
		m.fork = true
	}
	return m, err
}

// CourseConcat is Concat with ε-edges from the accepting states of x to the start of y.
func CourseConcat(budget *limit.Budget, x, y *Machine) (*Machine, error) {
	b, fragments := assemble(budget, false, x, y)
	return b.whole(b.concat(fragments[0], fragments[1]))
}

// CourseStar is Star with a new start that accepts, and ε-edges to the old one
// from that and from the accepting states.
func CourseStar(budget *limit.Budget, m *Machine) (*Machine, error) {
	b, fragments := assemble(budget, true, m)
	return b.whole(b.star(fragments[0].start, fragments[1]))
}

// assemble returns a builder with a fragment for each operand, after one for a new
// state if that is asked for. A state keeps its name unless an earlier one has it.
func assemble(budget *limit.Budget, newStart bool, operands ...*Machine) (*Builder, []fragment) {
	b := NewBuilder(budget, charset.All)
	b.KeepLabels()
	taken, given := Names{}, Names{}
	for _, m := range operands {
		for q, d := State(0), m.Diagram(); int(q) < d.Len() && b.Err() == nil; q++ {
			budget.Keep(2 * entryBytes)
			taken[d.Name(q)] = true
		}
	}
	var fragments []fragment
	if newStart {
		fragments = append(fragments, fragment{start: b.Named(taken.Claim("s"))})
	}
	bases := make([]State, len(operands))
	for i, m := range operands {
		d := m.Diagram()
		bases[i] = State(len(b.accept))
		p := fragment{start: bases[i] + d.Start}
		for q := State(0); int(q) < d.Len() && b.Err() == nil; q++ {
			name := d.Name(q)
			if given[name] {
				name = taken.Claim(name)
			}
			given[name] = true
			if state := b.Named(name); d.Accept[q] {
				p.ends = append(p.ends, state)
			}
		}
		fragments = append(fragments, p)
	}
	for i, m := range operands {
		for q, d := State(0), m.Diagram(); int(q) < d.Len() && b.Err() == nil; q++ {
			for _, a := range d.Arrows(q) {
				b.Term(bases[i]+q, a.AsTerm(), bases[i]+a.To)
			}
		}
	}
	return b, fragments
}
