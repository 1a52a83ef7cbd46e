package pattern

import (
	"bytes"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

// A crossing tells how patterns meet the ends of lines, and above all which newlines a
// match could hold. Any other is a break: the texts on its two sides can be searched apart,
// so on several threads and in little memory. No match ends just after a break, so a fresh
// nfa.Succession there admits the same matches as one that has come through the file.
//
// A newline in a match of Holmes\s+\w follows an s or white space. So after a full
// stop there is a break. For (?s)a.*b there is none.
type crossing struct {
	possible      bool    // the patterns can tell lines together from lines alone
	anywhere      bool    // they can see past their matches, so there is no break
	before, after byteSet // of a newline in a match
	seesCR        bool    // a match in a line could differ if the line kept the CR of its CRLF
}

// A byteSet holds ASCII characters, and all other bytes or none.
type byteSet struct {
	ascii nfa.ASCII
	high  bool
}

var allBytes = byteSet{nfa.ASCII{^uint64(0), ^uint64(0)}, true}

func (s *byteSet) add(t byteSet) { *s = byteSet{s.ascii.Or(t.ascii), s.high || t.high} }

func (s byteSet) has(c byte) bool {
	if c >= utf8.RuneSelf {
		return s.high
	}
	return s.ascii.Has(c)
}

// ends are the bytes that the matches of a node can start and end with.
type ends struct {
	first, last byteSet
	nullable    bool
}

func (c *crossing) add(re *syntax.Regexp) {
	e := c.visit(re)
	c.link(allBytes, byteSet{}, e.first)
	c.link(byteSet{}, allBytes, e.last)
	c.seesCR = c.seesCR || c.anywhere || e.nullable || e.last.has('\r')
}

// link notes that the neighbours of a character of middle may be these.
func (c *crossing) link(before, after, middle byteSet) {
	if middle.has('\n') {
		c.possible = true
		c.before.add(before)
		c.after.add(after)
	}
}

// then returns the ends of a followed by b.
func (c *crossing) then(a, b ends) ends {
	c.link(a.last, byteSet{}, b.first)
	c.link(byteSet{}, b.first, a.last)
	joined := ends{a.first, b.last, a.nullable && b.nullable}
	if a.nullable {
		joined.first.add(b.first)
	}
	if b.nullable {
		joined.last.add(a.last)
	}
	return joined
}

func oneOf(ranges []rune) ends {
	set := nfa.NewSet(ranges)
	s := byteSet{set.ASCII(), len(ranges) > 0 && ranges[len(ranges)-1] >= utf8.RuneSelf}
	return ends{first: s, last: s}
}

func (c *crossing) visit(re *syntax.Regexp) ends {
	e := ends{nullable: true}
	switch re.Op {
	case syntax.OpCharClass, syntax.OpNoMatch:
		return oneOf(re.Rune)
	case syntax.OpLiteral:
		for i, r := range re.Rune {
			if 0 < i && i < len(re.Rune)-1 && !slices.Contains(re.Rune[i-1:i+2], '\n') {
				continue // it is no end, and no neighbour of a newline
			}
			cases := []rune{r, r}
			if re.Flags&syntax.FoldCase != 0 {
				cases = nfa.Folds(nil, r)
			}
			e = c.then(e, oneOf(cases))
		}
	case syntax.OpConcat, syntax.OpCapture:
		for _, sub := range re.Sub {
			e = c.then(e, c.visit(sub))
		}
	case syntax.OpAlternate:
		e.nullable = false
		for _, sub := range re.Sub {
			branch := c.visit(sub)
			e.first.add(branch.first)
			e.last.add(branch.last)
			e.nullable = e.nullable || branch.nullable
		}
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		if e = c.visit(re.Sub[0]); re.Op != syntax.OpQuest {
			c.then(e, e)
		}
		e.nullable = e.nullable || re.Op != syntax.OpPlus && re.Min == 0
	case syntax.OpEmptyMatch, syntax.OpWordBoundary, syntax.OpNoWordBoundary, tree.OpKeep:
	case syntax.OpBeginLine, syntax.OpEndLine, syntax.OpBeginText, syntax.OpEndText, tree.OpAssert:
		switch tree.Assertion(re) {
		case nfa.BeginText, nfa.EndText:
			c.possible, c.anywhere = true, true
		case nfa.BeginLine, nfa.EndLine:
			// ^ and $ hold no newline, but ripgrep takes them as spanning lines: -c then
			// counts matches, and --json joins adjacent lines.
			c.possible, c.seesCR = true, true
		}
	default: // a look, an atomic group or a back-reference
		c.possible, c.anywhere = true, true
	}
	return e
}

// SpansLines reports whether a text must be searched with Across, and not with Lines.
func (m *Matcher) SpansLines() bool { return m.crossing != nil }

// isBreak reports whether no match can hold the terminator text[i]. The text may be
// any part of a file.
func (m *Matcher) isBreak(text []byte, i int) bool {
	c, previous := m.crossing, i-1
	if m.stripCR && previous >= 0 && text[previous] == '\r' {
		previous--
	}
	if previous >= 0 && !c.before.has(text[previous]) {
		return true
	}
	return i+1 < len(text) && !c.after.has(text[i+1]) && text[i+1] != '\r'
}

// Breaks returns the offsets after the first and the last terminator of text that no
// match can hold, or zeros if there is none.
func (m *Matcher) Breaks(text []byte) (first, last int) {
	if !m.SpansLines() {
		if first = bytes.IndexByte(text, m.Terminator()) + 1; first > 0 {
			last = bytes.LastIndexByte(text, m.Terminator()) + 1
		}
		return first, last
	}
	if m.crossing.anywhere {
		return 0, 0
	}
	for {
		i := bytes.IndexByte(text[first:], '\n')
		if i < 0 {
			return 0, 0
		}
		if first += i + 1; m.isBreak(text, first-1) {
			break
		}
	}
	for last = len(text); ; {
		if last = bytes.LastIndexByte(text[:last], '\n'); m.isBreak(text, last) {
			return first, last + 1
		}
	}
}
