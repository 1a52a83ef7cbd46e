package nfa

import "slices"

// The slots of a joint NFA.
const (
	sharedSlot        = 2 // for the groups of all the patterns
	KeptSlot          = 3 // for \K
	firstPatternGroup = 2 // each pattern closes a group of its own as its last act
)

// PatternSlot returns the slot that a joint NFA saves when one of its patterns has matched.
func PatternSlot(pattern int) int { return 2*(firstPatternGroup+pattern) + 1 }

// PatternOf is the inverse of PatternSlot.
func PatternOf(slot int) int { return slot/2 - firstPatternGroup }

// Joint returns an NFA that matches what any of the patterns does, and prefers the
// earlier ones. They must have one encoding and one set of word characters. A nil
// pattern matches nothing.
//
// An earlier pattern also has the lower IDs, so the order holds for threads that are sorted.
func Joint(patterns []*NFA) *NFA {
	u := &NFA{States: []State{{Op: Fail}, {Op: Match}}, Names: make([]string, firstPatternGroup+len(patterns)), Word: &ASCIIWord}
	sets := map[string]int32{}
	starts := make([]ID, 0, len(patterns))
	for i, n := range patterns {
		if n != nil {
			u.Word, u.Encoding, u.Probe = n.Word, n.Encoding, n.Probe
			starts = append(starts, u.add(n, i, sets))
		}
	}
	for _, start := range slices.Backward(starts) {
		if u.Start != FailID {
			u.States = append(u.States, State{Op: Split, Next: start, Arg: u.Start})
			start = ID(len(u.States) - 1)
		}
		u.Start = start
	}
	for _, l := range u.Looks {
		l.Body.Sets, l.Body.Looks = u.Sets, u.Looks
	}
	return u
}

// add appends the states, sets and looks of a pattern to u, and returns its start.
// known has the index of each of u's sets.
func (u *NFA) add(n *NFA, pattern int, known map[string]int32) (start ID) {
	sets, firstLook := u.addSets(n.Sets, known), int32(len(u.Looks))
	renumber := func(dst, states []State, id func(ID) ID) []State {
		for _, s := range states {
			switch s.Next = id(s.Next); s.Op {
			case Class:
				s.Arg = sets[s.Arg]
			case Split:
				s.Arg = id(s.Arg)
			case Save:
				if n.Keeps && int(s.Arg) == 2*len(n.Groups()) {
					s.Arg = KeptSlot
				} else {
					s.Arg = sharedSlot
				}
			case Looks:
				s.Arg += firstLook
			default:
			}
			dst = append(dst, s)
		}
		return dst
	}

	done := map[*State][]State{} // the guards of an atomic group share their states
	for _, l := range n.Looks {
		body, first := *l.Body, &l.Body.States[0]
		if done[first] == nil {
			done[first] = renumber(nil, body.States, func(q ID) ID { return q })
		}
		body.States, l.Body, l.FirstSlot, l.EndSlot = done[first], &body, 0, 0
		u.Looks = append(u.Looks, l)
	}

	shift := ID(len(u.States)) - MatchID
	id := func(q ID) ID {
		if q == FailID {
			return q
		}
		return q + shift
	}
	u.States = append(u.States, State{Op: Save, Next: MatchID, Arg: int32(PatternSlot(pattern))})
	u.States = renumber(u.States, n.States[MatchID+1:], id)
	return id(n.Start)
}

// addSets returns the index in u of each of the sets, which it adds if they are new.
func (u *NFA) addSets(sets []Set, known map[string]int32) []int32 {
	indexes := make([]int32, len(sets))
	var name []byte
	for i, set := range sets {
		name = name[:0]
		for _, r := range set.Ranges {
			name = append(name, byte(r), byte(r>>8), byte(r>>16))
		}
		index, ok := known[string(name)]
		if !ok {
			index, u.Sets = int32(len(u.Sets)), append(u.Sets, set)
			known[string(name)] = index
		}
		indexes[i] = index
	}
	return indexes
}
