package textbook

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// A node is a part of the syntax tree. It is nil after an error.
type node = *syntax.Regexp

func symbol(r rune) node { return &syntax.Regexp{Op: syntax.OpLiteral, Rune: []rune{r}} }

func isText(re node) bool { return re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase == 0 }

// ranges returns the symbols that re chooses between, or nil if it does more.
func ranges(re node) []rune {
	switch {
	case re.Op == syntax.OpCharClass:
		return re.Rune
	case isText(re) && len(re.Rune) == 1:
		return []rune{re.Rune[0], re.Rune[0]}
	}
	return nil
}

// over gives re its children, and returns it.
func (p *parser) over(re node, subs ...node) node {
	if p.err != nil {
		return nil
	}
	re.Sub = subs
	for _, sub := range subs {
		p.levels[re] = max(p.levels[re], p.levels[sub]+1)
	}
	if p.levels[re] >= maxDepth {
		p.stop(&syntax.Error{Code: syntax.ErrNestingDepth, Expr: p.expr})
	}
	return re
}

// list returns the concatenation or the union of parts. Parentheses add no level
// to either, and symbols share a node where they can.
func (p *parser) list(op syntax.Op, parts []node) node {
	if p.err != nil {
		return nil
	}
	if len(parts) == 1 {
		return parts[0]
	}
	var subs []node
	for _, re := range parts {
		if re.Op == op {
			subs = append(subs, re.Sub...)
			delete(p.levels, re)
		} else {
			subs = append(subs, re)
		}
	}
	if op == syntax.OpConcat {
		subs = joinTexts(subs)
	} else {
		subs = joinSymbols(subs)
	}
	if len(subs) == 1 {
		return subs[0]
	}
	return p.over(&syntax.Regexp{Op: op}, subs...)
}

// joinTexts makes one literal of each run of them.
func joinTexts(factors []node) []node {
	joined := factors[:1]
	for _, re := range factors[1:] {
		if last := joined[len(joined)-1]; isText(last) && isText(re) {
			last.Rune = append(last.Rune, re.Rune...)
		} else {
			joined = append(joined, re)
		}
	}
	return joined
}

// joinSymbols makes one class of the single symbols in a union, in the place of
// the first. Then (0∪1)^k takes k states.
func joinSymbols(alts []node) []node {
	var symbols [][]rune
	var others []node
	place := len(alts)
	for i, re := range alts {
		if set := ranges(re); set != nil {
			symbols, place = append(symbols, set), min(place, i)
		} else {
			others = append(others, re)
		}
	}
	if len(symbols) < 2 {
		return alts
	}
	return slices.Insert(others, place, &syntax.Regexp{Op: syntax.OpCharClass, Rune: nfa.Union(symbols...)})
}
