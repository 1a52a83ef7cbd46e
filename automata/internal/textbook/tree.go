package textbook

import (
	"errors"
	"regexp/syntax"
)

// A node is a part of the syntax tree. It is nil after an error.
type node = *syntax.Regexp

func symbol(r rune) node { return &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune{r}} }

// over gives re its child, and returns it.
func (p *parser) over(re, sub node) node {
	if p.err != nil {
		return nil
	}
	re.Sub = []node{sub}
	return p.at(p.levels[sub]+1, re)
}

// at notes how many levels lie below re, and returns it.
func (p *parser) at(level int, re node) node {
	if p.levels[re] = level; level >= maxDepth {
		p.stop(&syntax.Error{Code: syntax.ErrNestingDepth, Expr: p.expr})
	}
	return re
}

// list returns the concatenation or the union of parts. Parentheses add no level to either.
func (p *parser) list(op syntax.Op, parts []node) node {
	if p.err != nil {
		return nil
	}
	if len(parts) == 1 {
		return parts[0]
	}
	level := 1
	for _, re := range parts {
		if re.Op == op {
			level = max(level, p.levels[re])
		} else {
			level = max(level, p.levels[re]+1)
		}
	}
	if p.joiner == nil {
		return p.at(level, &syntax.Regexp{Op: op, Sub: parts})
	}
	re, err := p.joiner.Join(op, parts)
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		e.Expr = p.expr
		p.stop(e)
	}
	if len(re.Sub) == 0 {
		return re
	}
	return p.at(level, re)
}
