// Package textbook translates the notation of courses into Go's syntax.
package textbook

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/compile"
)

// The spellings of each operator and constant.
const (
	unions       = "∪+|"
	concats      = "∘◦·⋅"
	stars        = "*∗"
	epsilons     = "εϵλ"
	nothings     = "∅Ø"
	sigmas       = "Σ∑"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	// Other notations give these a meaning, so they are not taken for symbols.
	reserved = "?[]{}∩"
)

const (
	// maxPower is the largest exponent, and the most that compile takes.
	maxPower = 100_000
	maxDepth = 1000 // as in regexp/syntax
)

// IsOperator reports whether r needs a backslash to stand for itself.
func IsOperator(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(`\()^⁺`+unions+concats+stars+epsilons+nothings+sigmas+superscripts+reserved, r)
}

// Compile returns the NFA of expr.
func Compile(expr string) (*compile.NFA, error) {
	inGo, err := Translate(expr)
	if err != nil {
		return nil, err
	}
	n, err := compile.Pattern(inGo, compile.Options{MaxRepeat: maxPower})
	if e, ok := errors.AsType[*syntax.Error](err); ok {
		e.Expr = expr
	}
	return n, err
}

// Translate returns expr in Go's syntax, where repeat counts may be as high as
// maxPower.
func Translate(expr string) (string, error) {
	if !utf8.ValidString(expr) {
		return "", fmt.Errorf("textbook expression %.40q is not valid UTF-8", expr)
	}
	p := parser{expr: expr, rest: expr}
	out := p.union()
	if p.err == nil && p.peek() != end {
		p.fail("this ) closes nothing")
	}
	return out, p.err
}

// A parser descends recursively. After its first error it sees no more input.
type parser struct {
	expr, rest string
	depth      int
	err        error
}

const end rune = -1

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		column := 1 + utf8.RuneCountInString(p.expr[:len(p.expr)-len(p.rest)])
		p.err = fmt.Errorf("textbook expression `%.60s`, column %d: %s", p.expr, column, fmt.Sprintf(format, args...))
	}
	p.rest = ""
}

// peek skips spaces and returns the next character.
func (p *parser) peek() rune {
	if p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace); p.rest == "" {
		return end
	}
	r, _ := utf8.DecodeRuneInString(p.rest)
	return r
}

func (p *parser) sees(chars string) bool { return strings.ContainsRune(chars, p.peek()) }

// take skips the next character if it is one of chars.
func (p *parser) take(chars string) bool {
	ok := p.sees(chars)
	if ok {
		p.rest = p.rest[utf8.RuneLen(p.peek()):]
	}
	return ok
}

func (p *parser) union() string {
	alts := []string{p.concat()}
	for p.sees(unions) {
		plus := p.peek() == '+'
		p.take(unions)
		if plus && (p.peek() == end || p.sees(")"+unions)) {
			p.fail("+ is union and needs a right side; for one or more, write ^+")
		}
		alts = append(alts, p.concat())
	}
	return strings.Join(alts, "|")
}

func (p *parser) concat() string {
	factors := []string{p.power()}
	for p.take(concats) || p.peek() != end && !p.sees(")"+unions) {
		factors = append(factors, p.power())
	}
	return strings.Join(factors, "")
}

func (p *parser) power() string {
	atom := p.atom()
	var ops []string
	for {
		switch {
		case p.take(stars):
			ops = append(ops, "*")
		case p.take("⁺"):
			ops = append(ops, "+")
		case p.sees(superscripts):
			ops = append(ops, p.count(p.number(superscripts)))
		case p.take("^"):
			ops = append(ops, p.exponent())
		default:
			return strings.Repeat("(?:", max(len(ops)-1, 0)) + atom + strings.Join(ops, ")")
		}
		if len(ops) > maxDepth {
			p.fail("more than %d operators in a row", maxDepth)
		}
	}
}

// exponent reads what follows ^: a star, a plus, a number, or in brackets one
// of those or a sum such as (5-1).
func (p *parser) exponent() string {
	closer := ""
	if p.take("(") {
		closer = ")"
	} else if p.take("{") {
		closer = "}"
	}
	var op string
	switch {
	case p.take(stars):
		op = "*"
	case p.take("+"):
		op = "+"
	default:
		const digits = "0123456789"
		n := p.number(digits)
		for closer != "" && p.sees("+-−") && -maxPower <= n && n <= maxPower {
			if p.take("-−") {
				n -= p.number(digits)
			} else if p.take("+") {
				n += p.number(digits)
			}
		}
		op = p.count(n)
	}
	if closer != "" && !p.take(closer) {
		p.fail("expected %s after the exponent", closer)
	}
	return op
}

// number reads a run of the given ten digits, which a space ends.
func (p *parser) number(digits string) int {
	if !p.sees(digits) {
		p.fail("expected a number, * or + as the exponent")
	}
	n := 0
	for p.rest != "" {
		r, width := utf8.DecodeRuneInString(p.rest)
		i := strings.IndexRune(digits, r)
		if i < 0 {
			break
		}
		n = 10*n + utf8.RuneCountInString(digits[:i])
		p.rest = p.rest[width:]
		p.checkExponent(n)
	}
	return n
}

func (p *parser) checkExponent(n int) {
	if n < 0 || n > maxPower {
		p.fail("an exponent must be from 0 to %d", maxPower)
	}
}

func (p *parser) count(n int) string {
	p.checkExponent(n)
	return "{" + strconv.Itoa(n) + "}"
}

func (p *parser) atom() string {
	switch r := p.peek(); {
	case r == end:
		p.fail("expected a symbol, ε, ∅, Σ or (")
	case p.take(epsilons):
		return "(?:)"
	case p.take(nothings):
		return `[^\s\S]`
	case p.take(sigmas):
		return "(?s:.)"
	case p.take("("):
		return p.group()
	case strings.HasPrefix(p.rest, "[^"):
		return p.class()
	case r == '\\':
		return literal(p.escape())
	case r == '?':
		p.fail(`write (x∪ε) for an optional x, or \? for the symbol`)
	case p.sees(reserved):
		p.fail(`%c is no part of this notation; group with ( ), join with ∪, or write \%[1]c for the symbol`, r)
	case IsOperator(r):
		p.fail("expected a symbol, ε, ∅, Σ or ( before %c", r)
	default:
		p.take(string(r))
		return literal(r)
	}
	return ""
}

func (p *parser) group() string {
	if p.depth++; p.depth > maxDepth {
		p.fail("parentheses nest more than %d deep", maxDepth)
	}
	inside := ""
	if !p.sees(")") {
		inside = p.union()
	}
	p.depth--
	if !p.take(")") {
		p.fail("missing )")
	}
	return "(?:" + inside + ")"
}

// class reads [^…], any symbol but those listed, as Go writes it.
func (p *parser) class() string {
	for i := len("[^"); i < len(p.rest); i++ {
		switch p.rest[i] {
		case '\\':
			i++
		case ']':
			class := p.rest[:i+1]
			re, err := syntax.Parse(class, syntax.Perl)
			if err != nil {
				p.fail("%v", err)
				return ""
			}
			if len(re.Sub) > 0 {
				p.fail("write \\] for a bracket inside [^ ]")
				return ""
			}
			p.rest = p.rest[i+1:]
			return class
		}
	}
	p.fail("missing ]")
	return ""
}

// escape reads a backslash and the symbol that it stands for.
func (p *parser) escape() rune {
	r, width := utf8.DecodeRuneInString(p.rest[1:])
	after := p.rest[1+width:]
	switch i := strings.IndexRune("tnfr", r); {
	case width == 0:
		p.fail(`nothing follows \`)
		return 0
	case i >= 0:
		r = rune("\t\n\f\r"[i])
	case r == 'x':
		hex := after[:min(2, len(after))]
		whole := len(hex) == 2
		after = after[len(hex):]
		if strings.HasPrefix(hex, "{") {
			hex, after, whole = strings.Cut(p.rest[len(`\x{`):], "}")
		}
		n, err := strconv.ParseUint(hex, 16, 31)
		r = rune(n)
		if err != nil || !whole || !utf8.ValidRune(r) {
			p.fail(`\x takes two hex digits, or a character's number in braces`)
			return 0
		}
	case r < utf8.RuneSelf && (unicode.IsLetter(r) || unicode.IsDigit(r)):
		p.fail(`unknown escape \%c`, r)
		return 0
	}
	p.rest = after
	return r
}

func literal(r rune) string {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return string(r)
	}
	return fmt.Sprintf(`\x{%x}`, r)
}
