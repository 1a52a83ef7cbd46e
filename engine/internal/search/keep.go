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

// The quickest way to a shown span is to ask for all the groups. But to fill those inside
// looks can be quadratic, as for (?=(.*))a\K, so there a Search traces just the \K.

// spansKept is Spans from an offset on.
func (p *Pattern) spansKept(text []byte, from int, scratch *machine.Scratch, yield func(start, end int) bool) {
	if !p.NFA.LooksHaveGroups() {
		p.submatchesFrom(text, from, func(slots []int) bool { return yield(slots[0], slots[1]) })
		return
	}
	var s Search
	var one [1]machine.Span
	var span [2]int
	s.Open(p, text, from, scratch)
	for more := true; more && s.Next(one[:]) > 0; more = yield(span[0], span[1]) {
		s.Groups(one[0], span[:])
	}
	s.Close()
}

// findKept is Find for the two or all slots that are shown.
func (p *Pattern) findKept(text []byte, from, until int, slots []int) bool {
	if len(slots) == 2 && p.NFA.LooksHaveGroups() {
		return p.findFully(text, from, until, slots, nil)
	}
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
