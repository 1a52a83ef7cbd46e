package nfa

// A Gap is a chain of states that x{0,n} makes. From an earlier state of the
// chain, all that a later one can match can be matched.
type Gap struct {
	First  ID
	Rounds int
}

// Gaps returns the gap of each state, which is nil for most. The result is nil
// if there is no gap.
func (n *NFA) Gaps() (of []*Gap) {
	for i, s := range n.States {
		q := ID(i)
		if s.Op != Split || s.Loops(q) {
			continue
		}
		round := n.States[max(s.Next, s.Arg)]
		later := n.States[round.Next]
		if !round.Consumes() || later.Op != Split || later.Loops(round.Next) || later.Exit() != s.Exit() {
			continue
		}
		var gap *Gap
		if of != nil {
			gap = of[round.Next]
		}
		// The later state's own round must lead on along the chain, or out of it.
		next := n.States[max(later.Next, later.Arg)]
		if next.Op != round.Op || next.Arg != round.Arg || gap == nil && next.Next != s.Exit() || gap != nil && gap.First != round.Next {
			continue
		}
		if of == nil {
			of = make([]*Gap, len(n.States))
		}
		if gap == nil {
			gap = &Gap{Rounds: 1}
		}
		gap.First, gap.Rounds = q, gap.Rounds+1
		of[q], of[round.Next] = gap, gap
	}
	return of
}
