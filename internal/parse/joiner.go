package parse

import (
	"math"
	"regexp/syntax"
)

// A Joiner lets the reader of another notation make the same trees as the parser.
type Joiner struct{ p parser }

// Join returns the concatenation or the alternation of parts, as op says. It takes
// them apart. An error has no Expr.
func (j *Joiner) Join(op syntax.Op, parts []*syntax.Regexp) (re *syntax.Regexp, err error) {
	if j.p.limit = math.MaxInt64; op == syntax.OpAlternate {
		re = j.p.alternation(parts)
		return re, j.p.err
	}
	var items []*syntax.Regexp
	for _, re := range parts {
		if re.Op == op {
			items = append(items, re.Sub...)
		} else {
			items = append(items, re)
		}
	}
	return j.p.sequence(items), nil
}
