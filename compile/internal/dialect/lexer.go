package dialect

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// A lexer cuts a pattern into tokens, and rejects nothing.
type lexer struct{ rest string }

func (l *lexer) skip(prefix string) (ok bool) {
	l.rest, ok = strings.CutPrefix(l.rest, prefix)
	return ok
}

var wordEdges = []struct {
	token     string
	assertion nfa.Assertion
}{
	{`\<`, nfa.BeginWord},
	{`\>`, nfa.EndWord},
	{`\b{start-half}`, nfa.NoWordBefore},
	{`\b{end-half}`, nfa.NoWordAfter},
}

// wordEdge reads one of the wordEdges into edge, if one is next.
func (l *lexer) wordEdge(edge *nfa.Assertion) bool {
	for _, e := range wordEdges {
		if l.skip(e.token) {
			*edge = e.assertion
			return true
		}
	}
	return false
}

// untilEndOfQuote reads the text after a \Q, and its \E.
func (l *lexer) untilEndOfQuote() (text string) {
	text, l.rest, _ = strings.Cut(l.rest, `\E`)
	return text
}

// span reads a range in brackets, or one token, which it returns twice.
func (l *lexer) span() (lo, hi token) {
	lo = l.token()
	if lo.class() == 0 && len(l.rest) > 1 && l.rest[1] != ']' && l.skip("-") {
		return lo, l.token()
	}
	return lo, lo
}

// A token is one character or one escape.
type token struct {
	text   string
	char   rune // the character that it names, if that may be above ASCII
	number bool // whether it names it by number
}

func (t token) isByte() bool { return t.number && utf8.RuneSelf <= t.char && t.char <= 0xff }

// class returns the letter of a class escape such as \d or \pL, or else 0.
func (t token) class() byte {
	if len(t.text) >= 2 && t.text[0] == '\\' && strings.IndexByte("dDsSwWpP", t.text[1]) >= 0 {
		return t.text[1]
	}
	return 0
}

func (l *lexer) token() token {
	s := l.rest
	r, size := utf8.DecodeRuneInString(s)
	t := token{}
	if size > 1 {
		t.char = r
	}
	if r == '\\' && len(s) > 1 {
		size, t.char = escape(s)
		t.number = true
	}
	t.text, l.rest = s[:size], s[size:]
	return t
}

// escape returns the length of the escape that s starts with, and its value
// if it is a valid number.
func escape(s string) (size int, value rune) {
	digits, base := "", 16
	switch c := s[1]; {
	case (c == 'x' || c == 'p' || c == 'P') && strings.HasPrefix(s[2:], "{"):
		inside, _, _ := strings.Cut(s[3:], "}")
		size = min(len(inside)+4, len(s))
		if c == 'x' {
			digits = inside
		}
	case c == 'x':
		size = min(4, len(s))
		digits = s[2:size]
	case c == 'p' || c == 'P':
		size = min(3, len(s))
	case '0' <= c && c <= '7':
		size = min(4, len(s)-len(strings.TrimLeft(s[1:], "01234567")))
		digits, base = s[1:size], 8
	default:
		_, size = utf8.DecodeRuneInString(s[1:])
		size++
	}
	if n, err := strconv.ParseUint(digits, base, 32); err == nil && n <= unicode.MaxRune {
		value = rune(n)
	}
	return size, value
}
