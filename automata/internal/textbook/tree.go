package textbook

import (
	"cmp"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/parse"
)

// A node is a part of the syntax tree. After an error it may be nil.
type node = *syntax.Regexp

func symbol(r rune) node {
	re := &syntax.Regexp{Op: syntax.OpLiteral, Rune0: [2]rune{r}}
	re.Rune = re.Rune0[:1:1]
	return re
}

// list returns the concatenation or the union of parts.
func list(op syntax.Op, parts []node) node {
	if len(parts) == 1 {
		return parts[0]
	}
	return &syntax.Regexp{Op: op, Sub: parts}
}

func isList(re node) bool { return re.Op == syntax.OpConcat || re.Op == syntax.OpAlternate }

// isDeeper reports whether more than so many levels lie below re. Parentheses add
// no level to a concatenation or a union, so a(b(c)) has one.
func isDeeper(re node, levels int) bool {
	return levels < 0 || slices.ContainsFunc(re.Sub, func(sub node) bool {
		if isList(re) && sub.Op == re.Op {
			return isDeeper(sub, levels)
		}
		return isDeeper(sub, levels-1)
	})
}

// A simplifier turns a tree as written into the one that the parser of Go's syntax makes.
type simplifier struct {
	joiner parse.Joiner
	err    error
}

// simplify takes re apart.
func (s *simplifier) simplify(re node) node {
	if !isList(re) {
		for i, sub := range re.Sub {
			re.Sub[i] = s.simplify(sub)
		}
		return re
	}
	joined, err := s.joiner.Join(re.Op, s.appendParts(nil, re))
	s.err = cmp.Or(s.err, err)
	return joined
}

// appendParts appends the simplified parts of a list, and of the lists of its kind
// within it. To join each level of a(b(c…)) would copy the innermost once for each.
func (s *simplifier) appendParts(parts []node, re node) []node {
	parts = slices.Grow(parts, len(re.Sub))
	for _, sub := range re.Sub {
		if sub.Op == re.Op {
			parts = s.appendParts(parts, sub)
		} else {
			parts = append(parts, s.simplify(sub))
		}
	}
	return parts
}
