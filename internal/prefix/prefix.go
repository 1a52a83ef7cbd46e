// Package prefix gives the answers of regexp's LiteralPrefix.
//
// Those answers show how package regexp works inside: it looks past a leading
// ^ only if it would run the pattern in one pass. So they are worked out here
// on regexp/syntax's own program, and no search uses them.
package prefix

import (
	"regexp/syntax"
	"unicode/utf8"
)

// A Prefix is a text that starts every match of a pattern.
type Prefix struct {
	Text     string
	Complete bool // whether it is the whole of every match
}

// Of returns the prefix of expr, a valid pattern.
func Of(expr string, posix bool) Prefix {
	flags := syntax.Perl
	if posix {
		flags = syntax.POSIX
	}
	tree, err := syntax.Parse(expr, flags)
	if err != nil {
		return Prefix{}
	}
	prog, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return Prefix{}
	}
	if !isOnePass(prog) {
		text, complete := prog.Prefix()
		return Prefix{text, complete}
	}

	inst := prog.Inst[prog.Inst[prog.Start].Out]
	for inst.Op == syntax.InstNop {
		inst = prog.Inst[inst.Out]
	}
	if len(inst.Rune) != 1 {
		return Prefix{Complete: inst.Op == syntax.InstMatch}
	}
	var text []rune
	for len(inst.Rune) == 1 && !folds(inst) && inst.Rune[0] != utf8.RuneError {
		text = append(text, inst.Rune[0])
		inst = prog.Inst[inst.Out]
	}
	return Prefix{string(text), asserts(inst, syntax.EmptyEndText) && prog.Inst[inst.Out].Op == syntax.InstMatch}
}

func folds(inst syntax.Inst) bool { return syntax.Flags(inst.Arg)&syntax.FoldCase != 0 }

func asserts(inst syntax.Inst, op syntax.EmptyOp) bool {
	return inst.Op == syntax.InstEmptyWidth && syntax.EmptyOp(inst.Arg)&op != 0
}
