package parse

import (
	"regexp/syntax"

	"github.com/kleene/kleene/internal/nfa"
)

// A memory holds the parts of a tree. It is reused, so most trees allocate nothing.
type memory struct {
	nodes slab[syntax.Regexp]
	subs  slab[*syntax.Regexp]
	runes slab[rune]
	spare []*syntax.Regexp // nodes that have left the tree
	set   nfa.RangeList    // the class being read
}

func (m *memory) emptied() memory {
	return memory{emptied(m.nodes), emptied(m.subs), emptied(m.runes), emptied(m.spare), emptied(m.set)}
}

func (m *memory) node(op syntax.Op, subs ...*syntax.Regexp) *syntax.Regexp {
	re := m.blankNode()
	if re.Op = op; len(subs) > 0 {
		re.Sub = m.subs.copyOf(subs)
	}
	return re
}

func (m *memory) blankNode() *syntax.Regexp {
	last := len(m.spare) - 1
	if last < 0 {
		return &m.nodes.take(1)[0]
	}
	re := m.spare[last]
	m.spare[last], m.spare = nil, m.spare[:last]
	*re = syntax.Regexp{}
	return re
}

// A slab hands out pieces of one allocation, and then starts another.
type slab[T any] []T

// maxSlab bounds the items of a slab, and of any buffer that is kept for the next parse.
const maxSlab = 1024

// take returns n zero items.
func (s *slab[T]) take(n int) []T {
	if n > maxSlab/4 {
		return make([]T, n)
	}
	if n > cap(*s)-len(*s) {
		*s = make([]T, 0, min(2*cap(*s)+16*n, maxSlab))
	}
	start, end := len(*s), len(*s)+n
	*s = (*s)[:end]
	return (*s)[start:end:end]
}

func (s *slab[T]) copyOf(items []T) []T { return append(s.take(len(items))[:0], items...) }

// emptied returns a buffer with no items, in the memory of s unless that is large.
func emptied[S ~[]T, T any](s S) S {
	if cap(s) > maxSlab {
		return nil
	}
	clear(s)
	return s[:0]
}
