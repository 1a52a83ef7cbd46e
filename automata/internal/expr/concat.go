package expr

import "slices"

// Concat returns the concatenation of the parts.
func (f *Factory) Concat(parts ...*Expr) *Expr {
	var out []*Expr
	for _, part := range parts {
		if part == f.Nothing {
			return part
		}
		for _, e := range part.factors() {
			out = f.push(out, e)
		}
	}
	return f.sequence(out)
}

// sequence returns the concatenation of factors that are already simplified.
func (f *Factory) sequence(factors []*Expr) *Expr {
	switch len(factors) {
	case 0:
		return f.Epsilon
	case 1:
		return factors[0]
	}
	nullable := !slices.ContainsFunc(factors, func(e *Expr) bool { return !e.nullable })
	return f.intern(Expr{op: opConcat, subs: slices.Clone(factors), nullable: nullable})
}

// maxPeriod is the most factors that push looks back over to see a repetition.
const maxPeriod = 8

// push appends e to a list of factors, merging it with those before if it can.
func (f *Factory) push(out []*Expr, e *Expr) []*Expr {
	f.budget.Step(8)
	if len(out) == 0 {
		return append(out, e)
	}
	replace := func(n int, merged *Expr) []*Expr {
		out = out[:len(out)-n]
		for _, e := range merged.factors() {
			out = f.push(out, e)
		}
		return out
	}
	last := out[len(out)-1]
	base, lo, hi := e.power()
	if before, lo0, hi0 := last.power(); before == base {
		return replace(1, f.repeat(base, sum(lo0, lo), sum(hi0, hi)))
	}
	if base.op == opConcat && hasSuffix(out, base.subs) { // xy(xy)* = (xy)+
		return replace(len(base.subs), f.repeat(base, sum(lo, 1), sum(hi, 1)))
	}
	if last.isStar() && e.isStar() {
		if either := f.mergeStars(last, e); either != nil {
			return replace(1, either)
		}
	}
	if last.isStar() && e.nullable && last.absorbs(base) {
		return out
	}
	if e.isStar() && last.nullable && e.absorbs(baseOf(last)) {
		return replace(1, e)
	}

	out = append(out, e)
	for n := 2; n <= maxPeriod && n < len(out); n++ {
		head, tail := out[:len(out)-n], out[len(out)-n:]
		base, lo, hi := head[len(head)-1].power()
		if base.op == opConcat && slices.Equal(base.subs, tail) { // (xy)*xy = (xy)+
			return replace(n+1, f.repeat(base, sum(lo, 1), sum(hi, 1)))
		}
		if hasSuffix(head, tail) {
			body := f.sequence(tail)
			if twice := f.repeat(body, 2, 2); twice.size < 2*body.size && twice.op == opRepeat {
				return replace(2*n, twice)
			}
		}
	}
	return out
}

// mergeStars returns (x|y)* for x*(yx*)* and (x*y)*x*, and otherwise nil.
func (f *Factory) mergeStars(left, right *Expr) *Expr {
	if y := right.subs[0].factors(); len(y) > 1 && y[len(y)-1] == left {
		return f.Star(f.Union(left.subs[0], f.sequence(y[:len(y)-1])))
	}
	if y := left.subs[0].factors(); len(y) > 1 && y[0] == right {
		return f.Star(f.Union(right.subs[0], f.sequence(y[1:])))
	}
	return nil
}

// absorbs reports whether e, a star of a class, is seen to include x*.
func (e *Expr) absorbs(x *Expr) bool {
	return e.subs[0].op == opClass && x.op == opClass && e.subs[0].set.Covers(x.set)
}

func hasSuffix(list, suffix []*Expr) bool {
	return len(list) >= len(suffix) && slices.Equal(list[len(list)-len(suffix):], suffix)
}
