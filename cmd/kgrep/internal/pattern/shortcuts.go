package pattern

import (
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/tree"
)

// addShortcuts gives m a quicker way to its lines or to its matches, if there is one.
func (c *compiler) addShortcuts(m *Matcher, patterns []string) {
	if c.refers {
		return
	}
	if len(patterns) == 1 {
		if p := c.unwrapped(patterns[0]); p != nil {
			m.lines = p
			return
		}
	}
	if _, one := m.lines.(*engine.Program); one && c.Spans && !c.Replace && !c.NullData {
		m.withinLines = c.withinLines()
	}
}

// withinLines returns a program that finds in many lines at once the matches that the first
// NFA has in each. It is nil for \G, which means the end of the last match in the same line.
func (c *compiler) withinLines() *engine.Program {
	n := (*nfa.Sealed)(c.first).Open()
	if n.Sticky {
		return nil
	}
	return engine.New((*compile.NFA)(nfa.Seal(*n.WithinLines())), c.searching())
}

// unwrapped returns a program for x(?=y) as xy, which selects the same lines, if y starts
// with text that a prefilter can then look for. For any other pattern it returns nil.
func (c *compiler) unwrapped(pattern string) *engine.Program {
	if !strings.Contains(pattern, "(?=") {
		return nil
	}
	t, err := c.parse([]string{pattern}, nil, maxNFASize)
	if err != nil {
		return nil
	}
	last := len(t.Root.Sub) - 1
	if t.Root.Op != syntax.OpConcat || t.Root.Sub[last].Op != tree.OpAhead || !startsWithText(t.Root.Sub[last]) {
		t.Release()
		return nil
	}
	t.Root.Sub[last] = t.Root.Sub[last].Sub[0]
	n, err := new(maxNFASize).Build(t, c.encoding, c.word)
	if err != nil {
		return nil
	}
	return engine.New((*compile.NFA)(n), c.searching())
}

func startsWithText(re *syntax.Regexp) bool {
	for re.Op == tree.OpAhead || re.Op == syntax.OpConcat {
		re = re.Sub[0]
	}
	return re.Op == syntax.OpLiteral
}
