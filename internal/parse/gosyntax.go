package parse

import (
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

// goPattern reads Go's syntax, with any extensions.
func (p *parser) goPattern() {
	previous := "" // the pattern from the last token on, if that was a repeat
	for p.skipIgnored(); p.rest != ""; p.skipIgnored() {
		start := p.rest
		if r, ok := p.goRepetition(); ok {
			p.goRepeat(r, start, previous)
			previous = start
		} else {
			p.goToken()
			previous = ""
		}
	}
	if p.inGroup() {
		p.fail(syntax.ErrMissingParen, p.whole)
	}
}

// narrowed reports whether the syntax lacks all that Go has taken from Perl.
func (p *parser) narrowed() bool { return p.Dialect == GoPOSIX }

// goToken reads anything but a repeat operator.
func (p *parser) goToken() {
	start := p.rest
	switch r := p.next(); r {
	case '(':
		p.goGroup(start)
		return
	case ')':
		p.closeOr(syntax.ErrUnexpectedParen)
		return
	case '[':
		p.goBrackets(start)
		return
	case '\\':
		p.goEscape(start)
		return
	case '|':
		p.endBranch()
	case '.':
		p.dot()
	case '^':
		p.anchor(syntax.OpBeginText, syntax.OpBeginLine)
	case '$':
		p.anchor(syntax.OpEndText, syntax.OpEndLine)
	default:
		p.literal(r)
		p.asciiText()
	}
	p.chargeToken()
}

// asciiText reads the letters, digits and underscores that come next. They are most
// of most patterns, and need none of the checks that a token gets.
func (p *parser) asciiText() {
	if len(p.text) == 0 || p.Bytes || p.Survey {
		return
	}
	n, room := 0, p.limit-p.Tokens-p.Classes
	for ; n < len(p.rest) && int64(n) < room && nfa.ASCIIWord.Contains(rune(p.rest[n])); n++ {
		if r := rune(p.rest[n]); p.textFolds {
			p.text = append(p.text, leastCase(r))
		} else {
			p.text = append(p.text, r)
		}
	}
	p.rest = p.rest[n:]
	p.Tokens += int64(n)
}

func (p *parser) anchor(ofText, ofLine syntax.Op) {
	if p.in(multiLine) {
		p.pushOp(ofLine)
	} else {
		p.pushOp(ofText)
	}
}

// goRepetition reads a repeat operator without its suffix, if one is next.
func (p *parser) goRepetition() (r repetition, ok bool) {
	switch p.peek() {
	case '*':
		r.op = syntax.OpStar
	case '+':
		r.op = syntax.OpPlus
	case '?':
		r.op = syntax.OpQuest
	case '{':
		return p.goCounts()
	default:
		return r, false
	}
	p.rest = p.rest[1:]
	return r, true
}

// goCounts reads {n}, {n,} or {n,m}, if one is next.
func (p *parser) goCounts() (r repetition, ok bool) {
	start := p.rest
	p.skip("{")
	r = repetition{op: syntax.OpRepeat, min: p.goCount()}
	if r.max = r.min; p.skip(",") {
		r.max = p.goCount()
	}
	if r.min < 0 || !p.skip("}") {
		p.rest = start
		return r, false
	}
	if max(r.min, r.max) > max(p.MaxRepeat, MaxCount) || 0 <= r.max && r.max < r.min {
		p.fail(syntax.ErrInvalidRepeatSize, p.since(start))
	}
	return r, true
}

// goCount is number, but takes none with a leading zero.
func (p *parser) goCount() int {
	if p.skip("0") {
		return 0
	}
	return p.number()
}

// goRepeat reads the suffix of an operator that began at start, and applies it.
func (p *parser) goRepeat(r repetition, start, previous string) {
	p.skipIgnored()
	lazy := !p.narrowed() && p.skip("?")
	possessive := !lazy && p.PerlSyntax && p.skip("+")
	if lazy != p.in(ungreedy) && !possessive {
		r.flags = syntax.NonGreedy
	}
	switch {
	case previous != "" && !p.narrowed():
		p.fail(syntax.ErrInvalidRepeatOp, p.since(previous))
	case !p.hasOperand():
		p.fail(syntax.ErrMissingRepeatArgument, p.since(start))
	default:
		if p.repeat(r); p.MaxRepeat == 0 && (p.copies > maxPerlCopies || p.copies > MaxCount && !p.PerlSyntax) {
			p.fail(syntax.ErrInvalidRepeatSize, p.since(start))
		}
		if possessive {
			p.items[p.operand] = p.node(tree.OpAtomic, p.items[p.operand])
		}
		p.chargeToken()
	}
}

// goGroup reads what follows the parenthesis at start.
func (p *parser) goGroup(start string) {
	switch {
	case p.narrowed() || !p.skip("?"):
		p.openCapture("")
	case p.PerlSyntax && p.perlGroup(start):
	case p.rest != "P<" && p.skip("P<"), p.rest != "<" && p.skip("<"):
		p.namedGroup(start, ">")
	default:
		m := p.goFlags(start)
		if p.skip(")") {
			p.mode = m
			return
		}
		p.skip(":")
		p.open(group{})
		p.mode = m
	}
	p.chargeToken()
}

// namedGroup reads the name of the group at start, and its closing mark.
func (p *parser) namedGroup(start, mark string) {
	name, rest, closed := strings.Cut(p.rest, mark)
	if p.checkUTF8(name); p.err != nil {
		return
	}
	p.rest = rest
	if !closed || name == "" || strings.ContainsFunc(name, func(r rune) bool { return r != '_' && !isAlphanumeric(r) }) {
		p.fail(syntax.ErrInvalidNamedCapture, p.since(start))
	}
	p.openCapture(name)
}

// goFlags reads flags such as i-s, up to a colon or a parenthesis, and returns the
// mode that they make.
func (p *parser) goFlags(start string) mode {
	var on, off mode
	for changed := &on; ; {
		before := p.rest
		r := p.next()
		switch flag := p.flagNamed(r); {
		case flag == freeSpacing && p.skip("x"): // PCRE2's xx would change brackets too
		case flag != 0:
			*changed |= flag
			continue
		case r == '-' && changed == &on:
			changed = &off
			continue
		case (r == ':' || r == ')') && (changed == &on || off != 0):
			p.rest = before
			return (p.mode | on) &^ off
		}
		p.fail(syntax.ErrInvalidPerlOp, p.since(start))
		return p.mode
	}
}

func (p *parser) flagNamed(r rune) mode {
	switch {
	case r == 'i':
		return foldCase
	case r == 'm':
		return multiLine
	case r == 's':
		return dotNewline
	case r == 'U':
		return ungreedy
	case r == 'x' && p.PerlSyntax:
		return freeSpacing
	}
	return 0
}

func isAlphanumeric(r rune) bool { return '0' <= r && r <= '9' || 'a' <= r|0x20 && r|0x20 <= 'z' }
