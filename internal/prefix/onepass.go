package prefix

import (
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// isOnePass reports whether package regexp would run prog in one pass: it is
// small and anchored, and the next character settles each of its choices.
func isOnePass(prog *syntax.Prog) bool {
	const tooLong = 1000
	if len(prog.Inst) >= tooLong || !asserts(prog.Inst[prog.Start], syntax.EmptyBeginText) || !endsFirmly(prog.Inst) {
		return false
	}
	c := choices{insts: shortenLoops(prog.Inst), outlooks: make([]outlook, len(prog.Inst))}
	c.pending = []uint32{uint32(prog.Start)}
	for done := 0; done != len(c.pending); done++ {
		if !c.settled(c.pending[done], make([]bool, len(c.insts))) {
			return false
		}
	}
	return true
}

func isChoice(inst syntax.Inst) bool { return inst.Op == syntax.InstAlt }

// endsFirmly reports whether every way into the match is a $ or, in a program
// without choices, anything but another assertion.
func endsFirmly(insts []syntax.Inst) bool {
	hasChoice := slices.ContainsFunc(insts, isChoice)
	return !slices.ContainsFunc(insts, func(inst syntax.Inst) bool {
		last := insts[inst.Out].Op == syntax.InstMatch || isChoice(inst) && insts[inst.Arg].Op == syntax.InstMatch
		return last && !asserts(inst, syntax.EmptyEndText) && (hasChoice || inst.Op == syntax.InstEmptyWidth)
	})
}

// shortenLoops returns insts without the detours that regexp removes before it
// judges: where one branch of a choice is a second choice that only leads back,
// or leads to the first one's other branch.
func shortenLoops(insts []syntax.Inst) []syntax.Inst {
	insts = slices.Clone(insts)
	for pc := range insts {
		outer := &insts[pc]
		if !isChoice(*outer) || isChoice(insts[outer.Out]) == isChoice(insts[outer.Arg]) {
			continue
		}
		toInner, plain := &outer.Arg, outer.Out
		if isChoice(insts[outer.Out]) {
			toInner, plain = &outer.Out, outer.Arg
		}
		inner := &insts[*toInner]
		switch {
		case inner.Out == uint32(pc):
			inner.Out = plain
			*toInner = inner.Arg
		case inner.Arg == uint32(pc):
			inner.Arg = plain
			*toInner = inner.Out
		case inner.Out == plain:
			*toInner = inner.Arg
		}
	}
	return insts
}

// An outlook is what can come next from an instruction.
type outlook struct {
	chars []rune
	match bool
}

type choices struct {
	insts    []syntax.Inst
	outlooks []outlook
	pending  []uint32 // instructions that follow a character
}

// settled works out the outlook of pc, and reports whether the two branches of
// every choice on the way differ in theirs.
func (c *choices) settled(pc uint32, visited []bool) bool {
	if visited[pc] {
		return true
	}
	visited[pc] = true
	inst := &c.insts[pc]
	switch inst.Op {
	case syntax.InstMatch, syntax.InstFail:
		c.outlooks[pc].match = inst.Op == syntax.InstMatch
	case syntax.InstCapture, syntax.InstNop, syntax.InstEmptyWidth:
		ok := c.settled(inst.Out, visited)
		c.outlooks[pc] = c.outlooks[inst.Out]
		return ok
	case syntax.InstAlt, syntax.InstAltMatch:
		if !c.settled(inst.Out, visited) || !c.settled(inst.Arg, visited) {
			return false
		}
		a, b := c.outlooks[inst.Out], c.outlooks[inst.Arg]
		if b.match { // later visits take the branch that can match first
			inst.Out, inst.Arg = inst.Arg, inst.Out
		}
		c.outlooks[pc] = outlook{nfa.Union(a.chars, b.chars), a.match || b.match}
		return (!a.match || !b.match) && slices.Equal(nfa.Minus(a.chars, b.chars), a.chars)
	default:
		c.outlooks[pc].chars = consumed(*inst)
		if !slices.Contains(c.pending, inst.Out) {
			c.pending = append(c.pending, inst.Out)
		}
	}
	return true
}

func consumed(inst syntax.Inst) []rune {
	switch {
	case len(inst.Rune) != 1:
		return nfa.Union(inst.Rune)
	case folds(inst):
		return nfa.Union(nfa.Folds(nil, inst.Rune[0]))
	}
	return []rune{inst.Rune[0], inst.Rune[0]}
}
