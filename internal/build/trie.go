package build

import (
	"cmp"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/nfa"
)

// The parser shares a prefix only between neighbours. Left at that, a list of
// words in no order has a thread for each word, and DFA states as large.
//
// Branches that start with different characters never compete, so they can be
// sorted with no change in priority. Any other branch must keep its place. That
// holds under (?i) too, where the parser writes each letter as the least of its
// cases.

// The bounds on sharing.
const (
	MinTrie  = 256  // branches that are worth sorting
	maxDepth = 1000 // of sharing, which recurses where the parser has not
)

// A branch is what is left of one alternative: a literal, or else an assertion,
// or neither, and then the rest.
type branch struct {
	head  head
	runes []rune
	rest  []*syntax.Regexp
	order int
}

// A head is a kind of start. Only branches with the same head share a prefix.
type head struct {
	op    syntax.Op // OpLiteral, an assertion, or 0 for anything else
	folds bool
}

// appendBranches appends the branches of a sequence of nodes.
func appendBranches(list []branch, seq []*syntax.Regexp) []branch {
	if len(seq) == 0 {
		return append(list, branch{})
	}
	switch first := seq[0]; {
	case first.Op == syntax.OpLiteral && len(first.Rune) > 0:
		return append(list, branch{head: head{first.Op, first.Flags&syntax.FoldCase != 0}, runes: first.Rune, rest: seq[1:]})
	case syntax.OpBeginLine <= first.Op && first.Op <= syntax.OpNoWordBoundary:
		return append(list, branch{head: head{op: first.Op}, rest: seq[1:]})
	case first.Op == syntax.OpConcat && len(seq) == 1:
		return appendBranches(list, first.Sub)
	case first.Op == syntax.OpAlternate && len(seq) == 1:
		for i := range first.Sub {
			list = appendBranches(list, first.Sub[i:i+1])
		}
		return list
	}
	return append(list, branch{rest: seq})
}

func (x branch) firstRune() rune {
	if len(x.runes) == 0 {
		return 0
	}
	return x.runes[0]
}

// sharing sorts the branches as far as they may be, and returns the groups that
// start alike.
func sharing(list []branch) (groups [][]branch) {
	for i := range list {
		list[i].order = i
	}
	for len(list) > 0 {
		run := leadingRun(list, func(x branch) bool { return x.head.op != 0 && x.head == list[0].head })
		list = list[len(run):]
		slices.SortFunc(run, func(x, y branch) int {
			return cmp.Or(cmp.Compare(x.firstRune(), y.firstRune()), cmp.Compare(x.order, y.order))
		})
		for len(run) > 0 {
			group := leadingRun(run, func(x branch) bool { return x.firstRune() == run[0].firstRune() })
			groups = append(groups, group)
			run = run[len(group):]
		}
	}
	return groups
}

// leadingRun returns the first branch and those right after it that belong with it.
func leadingRun(list []branch, belongs func(branch) bool) []branch {
	n := 1
	for n < len(list) && belongs(list[n]) {
		n++
	}
	return list[:n]
}

// trie emits the choice between the branches, as node does.
func (b *builder) trie(list []branch, next nfa.ID) (entry nfa.ID, nullable bool) {
	b.depth++
	defer func() { b.depth-- }()
	if b.depth > maxDepth {
		return b.alternate(len(list), func(i int) (nfa.ID, bool) { return b.group(list[i:i+1], next) })
	}
	groups := sharing(list)
	return b.alternate(len(groups), func(i int) (nfa.ID, bool) { return b.group(groups[i], next) })
}

// group emits the start that its branches share, and then the choice between them.
func (b *builder) group(group []branch, next nfa.ID) (entry nfa.ID, nullable bool) {
	first, shared := group[0], group[0].runes
	if len(group) == 1 {
		entry, nullable = b.concat(first.rest, next)
	} else {
		for _, x := range group[1:] {
			shared = commonPrefix(shared, x.runes)
		}
		entry, nullable = b.trie(after(group, len(shared)), next)
	}
	switch first.head.op {
	case 0:
		return entry, nullable
	case syntax.OpLiteral:
		return b.literal(shared, first.head.folds, entry), false
	}
	entry, _ = b.node(&syntax.Regexp{Op: first.head.op}, entry)
	return entry, nullable
}

// after returns the branches that follow a shared assertion, or so many runes.
func after(group []branch, runes int) []branch {
	list := make([]branch, 0, len(group))
	for _, x := range group {
		if x.runes = x.runes[runes:]; len(x.runes) > 0 {
			list = append(list, x)
		} else {
			list = appendBranches(list, x.rest)
		}
	}
	return list
}

func commonPrefix(a, b []rune) []rune {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return a[:n]
}
