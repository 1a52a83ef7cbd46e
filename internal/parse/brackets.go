package parse

import (
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

// goBrackets reads what follows the bracket at start.
func (p *parser) goBrackets(start string) {
	negated := p.skip("^")
	inside := p.rest
	if negated && p.narrowed() {
		p.set.Add('\n', '\n')
	}
	for first := true; p.err == nil && (first || !p.skip("]")); first = false {
		switch {
		case p.rest == "":
			p.fail(syntax.ErrMissingBracket, start)
		case p.narrowed() && !first && p.sees("-") && !p.sees("-]"):
			_, size := utf8.DecodeRuneInString(p.rest[1:])
			p.fail(syntax.ErrInvalidCharRange, p.rest[:1+size])
		default:
			p.goBracketItem()
			p.chargeToken()
		}
	}
	switch {
	case !p.forGrep() || p.err != nil || !looksLikeClass(p.since(inside)):
	case !p.AsGNU:
		p.Warnings = append(p.Warnings, string(ErrBareClass))
	case !negated:
		p.fail(ErrBareClass, p.since(start))
	}
	p.pushClass(p.endSet(negated))
}

// goBracketItem reads a character, a range or a class.
func (p *parser) goBracketItem() {
	start := p.rest
	if name, ok := p.className(); ok {
		ranges := p.namedClass(name)
		if ranges == nil {
			p.fail(syntax.ErrInvalidCharRange, p.since(start))
		}
		p.include(ranges)
		return
	}
	if p.skip(`\`) {
		if ranges, ok := p.classEscape(start, true); ok {
			p.include(ranges)
			return
		}
		p.rest = start
	}
	lo := p.goBracketCharacter()
	hi := lo
	if p.seesRangeDash() {
		p.skip("-")
		hi = p.goBracketCharacter()
	}
	isWide := func(r rune) bool { return utf8.RuneSelf <= r && r < rawByte }
	switch {
	case p.err != nil:
	case p.Bytes && (isWide(lo) || isWide(hi)):
		p.fail(errNotAByte, p.since(start))
	case hi < lo:
		p.fail(syntax.ErrInvalidCharRange, p.since(start))
	default:
		p.includeRange(lo&^rawByte, hi&^rawByte)
	}
}

// seesRangeDash reports whether a dash that makes a range is next.
func (p *parser) seesRangeDash() bool { return len(p.rest) > 1 && p.rest[0] == '-' && p.rest[1] != ']' }

func (p *parser) goBracketCharacter() rune {
	start := p.rest
	switch {
	case !p.skip(`\`):
		return p.next()
	case p.PerlSyntax && p.skip("b"):
		return '\b'
	}
	return p.characterEscape(start)
}

// className reads a class such as [:alpha:], if one is next.
func (p *parser) className() (name string, ok bool) {
	if !p.sees("[:") || p.noNameEnds {
		return "", false
	}
	name, rest, ok := strings.Cut(p.rest[len("[:"):], ":]")
	if p.noNameEnds = !ok; ok {
		p.rest = rest
	}
	return name, ok
}
