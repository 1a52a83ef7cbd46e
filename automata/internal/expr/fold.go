package expr

import (
	"regexp/syntax"
	"slices"
	"unicode"

	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/charset"
)

// Folded returns e with the flag i wherever that makes it shorter, so that
// [Ssſ][Ee]t becomes (?i:se)t. The result is fit only for spelling, in Go's notation.
func (f *Factory) Folded(e *Expr) *Expr {
	d := folder{f, map[*Expr]*Expr{}, map[*Expr]*Expr{}}
	if !hasBothCases(e, map[*Expr]bool{}) {
		return e
	}
	best := d.best(e)
	if twin := d.twin(e); twin != nil {
		if whole := f.intern(Expr{op: opFoldAll, subs: []*Expr{twin}}); whole.size < best.size {
			return whole
		}
	}
	return best
}

// hasBothCases reports whether some class of e lists a letter in two cases, or
// lacks it in two. Without one, the flag gains nothing.
func hasBothCases(e *Expr, seen map[*Expr]bool) bool {
	if seen[e] {
		return false
	}
	seen[e] = true
	if e.op == opClass {
		return len(caseless(e.set)) > 0
	}
	return slices.ContainsFunc(e.subs, func(sub *Expr) bool { return hasBothCases(sub, seen) })
}

// maxFolded is the most characters of a class that are looked through for cases to drop.
const maxFolded = 512

// caseless returns smaller sets that the flag i may widen to set.
func caseless(set charset.Set) (sets []charset.Set) {
	listed, negated := set, set.Contains(unicode.MaxRune)
	if negated {
		listed = charset.All.Minus(set)
	}
	if listed.Len() > maxFolded {
		return nil
	}
	var lower, ascii []rune // one case of each letter; those, and the rest of ASCII, as for \w
	for r := range listed.Chars() {
		usual := unicode.ToLower(unicode.ToUpper(r)) // s for ſ
		if r == usual || !listed.Contains(usual) {
			lower = append(lower, r, r)
		} else if r <= unicode.MaxASCII {
			ascii = append(ascii, r, r)
		}
	}
	for _, ranges := range [][]rune{lower, slices.Concat(lower, ascii)} {
		if fewer := charset.New(ranges...); fewer.Len() < listed.Len() {
			if negated {
				fewer = charset.All.Minus(fewer)
			}
			sets = append(sets, fewer)
		}
	}
	return sets
}

// A folder remembers its results, since expressions share their parts.
type folder struct {
	f            *Factory
	twins, bests map[*Expr]*Expr
}

// twin returns what means e under the flag i, or nil if e tells cases apart.
func (d folder) twin(e *Expr) *Expr {
	twin, ok := d.twins[e]
	if ok {
		return twin
	}
	if e.op == opClass {
		twin = d.class(e)
	} else if subs := mapped(e.subs, d.twin); !slices.Contains(subs, nil) {
		twin = d.rebuilt(e, subs)
	}
	d.twins[e] = twin
	return twin
}

// class returns the shortest spelling that the parser reads as e under the flag.
func (d folder) class(e *Expr) *Expr {
	var best *Expr
	for _, set := range append([]charset.Set{e.set}, caseless(e.set)...) {
		c := d.f.Class(set)
		if best != nil && c.size >= best.size {
			continue
		}
		const casedChars = 1 << 17 // the parser folds each character of a range up to here
		if d.f.budget.Step(namingSteps*len(set) + 4*min(set.Len(), casedChars)); d.f.budget.Err() == nil && slices.Equal(widened(c), e.set) {
			best = c
		}
	}
	if best == nil {
		return nil
	}
	return d.f.intern(Expr{op: opFoldedClass, set: best.set, text: best.text})
}

// widened returns the characters that the spelling of a class has under the flag i.
func widened(class *Expr) charset.Set {
	re, err := syntax.Parse("(?i)"+class.text, syntax.Perl)
	if err != nil {
		return nil
	}
	return ast.OfSyntax(re).Set
}

// best returns the shortest that it finds for e where the flag is off.
func (d folder) best(e *Expr) *Expr {
	if best, ok := d.bests[e]; ok {
		return best
	}
	subs := mapped(e.subs, d.best)
	if e.op == opConcat {
		subs = d.runs(e.subs, subs)
	}
	best := d.rebuilt(e, subs)
	if twin := d.twin(e); twin != nil && d.group(twin).size < best.size {
		best = d.group(twin)
	}
	d.bests[e] = best
	return best
}

// runs puts neighbouring factors under one flag, given the best for each alone.
func (d folder) runs(factors, bests []*Expr) (out []*Expr) {
	gains := func(i int) bool { return d.twin(factors[i]) != nil && d.twin(factors[i]).size < factors[i].size }
	for i := 0; i < len(factors); {
		end := i + 1 // after the last factor that gains
		for j := end; gains(i) && j < len(factors) && d.twin(factors[j]) != nil; j++ {
			if gains(j) {
				end = j + 1
			}
		}
		run := bests[i:end]
		if len(run) > 1 {
			if group := d.group(d.f.sequence(mapped(factors[i:end], d.twin))); group.size < d.f.sequence(run).size {
				run = []*Expr{group}
			}
		}
		out, i = append(out, run...), end
	}
	return out
}

func (d folder) group(twin *Expr) *Expr {
	return d.f.intern(Expr{op: opFoldGroup, subs: []*Expr{twin}})
}

// rebuilt returns e with other subs.
func (d folder) rebuilt(e *Expr, subs []*Expr) *Expr {
	if slices.Equal(subs, e.subs) {
		return e
	}
	return d.f.intern(Expr{op: e.op, subs: subs, min: e.min, max: e.max})
}

func mapped(list []*Expr, f func(*Expr) *Expr) []*Expr {
	out := make([]*Expr, len(list))
	for i, e := range list {
		out[i] = f(e)
	}
	return out
}
