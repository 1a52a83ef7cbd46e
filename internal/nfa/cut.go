package nfa

import (
	"math"
	"slices"
	"unicode/utf8"
)

// A Cut is a set of consuming states, one of which every match passes.
type Cut []ID

// A Cutter finds cuts of an NFA.
type Cutter struct {
	*NFA
	joins []ID // for each state, the next one that all its paths pass

	cost func(ID) float64
	bias float64
	cut  Cut
	// The branches of a choice seldom share states before they join. But the empty rounds
	// of nested loops in an atomic group do, and there are exponentially many ways through
	// them. So a search may make only so many more visits.
	visits int
}

// Cutter returns a Cutter for n.
func (n *NFA) Cutter() *Cutter {
	c := &Cutter{NFA: n, joins: make([]ID, len(n.States))}
	for q := MatchID + 1; int(q) < len(n.States); q++ {
		c.joins[q] = c.join(q)
	}
	return c
}

// Cheapest returns a cut with a low sum of costs, and that sum. If a match can
// be empty there is no cut, and the sum is infinite.
//
// A cut later in the pattern has to be cheaper by the factor bias than the
// first, since the start of the match must then be found from it.
func (c *Cutter) Cheapest(cost func(ID) float64, bias float64) (Cut, float64) {
	c.cost, c.bias, c.cut, c.visits = cost, bias, nil, 8*len(c.States)
	total := c.between(c.Start, MatchID)
	return c.cut, total
}

// join returns the first state that all paths from q pass, given the joins of
// the states below it. It is FailID if none reaches the match.
func (c *Cutter) join(q ID) ID {
	s := c.States[q]
	a, b := s.Next, s.Next
	if s.Op == Split {
		b = s.Arg
		if s.Loops(q) {
			a, b = s.Exit(), s.Exit()
		}
	}
	switch {
	case c.dead(a) && c.dead(b):
		return FailID
	case c.dead(a):
		return b
	case c.dead(b):
		return a
	}
	for a != b {
		a, b = c.joins[max(a, b)], min(a, b)
	}
	return a
}

func (c *Cutter) dead(q ID) bool { return q != MatchID && c.joins[q] == FailID }

// between appends the best cut of the paths from q to end, and returns its cost.
func (c *Cutter) between(q, end ID) float64 {
	if c.dead(q) {
		return 0
	}
	const slight = 1.25 // keeps to the start of a literal whose middle is no better
	base, best, bias := len(c.cut), math.Inf(1), 1.0
	for ; q != end && c.visits > 0; q = c.joins[q] {
		c.visits--
		mark, cost := len(c.cut), math.Inf(1)
		switch s := c.States[q]; {
		case s.Consumes():
			c.cut = append(c.cut, q)
			cost = c.cost(q)
		case s.Op == Split && !s.Loops(q) && s.Exit() != c.joins[q]:
			cost = c.between(s.Next, c.joins[q]) + c.between(s.Arg, c.joins[q])
		}
		if cost*bias < best {
			bias = min(c.bias, slight)
			if math.IsInf(best, 1) {
				bias = c.bias
			}
			c.cut, best = slices.Delete(c.cut, base, mark), cost
		} else {
			c.cut = c.cut[:mark]
		}
	}
	return best
}

// A Lead is the part of a match before it first reaches a cut.
type Lead struct {
	Min      int // its length in bytes
	Max      Bound
	States   []ID  // where a thread can rest within it, or at its end; ascending
	Consumes ASCII // it holds no other ASCII character
	// Run says that it is Min or more of those, and nothing else, as in \d{4,}ms. If a
	// match starts within such a run, one starts where the run does.
	Run bool
}

// Fixed reports whether the lead always has the same length.
func (l *Lead) Fixed() bool { return l.Min == int(l.Max) }

// LeadTo describes what comes before cut.
func (n *NFA) LeadTo(cut Cut) Lead {
	type arrival struct {
		reached, inCut bool
		lo, hi         int32
	}
	at := make([]arrival, len(n.States))
	for _, q := range cut {
		at[q].inCut = true
	}
	lead := Lead{Min: Unbounded, States: []ID{n.Start}}

	// Only a loop's edge goes up. The walk then goes back up to its body, which
	// happens once for each loop, as all lengths from there are unbounded.
	resume := ID(0)
	arrive := func(q ID, lo, hi int64) {
		old := at[q]
		a := &at[q]
		if !a.reached {
			a.reached, a.lo = true, Unbounded
		}
		a.lo = int32(min(int64(a.lo), lo))
		a.hi = int32(min(max(int64(a.hi), hi), Unbounded))
		if *a != old {
			resume = max(resume, q)
		}
	}
	arrive(n.Start, 0, 0)
	for q := n.Start; q > MatchID; q = max(q-1, resume) {
		resume = 0
		s, lo, hi := n.States[q], int64(at[q].lo), int64(at[q].hi)
		switch {
		case !at[q].reached || s.Op == Fail:
		case at[q].inCut:
			lead.Min, lead.Max = min(lead.Min, int(lo)), max(lead.Max, Bound(hi))
		case s.Consumes():
			short, long := n.Widths(s)
			arrive(s.Next, lo+int64(short), hi+int64(long))
			lead.States, lead.Consumes = append(lead.States, s.Next), lead.Consumes.Or(n.ASCII(s))
		case s.Op == Split:
			if s.Loops(q) {
				hi = Unbounded
			}
			arrive(s.Next, lo, hi)
			arrive(s.Arg, lo, hi)
		default:
			arrive(s.Next, lo, hi)
		}
	}
	lead.Run = len(cut) == 1 && n.isRunTo(cut[0], lead.Consumes)
	slices.Sort(lead.States)
	lead.States = slices.DeleteFunc(slices.Compact(lead.States), func(q ID) bool { return q <= MatchID })
	return lead
}

// isRunTo reports whether all before the cut is x{n,}, for the x that consumes just these characters.
func (n *NFA) isRunTo(cut ID, chars ASCII) bool {
	isX := func(s State) bool {
		return s.Consumes() && chars != (ASCII{}) && n.ASCII(s) == chars && slices.Max(n.Ranges(s)) < utf8.RuneSelf
	}
	loops := false
	for q := n.Start; q != cut; {
		switch s := n.States[q]; {
		case s.Op == Save || !loops && isX(s):
			q = s.Next
		case s.Op == Split && !loops && s.Loops(q) && isX(n.States[max(s.Next, s.Arg)]) && n.States[max(s.Next, s.Arg)].Next == q:
			q, loops = s.Exit(), true
		default:
			return false
		}
	}
	return loops
}

// Same reports whether a and b are one list of states, and not merely equal.
func Same(a, b []ID) bool { return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0]) }
