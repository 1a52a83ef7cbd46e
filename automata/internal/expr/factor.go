package expr

import (
	"cmp"
	"slices"
)

// An end is one of the two ends of a concatenation.
type end bool

const (
	front end = false
	back  end = true
)

// at returns the factor i places from the end d.
func (d end) at(factors []*Expr, i int) *Expr {
	if d == back {
		i = len(factors) - 1 - i
	}
	return factors[i]
}

// cut splits off the n factors at the end d.
func (d end) cut(factors []*Expr, n int) (outer, inner []*Expr) {
	if d == back {
		return factors[len(factors)-n:], factors[:len(factors)-n]
	}
	return factors[:n], factors[n:]
}

// join concatenates the parts, given from the end d inwards.
func (d end) join(f *Factory, parts ...*Expr) *Expr {
	if d == back {
		slices.Reverse(parts)
	}
	return f.Concat(parts...)
}

// factor turns xy|xz into x(y|z), at either end, where that is no longer.
func (f *Factory) factor(alts []*Expr, d end) []*Expr {
	outermost := func(e *Expr) *Expr {
		e = d.at(e.factors(), 0)
		if base, lo, _ := e.power(); lo > 0 {
			return base
		}
		return e
	}
	return regroup(alts, outermost, func(group []*Expr) []*Expr {
		size := -len("|")
		for _, e := range group {
			size = sum(size, f.notation.asAlternative(e)+len("|"))
		}
		if len(group) == len(alts) {
			size++ // a lone concatenation may save a pair of parentheses later
		}
		if e := f.extract(group, d); e != nil && e.size <= size {
			return []*Expr{e}
		}
		return group
	})
}

// extract returns the union of group with what its members share at the end d
// taken out, or nil if they share nothing.
func (f *Factory) extract(group []*Expr, d end) *Expr {
	lists := make([][]*Expr, len(group))
	for i, e := range group {
		lists[i] = e.factors()
	}
	n := 0
	for !slices.ContainsFunc(lists, func(l []*Expr) bool { return n == len(l) || d.at(l, n) != d.at(lists[0], n) }) {
		n++
	}

	// The next factors may still share some rounds of one repetition, as the
	// l{2} of hello does with the l of help.
	var base *Expr
	rounds := unbounded
	for _, l := range lists {
		if n == len(l) || base != nil && baseOf(d.at(l, n)) != base {
			rounds = 0
			break
		}
		base = baseOf(d.at(l, n))
		rounds = min(rounds, leastCount(d.at(l, n)))
	}
	if n == 0 && rounds == 0 {
		return nil
	}

	rests := make([]*Expr, len(lists))
	for i, l := range lists {
		_, inner := d.cut(l, n)
		if rounds == 0 {
			rests[i] = f.sequence(inner)
			continue
		}
		_, lo, hi := d.at(inner, 0).power()
		if hi != unbounded {
			hi -= rounds
		}
		_, inner = d.cut(inner, 1)
		rests[i] = d.join(f, f.repeat(base, lo-rounds, hi), f.sequence(inner))
	}
	shared, _ := d.cut(lists[0], n)
	return d.join(f, f.sequence(shared), f.repeat(cmp.Or(base, f.Epsilon), rounds, rounds), f.Union(rests...))
}
