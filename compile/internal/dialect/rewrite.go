package dialect

import (
	"fmt"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// errNotAByte is the error for a class that would need UTF-8 under Bytes.
const errNotAByte syntax.ErrorCode = `with option Bytes a class matches one byte, so it can hold only ASCII and \x80-\xff`

// A rewriter copies a pattern token by token and replaces the extensions.
// What it cannot read it copies, for the parser to reject.
type rewriter struct {
	Dialect
	rest    string
	out     strings.Builder
	prefix  string // of the markers' names; the pattern does not contain it
	markers []marker
	groups  int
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

func (w *rewriter) pattern() (err error) {
	for w.rest != "" && err == nil {
		switch {
		case w.WordEdges && w.wordEdge():
		case w.skip(`\Q`):
			var quoted string
			quoted, w.rest, _ = strings.Cut(w.rest, `\E`)
			w.quoted(quoted)
		case w.rest[0] == '[':
			err = w.brackets()
		case w.rest[0] == '{' && w.MaxRepeat > 0:
			err = w.repeat()
		default:
			err = w.atom(w.token())
		}
	}
	return err
}

func (w *rewriter) skip(prefix string) (ok bool) {
	w.rest, ok = strings.CutPrefix(w.rest, prefix)
	return ok
}

func (w *rewriter) mark(m marker, body string) {
	fmt.Fprintf(&w.out, "(?P<%s%d>%s)", w.prefix, len(w.markers), body)
	w.markers = append(w.markers, m)
}

func (w *rewriter) wordEdge() bool {
	for _, edge := range wordEdges {
		if w.skip(edge.token) {
			w.mark(marker{kind: markAssertion, assertion: edge.assertion}, "")
			return true
		}
	}
	return false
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

func (w *rewriter) token() token {
	s := w.rest
	r, size := utf8.DecodeRuneInString(s)
	t := token{}
	if size > 1 {
		t.char = r
	}
	if r == '\\' && len(s) > 1 {
		size, t.char = escape(s)
		t.number = true
	}
	t.text, w.rest = s[:size], s[size:]
	return t
}

// escape returns the length of the escape that s starts with, and its value
// if it is a valid number.
func escape(s string) (size int, value rune) {
	digits, base := "", 16
	switch c, end := s[1], strings.IndexByte(s[:min(len(s), 64)], '}'); {
	case (c == 'x' || c == 'p' || c == 'P') && strings.HasPrefix(s[2:], "{") && end > 0:
		if size = end + 1; c == 'x' {
			digits = s[3:end]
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

func (w *rewriter) atom(t token) error {
	switch class := t.class(); {
	case w.UnicodeClasses && class != 0 && class|0x20 != 'p':
		negation := ""
		if class < 'a' {
			negation = "^"
		}
		w.out.WriteString("[" + negation + unicodeClasses()[class|0x20] + "]")
	case w.Bytes && class|0x20 == 'p':
		return &syntax.Error{Code: errNotAByte, Expr: t.text}
	case w.Bytes && t.isByte():
		fmt.Fprintf(&w.out, `\x{%x}`, rawByte+t.char)
	case w.Bytes && t.char >= utf8.RuneSelf:
		if !utf8.ValidRune(t.char) {
			return &syntax.Error{Code: syntax.ErrInvalidEscape, Expr: t.text}
		}
		w.mark(marker{kind: markUTF8}, t.text)
	default:
		w.out.WriteString(t.text)
	}
	return nil
}

// quoted rewrites the text between \Q and \E.
func (w *rewriter) quoted(text string) {
	if !w.Bytes || !utf8.ValidString(text) {
		w.out.WriteString(`\Q` + text + `\E`)
		return
	}
	for _, r := range text {
		if r < utf8.RuneSelf {
			fmt.Fprintf(&w.out, `\x{%x}`, r)
		} else {
			w.mark(marker{kind: markUTF8}, string(r))
		}
	}
}

func (w *rewriter) brackets() error {
	w.skip("[")
	w.out.WriteByte('[')
	if w.skip("^") {
		w.out.WriteByte('^')
	}
	for first := true; w.rest != ""; first = false {
		if !first && w.skip("]") {
			w.out.WriteByte(']')
			break
		}
		if err := w.bracketItem(); err != nil {
			return err
		}
	}
	return nil
}

// bracketItem rewrites one character, range or named class.
func (w *rewriter) bracketItem() error {
	if strings.HasPrefix(w.rest, "[:") {
		if end := strings.Index(w.rest[2:], ":]"); end >= 0 {
			w.out.WriteString(w.rest[:end+4])
			w.rest = w.rest[end+4:]
			return nil
		}
	}
	item := w.rest
	lo := w.token()
	hi, isRange := lo, lo.class() == 0 && len(w.rest) > 1 && w.rest[1] != ']' && w.skip("-")
	if isRange {
		hi = w.token()
	}
	item = item[:len(item)-len(w.rest)]

	tooWide := func(t token) bool { return t.char >= utf8.RuneSelf && !t.isByte() || t.class()|0x20 == 'p' }
	switch class := lo.class(); {
	case w.UnicodeClasses && class != 0 && class|0x20 != 'p':
		w.out.WriteString(unicodeClasses()[class])
	case w.Bytes && (tooWide(lo) || tooWide(hi)):
		return &syntax.Error{Code: errNotAByte, Expr: item}
	case w.Bytes && hi.isByte():
		if !lo.isByte() {
			w.out.WriteString(lo.text + `-\x7f`)
		}
		fmt.Fprintf(&w.out, `\x{%x}-\x{%x}`, rawByte+max(lo.char, utf8.RuneSelf), rawByte+hi.char)
	default:
		w.out.WriteString(item)
	}
	return nil
}

// repeat rewrites a counted repeat as {0,1} and a marker with the true counts,
// since the parser limits each count and the product of nested ones.
func (w *rewriter) repeat() error {
	whole := w.rest
	w.skip("{")
	lo, ok := w.count()
	hi := lo
	if ok && w.skip(",") {
		if hi, ok = w.count(); !ok {
			hi, ok = -1, true
		}
	}
	if !ok || !w.skip("}") {
		w.rest = whole[1:]
		w.out.WriteByte('{')
		return nil
	}
	if limit := max(w.MaxRepeat, 1000); lo > limit || hi > limit || 0 <= hi && hi < lo {
		return &syntax.Error{Code: syntax.ErrInvalidRepeatSize, Expr: whole[:len(whole)-len(w.rest)]}
	}
	w.out.WriteString("{0,1}")
	if w.skip("?") {
		w.out.WriteByte('?')
	}
	if w.repeatsAgain() {
		return &syntax.Error{Code: syntax.ErrInvalidRepeatOp, Expr: whole[:len(whole)-len(w.rest)+1]}
	}
	w.mark(marker{kind: markRepeat, min: lo, max: hi}, "")
	return nil
}

// count reads a number without leading zeros.
func (w *rewriter) count() (n int, ok bool) {
	digits := w.rest[:len(w.rest)-len(strings.TrimLeft(w.rest, "0123456789"))]
	if digits == "" || len(digits) > 1 && digits[0] == '0' {
		return 0, false
	}
	w.rest = w.rest[len(digits):]
	wide, _ := strconv.ParseInt(digits, 10, 32) // the largest value on overflow
	return int(wide), true
}

// repeatsAgain reports whether a repetition operator comes next. It would
// apply to the marker.
func (w *rewriter) repeatsAgain() bool {
	ahead := rewriter{rest: w.rest}
	for skipped := true; skipped; {
		skipped = ahead.skip(`\Q\E`) || ahead.skipFlags()
	}
	if ahead.skip("*") || ahead.skip("+") || ahead.skip("?") {
		return true
	}
	if !ahead.skip("{") {
		return false
	}
	_, ok := ahead.count()
	if ahead.skip(",") {
		ahead.count()
	}
	return ok && ahead.skip("}")
}

// skipFlags skips a group such as (?i), which leaves nothing in the tree.
func (w *rewriter) skipFlags() bool {
	flags, ok := strings.CutPrefix(w.rest, "(?")
	rest, closed := strings.CutPrefix(strings.TrimLeft(flags, "imsU-"), ")")
	if ok && closed {
		w.rest = rest
	}
	return ok && closed
}
