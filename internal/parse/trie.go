package parse

import (
	"math"
	"regexp/syntax"
	"slices"

	"github.com/kleene/kleene/internal/tree"
)

// Closing a group shares a prefix only between neighbours. Left at that, a list of
// words in no order has a thread for each word, and DFA states as large. So the long
// alternations of the finished tree are sorted, and then share their prefixes too.
//
// Branches that start with different characters never compete, so they can be sorted
// with no change in priority. That holds under (?i) too, where each letter is written
// as the least of its cases. Any other branch must keep its place, and so must all those
// of a look-behind: it reads them from their ends, and both ab and b match before ab.

// MinTrie is the fewest branches that are worth sorting.
const MinTrie = 256

// withTries returns re with each long alternation as a trie. behind says that re is
// read backwards.
func (p *parser) withTries(re *syntax.Regexp, behind bool) *syntax.Regexp {
	switch re.Op {
	case tree.OpAhead, tree.OpNotAhead:
		behind = false
	case tree.OpBehind, tree.OpNotBehind:
		behind = true
	case syntax.OpAlternate:
		re.Sub = flattened(re.Sub, math.MaxInt)
	default:
	}
	for i, sub := range re.Sub {
		re.Sub[i] = p.withTries(sub, behind)
	}
	if re.Op == syntax.OpAlternate && len(re.Sub) >= MinTrie && !behind {
		return p.trie(re.Sub, new(sorter), 0)
	}
	return re
}

// trie returns the node for the choice between branches, which it overwrites. They
// have shared so many starts already.
func (p *parser) trie(branches []*syntax.Regexp, s *sorter, depth int) *syntax.Regexp {
	if depth < MaxHeight {
		branches = flattened(branches, math.MaxInt)
		s.sortRuns(branches)
		branches = joinRuns(branches, startWithSameRune, func(run []*syntax.Regexp) *syntax.Regexp {
			return p.node(syntax.OpConcat, p.cutText(run), p.trie(run, s, depth+1))
		})
		branches = joinRuns(branches, startWithSameAssertion, func(run []*syntax.Regexp) *syntax.Regexp {
			return p.node(syntax.OpConcat, p.cutHead(run), p.trie(run, s, depth+1))
		})
	}
	return p.list(syntax.OpAlternate, slices.CompactFunc(branches, areEmpty))
}

func startWithSameAssertion(a, b *syntax.Regexp) bool {
	op := head(a).Op
	return syntax.OpBeginLine <= op && op <= syntax.OpNoWordBoundary && head(b).Op == op
}

// A sorter is the work space of sortRuns.
type sorter struct {
	keys     []uint64 // a branch's first character times 2^32, plus its place
	unsorted []*syntax.Regexp
}

// sortRuns sorts each run of branches that start with literals by their first
// characters, and keeps the order of those with the same.
func (s *sorter) sortRuns(branches []*syntax.Regexp) {
	for len(branches) > 0 {
		first := head(branches[0])
		s.keys = s.keys[:0]
		for i := 0; i < len(branches) && areLiterals(first, head(branches[i])); i++ {
			s.keys = append(s.keys, uint64(head(branches[i]).Rune[0])<<32|uint64(i))
		}
		slices.Sort(s.keys)
		s.unsorted = append(s.unsorted[:0], branches[:len(s.keys)]...)
		for i, key := range s.keys {
			branches[i] = s.unsorted[uint32(key)]
		}
		branches = branches[max(len(s.keys), 1):]
	}
}
