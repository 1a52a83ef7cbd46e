package pattern

import (
	"bytes"
	"slices"

	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/nfa"
)

// A union is an alternation, in several programs if it is too large for one.
// Between them the leftmost-longest match wins, so there may be several only
// where the order of the patterns does not matter.
type union struct {
	programs []*engine.Program
	encoding nfa.Encoding
}

func (u union) Match(line []byte) bool {
	return slices.ContainsFunc(u.programs, func(p *engine.Program) bool { return p.Match(line) })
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
	if len(u.programs) == 1 {
		u.programs[0].Spans(line, yield)
	} else {
		u.mergeSpans(line, yield)
	}
}

// Submatches is Spans with so many slots. Only the first program has groups.
func (u union) Submatches(line []byte, count int, yield func(slots []int) bool) {
	if len(u.programs) == 1 {
		u.programs[0].Submatches(line, yield)
		return
	}
	slots := make([]int, count)
	u.mergeSpans(line, func(start, end int) bool {
		if !u.programs[0].Find(line, start, true, slots) || slots[1] != end {
			nfa.Unset(slots)
			slots[0], slots[1] = start, end
		}
		return yield(slots)
	})
}

// mergeSpans keeps each program's next match, and searches again only once an
// earlier match has passed its start.
func (u union) mergeSpans(line []byte, yield func(start, end int) bool) {
	next := make([][]int, len(u.programs))
	search := func(i, from int) {
		if !u.programs[i].Find(line, from, false, next[i]) {
			next[i] = nil
		}
	}
	for i := range u.programs {
		next[i] = make([]int, 2)
		search(i, 0)
	}
	for succession := (nfa.Succession{LastEnd: -1}); succession.From <= len(line); {
		var best []int
		for i := range u.programs {
			if next[i] != nil && next[i][0] < succession.From {
				search(i, succession.From)
			}
			if m := next[i]; m != nil && (best == nil || m[0] < best[0] || m[0] == best[0] && m[1] > best[1]) {
				best = m
			}
		}
		if best == nil {
			return
		}
		start, end := best[0], best[1]
		if succession.Admit(u.encoding, line, start, end) && !yield(start, end) {
			return
		}
	}
}
