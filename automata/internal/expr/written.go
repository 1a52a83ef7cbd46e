package expr

import (
	"context"
	"math"
	"slices"

	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// Written returns an expression that keeps the shape of t. Simplifying takes it
// for a whole, and never looks inside.
func (f *Factory) Written(t *ast.Term) *Expr {
	e := f.shaped(t)
	if len(e.subs) > 0 {
		e = f.intern(Expr{op: opWritten, subs: []*Expr{e}, nullable: e.nullable})
		f.terms[e] = t
	}
	return e
}

// shaped returns t node for node. The result is fit only for spelling, since it
// breaks the rules that simplifying relies on.
func (f *Factory) shaped(t *ast.Term) *Expr {
	var subs []*Expr
	for _, sub := range t.Subs {
		subs = append(subs, f.shaped(sub))
	}
	switch t.Op {
	case ast.Class:
		if t.Set == nil {
			return f.Nothing
		}
		return f.Class(t.Set)
	case ast.String:
		for _, r := range t.Text {
			subs = append(subs, f.Class(charset.Set{r, r}))
		}
		return f.sequence(subs)
	case ast.Concat:
		return f.sequence(subs)
	case ast.Union:
		return f.intern(Expr{op: opUnion, subs: subs, nullable: slices.ContainsFunc(subs, isNullable)})
	case ast.Repeat:
		hi := t.Max
		if hi == ast.Unbounded {
			hi = unbounded
		}
		return f.intern(Expr{op: opRepeat, subs: subs, min: t.Min, max: hi, nullable: t.Min == 0 || subs[0].nullable})
	}
	return f.Epsilon
}

// Term returns e as a term.
func (f *Factory) Term(e *Expr) *ast.Term {
	if t, ok := f.terms[e]; ok {
		return t
	}
	t := &ast.Term{Set: e.set, Min: e.min, Max: e.max}
	for _, sub := range e.subs {
		t.Subs = append(t.Subs, f.Term(sub))
	}
	switch e.op {
	case opNothing, opClass:
		t.Op = ast.Class
	case opConcat:
		t.Op = ast.Concat
	case opUnion:
		t.Op = ast.Union
	case opRepeat:
		if t.Op = ast.Repeat; e.max == unbounded {
			t.Max = ast.Unbounded
		}
	}
	f.budget.Keep(exprBytes + 8*len(t.Subs))
	f.terms[e] = t
	return t
}

// Label returns e as it stands alone on an edge, in its author's spelling if it has one.
func (f *Factory) Label(e *Expr) string {
	if e == f.Epsilon {
		return "ε"
	}
	if t := f.terms[e]; t != nil && t.Spelling != "" && t.Textbook == f.notation.Textbook {
		return t.Spelling
	}
	return f.Spell(e, "(")
}

// Speller returns a factory for spelling the labels of a machine, which have
// been paid for already.
func (n Notation) Speller() *Factory {
	return NewFactory(limit.New(context.Background(), math.MaxInt32, nil), n)
}
