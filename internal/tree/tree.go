// Package tree adds to the syntax trees of package regexp/syntax the nodes that
// Go's syntax lacks. Parsers make such trees, and package build reads them.
package tree

import (
	"regexp/syntax"

	"github.com/kleene/kleene/internal/nfa"
)

// The further kinds of node. A look and an atomic group have one child.
const (
	OpAssert    syntax.Op = 100 + iota // its Min is an nfa.Assertion
	OpAhead                            // (?=x)
	OpNotAhead                         // (?!x)
	OpBehind                           // (?<=x)
	OpNotBehind                        // (?<!x)
	OpAtomic                           // (?>x); x*+ is (?>x*)
	OpKeep                             // \K, which may not be inside a look
	OpResume                           // \G, which must start every match
	OpBackRef                          // what group Cap last matched; no NFA can hold it
)

// Assert returns a node for an assertion.
func Assert(a nfa.Assertion) *syntax.Regexp { return &syntax.Regexp{Op: OpAssert, Min: int(a)} }

// Assertion returns what re asserts. It must be OpAssert, or an assertion of Go's.
func Assertion(re *syntax.Regexp) nfa.Assertion {
	switch re.Op {
	case syntax.OpBeginLine:
		return nfa.BeginLine
	case syntax.OpEndLine:
		return nfa.EndLine
	case syntax.OpBeginText:
		return nfa.BeginText
	case syntax.OpEndText:
		return nfa.EndText
	case syntax.OpWordBoundary:
		return nfa.WordBoundary
	case syntax.OpNoWordBoundary:
		return nfa.NotWordBoundary
	default:
		return nfa.Assertion(re.Min)
	}
}
