package parse

import (
	"regexp/syntax"
	"unicode/utf8"
)

// A stack holds the tree so far. For each open group it has one node for each
// finished branch, and then the nodes of the branch being read.
//
// After x(a|b.cd, the items are x, a, b and the dot, and cd is the text. The
// inner group has its branches from item 1 on, and its last branch from item 2.
type stack struct {
	items  []*syntax.Regexp
	groups []group
	mode   mode

	text      []rune // literal characters after the items, which have no node yet
	textFolds bool

	// A repeat applies to the last character of the text, or else to the items from
	// operand on, of which counted repeats already make so many copies.
	operand, copies int
}

const noOperand = -1

// A group is an open parenthesis.
type group struct {
	op     syntax.Op // of the node around it, or 0 if it only groups
	number int       // if it captures

	outer                      mode
	firstBranch, lastBranch    int // in the items
	firstInside, firstInBranch int // the numbers of the next group to capture, as it and its last branch began
	copies                     int // the most of any operand in it
}

func (s *stack) emptied() stack {
	clear(s.items[:min(cap(s.items), maxSlab)]) // popped items would keep their slabs alive
	return stack{items: emptied(s.items), groups: emptied(s.groups), text: emptied(s.text)}
}

func (s *stack) innermost() *group { return &s.groups[len(s.groups)-1] }

// inGroup reports whether a parenthesis of the pattern is open.
func (s *stack) inGroup() bool { return len(s.groups) > 1 }

func (s *stack) hasOperand() bool { return len(s.text) > 0 || s.operand != noOperand }

// setOperand moves on from an operand, which no further repeat can apply to.
func (s *stack) setOperand(first int) {
	g := s.innermost()
	g.copies = max(g.copies, s.copies, 1)
	s.operand, s.copies = first, 1
}

// literal adds a character, or a rawByte.
func (p *parser) literal(r rune) {
	p.noteLiteral(r)
	folds := p.in(foldCase)
	switch {
	case r == endOfText:
	case r >= rawByte:
		p.addText(r-rawByte, false)
	case p.Bytes && (r >= utf8.RuneSelf || folds && foldsBeyondASCII(r)):
		p.push(p.inBytes(r))
	case folds && p.Locale != nil:
		p.addLocaleCases(r)
		p.pushClass(p.endSet(false))
	case folds:
		p.addText(leastCase(r), true)
	default:
		p.addText(r, false)
	}
}

func (p *parser) addText(r rune, folds bool) {
	if folds != p.textFolds {
		p.endText()
		p.textFolds = folds
	}
	p.text = append(p.text, r)
}

// endText moves the text to the items.
func (p *parser) endText() {
	if len(p.text) > 0 {
		p.setOperand(len(p.items))
		p.items = append(p.items, p.literalNode(p.text, p.textFolds))
		p.text = p.text[:0]
	}
}

func (p *parser) literalNode(text []rune, folds bool) *syntax.Regexp {
	re := p.node(syntax.OpLiteral)
	if re.Rune = p.runes.copyOf(text); folds {
		re.Flags = syntax.FoldCase
	}
	return re
}

// push adds an operand.
func (p *parser) push(re *syntax.Regexp) {
	p.endText()
	p.setOperand(len(p.items))
	if re.Op == syntax.OpConcat {
		p.items = append(p.items, re.Sub...)
	} else {
		p.items = append(p.items, re)
	}
}

func (p *parser) pushOp(op syntax.Op) { p.push(p.node(op)) }

// popSequence takes off the items from first on, as one node.
func (p *parser) popSequence(first int) *syntax.Regexp {
	re := p.sequence(p.items[first:])
	p.items = p.items[:first]
	return re
}

// popOperand takes off what a repeat applies to.
func (p *parser) popOperand() *syntax.Regexp {
	if last := len(p.text) - 1; last > 0 {
		r := p.text[last]
		p.text = p.text[:last]
		p.endText()
		p.text = append(p.text, r)
	}
	p.endText()
	return p.popSequence(p.operand)
}

// A repetition is what a repeat operator says.
type repetition struct {
	op       syntax.Op
	min, max int // of an OpRepeat; max is -1 for no bound
	flags    syntax.Flags
}

// repeat applies r to the operand, which there must be.
func (p *parser) repeat(r repetition) {
	re := p.node(r.op, p.popOperand())
	re.Min, re.Max, re.Flags = r.min, r.max, r.flags
	p.items = append(p.items, re)
	if r.op == syntax.OpRepeat && r.max == 0 {
		p.copies = 1
	} else {
		p.copies = int(min(int64(p.copies)*int64(max(r.min, r.max, 1)), maxPerlCopies+1))
	}
	p.mostCopies = max(p.mostCopies, p.copies)
}

func (p *parser) open(g group) {
	p.endText()
	p.setOperand(noOperand)
	g.outer, g.firstBranch, g.lastBranch = p.mode, len(p.items), len(p.items)
	g.firstInside = len(p.Names)
	p.groups = append(p.groups, g)
	if p.deepest = max(p.deepest, len(p.groups)); p.deepest > maxOpenGroups {
		p.fail(syntax.ErrNestingDepth, p.whole)
	}
}

func (p *parser) openCapture(name string) {
	p.open(group{op: syntax.OpCapture, number: len(p.Names)})
	p.Names = append(p.Names, name)
}

// endBranch starts the next branch of the innermost group.
func (p *parser) endBranch() {
	p.endText()
	g := p.innermost()
	branch := p.popSequence(g.lastBranch)
	p.items = append(p.items, branch)
	g.lastBranch, g.firstInBranch = len(p.items), len(p.Names)
	p.setOperand(noOperand)
}

// close makes the innermost group the operand. One that only groups and has one
// branch leaves its items where they are, so that deep nesting copies nothing.
func (p *parser) close() {
	p.endText()
	p.setOperand(noOperand)
	g := *p.innermost()
	if g.op != 0 || g.lastBranch > g.firstBranch {
		p.endBranch()
		re := p.alternation(p.items[g.firstBranch:])
		p.items = p.items[:g.firstBranch]
		if g.op != 0 {
			re = p.node(g.op, re)
			re.Cap, re.Name = g.number, p.Names[g.number]
		}
		p.push(re)
	}
	p.groups = p.groups[:len(p.groups)-1]
	p.mode, p.operand, p.copies = g.outer, g.firstBranch, g.copies
}
