package expr

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
)

// Anchored returns an expression that a search finds in just the strings of e.
func (f *Factory) Anchored(e *Expr) *Expr {
	anything := f.Star(f.Class(charset.All))
	if e == anything {
		return f.Epsilon
	}
	e = f.anchor(e, front, f.intern(Expr{op: opBegin, text: "^"}), anything)
	return f.anchor(e, back, f.intern(Expr{op: opEnd, text: "$"}), anything)
}

// anchor ties e to the end d of the text. Where e admits anything at that end,
// a search needs neither that factor nor the anchor.
func (f *Factory) anchor(e *Expr, d end, mark, anything *Expr) *Expr {
	if e == anything {
		return f.Epsilon
	}
	plain := d.join(f, mark, e)
	if f.budget.Err() != nil {
		return plain
	}
	inside := plain
	switch {
	case e.op == opConcat:
		outer, inner := d.cut(e.subs, 1)
		inside = d.join(f, f.anchor(outer[0], d, mark, anything), f.sequence(inner))
	case e.op == opUnion:
		alts := slices.Clone(e.subs)
		for i, alt := range alts {
			alts[i] = f.anchor(alt, d, mark, anything)
		}
		inside = f.Union(alts...)
	case e.op == opRepeat && e.max == 1:
		inside = f.Union(mark, f.anchor(e.subs[0], d, mark, anything))
	}
	// An anchor moves inside only to drop a factor, which saves more than this.
	if inside.size+len("(|)") < plain.size {
		return inside
	}
	return plain
}
