package expr

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// Union returns the union of the parts.
func (f *Factory) Union(parts ...*Expr) *Expr {
	switch {
	case len(parts) == 1:
		return parts[0]
	case len(parts) == 2 && parts[0] == f.Nothing:
		return parts[1]
	case len(parts) == 2 && parts[1] == f.Nothing:
		return parts[0]
	}
	key := string(f.keyOf(&Expr{subs: parts}))
	e, ok := f.unions[key]
	if !ok {
		e = f.union(parts)
		f.unions[key] = e
		f.budget.Keep(entryBytes + len(key))
	}
	return e
}

func (f *Factory) union(parts []*Expr) *Expr {
	alts, optional := f.alternatives(parts)
	if f.budget.Err() == nil {
		alts = f.mergeCounts(alts)
		alts = f.factor(alts, front)
		alts = f.factor(alts, back)
		alts = f.mergeClasses(alts)
	}
	if optional && !slices.ContainsFunc(alts, isNullable) {
		// x+|ε = x*
		if i := slices.IndexFunc(alts, func(e *Expr) bool { return e.op == opRepeat && e.min == 1 }); i >= 0 {
			alts[i] = f.repeat(alts[i], 0, 1)
		}
	}
	e := f.Nothing
	switch {
	case len(alts) == 1:
		e = alts[0]
	case len(alts) > 1:
		// One order makes equal unions one expression, and short first reads best.
		slices.SortFunc(alts, func(a, b *Expr) int {
			return cmp.Or(a.size-b.size, int(a.first-b.first), int(a.id-b.id))
		})
		e = f.intern(Expr{op: opUnion, subs: alts, nullable: slices.ContainsFunc(alts, isNullable)})
	}
	if optional {
		return f.repeat(e, 0, 1)
	}
	return e
}

func isNullable(e *Expr) bool { return e.nullable }

// alternatives flattens the parts into distinct alternatives other than ε, and
// reports whether ε was one.
func (f *Factory) alternatives(parts []*Expr) (alts []*Expr, optional bool) {
	seen := map[*Expr]bool{f.Nothing: true}
	var add func(parts []*Expr)
	add = func(parts []*Expr) {
		f.budget.Step(alternativeSteps * len(parts))
		for _, e := range parts {
			switch {
			case e == f.Epsilon:
				optional = true
			case e.op == opUnion:
				add(e.subs)
			case e.op == opRepeat && e.max == 1:
				optional = true
				add(e.subs)
			case !seen[e]:
				seen[e] = true
				alts = append(alts, e)
			}
		}
	}
	add(parts)
	return alts, optional
}

// mergeClasses turns a|b into [ab].
func (f *Factory) mergeClasses(alts []*Expr) []*Expr {
	return regroup(alts, func(e *Expr) *Expr {
		if e.op == opClass {
			return f.Epsilon
		}
		return e
	}, func(classes []*Expr) []*Expr {
		if classes[0].op != opClass {
			return classes[:1]
		}
		sets := make([]charset.Set, len(classes))
		for i, e := range classes {
			sets[i] = e.set
			f.budget.Step(limit.LookupSteps * len(e.set))
		}
		return []*Expr{f.Class(charset.Union(sets...))}
	})
}

// mergeCounts turns x|x{2,3} into x{1,3}.
func (f *Factory) mergeCounts(alts []*Expr) []*Expr {
	return regroup(alts, baseOf, func(powers []*Expr) []*Expr {
		slices.SortStableFunc(powers, func(a, b *Expr) int { return leastCount(a) - leastCount(b) })
		var out []*Expr
		base, lo, hi := powers[0].power()
		for _, e := range powers[1:] {
			_, nextLo, nextHi := e.power()
			if nextLo > hi+1 {
				out = append(out, f.repeat(base, lo, hi))
				lo = nextLo
			}
			hi = max(hi, nextHi)
		}
		return append(out, f.repeat(base, lo, hi))
	})
}

func baseOf(e *Expr) *Expr {
	base, _, _ := e.power()
	return base
}

func leastCount(e *Expr) int {
	_, lo, _ := e.power()
	return lo
}

// regroup replaces each group of two or more alternatives with the same key
// by what merge makes of them, at the place of the first.
func regroup(alts []*Expr, key func(*Expr) *Expr, merge func([]*Expr) []*Expr) []*Expr {
	if len(alts) < 2 {
		return alts
	}
	groups := map[*Expr][]*Expr{}
	for _, e := range alts {
		groups[key(e)] = append(groups[key(e)], e)
	}
	if len(groups) == len(alts) {
		return alts
	}
	var out []*Expr
	for _, e := range alts {
		group := groups[key(e)]
		delete(groups, key(e))
		if len(group) > 1 {
			group = merge(group)
		}
		out = append(out, group...)
	}
	return out
}
