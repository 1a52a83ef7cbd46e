package pattern

import (
	"bytes"
	"slices"

	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/nfa"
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

func (u union) Spans(line []byte, yield func(start, end int) bool) {
	if len(u) == 1 {
		u[0].Spans(line, yield)
	} else {
		u.mergeSpans(line, yield)
	}
}

// Submatches is Spans with so many slots. Only the first piece has groups.
func (u union) Submatches(line []byte, count int, yield func(slots []int) bool) {
	if len(u) == 1 {
		u[0].Submatches(line, yield)
		return
	}
	slots := make([]int, count)
	u.mergeSpans(line, func(start, end int) bool {
		if !u[0].Find(line, start, true, slots) || slots[1] != end {
			nfa.Unset(slots)
			slots[0], slots[1] = start, end
		}
		return yield(slots)
	})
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
