package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/limit"
)

// Dead stands for the states that minimising drops, which accept nothing.
const Dead State = -1

// Minimal returns the minimal DFA for the language of m.
func Minimal(b *limit.Budget, m *Machine) (*Machine, error) {
	dfa, err := smallDFA(b, m)
	if err != nil {
		return nil, err
	}
	dfa, _, err = Minimize(b.Fresh(), dfa)
	return dfa, err
}

// Minimize merges the equivalent states of a result of Determinize, by
// Hopcroft's algorithm. It also returns the state that each one became.
// States are numbered breadth first, so equal languages get equal numbers.
func Minimize(b *limit.Budget, dfa *Machine) (minimal *Machine, merged []State, err error) {
	in := dfa.incoming()
	p := newPartition(in.distances(), dfa.Accept)
	r := newRefiner(b, p, in)
	// Edges may be missing, so both first blocks must serve as splitters. After
	// that a split makes its smaller part the new block, which is all that has
	// to wait whether or not the old block has served. The newest serves first: by
	// the time that a large one does, little is left of it.
	var waiting []int
	for known := 0; len(p.blocks) < len(p.states); {
		for ; known < len(p.blocks); known++ {
			waiting = append(waiting, known)
		}
		if len(waiting) == 0 {
			break
		}
		last := len(waiting) - 1
		if last > 0 && len(p.members(waiting[last-1])) < len(p.members(waiting[last])) {
			waiting[last-1], waiting[last] = waiting[last], waiting[last-1]
		}
		if r.splitBy(waiting[last]); b.Err() != nil {
			return nil, nil, b.Err()
		}
		waiting = waiting[:last]
	}
	minimal, merged = p.quotient(dfa)
	return minimal, merged, b.Err()
}

// A refiner splits blocks. Two states stay together only if the same characters
// lead them into the splitter, however their edges divide those up.
type refiner struct {
	*partition
	budget *limit.Budget
	in     *Machine
	labels labelTable // those of the DFA, then unions of them
	lists  *setTable  // of labels
	unions []Label    // by list

	entries []arrival // the edges into the splitter, after a blank
	sources []State
	list    []Label
	byLabel [][]State // the sources, by all that they read on the way in
	used    []Label
}

// An arrival is the label of an edge into the splitter, and the index of the
// one before it from the same state.
type arrival struct {
	label  Label
	before int32
}

func newRefiner(b *limit.Budget, p *partition, in *Machine) *refiner {
	r := &refiner{partition: p, budget: b, in: in, lists: newSetTable(b), entries: make([]arrival, 1)}
	for _, set := range in.Labels { // which differ, and so keep their numbers
		r.labels.intern(b, set)
	}
	return r
}

func (r *refiner) splitBy(splitter int) {
	for _, q := range r.members(splitter) {
		r.budget.Step(1 + 2*len(r.in.Edges(q)))
		for _, e := range r.in.Edges(q) {
			at := &r.places[e.To]
			if at.arrival == alone {
				continue
			}
			if at.arrival == 0 {
				r.sources = append(r.sources, e.To)
			}
			r.entries = append(r.entries, arrival{e.Label, at.arrival})
			at.arrival = int32(len(r.entries) - 1)
		}
	}
	for _, q := range r.sources {
		if r.budget.Err() != nil {
			return
		}
		label := r.union(r.entries[r.places[q].arrival])
		r.places[q].arrival = 0
		for len(r.byLabel) <= int(label) {
			r.byLabel = append(r.byLabel, nil)
		}
		if len(r.byLabel[label]) == 0 {
			r.used = append(r.used, label)
		}
		r.byLabel[label] = append(r.byLabel[label], q)
	}
	for _, label := range r.used {
		r.split(r.byLabel[label])
		r.byLabel[label] = r.byLabel[label][:0]
	}
	r.entries, r.sources, r.used = r.entries[:1], r.sources[:0], r.used[:0]
}

// union returns the label for all that last and the arrivals before it read.
func (r *refiner) union(last arrival) Label {
	if last.before == 0 {
		return last.label
	}
	r.list = append(r.list[:0], last.label)
	for last.before != 0 {
		last = r.entries[last.before]
		r.list = append(r.list, last.label)
	}
	slices.Sort(r.list)
	id := r.lists.intern(r.list)
	if int(id) == len(r.unions) {
		r.unions = append(r.unions, r.labels.intern(r.budget, unionOf(r.budget, r.labels.sets, r.list)))
	}
	return r.unions[id]
}
