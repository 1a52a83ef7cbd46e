package nfa

import "slices"

// Reverse returns an NFA that accepts the reversals of the strings that n
// accepts, without groups or priorities.
//
// But for FailID and MatchID, a state keeps its ID and its place: a run that
// starts from q in the result retraces the runs of n that arrive at q.
func (n *NFA) Reverse() *NFA {
	r := &NFA{Sets: n.Sets, Names: n.Names[:1], Word: n.Word, Looks: n.Looks, Backwards: !n.Backwards, Encoding: n.Encoding, Probe: n.Probe}
	r.States = make([]State, len(n.States)+1, len(n.States)*3/2)
	r.States[MatchID].Op = Match
	r.Start = ID(len(n.States))

	// turn makes back one more way out of the state at.
	turn := func(at ID, back State) {
		if at == FailID {
			return
		}
		if at == MatchID {
			at = r.Start
		}
		if old := r.States[at]; old.Op != Fail {
			r.States = append(r.States, old, back)
			back = State{Op: Split, Next: ID(len(r.States) - 2), Arg: ID(len(r.States) - 1)}
		}
		r.States[at] = back
	}
	jump := func(to ID) State { return State{Op: Split, Next: to, Arg: FailID} }

	turn(n.Start, jump(MatchID))
	for i, s := range n.States {
		q := ID(i)
		switch s.Op {
		case Rune, Class, Looks:
			turn(s.Next, State{Op: s.Op, Next: q, Arg: s.Arg})
		case Assert:
			turn(s.Next, State{Op: Assert, Next: q, Arg: int32(Assertion(s.Arg).Mirror())})
		case Split:
			turn(s.Next, jump(q))
			turn(s.Arg, jump(q))
		case Save:
			turn(s.Next, jump(q))
		case Fail, Match:
		}
	}
	return r
}

// WithinLines returns an NFA that treats each line of a text as n treats a
// whole text: it consumes no newline, and takes one for the edge of the text.
func (n *NFA) WithinLines() *NFA {
	sets, looks := slices.Clone(n.Sets), slices.Clone(n.Looks)
	for i, set := range sets {
		if set.Contains('\n') {
			sets[i] = set.withoutNewline()
		}
	}
	done := map[*State][]State{} // the guards of an atomic group share their states
	convert := func(out NFA) *NFA {
		first := &out.States[0]
		if done[first] == nil {
			done[first] = withinLines(out.States)
		}
		out.States, out.Sets, out.Looks, out.InLines = done[first], sets, looks, true
		return &out
	}
	for i := range looks {
		// To a look a newline is now the edge of the text, so its sets may not rule on one.
		l := &looks[i]
		l.Body, l.Sure, l.Possible = convert(*l.Body), l.Sure.withoutNewline(), NewSet(Union(l.Possible.Ranges, []rune{'\n', '\n'}))
	}
	out := convert(*n)
	if out.Sticky {
		out.States = append(out.States, State{Op: Assert, Next: out.Start, Arg: int32(BeginLine)})
		out.Start, out.Sticky = ID(len(out.States)-1), false
	}
	return out
}

func (s *Set) withoutNewline() Set { return NewSet(Minus(s.Ranges, []rune{'\n', '\n'})) }

func withinLines(states []State) []State {
	edged := func(k Kind) Kind {
		if k == Newline {
			return Edge
		}
		return k
	}
	if !slices.ContainsFunc(states, func(s State) bool { return s.Op == Assert || s.Op == Rune && s.Arg == '\n' }) {
		return states
	}
	states = slices.Clone(states)
	for q, s := range states {
		switch {
		case s.Op == Rune && s.Arg == '\n':
			states[q] = State{Op: Fail}
		case s.Op == Assert:
			states[q].Arg = int32(Where(func(before, after Kind) bool {
				return Assertion(s.Arg).Holds(edged(before), edged(after))
			}))
		}
	}
	return states
}
