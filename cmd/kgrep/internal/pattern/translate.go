package pattern

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene"
)

// A translator writes patterns in Go's syntax, and notes what they need.
type translator struct {
	Options
	bytes bool // a pattern is not UTF-8, so a character is a byte

	rest        string   // of the pattern being read
	out         []byte   // its translation so far
	parts       []string // whole translations, each in a group
	translated  int      // the bytes in them
	expressions int      // how many patterns are not plain text
	tries       int      // how many parts hold those that are
	warnings    []string

	spellings map[string]string // of the named classes met so far
	tables    int               // uses of Unicode's tables

	operators bool // a pattern is empty, or is more than plain text
	namesCR   bool
	classes   bool // \w, \s or \b is used
	edges     bool // \<, \> or a half boundary is used
	counts    bool // a counted repeat may be used
}

func (t *translator) engineOptions(maxSize int) kleene.Options {
	// Each extension costs time to start, so only those in use are asked for.
	opts := kleene.Options{
		Longest:        t.Syntax.isPOSIX(),
		Bytes:          t.bytes,
		StrictUTF8:     !t.bytes,
		UnicodeClasses: !t.bytes && (t.classes || t.edges),
		WordEdges:      t.edges,
		MaxSize:        maxSize,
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

// MaxSize bounds what is compiled. These bound the translation, which comes
// first and can be far longer than its patterns: a named class such as
// [[:punct:]] takes up to 14 KB to spell.
const (
	maxPatternBytes    = 4 << 20
	maxTranslatedBytes = 48 << 20
)

// maxTables bounds the uses of \w and \p. MaxSize alone would admit 90,000 short
// patterns with one each, and such a pattern takes 27 KB once it has searched.
const maxTables = 50_000

func (t *translator) checkLimits() error {
	if t.translated+len(t.out) > maxTranslatedBytes || t.tables > maxTables {
		return errTooBig
	}
	return nil
}

// all translates the patterns into parts, which end with the tries.
func (t *translator) all(patterns []string) error {
	t.edges = t.WholeWords && !t.WholeLines
	if len(patterns) == 0 {
		t.write(`[^\s\S]`) // matches nothing
		t.endPart()
	}
	// Plain words are factored, unless their order decides which match is shown.
	var words []string
	orderFree := t.Syntax.isPOSIX() || !t.Spans || t.WholeLines
	for _, p := range patterns {
		t.namesCR = t.namesCR || strings.Contains(p, "\r")
		word, plain := plainText(p, t.Syntax)
		t.operators = t.operators || !plain || word == ""
		if plain && orderFree {
			words = append(words, word)
			continue
		}
		if len(p) > maxPatternBytes {
			return errTooBig
		}
		if plain {
			t.quote(word)
		} else if err := t.expression(p); err != nil {
			return err
		}
		t.endPart()
		if err := t.checkLimits(); err != nil {
			return err
		}
	}
	return t.words(words)
}

func (t *translator) endPart() {
	part := "(?:" + string(t.out) + ")"
	t.parts = append(t.parts, part)
	t.translated += len(part)
	t.out = t.out[:0]
}

func (t *translator) expression(p string) error {
	t.expressions++
	t.rest = p
	if t.Syntax.isPOSIX() {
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
