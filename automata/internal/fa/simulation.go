package fa

import "slices"

// maxSimulated keeps a simulation, a bit for each pair of states, within 32 MB.
const maxSimulated = 1 << 14

// A simulation holds, for each state, those that can answer its every move
// with one to a state that simulates the target. They accept all that it does.
// In a search for x.{0,200}y the latest x simulates the earlier ones, which
// leaves 200 sets of states where there were 2^200.
type simulation []bitset

// simulate returns the largest simulation of s.m, which has no ε-edge. The
// result is void if the budget runs out.
func (s *stepper) simulate() simulation {
	m, n := s.m, s.m.Len()
	const headerBytes = 32 // of a bitset
	s.budget.Keep(n*n/8 + (n+len(s.parts))*(len(s.classes)/8+headerBytes))
	if s.budget.Err() != nil {
		return nil
	}
	reads := make([]bitset, len(s.parts)) // the classes of each label
	for label, classes := range s.parts {
		reads[label] = newBitset(len(s.classes))
		for _, class := range classes {
			reads[label].add(class)
		}
	}
	everyState, accepting := newBitset(n), newBitset(n)
	for q := range State(n) {
		everyState.add(q)
		if m.Accept[q] {
			accepting.add(q)
		}
	}
	sim := make(simulation, n)
	answers := make([]bitset, n)
	var queue []State
	for q := range State(n) {
		if m.Accept[q] {
			sim[q] = slices.Clone(accepting)
		} else {
			sim[q] = slices.Clone(everyState)
		}
		answers[q] = newBitset(len(s.classes))
		queue = append(queue, q)
	}
	slices.Reverse(queue) // most edges lead to higher numbers, and refining goes against them
	queued := everyState

	in := m.incoming()
	for ; len(queue) > 0 && s.budget.Err() == nil; queue = queue[1:] {
		target := queue[0]
		queued.remove(target)
		// answers[r] becomes the classes that take r to a simulator of target.
		for _, classes := range answers {
			clear(classes)
		}
		s.budget.Step(n * len(answers[0]))
		for q := range sim[target].all {
			s.budget.Step(len(in.Edges(q)) * len(answers[0]))
			for _, e := range in.Edges(q) {
				for i, word := range reads[e.Label] {
					answers[e.To][i] |= word
				}
			}
		}
		for _, e := range in.Edges(target) {
			p := e.To
			for r := range sim[p].all {
				s.budget.Step(len(answers[0]))
				if answers[r].covers(reads[e.Label]) {
					continue
				}
				sim[p].remove(r)
				if !queued.has(p) {
					queued.add(p)
					queue = append(queue, p)
				}
			}
		}
	}
	return sim
}

// covers reports whether a state of set simulates q.
func (sim simulation) covers(set []State, q State) bool { return slices.ContainsFunc(set, sim[q].has) }

// reduce drops the states of set that another one simulates.
func (sim simulation) reduce(set []State) []State {
	kept := set[:0]
	for i, q := range set {
		if !sim.covers(kept, q) && !sim.covers(set[i+1:], q) {
			kept = append(kept, q)
		}
	}
	return kept
}
