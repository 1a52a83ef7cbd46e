package backref

import (
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// analyse works out what spares a search most of its steps.
func (p *Program) analyse() {
	for c := range rune(utf8.RuneSelf) {
		p.asciiKinds[c] = p.kinds.KindOf(c)
	}
	for pc := range p.code {
		// In (\w+) \1, the run need give nothing back: no space can follow a shorter one.
		if i := &p.code[pc]; i.op == opRun && !i.backwards {
			next, known := p.firstAfter(pc + 1)
			i.possessive = known && next.Minus(i.set.ASCII()) == next
		}
	}
	p.leading = nfa.Anywhere
	for _, i := range p.code {
		if i.op == opAssert {
			p.leading &= nfa.Assertion(i.x)
		} else if i.op != opMark {
			break
		}
	}
}

// firstAfter returns the characters that can be consumed first from pc on, if they are
// all ASCII and no choice comes before them.
func (p *Program) firstAfter(pc int) (first nfa.ASCII, known bool) {
	const few = 8 // instructions, so that the analysis stays linear
	for _, i := range p.code[pc:min(pc+few, len(p.code))] {
		switch {
		case i.op == opMark || i.op == opCapture || i.op == opAssert:
		case i.op == opText && i.text != "" && i.text[0] < utf8.RuneSelf:
			first[i.text[0]/64] = 1 << (i.text[0] % 64)
			return first, true
		case i.op == opRun && i.x > 0 && len(i.set.Ranges) > 0:
			return i.set.ASCII(), i.set.Ranges[len(i.set.Ranges)-1] < utf8.RuneSelf
		default:
			return first, false
		}
	}
	return first, false
}
