package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/limit"
)

// A literal claims that a gate of a circuit holds, or that it does not. It is
// twice the index of the gate, and one more if it does not.
type literal = int32

// The literals of gate 0, which holds everywhere.
const (
	truth literal = iota
	falsehood
)

func not(l literal) literal  { return l ^ 1 }
func negated(l literal) bool { return l&1 != 0 }
func gateOf(l literal) int32 { return l >> 1 }

// A term holds where all its literals do. They ascend, and each has another gate.
type term []literal

// A formula holds where one of its terms does, so nil holds nowhere. No term
// implies another. Formulas are shared, so none is ever changed.
type formula []term

// conjunction returns the formula that holds where all the literals do. It
// takes over their memory.
func conjunction(literals ...literal) formula {
	slices.Sort(literals)
	t := slices.Compact(literals)
	if len(t) > 0 && t[0] == truth {
		t = t[1:]
	}
	for i, l := range t {
		if l == falsehood || i > 0 && t[i-1] == not(l) {
			return nil
		}
	}
	return formula{t}
}

// implies reports whether t has every literal of u.
func (t term) implies(u term) bool {
	for _, l := range t {
		if len(u) > 0 && u[0] == l {
			u = u[1:]
		}
	}
	return len(u) == 0
}

// size returns the number of terms and literals.
func (f formula) size() int {
	size := len(f)
	for _, t := range f {
		size += len(t)
	}
	return size
}

func (f formula) bytes() int { return termBytes*len(f) + memberBytes*f.size() }

// An algebra combines formulas, which can grow exponentially, within a budget.
// Its results are void once that has run out.
type algebra struct {
	budget *limit.Budget
	held   int // bytes, in the formulas that are in use
	paid   int // the most bytes that were ever needed at once
}

// afford reports whether there is room for so many bytes besides those held.
func (a *algebra) afford(bytes int) bool {
	if more := a.held + bytes - a.paid; more > 0 {
		a.budget.Keep(more)
		a.paid += more
	}
	return a.budget.Err() == nil
}

// or returns the formula that holds where one of fs does.
func (a *algebra) or(fs []formula) formula {
	var out formula
	for _, f := range fs {
		if len(f) > len(out) {
			out, f = f, out
		}
		if len(f) > 0 {
			out = a.extend(slices.Clone(out), f)
		}
	}
	return out
}

// extend adds terms to f, in place, and leaves out each that implies another.
func (a *algebra) extend(f formula, terms []term) formula {
	for _, t := range terms {
		if a.budget.Step(termSteps + f.size() + len(f)*len(t)); a.budget.Err() != nil {
			return nil
		}
		if !slices.ContainsFunc(f, t.implies) {
			f = append(slices.DeleteFunc(f, func(u term) bool { return u.implies(t) }), t)
		}
	}
	return f
}

// and returns the formula that holds where all of fs do.
func (a *algebra) and(fs []formula) formula {
	var common []literal
	for _, f := range fs {
		if len(f) == 0 {
			return nil
		}
		if len(f) == 1 {
			common = append(common, f[0]...)
		}
	}
	a.budget.Step(termSteps + 4*len(common))
	out := conjunction(common...)
	for _, f := range fs {
		if len(f) > 1 {
			out = a.multiply(out, f)
		}
	}
	return out
}

// multiply joins each term of f with each of g.
func (a *algebra) multiply(f, g formula) formula {
	var out formula
	bytes, disjoint := 0, true
	for _, t := range f {
		for _, u := range g {
			joined := conjunction(slices.Concat(t, u)...)
			a.budget.Step(termSteps + 4*(len(t)+len(u)))
			if bytes += joined.bytes(); !a.afford(bytes) {
				return nil
			}
			disjoint = disjoint && joined != nil && len(joined[0]) == len(t)+len(u)
			out = append(out, joined...)
		}
	}
	if disjoint { // then no term can imply another, and comparing them all is quadratic
		return out
	}
	return a.extend(nil, out)
}
