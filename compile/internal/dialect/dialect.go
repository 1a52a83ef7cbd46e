// Package dialect parses Go's pattern syntax with extensions.
//
// The parser is always regexp/syntax. An extension is rewritten in front of
// it, either into plain syntax or into a marker: a named group, which the
// parser neither merges nor factors. Markers are then replaced in the tree.
package dialect

import (
	"errors"
	"regexp/syntax"
	"strconv"
	"strings"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

// A Dialect lists the extensions in force.
type Dialect struct {
	UnicodeClasses bool
	Bytes          bool
	WordEdges      bool
	MaxRepeat      int
}

// Parse returns the tree of expr. Under Bytes, its characters are bytes.
func Parse(expr string, flags syntax.Flags, d Dialect) (*syntax.Regexp, error) {
	if d == (Dialect{}) {
		return syntax.Parse(expr, flags)
	}
	w := rewriter{Dialect: d, lexer: lexer{expr}, prefix: "m0_"}
	for i := 1; strings.Contains(expr, w.prefix); i++ {
		w.prefix = "m" + strconv.Itoa(i) + "_"
	}
	if err := w.pattern(); err != nil {
		return nil, err
	}
	if w.widened > maxBrackets {
		return nil, &syntax.Error{Code: syntax.ErrLarge, Expr: expr}
	}
	re, err := syntax.Parse(w.out.String(), flags)
	if err != nil {
		return nil, inUsersWords(err, expr, flags)
	}
	return w.resolve(re), nil
}

// inUsersWords keeps the rewritten pattern out of err.
func inUsersWords(err error, expr string, flags syntax.Flags) error {
	rewritten, ok := errors.AsType[*syntax.Error](err)
	if !ok || rewritten.Code == syntax.ErrInvalidRepeatSize { // such counts are copied as they are
		return err
	}
	_, err = syntax.Parse(expr, flags)
	if plain, ok := errors.AsType[*syntax.Error](err); ok && plain.Code == rewritten.Code {
		return plain
	}
	if !strings.Contains(expr, rewritten.Expr) {
		rewritten.Expr = expr
	}
	return rewritten
}

// A marker stands for something that regexp/syntax cannot express.
type marker struct {
	kind      markerKind
	assertion nfa.Assertion
	min, max  int
	classes   []*unicodeClass
	negated   bool
}

type markerKind uint8

const (
	markAssertion markerKind = iota // empty
	markRepeat                      // empty; holds the counts of the repeat before it
	markUTF8                        // around a literal to be matched as UTF-8 bytes
	markClass                       // empty, or around brackets; holds their Unicode classes
)

// markerOf returns the marker that re is, if it is one.
func (w *rewriter) markerOf(re *syntax.Regexp) (marker, bool) {
	number, ok := strings.CutPrefix(re.Name, w.prefix)
	if !ok {
		return marker{}, false
	}
	i, _ := strconv.Atoi(number)
	return w.markers[i], true
}

// resolve replaces the markers in re, and numbers the groups that remain.
func (w *rewriter) resolve(re *syntax.Regexp) *syntax.Regexp {
	if m, ok := w.markerOf(re); ok {
		switch m.kind {
		case markUTF8:
			return utf8Bytes(re.Sub[0])
		case markClass:
			return m.widen(re.Sub[0])
		default:
			return tree.Assert(m.assertion)
		}
	}
	if re.Op == syntax.OpCapture {
		w.groups++
		re.Cap = w.groups
	}
	subs := re.Sub[:0]
	for _, sub := range re.Sub {
		// In a{2}(?i)*, the parser has put the star around the marker.
		inner := &sub
		for isRepetition(*inner) {
			inner = &(*inner).Sub[0]
		}
		if m, ok := w.markerOf(*inner); ok && m.kind == markRepeat {
			counted := subs[len(subs)-1]
			counted.Min, counted.Max = m.min, m.max
			*inner = counted
			subs[len(subs)-1] = sub
			continue
		}
		subs = append(subs, w.resolve(sub))
	}
	re.Sub = subs
	if w.Bytes {
		return narrow(re)
	}
	return re
}

func isRepetition(re *syntax.Regexp) bool {
	return re.Op == syntax.OpStar || re.Op == syntax.OpPlus || re.Op == syntax.OpQuest || re.Op == syntax.OpRepeat
}
