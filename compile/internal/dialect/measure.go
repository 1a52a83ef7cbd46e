package dialect

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// Both are in the unit of a [Size], which stands for about 100 bytes that stay
// allocated, or for a few microseconds.
const (
	// The largest tables, such as that of \pL, take 8 KB to compile.
	tableSize = 80

	// Under (?i) the parser visits each character of a range, up to the last that
	// has a case. That takes milliseconds for a range across Unicode.
	foldedPerUnit = 64
)

var lastCased = rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi)

// A Size says how much work a pattern gives the parser.
type Size struct {
	Tokens  int64 // characters, escapes, ranges, operators and groups
	Classes int64 // what tables and folded ranges cost beyond their tokens
}

// Measure returns the size of expr without parsing it, and allocates nothing.
// The parser cannot be stopped, and checks its own limits only once the memory
// is spent. Measure stops once the size is above limit.
func Measure(expr string, d Dialect, limit int64) Size {
	m := meter{Dialect: d, lexer: lexer{expr}, limit: limit}
	for m.more() {
		m.next()
	}
	return m.Size
}

type meter struct {
	Dialect
	lexer
	Size
	limit int64
	folds bool                    // the flag i has been seen; where its scope ends is ignored
	met   [len(tableEscapes)]bool // outside brackets, where all uses share one table
}

// tableEscapes have large tables under UnicodeClasses.
const tableEscapes = "dDwW"

func (m *meter) more() bool { return m.rest != "" && m.Tokens+m.Classes <= m.limit }

func (m *meter) next() {
	var edge nfa.Assertion
	switch {
	case !isSpecial(m.rest[0]):
		m.plain()
	case m.skip(")"):
	case m.skip("(?"):
		flags := m.rest[:len(m.rest)-len(strings.TrimLeft(m.rest, "imsU-"))]
		m.skip(flags)
		m.folds = m.folds || strings.Contains(flags, "i")
		if !m.skip(")") {
			m.skip(":")
			m.Tokens++
		}
	case m.skip("["):
		m.brackets()
	case m.skip(`\Q`):
		m.Tokens += int64(utf8.RuneCountInString(m.untilEndOfQuote()))
	case m.WordEdges && m.wordEdge(&edge):
		m.Tokens++
	default:
		m.count(m.token(), false)
	}
}

func isSpecial(c byte) bool { return c == '\\' || c == '[' || c == '(' || c == ')' }

// plain counts a run of characters that are a token each.
func (m *meter) plain() {
	n := 1
	for n < len(m.rest) && !isSpecial(m.rest[n]) {
		n++
	}
	m.Tokens += int64(utf8.RuneCountInString(m.rest[:n]))
	m.rest = m.rest[n:]
}

func (m *meter) brackets() {
	m.skip("^")
	for first := true; m.more() && (first || !m.skip("]")); first = false {
		if m.namedClass() {
			m.Tokens++
			continue
		}
		lo, hi := m.span()
		m.count(lo, true)
		if m.folds {
			m.Classes += int64(max(min(hi.char, lastCased)-lo.char, 0) / foldedPerUnit)
		}
	}
}

// namedClass skips a class such as [:alpha:], if one is next. A longer name
// would end the parse with an error.
func (m *meter) namedClass() bool {
	name, opened := strings.CutPrefix(m.rest[:min(len(m.rest), len("[:^xdigit:]"))], "[:")
	if !opened {
		return false
	}
	name, _, closed := strings.Cut(name, ":]")
	return closed && m.skip(m.rest[:len("[::]")+len(name)])
}

// count adds a character or an escape.
func (m *meter) count(t token, inBrackets bool) {
	m.Tokens++
	switch class := t.class(); class {
	case 0:
	case 'p', 'P':
		m.Classes += tableSize
	default:
		if i := strings.IndexByte(tableEscapes, class); m.UnicodeClasses && i >= 0 && (inBrackets || !m.met[i]) {
			m.Classes += tableSize
			m.met[i] = m.met[i] || !inBrackets
		}
	}
}
