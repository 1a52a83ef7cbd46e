package fuzz

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/tree"
)

// A printer writes the trees of a perlGenerator as patterns for one engine.
type printer struct {
	// spell returns the pattern of a leaf or of a spelled node, or "" to have it written out.
	spell      func(*syntax.Regexp) string
	possessive bool   // write (?>x*) as x*+
	guard      string // stands on both sides of every node that has children
}

var forKleene = printer{spell: func(re *syntax.Regexp) string { return re.Name }, possessive: true}

var openers = map[syntax.Op]string{
	syntax.OpCapture: `(`, tree.OpAtomic: `(?>`,
	tree.OpAhead: `(?=`, tree.OpNotAhead: `(?!`, tree.OpBehind: `(?<=`, tree.OpNotBehind: `(?<!`,
}

func isRepeat(re *syntax.Regexp) bool { return syntax.OpStar <= re.Op && re.Op <= syntax.OpRepeat }

func (p printer) print(re *syntax.Regexp) string {
	if spelling := p.spell(re); spelling != "" {
		return spelling
	}
	var parts []string
	for _, sub := range re.Sub {
		part := p.print(sub)
		if p.guard != "" && len(sub.Sub) > 0 {
			part = `(?:` + p.guard + `(?:` + part + `)` + p.guard + `)`
		} else if needsGroup(re, sub) {
			part = `(?:` + part + `)`
		}
		parts = append(parts, part)
	}
	switch {
	case re.Op == tree.OpKeep:
		return `\K`
	case re.Op == tree.OpResume:
		return `\G`
	case re.Op == syntax.OpAlternate:
		return strings.Join(parts, `|`)
	case isRepeat(re):
		return parts[0] + quantifier(re)
	case p.possessive && re.Op == tree.OpAtomic && isRepeat(re.Sub[0]) && re.Sub[0].Flags&syntax.NonGreedy == 0:
		return parts[0] + `+`
	case openers[re.Op] != "":
		return openers[re.Op] + parts[0] + `)`
	}
	return strings.Join(parts, "")
}

// needsGroup reports whether sub binds too loosely to stand bare in re.
func needsGroup(re, sub *syntax.Regexp) bool {
	switch {
	case !isRepeat(re):
		return re.Op == syntax.OpConcat && sub.Op == syntax.OpAlternate
	case sub.Op == syntax.OpLiteral:
		return len(sub.Rune) > 1
	}
	bare := []syntax.Op{syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL, syntax.OpCapture}
	return !slices.Contains(bare, sub.Op)
}

func quantifier(re *syntax.Regexp) string {
	q := map[syntax.Op]string{syntax.OpStar: `*`, syntax.OpPlus: `+`, syntax.OpQuest: `?`}[re.Op]
	switch {
	case q != "":
	case re.Max < 0:
		q = fmt.Sprintf(`{%d,}`, re.Min)
	case re.Max == re.Min:
		q = fmt.Sprintf(`{%d}`, re.Min)
	default:
		q = fmt.Sprintf(`{%d,%d}`, re.Min, re.Max)
	}
	if re.Flags&syntax.NonGreedy != 0 {
		q += `?`
	}
	return q
}
