package dfa

import "github.com/kleene/kleene/internal/nfa"

// Counted gaps such as .{0,200} are what most often makes a DFA large. To tell
// only whether there is a match, it need seldom keep count.

// longGap is the fewest rounds of a gap that is worth not counting.
const longGap = 64

// gaps are those of an NFA.
type gaps struct {
	of    []*nfa.Gap // by state
	reach int
}

func findGaps(n *nfa.NFA) gaps {
	g := gaps{of: n.Gaps()}
	for _, gap := range g.of {
		if gap != nil && gap.Rounds >= longGap && (g.reach == 0 || gap.Rounds < g.reach) {
			g.reach = gap.Rounds
		}
	}
	return g
}

// GapReach returns the rounds of the shortest long gap, or 0 if there is none.
func (m *Automaton) GapReach() int { return m.gaps().reach }

// simplifyGaps keeps only the earliest of the sorted threads in each gap. So
// a.{0,99}b needs a hundred states, not 2^99, and if the gap is ignored, two.
func (d *DFA) simplifyGaps(threads []thread) []thread {
	of := d.gaps().of
	if of == nil {
		return threads
	}
	kept := threads[:0]
	for i, t := range threads {
		gap := of[t.at]
		if gap != nil && i+1 < len(threads) && of[threads[i+1].at] == gap {
			continue
		}
		if gap != nil && d.IgnoresLongGaps && gap.Rounds >= longGap {
			t.at = gap.First
		}
		kept = append(kept, t)
	}
	return kept
}
