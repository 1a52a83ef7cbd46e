package pattern

import (
	"bytes"
	"iter"
	"slices"

	"github.com/kleene/kleene/engine"
)

// A union is an alternation, in several pieces if it is too large for one.
// Between pieces the leftmost-longest match wins, so there may be several only
// where the order of the patterns does not matter.
type union []*engine.Program

func (u union) Match(line []byte) bool {
	return slices.ContainsFunc(u, func(p *engine.Program) bool { return p.Match(line) })
}

// Lines takes whole lines, each with its newline.
func (u union) Lines(text []byte, yield func(start, end int) bool) {
	start := 0
	for line := range bytes.Lines(text) {
		end := start + len(line) - 1
		if u.Match(text[start:end]) && !yield(start, end) {
			return
		}
		start = end + 1
	}
}

func (u union) Spans(line []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		if len(u) == 1 {
			u[0].Spans(line, yield)
		} else {
			u.mergeSpans(line, yield)
		}
	}
}

// mergeSpans keeps each piece's next match, and searches again only once an
// earlier match has passed its start.
func (u union) mergeSpans(line []byte, yield func(start, end int) bool) {
	next := make([][]int, len(u))
	search := func(i, from int) {
		if !u[i].Find(line, from, false, next[i]) {
			next[i] = nil
		}
	}
	for i := range u {
		next[i] = make([]int, 2)
		search(i, 0)
	}
	for pos, lastEnd := 0, -1; ; {
		var best []int
		for i := range u {
			if next[i] != nil && next[i][0] < pos {
				search(i, pos)
			}
			if m := next[i]; m != nil && (best == nil || m[0] < best[0] || m[0] == best[0] && m[1] > best[1]) {
				best = m
			}
		}
		if best == nil {
			return
		}
		start, end := best[0], best[1]
		if end != lastEnd && !yield(start, end) { // no empty match right after another
			return
		}
		pos = max(end, start+1)
		lastEnd = end
	}
}
