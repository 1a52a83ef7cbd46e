// Package pattern compiles grep's patterns. It translates each dialect to Go's
// syntax and searches for all the patterns at once.
package pattern

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene"
)

// A Syntax is a dialect of patterns.
type Syntax uint8

// The dialects. Default is Go, when nobody has asked for it.
const (
	Default Syntax = iota
	Go
	Basic
	Extended
	Fixed
)

func (s Syntax) isPOSIX() bool { return s > Go }

// Options say how to read patterns and what a line is.
type Options struct {
	Syntax     Syntax
	IgnoreCase bool
	WholeWords bool
	WholeLines bool
	NullData   bool // lines end with a NUL
	KeepCR     bool // a CR before a newline is part of the line
	Spans      bool // it matters where in a line the matches are
}

// maxRepeat is GNU's RE_DUP_MAX.
const maxRepeat = 32767

// minSetSize is the number of expressions from which a Set finds lines sooner
// than one alternation does.
const minSetSize = 64

// Compile returns a Matcher for the lines that any of the patterns matches,
// and warnings about the patterns.
func Compile(patterns []string, opts Options) (m *Matcher, warnings []string, err error) {
	t := translator{Options: opts}
	t.bytes = slices.ContainsFunc(patterns, func(p string) bool { return !utf8.ValidString(p) })
	if err := t.all(patterns); err != nil {
		return nil, nil, err
	}
	m = &Matcher{nullData: opts.NullData, stripCR: t.mindsCR()}
	useSet := t.expressions >= minSetSize
	if !useSet || opts.Spans {
		m.joined, err = kleene.CompileWith(t.frame(strings.Join(t.parts, "|")), t.engineOptions())
		m.lines = m.joined
	}
	if useSet && err == nil {
		for i, part := range t.parts {
			t.parts[i] = t.frame(part)
		}
		m.lines, err = kleene.CompileSet(t.parts, t.engineOptions())
	}
	if err != nil {
		return nil, nil, inUsersWords(err, patterns, opts.Syntax)
	}
	return m, t.warnings, nil
}

// A translator writes patterns in Go's syntax, and notes what they need.
type translator struct {
	Options
	bytes bool // a pattern is not UTF-8, so a character is a byte

	rest        string   // of the pattern being read
	out         []byte   // its translation so far
	parts       []string // whole translations, each in a group
	expressions int      // how many patterns are not plain text
	warnings    []string

	operators bool // a pattern is more than a non-empty text
	namesCR   bool
	classes   bool // \w, \s or \b is used
	edges     bool // \<, \> or a half boundary is used
	counts    bool // a counted repeat may be used
}

func (t *translator) engineOptions() kleene.Options {
	// Each extension costs time to start, so only those in use are asked for.
	opts := kleene.Options{
		Longest:        t.Syntax.isPOSIX(),
		Bytes:          t.bytes,
		StrictUTF8:     !t.bytes,
		UnicodeClasses: !t.bytes && (t.classes || t.edges),
		WordEdges:      t.edges,
	}
	if t.counts {
		opts.MaxRepeat = maxRepeat
	}
	return opts
}

// mindsCR reports whether the CR of a CRLF has to be hidden from the patterns.
func (t *translator) mindsCR() bool {
	return !t.KeepCR && !t.NullData && !t.namesCR && (t.operators || t.WholeLines)
}

// frame applies the options to a translated expression.
func (t *translator) frame(expr string) string {
	switch {
	case t.WholeLines:
		expr = "^(?:" + expr + ")$"
	case t.WholeWords:
		expr = `\b{start-half}(?:` + expr + `)\b{end-half}`
	}
	if t.IgnoreCase {
		expr = "(?i)" + expr
	}
	if t.NullData && t.Syntax.isPOSIX() {
		expr = "(?s)" + expr
	}
	return expr
}

func (t *translator) all(patterns []string) error {
	t.edges = t.WholeWords && !t.WholeLines
	if len(patterns) == 0 {
		t.write(`[^\s\S]`)
		t.endPart()
	}
	// Plain words are factored, unless their order decides which match is shown.
	var words []string
	orderFree := t.Syntax.isPOSIX() || !t.Spans || t.WholeLines
	for _, p := range patterns {
		t.namesCR = t.namesCR || strings.Contains(p, "\r")
		word, plain := plainText(p, t.Syntax)
		t.operators = t.operators || word == ""
		switch {
		case plain && orderFree:
			words = append(words, word)
			continue
		case plain:
			t.quote(word)
		default:
			if err := t.expression(p); err != nil {
				return err
			}
			t.expressions++
		}
		t.endPart()
	}
	if words != nil {
		slices.Sort(words)
		t.trie(slices.Compact(words), 0, 0)
		t.endPart()
	}
	return nil
}

func (t *translator) endPart() {
	t.parts, t.out = append(t.parts, "(?:"+string(t.out)+")"), t.out[:0]
}

func (t *translator) expression(p string) error {
	if t.rest = p; t.Syntax.isPOSIX() {
		return t.posix()
	}
	return t.goSyntax()
}

func (t *translator) write(s string) { t.out = append(t.out, s...) }

func (t *translator) skip(prefix string) (ok bool) {
	t.rest, ok = strings.CutPrefix(t.rest, prefix)
	return ok
}

// char consumes one character, or one byte of invalid UTF-8.
func (t *translator) char() (c string) {
	_, size := utf8.DecodeRuneInString(t.rest)
	c, t.rest = t.rest[:size], t.rest[size:]
	return c
}

// quote writes a pattern that matches text, in brackets or outside them.
func (t *translator) quote(text string) {
	for i := 0; i < len(text); {
		c, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case c == utf8.RuneError && size == 1:
			t.out = fmt.Appendf(t.out, `\x%02x`, text[i])
		case c < utf8.RuneSelf && isPunctuation(byte(c)):
			t.out = append(t.out, '\\', byte(c))
		default:
			t.write(text[i : i+size])
		}
		i += size
	}
}

// isPunctuation reports whether c can have a meaning in Go's syntax.
func isPunctuation(c byte) bool {
	switch c {
	case '\\', '.', '+', '*', '?', '(', ')', '|', '[', ']', '{', '}', '^', '$', '-', ':':
		return true
	}
	return false
}

// refuseLookAround fails if a look-around group comes next.
func (t *translator) refuseLookAround() error {
	for _, opening := range []string{"(?=", "(?!", "(?<=", "(?<!"} {
		if strings.HasPrefix(t.rest, opening) {
			kind := "look-ahead"
			if opening[2] == '<' {
				kind = "look-behind"
			}
			return fmt.Errorf("look-around is not supported: %s starts a %s", opening, kind)
		}
	}
	return nil
}

func backReference(text string) error {
	return fmt.Errorf("back-reference %s is not regular and is not supported", text)
}

// inUsersWords turns an error in the joined expression into one about the
// pattern that the user wrote.
func inUsersWords(err error, patterns []string, s Syntax) error {
	joined, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return err
	}
	if joined.Code == syntax.ErrLarge || joined.Code == syntax.ErrNestingDepth {
		return errors.New("regular expression too big: " + joined.Code.String())
	}
	if !s.isPOSIX() {
		for _, p := range patterns {
			if own := syntaxError(p); own != nil && own.Code == joined.Code && strings.Contains(p, own.Expr) {
				if joined.Code != syntax.ErrInvalidRepeatSize {
					joined = own
				}
				break
			}
		}
	}
	return describe(joined)
}

// syntaxError returns what Go's parser says of p alone.
func syntaxError(p string) *syntax.Error {
	_, err := syntax.Parse(p, syntax.Perl)
	cause, _ := errors.AsType[*syntax.Error](err)
	return cause
}

func describe(err *syntax.Error) error {
	if err.Expr == "" {
		return errors.New(err.Code.String())
	}
	return fmt.Errorf("%s: `%.200s`", err.Code, err.Expr)
}
