// Package textbook reads the notation of courses.
package textbook

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/internal/build"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/parse"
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

// IsOperator reports whether r needs a backslash to stand for itself.
func IsOperator(r rune) bool {
	return isSign(r) || r == '$' || lookAlikes[r] != 0
}

// isSign reports whether [Parse] takes r for something other than a symbol.
func isSign(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(`\()^⁺`+unions+concats+stars+epsilons+nothings+sigmas+superscripts+reserved, r)
}

// Compile returns the NFA of expr, and the size of the work. For maxSize, see [Parse].
func Compile(expr string, maxSize int64) (n *nfa.NFA, size int64, err error) {
	tree, size, err := Parse(expr, maxSize)
	if err != nil {
		return nil, 0, err
	}
	states := build.Estimate(tree)
	if states > build.MaxStates {
		return nil, 0, &syntax.Error{Code: syntax.ErrLarge, Expr: expr}
	}
	n = &nfa.NFA{Names: []string{""}, Word: &nfa.ASCIIWord}
	return n, max(size, build.NFA(n, tree, states, build.MaxStates)), nil
}

// Parse returns the syntax tree of expr and its size, in which each character is a
// token of a [parse.Size]. Above maxSize it stops with [parse.ErrOverLimit].
func Parse(expr string, maxSize int64) (tree *syntax.Regexp, size int64, err error) {
	if tree, size, err = ParseAsWritten(expr, maxSize); err != nil {
		return nil, 0, err
	}
	var s simplifier
	tree = s.simplify(tree)
	if e, ok := errors.AsType[*syntax.Error](s.err); ok {
		e.Expr = expr
	}
	return tree, size, s.err
}

// ParseAsWritten is Parse without simplifying: the tree has a node for each operator.
func ParseAsWritten(expr string, maxSize int64) (tree *syntax.Regexp, size int64, err error) {
	if !utf8.ValidString(expr) {
		return nil, 0, fmt.Errorf("textbook expression %.40q is not valid UTF-8", expr)
	}
	p := &parser{expr: expr, rest: expr, room: maxSize - int64(utf8.RuneCountInString(expr))}
	if p.room < 0 {
		return nil, 0, parse.ErrOverLimit
	}
	tree = p.union()
	if p.err == nil && p.peek() != end {
		p.fail("this ) closes nothing")
	}
	if p.err == nil && isDeeper(tree, parse.MaxHeight-1) {
		p.stop(&syntax.Error{Code: syntax.ErrNestingDepth, Expr: expr})
	}
	return tree, maxSize - p.room, p.err
}

// A parser descends recursively. After its first error it sees no more input.
type parser struct {
	expr, rest string
	depth      int   // of parentheses
	room       int64 // for the size of classes
	err        error
}

const end rune = -1

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		column := 1 + utf8.RuneCountInString(p.expr[:len(p.expr)-len(p.rest)])
		p.stop(fmt.Errorf("textbook expression `%.60s`, column %d: %s", p.expr, column, fmt.Sprintf(format, args...)))
	}
}

func (p *parser) stop(err error) { p.rest, p.err = "", err }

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

func (p *parser) union() node {
	alts := []node{p.concat()}
	for p.sees(unions) {
		plus := p.peek() == '+'
		p.take(unions)
		if plus && (p.peek() == end || p.sees(")"+unions)) {
			p.fail("+ is union and needs a right side; for one or more, write ^+")
		}
		alts = append(alts, p.concat())
	}
	return list(syntax.OpAlternate, alts)
}

func (p *parser) concat() node {
	factors := []node{p.power()}
	for p.take(concats) || p.peek() != end && !p.sees(")"+unions) {
		factors = append(factors, p.power())
	}
	return list(syntax.OpConcat, factors)
}

func (p *parser) power() node {
	re := p.atom()
	var ops []node
	for {
		switch {
		case p.take(stars):
			ops = append(ops, &syntax.Regexp{Op: syntax.OpStar})
		case p.take("⁺"):
			ops = append(ops, &syntax.Regexp{Op: syntax.OpPlus})
		case p.sees(superscripts):
			ops = append(ops, p.count(p.number(superscripts)))
		case p.take("^"):
			ops = append(ops, p.exponent())
		default:
			for _, op := range ops {
				op.Sub0[0] = re
				op.Sub, re = op.Sub0[:], op
			}
			return re
		}
		if len(ops) > parse.MaxHeight {
			p.fail("more than %d operators in a row", parse.MaxHeight)
		}
	}
}

// exponent reads what follows ^: a star, a plus, a number, or in brackets one
// of those or a sum such as (5-1). The result has no child yet.
func (p *parser) exponent() node {
	closer := ""
	if p.take("(") {
		closer = ")"
	} else if p.take("{") {
		closer = "}"
	}
	var op node
	switch {
	case p.take(stars):
		op = &syntax.Regexp{Op: syntax.OpStar}
	case p.take("+"):
		op = &syntax.Regexp{Op: syntax.OpPlus}
	default:
		const digits = "0123456789"
		n := p.number(digits)
		for closer != "" && p.sees("+-−") && -parse.MaxExponent <= n && n <= parse.MaxExponent {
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
	if n < 0 || n > parse.MaxExponent {
		p.fail("an exponent must be from 0 to %d", parse.MaxExponent)
	}
}

func (p *parser) count(n int) node {
	p.checkExponent(n)
	return &syntax.Regexp{Op: syntax.OpRepeat, Min: n, Max: n}
}

func (p *parser) atom() node {
	switch r := p.peek(); {
	case r == end:
		p.fail("expected a symbol, ε, ∅, Σ or (")
	case p.take(epsilons):
		return &syntax.Regexp{Op: syntax.OpEmptyMatch}
	case p.take(nothings):
		return &syntax.Regexp{Op: syntax.OpNoMatch}
	case p.take(sigmas):
		return &syntax.Regexp{Op: syntax.OpAnyChar}
	case p.take("("):
		return p.group()
	case strings.HasPrefix(p.rest, "[^"):
		return p.class()
	case r == '\\':
		return symbol(p.escape())
	case r == '?':
		p.fail(`write (x∪ε) for an optional x, or \? for the symbol`)
	case p.sees(reserved):
		p.fail(`%c is no part of this notation; group with ( ), join with ∪, or write \%[1]c for the symbol`, r)
	case isSign(r):
		p.fail("expected a symbol, ε, ∅, Σ or ( before %c", r)
	default:
		p.take(string(r))
		return symbol(r)
	}
	return nil
}

func (p *parser) group() node {
	if p.depth++; p.depth > parse.MaxHeight {
		p.fail("parentheses nest more than %d deep", parse.MaxHeight)
	}
	inside := &syntax.Regexp{Op: syntax.OpEmptyMatch}
	if !p.sees(")") {
		inside = p.union()
	}
	p.depth--
	if !p.take(")") {
		p.fail("missing )")
	}
	return inside
}

// class reads [^…], any symbol but those listed, with the parser of Go's syntax.
func (p *parser) class() node {
	width, closed := charset.ClassWidth(p.rest)
	if !closed {
		p.fail("missing ]")
		return nil
	}
	class := p.rest[:width]
	tree, err := parse.Pattern(class, parse.Options{}, p.room+int64(utf8.RuneCountInString(class)))
	switch {
	case errors.Is(err, parse.ErrOverLimit):
		p.stop(err)
		return nil
	case err != nil:
		p.fail("%v", err)
		return nil
	}
	defer tree.Release()
	if len(tree.Root.Sub) > 0 {
		p.fail("write \\] for a bracket inside [^ ]")
		return nil
	}
	p.rest, p.room = p.rest[len(class):], p.room-tree.Classes
	return &syntax.Regexp{Op: tree.Root.Op, Flags: tree.Root.Flags, Rune: slices.Clone(tree.Root.Rune)}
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
		word := p.rest[1 : len(p.rest)-len(strings.TrimLeftFunc(after, unicode.IsLetter))]
		p.fail(`unknown escape or LaTeX command \%.20s`, word)
		return 0
	}
	p.rest = after
	return r
}
