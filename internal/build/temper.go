package build

import (
	"regexp/syntax"
	"unicode"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

// tempered rewrites the loop of an idiom such as (?:(?!end).)* so that only the
// characters at which the look can fail pass it: [^e]*(?:(?!end)e[^e]*)*. The
// machines then take the rest as plain runs. It returns nil for any other loop.
func (b *builder) tempered(loop *syntax.Regexp) *syntax.Regexp {
	round := loop.Sub[0]
	if b.Backwards || b.size > b.limit || round.Op != syntax.OpConcat || len(round.Sub) != 2 || round.Sub[0].Op != tree.OpNotAhead {
		return nil
	}
	look, all := round.Sub[0], charsOf(round.Sub[1])
	if all == nil {
		return nil
	}
	body := builder{NFA: b.looks[b.lookIndex(look)].Body, pattern: b.pattern}
	opening := body.opening(body.Start, make([]*opening, len(body.States)))
	if opening.ends {
		return nil
	}
	var firsts []rune
	for c := range rune(unicode.MaxASCII + 1) {
		if opening.ascii.Has(byte(c)) {
			firsts = append(firsts, c, c)
		}
	}
	if opening.wide {
		firsts = append(firsts, unicode.MaxASCII+1, unicode.MaxRune)
	}
	plain := nfa.Minus(all, nfa.Union(firsts))
	node := func(op syntax.Op, subs ...*syntax.Regexp) *syntax.Regexp {
		return &syntax.Regexp{Op: op, Flags: loop.Flags, Sub: subs}
	}
	class := func(ranges []rune) *syntax.Regexp { return &syntax.Regexp{Op: syntax.OpCharClass, Rune: ranges} }
	run := node(syntax.OpStar, class(plain))
	b.size += 4 + int64(len(body.States)+len(all))/8
	return node(syntax.OpConcat, run, node(syntax.OpStar, node(syntax.OpConcat, look, class(nfa.Minus(all, plain)), run)))
}
