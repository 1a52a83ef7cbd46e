package parse

import (
	"regexp/syntax"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

// A parser holds the state of one parse. The first error ends the text, so each
// loop over it stops and no caller need check.
type parser struct {
	Options
	Tree
	meter
	stack
	memory

	whole, rest string // the pattern, and what is left of it
	err         error

	noNameEnds bool // no :] is left, and to look again at each [: would be quadratic
	resumes    int  // uses of \G

	firstGroup int // the number in the tree of the pattern's group 1
	references []backReference
}

// A mode holds the flags in force, which end with their group.
type mode uint8

const (
	foldCase    mode = 1 << iota // (?i)
	multiLine                    // (?m)
	dotNewline                   // (?s)
	ungreedy                     // (?U)
	freeSpacing                  // (?x)
	inLook
)

// firstMode returns the mode in which a pattern starts.
func (o Options) firstMode() (m mode) {
	if o.FoldCase {
		m |= foldCase
	}
	if o.DotNewline {
		m |= dotNewline
	}
	if o.Dialect == GoPOSIX || o.MultiLine {
		m |= multiLine
	}
	return m
}

func (p *parser) forGrep() bool { return p.Dialect >= GrepGo }

func (p *parser) in(m mode) bool { return p.mode&m != 0 }

var parsers = sync.Pool{New: func() any { return new(parser) }}

func newParser(opts Options, limit int64) *parser {
	p := parsers.Get().(*parser)
	p.Options, p.limit, p.owner = opts, limit, p
	p.Names = []string{""}
	p.groups, p.operand = append(p.groups, group{}), noOperand
	p.deepest = 1
	return p
}

// read adds expr to the outermost group.
func (p *parser) read(expr string) {
	p.whole, p.rest, p.mode, p.noNameEnds = expr, expr, p.firstMode(), false
	p.firstGroup = len(p.Names)
	if p.Dialect == Basic || p.Dialect == Extended {
		p.posixPattern()
	} else {
		p.goPattern()
	}
	p.resolveReferences()
}

// finish sets Root, and checks what only the whole tree shows.
func (p *parser) finish() {
	if p.err != nil {
		return
	}
	p.close()
	p.Root = p.popSequence(0)
	if p.height = heightOf(p.Root, MaxHeight); p.height > MaxHeight {
		p.fail(syntax.ErrNestingDepth, p.whole)
	} else if p.resumes > 0 && leadingResumes(p.Root) != p.resumes {
		p.fail(errLateResume, p.whole)
	}
}

func (p *parser) result() (*Tree, error) {
	if err := p.err; err != nil {
		p.release()
		return nil, err
	}
	if p.Tokens >= MinTrie {
		p.Root = p.withTries(p.Root, false)
	}
	return &p.Tree, nil
}

func (p *parser) release() {
	*p = parser{stack: p.stack.emptied(), memory: p.memory.emptied()}
	parsers.Put(p)
}

func (p *parser) fail(code syntax.ErrorCode, text string) {
	p.stop(&syntax.Error{Code: code, Expr: text})
}

func (p *parser) stop(err error) {
	if p.rest = ""; p.err == nil {
		p.err = err
	}
}

// since returns what has been read since start was the rest.
func (p *parser) since(start string) string { return start[:len(start)-len(p.rest)] }

func (p *parser) sees(prefix string) bool { return strings.HasPrefix(p.rest, prefix) }

func (p *parser) skip(prefix string) (ok bool) {
	p.rest, ok = strings.CutPrefix(p.rest, prefix)
	return ok
}

// peek returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	if p.rest == "" {
		return 0
	}
	return p.rest[0]
}

const (
	// endOfText stands for the character after the last.
	endOfText rune = -1

	// rawByte is added to a byte above 0x7f, to tell it from the character with its number.
	rawByte rune = 1 << 24
)

// next reads a character.
func (p *parser) next() rune {
	r, size := utf8.DecodeRuneInString(p.rest)
	switch {
	case size == 0:
		return endOfText
	case r < utf8.RuneSelf, size > 1 && !p.ByteWise:
	case p.forGrep() && p.Bytes:
		r, size = rawByte+rune(p.rest[0]), 1
	default:
		p.fail(syntax.ErrInvalidUTF8, p.rest)
		return endOfText
	}
	p.rest = p.rest[size:]
	return r
}

// plainText adds text that has no operators. The caller must restore the rest.
func (p *parser) plainText(text string) {
	for p.rest = text; p.rest != ""; p.chargeToken() {
		p.literal(p.next())
	}
}

// closeOr closes a group, or fails if none is open.
func (p *parser) closeOr(unmatched syntax.ErrorCode) {
	if p.inGroup() {
		p.close()
	} else {
		p.fail(unmatched, p.whole)
	}
}

// checkUTF8 fails at the first invalid byte of text.
func (p *parser) checkUTF8(text string) {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			p.fail(syntax.ErrInvalidUTF8, text[i:])
			return
		}
	}
}

// number reads a decimal number, or returns -1 if none is next.
func (p *parser) number() int {
	start := p.rest
	for isDigit(p.peek()) {
		p.rest = p.rest[1:]
	}
	if len(start) == len(p.rest) {
		return -1
	}
	n, _ := strconv.ParseInt(p.since(start), 10, 32) // the largest value on overflow
	return int(n)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
