package parse

import (
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

const (
	errPOSIXBracket   syntax.ErrorCode = "unmatched [, [^, [:, [., or [="
	errPOSIXRange     syntax.ErrorCode = "invalid range end"
	errPOSIXCollation syntax.ErrorCode = "invalid collation character"
)

// ErrBareClass quotes a named class that lacks its outer brackets.
const ErrBareClass syntax.ErrorCode = "character class syntax is [[:space:]], not [:space:]"

// posixBrackets reads what follows the bracket at start. A backslash is plain text there.
func (p *parser) posixBrackets(start string) {
	negated := p.skip("^")
	inside := p.rest
	for first := true; p.err == nil && (first || !p.skip("]")); first = false {
		item := p.rest
		if p.skip("[:") {
			p.posixNamedClass(start)
		} else {
			p.posixRange(start)
		}
		if p.seesRangeDash() {
			p.skip("-")
			p.next()
			p.fail(errPOSIXRange, p.since(item))
		}
		p.chargeToken()
	}
	if p.err == nil && looksLikeClass(p.since(inside)) {
		p.fail(ErrBareClass, p.since(start))
	}
	p.pushClass(p.endSet(negated))
}

// looksLikeClass reports whether what follows an opening bracket reads like :space:].
func looksLikeClass(inside string) bool {
	inside = strings.TrimSuffix(inside, "]")
	name := strings.Trim(inside, ":")
	return inside[0] == ':' && inside[len(inside)-1] == ':' && name != "" && !strings.ContainsAny(name, "-[")
}

// posixNamedClass reads a class such as [:alpha:], from its name on.
func (p *parser) posixNamedClass(brackets string) {
	name, rest, closed := strings.Cut(p.rest, ":]")
	p.rest = rest
	switch {
	case !closed:
		p.fail(errPOSIXBracket, brackets)
	case !isPOSIXClass(name):
		p.fail(syntax.ErrorCode(fmt.Sprintf("invalid character class name [:%.40s:]", name)), "")
	default:
		p.include(p.namedClass(name))
	}
}

func isPOSIXClass(name string) bool {
	return asciiClass(name) != "" && name != "ascii" && name != "word"
}

// posixRange reads a range, or one character.
func (p *parser) posixRange(brackets string) {
	start := p.rest
	lo := p.posixCharacter(brackets)
	hi := lo
	if p.Locale != nil && p.err == nil && strings.HasPrefix(start, "[=") {
		for _, r := range p.Locale.Equivalents(lo) {
			p.includeRange(r, r)
		}
	}
	if p.seesRangeDash() {
		if p.skip("-"); p.sees("[:") {
			p.fail(errPOSIXRange, through(start, ":]"))
		}
		hi = p.posixCharacter(brackets)
	}
	if hi < lo {
		p.fail(errPOSIXRange, p.since(start))
	}
	if p.err == nil {
		p.includeRange(lo, hi)
	}
}

// posixCharacter reads a character in brackets, plain or as in [.c.] and [=c=].
func (p *parser) posixCharacter(brackets string) rune {
	start := p.rest
	if !p.skip("[.") && !p.skip("[=") {
		c, size := p.firstInBrackets(p.rest)
		if p.rest = p.rest[size:]; size == 0 {
			p.fail(errPOSIXBracket, brackets)
		}
		return c
	}
	name, rest, closed := strings.Cut(p.rest, start[1:2]+"]")
	p.rest = rest
	c, size := p.firstInBrackets(name)
	if !closed {
		p.fail(errPOSIXBracket, brackets)
	} else if size == 0 || size < len(name) {
		p.fail(errPOSIXCollation, p.since(start))
	}
	return c
}

// firstInBrackets returns the first character of s, or under Bytes its first byte.
func (p *parser) firstInBrackets(s string) (c rune, size int) {
	if p.Bytes && s != "" {
		return rune(s[0]), 1
	}
	return utf8.DecodeRuneInString(s)
}
