package dialect

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// errNotAByte is the error for a class that would need UTF-8 under Bytes.
const errNotAByte syntax.ErrorCode = `with option Bytes a class matches one byte, so it can hold only ASCII and \x80-\xff`

// A rewriter copies a pattern token by token and replaces the extensions.
// What it cannot read it copies, for the parser to reject.
type rewriter struct {
	Dialect
	lexer
	out     strings.Builder
	prefix  string // of the markers' names; the pattern does not contain it
	markers []marker
	groups  int
	widened int // brackets with a unicodeClass
}

func (w *rewriter) pattern() (err error) {
	for w.rest != "" && err == nil {
		var edge nfa.Assertion
		switch {
		case w.WordEdges && w.wordEdge(&edge):
			w.mark(marker{kind: markAssertion, assertion: edge}, "")
		case w.skip(`\Q`):
			w.quoted(w.untilEndOfQuote())
		case w.rest[0] == '[':
			err = w.brackets()
		case w.rest[0] == '{' && w.MaxRepeat > 0:
			w.repeat()
		default:
			err = w.atom(w.token())
		}
	}
	return err
}

func (w *rewriter) mark(m marker, body string) {
	fmt.Fprintf(&w.out, "(?P<%s%d>%s)", w.prefix, len(w.markers), body)
	w.markers = append(w.markers, m)
}

func (w *rewriter) atom(t token) error {
	switch class := t.class(); {
	case w.UnicodeClasses && unicodeClasses[class] != nil:
		w.mark(marker{kind: markClass, classes: []*unicodeClass{unicodeClasses[class]}}, "")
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
	w.out.WriteString(`\Q`)
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if w.Bytes && size > 1 {
			w.out.WriteString(`\E`)
			w.mark(marker{kind: markUTF8}, string(r))
			w.out.WriteString(`\Q`)
		} else {
			w.out.WriteString(text[:size])
		}
		text = text[size:]
	}
	w.out.WriteString(`\E`)
}

func (w *rewriter) brackets() error {
	var out strings.Builder
	w.skip("[")
	out.WriteByte('[')
	m := marker{kind: markClass, negated: w.skip("^")}
	if m.negated {
		out.WriteByte('^')
	}
	for first := true; first || !w.skip("]"); first = false {
		if w.rest == "" {
			w.out.WriteString(out.String())
			return nil
		}
		item, err := w.bracketItem(&m)
		if err != nil {
			return err
		}
		out.WriteString(item)
	}
	out.WriteByte(']')
	if m.classes == nil {
		w.out.WriteString(out.String())
	} else {
		w.mark(m, out.String())
		w.widened++
	}
	return nil
}

// bracketItem rewrites one character, range or named class. It adds a
// unicodeClass to m.
func (w *rewriter) bracketItem(m *marker) (string, error) {
	item := w.rest
	if strings.HasPrefix(item, "[:") {
		if name, rest, ok := strings.Cut(item[2:], ":]"); ok {
			w.rest = rest
			return "[:" + name + ":]", nil
		}
	}
	lo, hi := w.span()
	item = item[:len(item)-len(w.rest)]

	tooWide := func(t token) bool { return t.char >= utf8.RuneSelf && !t.isByte() || t.class()|0x20 == 'p' }
	switch class := unicodeClasses[lo.class()]; {
	case w.UnicodeClasses && class != nil:
		if !slices.Contains(m.classes, class) {
			m.classes = append(m.classes, class)
		}
		item = class.standIn
	case w.Bytes && (tooWide(lo) || tooWide(hi)):
		return "", &syntax.Error{Code: errNotAByte, Expr: item}
	case w.Bytes && hi.isByte():
		item = fmt.Sprintf(`\x{%x}-\x{%x}`, rawByte+max(lo.char, utf8.RuneSelf), rawByte+hi.char)
		if !lo.isByte() {
			item = lo.text + `-\x7f` + item
		}
	}
	return item, nil
}

// repeat rewrites a counted repeat as {0,1} and a marker with the true counts,
// since the parser limits each count and the product of nested ones.
func (w *rewriter) repeat() {
	whole := w.rest
	lo, hi, ok := w.counts()
	if limit := max(w.MaxRepeat, 1000); !ok || lo > limit || hi > limit || 0 <= hi && hi < lo {
		w.rest = whole[1:]
		w.out.WriteByte('{')
		return
	}
	w.out.WriteString("{0,1}")
	if w.skip("?") {
		w.out.WriteByte('?')
	}
	// A marker would hide the error in a{2}* from the parser.
	if !w.repeatsAgain() {
		w.mark(marker{kind: markRepeat, min: lo, max: hi}, "")
	}
}

// counts reads {n}, {n,} or {n,m}. Without an upper bound, hi is -1.
func (w *rewriter) counts() (lo, hi int, ok bool) {
	if !w.skip("{") {
		return 0, 0, false
	}
	lo, ok = w.count()
	hi = lo
	if ok && w.skip(",") {
		if hi, ok = w.count(); !ok {
			hi, ok = -1, true
		}
	}
	return lo, hi, ok && w.skip("}")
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

// repeatsAgain reports whether a repetition operator comes next.
func (w *rewriter) repeatsAgain() bool {
	ahead := rewriter{lexer: w.lexer}
	_, _, counted := ahead.counts()
	return counted || w.rest != "" && strings.IndexByte("*+?", w.rest[0]) >= 0
}
