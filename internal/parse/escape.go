package parse

import (
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

// The functions here read what follows a backslash. Their start is the pattern from
// that backslash on.

// goEscape reads an escape outside brackets.
func (p *parser) goEscape(start string) {
	if !p.narrowed() && p.skip("Q") {
		p.quoted()
		return
	}
	if p.AsGNU && p.skip("E") {
		return
	}
	if ranges, ok := p.classEscape(start, false); ok {
		p.pushClass(ranges)
	} else if !p.assertionEscape() && (!p.PerlSyntax || !p.perlEscape(start)) {
		p.escapedLiteral(p.characterEscape(start))
	}
	p.chargeToken()
}

// quoted reads the text after a \Q, and its \E.
func (p *parser) quoted() {
	text, after, _ := strings.Cut(p.rest, `\E`)
	if p.plainText(text); p.err == nil {
		p.rest = after
	}
}

// assertionEscape reads an assertion, if one is next.
func (p *parser) assertionEscape() bool {
	switch {
	case p.narrowed():
		return false
	case p.WordEdges && p.skip("<"):
		p.assert(nfa.BeginWord)
	case p.WordEdges && p.skip(">"):
		p.assert(nfa.EndWord)
	case p.WordEdges && p.skip("b{start-half}"):
		p.assert(nfa.NoWordBefore)
	case p.WordEdges && p.skip("b{end-half}"):
		p.assert(nfa.NoWordAfter)
	case p.skip("b"):
		p.pushOp(syntax.OpWordBoundary)
	case p.skip("B"):
		p.pushOp(syntax.OpNoWordBoundary)
	case p.skip("A"):
		p.pushOp(syntax.OpBeginText)
	case p.skip("z"):
		p.pushOp(syntax.OpEndText)
	default:
		return false
	}
	return true
}

func (p *parser) assert(a nfa.Assertion) { p.push(tree.Assert(a)) }

// classEscape reads a class such as \d or \pL, if one is next.
func (p *parser) classEscape(start string, inBrackets bool) (ranges []rune, ok bool) {
	letter := p.peek()
	switch lower := letter | 0x20; {
	case p.narrowed():
	case lower == 'p':
		return p.propertyEscape(start), true
	case lower == 'd', lower == 's', lower == 'w', lower == 'h' && p.PerlSyntax, lower == 'v' && p.AsGNU:
		p.rest = p.rest[1:]
		return p.letterClass(letter, inBrackets), true
	}
	return nil, false
}

// letterClass returns the ranges of the escape with this letter, such as \d or \W.
func (p *parser) letterClass(letter byte, inBrackets bool) []rune {
	var t table
	switch lower := letter | 0x20; {
	case lower == 'h':
		t = horizontalSpace
	case lower == 'v':
		t = newTable(verticalSpace...)
	case lower == 's' && p.AsGNU:
		t = asciiTable("space")
	case lower == 's' && p.UnicodeClasses:
		t = unicodeSpace()
	case lower == 's':
		t = space
	case lower == 'd' && p.UnicodeClasses && !p.forGrep():
		t = unicodeDigit()
		p.chargeLetter(letter, inBrackets)
	case lower == 'd':
		t = digit
	case p.UnicodeClasses:
		t = unicodeWord()
		p.Tables++
		p.chargeLetter(letter, inBrackets)
	case p.in(foldCase):
		t = foldedWord()
	default:
		t = word
	}
	return t.ranges(letter < 'a')
}

// chargeLetter charges for a large table. Brackets copy it, and other uses share it.
func (p *parser) chargeLetter(letter byte, inBrackets bool) {
	bit := uint8(1) << strings.IndexByte("dDwW", letter)
	if inBrackets || p.paidFor&bit == 0 {
		p.chargeTable()
	}
	if !inBrackets {
		p.paidFor |= bit
	}
}

// propertyEscape reads \pL, \p{Greek} or a negation.
func (p *parser) propertyEscape(start string) []rune {
	if p.rest = p.rest[1:]; p.next() == '{' {
		_, p.rest, _ = strings.Cut(p.rest, "}")
	}
	escape := p.since(start)
	if p.Bytes && !p.AsGNU {
		p.fail(errNotAByte, escape)
	}
	p.Tables++
	if p.chargeTable(); p.err != nil {
		return nil
	}
	if p.PerlSyntax {
		escape = inGoSpelling(escape)
	}
	ranges, err := property(escape, p.in(foldCase))
	if err != nil {
		p.stop(err)
	}
	p.admit(ranges)
	return ranges
}

// characterEscape reads an escape that stands for a character or a rawByte.
func (p *parser) characterEscape(start string) rune {
	if p.rest == "" {
		p.fail(syntax.ErrTrailingBackslash, "")
	}
	r := p.escapedCharacter()
	if r == endOfText || p.Bytes && r < rawByte && !utf8.ValidRune(r) {
		p.fail(syntax.ErrInvalidEscape, p.since(start))
		return endOfText
	}
	p.NamesCR = p.NamesCR || r == '\r'
	p.NamesBOM = p.NamesBOM || r == '\ufeff'
	return r
}

// escapedCharacter returns endOfText for an invalid escape, having read as far as its fault.
func (p *parser) escapedCharacter() rune {
	const controls = "abtnvfr" // from \a on, in order
	switch r := p.next(); {
	case r < utf8.RuneSelf && !isAlphanumeric(r), r >= rawByte:
		return r
	case r != 'b' && strings.ContainsRune(controls, r):
		return '\a' + rune(strings.IndexRune(controls, r))
	case r == '0', '1' <= r && r <= '7' && digitValue(rune(p.peek())) < 8:
		return p.numbered(p.moreDigits(r-'0', 8))
	case r == 'x' && p.skip("{"):
		return p.numbered(p.bracedNumber(16))
	case r == 'x' && p.AsGNU:
		return p.numbered(p.moreDigits(0, 16))
	case r == 'x':
		return p.numbered(p.hexDigits(2))
	case p.PerlSyntax:
		return p.perlCharacter(r)
	}
	return endOfText
}

// numbered returns what an escape with this number stands for.
func (p *parser) numbered(n rune) rune {
	if p.Bytes && utf8.RuneSelf <= n && n <= maxByte {
		return rawByte + n
	}
	return n
}

// moreDigits reads up to two further digits of the number that starts with n.
func (p *parser) moreDigits(n, base rune) rune {
	for i := 0; i < 2 && digitValue(rune(p.peek())) < base; i++ {
		n = base*n + digitValue(p.next())
	}
	return n
}

// hexDigits reads so many characters, and returns their value or endOfText.
func (p *parser) hexDigits(count int) (n rune) {
	for range count {
		if d := digitValue(p.next()); d < 16 && n != endOfText {
			n = 16*n + d
		} else {
			n = endOfText
		}
	}
	return n
}

// bracedNumber reads a code point and its closing brace, or returns endOfText.
func (p *parser) bracedNumber(base rune) (n rune) {
	for first := true; first || !p.skip("}"); first = false {
		d := digitValue(p.next())
		if n = base*n + d; d >= base || n > unicode.MaxRune {
			return endOfText
		}
	}
	return n
}

// digitValue returns the value of a hexadecimal digit, or 16 for anything else.
func digitValue(r rune) rune {
	switch {
	case '0' <= r && r <= '9':
		return r - '0'
	case 'a' <= r|0x20 && r|0x20 <= 'f':
		return unicode.ToLower(r) - 'a' + 10
	}
	return 16
}
