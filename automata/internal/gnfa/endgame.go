package gnfa

import (
	"github.com/kleene/kleene/automata/internal/expr"
	"github.com/kleene/kleene/automata/internal/fa"
)

// endgameStates is how many states are left to the endgame, whose work more
// than doubles with each.
const endgameStates = 8

// An endgame rips the last states in every order. Each edge takes the order
// that makes its own label shortest, which beats any one order for all edges.
type endgame struct {
	*graph
	last   []fa.State
	labels map[passage]*expr.Expr
}

// A passage is the paths between two states that pass only through some others.
type passage struct {
	from, to fa.State
	through  uint // bit i stands for last[i]
}

// finish returns the label of the last edge once the given states are ripped.
func (g *graph) finish(last []fa.State) *expr.Expr {
	e := endgame{g, last, map[passage]*expr.Expr{}}
	return e.best(passage{g.start, g.accept, 1<<len(last) - 1})
}

func (e *endgame) best(p passage) *expr.Expr {
	if p.through == 0 || e.failed() != nil {
		return e.between(p.from, p.to)
	}
	if label, ok := e.labels[p]; ok {
		return label
	}
	var best *expr.Expr
	for i, k := range e.last {
		others := p.through &^ (1 << i)
		if others == p.through {
			continue
		}
		around := e.best(passage{p.from, p.to, others})
		in, out := e.best(passage{p.from, k, others}), e.best(passage{k, p.to, others})
		if in == e.f.Nothing || out == e.f.Nothing {
			best = around // no path meets k
			break
		}
		label := e.f.Union(around, e.f.Concat(in, e.f.Star(e.best(passage{k, k, others})), out))
		if best == nil || label.Size() < best.Size() {
			best = label
		}
	}
	e.labels[p] = best
	return best
}
