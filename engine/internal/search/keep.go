package search

import (
	"slices"

	"github.com/kleene/kleene/engine/internal/machine"
)

// To the search, \K is the start of one more group. Only what is shown of a match
// differs: it is said to start there.

// shown returns the slots that callers see, given all.
func shown(all []int) []int {
	n := len(all) - 2
	if all[n] >= 0 {
		all[0] = all[n]
	}
	return all[:n:n]
}

func (p *Pattern) findKept(text []byte, from, until int, slots []int) bool {
	n := 2 * len(p.NFA.Names)
	all := slices.Grow(make([]int, 0, 16), n)[:n]
	found := p.Find(text, from, until, all)
	if found {
		copy(slots, shown(all))
	}
	return found
}

// groupsKept finds the match that is shown as this span. That does not tell where
// its attempt began, so the matches before it are listed again, from the last barrier.
// A lexer's match need not be among those, so after that each start is tried.
func (p *Pattern) groupsKept(text []byte, span machine.Span, slots []int) (found bool) {
	barrier, from := p.warmed().Passable.SpanBack(text, span.Start), 0
	if !p.NFA.Sticky {
		from = barrier
	}
	p.submatchesFrom(text, from, func(match []int) bool {
		if found = match[0] == span.Start && match[1] == span.End; found {
			copy(slots, match)
		}
		return !found && match[1] <= span.End
	})
	for start := span.Start; !found && start >= barrier; start-- {
		found = p.NFA.Encoding.Floor(text, start) == start && p.Find(text, start, start+1, slots) && slots[0] == span.Start && slots[1] == span.End
	}
	return found
}
