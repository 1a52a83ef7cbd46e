// Package expr builds regular expressions, simplifying them as it goes, and
// spells them in Go's notation or in that of textbooks.
package expr

import (
	"encoding/binary"
	"slices"

	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

type op uint8

const (
	opNothing op = iota // ∅
	opEpsilon
	opBegin // ^
	opEnd   // $
	opClass
	opConcat  // of two or more, none of them a concatenation, ε or ∅
	opUnion   // of two or more, none of them a union, ε or ∅
	opRepeat  // of subs[0], from min to max times
	opWritten // subs[0], in the shape that its author gave it

	opFoldAll     // (?i) before subs[0], which is all the rest of the pattern
	opFoldGroup   // (?i: ) around subs[0]
	opFoldedClass // a class under that flag
)

// unbounded is the max of a star. It exceeds any count that a pattern within
// the limits can have, and twice it still fits an int32.
const unbounded = 1<<30 - 1

// An Expr is a regular expression. Those of one Factory are equal if they are
// built alike, so pointers compare them.
type Expr struct {
	op       op
	nullable bool
	binds    precedence // as spelled
	id       int32
	first    rune // the first character that it names
	min, max int
	set      charset.Set
	text     string // of a class or an anchor
	subs     []*Expr

	size   int // characters in its spelling, at most unbounded
	height int
	counts int // the largest product of nested repeat counts in its spelling
}

// Size returns the number of characters in the spelling of e.
func (e *Expr) Size() int { return e.size }

// Height returns the depth of the tree of e.
func (e *Expr) Height() int { return e.height }

// What a Factory charges its budget.
const (
	exprBytes        = 208  // an Expr and its entry in a map, besides its key, subs and set
	entryBytes       = 48   // an entry in a map, besides its key
	keySteps         = 48   // to make a key and look it up
	alternativeSteps = 64   // to take one alternative through the rules of a union
	namingSteps      = 1024 // to try every named class on one end of a range
)

// A Factory makes expressions that are short in one notation.
type Factory struct {
	Nothing, Epsilon *Expr

	notation Notation
	budget   *limit.Budget
	exprs    map[string]*Expr
	unions   map[string]*Expr // by their operands before simplifying
	terms    map[*Expr]*ast.Term
	key      []byte
}

// NewFactory returns a factory that charges its work to budget. Once that is
// spent its results are still right, but no longer simplified.
func NewFactory(budget *limit.Budget, n Notation) *Factory {
	f := &Factory{notation: n, budget: budget, exprs: map[string]*Expr{}, unions: map[string]*Expr{}, terms: map[*Expr]*ast.Term{}}
	f.Nothing = f.intern(Expr{op: opNothing})
	f.Epsilon = f.intern(Expr{op: opEpsilon, nullable: true})
	return f
}

func (f *Factory) keyOf(e *Expr) []byte {
	key := f.key[:0]
	key = append(key, byte(e.op))
	key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(e.min)), uint64(e.max))
	for _, r := range e.set {
		key = binary.AppendUvarint(key, uint64(r))
	}
	for _, sub := range e.subs {
		key = binary.AppendUvarint(key, uint64(sub.id))
	}
	f.key = key
	f.budget.Step(keySteps + 2*len(key))
	return key
}

// intern returns the expression like e, whose subs it may keep.
func (f *Factory) intern(like Expr) *Expr {
	key := f.keyOf(&like)
	if old, ok := f.exprs[string(key)]; ok {
		return old
	}
	e := new(like)
	e.id = int32(len(f.exprs))
	f.exprs[string(key)] = e
	f.budget.Keep(exprBytes + len(key) + 8*cap(e.subs) + 4*len(e.set))
	for _, sub := range e.subs {
		e.height = max(e.height, sub.height+1)
		e.counts = max(e.counts, sub.counts)
	}
	if e.op == opClass {
		e.text = f.notation.class(f.budget, e.set)
		e.first = e.set[0]
	} else if len(e.subs) > 0 {
		e.first = e.subs[0].first
	}
	f.notation.measure(e)
	return e
}

// Class returns the expression for one character of set.
func (f *Factory) Class(set charset.Set) *Expr { return f.intern(Expr{op: opClass, set: set}) }

// factors returns the expressions whose concatenation e is.
func (e *Expr) factors() []*Expr {
	switch e.op {
	case opConcat:
		return e.subs
	case opEpsilon:
		return nil
	default:
		return []*Expr{e}
	}
}

// power returns e as a repetition, of itself once if it is none.
func (e *Expr) power() (base *Expr, lo, hi int) {
	if e.op == opRepeat {
		return e.subs[0], e.min, e.max
	}
	return e, 1, 1
}

func (e *Expr) isStar() bool { return e.op == opRepeat && e.min == 0 && e.max == unbounded }

func sum(a, b int) int { return min(a+b, unbounded) }

func product(a, b int) int { return int(min(int64(a)*int64(b), unbounded)) }

// Star returns e*.
func (f *Factory) Star(e *Expr) *Expr { return f.repeat(e, 0, unbounded) }

func (f *Factory) repeat(e *Expr, lo, hi int) *Expr {
	if e.nullable {
		lo = 0
	}
	switch {
	case hi == 0, e == f.Epsilon, e == f.Nothing && lo == 0:
		return f.Epsilon
	case e == f.Nothing, hi == 1 && (lo == 1 || e.nullable):
		return e
	case e.op == opRepeat && (lo == hi || product(lo+1, e.min) <= product(lo, e.max)+1):
		// The counts that the two repetitions reach together have no gap.
		return f.repeat(e.subs[0], product(lo, e.min), product(hi, e.max))
	case hi == unbounded && lo <= 1:
		if core := f.underStar(e); core != e {
			return f.repeat(core, lo, hi)
		}
	}
	return f.intern(Expr{op: opRepeat, subs: []*Expr{e}, min: lo, max: hi, nullable: lo == 0})
}

// underStar drops from e the repetition that a star around it supplies, as in
// (a+|b)* and (a*b?)*.
func (f *Factory) underStar(e *Expr) *Expr {
	if e.op != opUnion && (e.op != opConcat || !e.nullable) {
		return e
	}
	subs := slices.Clone(e.subs)
	for i, sub := range subs {
		if base, lo, _ := sub.power(); lo <= 1 {
			subs[i] = f.underStar(base)
		}
	}
	if e.op == opUnion && slices.Equal(subs, e.subs) {
		return e
	}
	if core := f.Union(subs...); core.size < e.size {
		return core
	}
	return e
}
