package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/limit"
)

// An antichain holds the sets met at each state. A set is filed under its
// last member, so only a few need comparing with a new one.
type antichain struct {
	sets       *setTable
	sim        simulation         // or nil
	filed      map[[2]int32]int32 // state and member to the latest entry
	entries    []entry            // entry 0 ends a list
	latest     []int32            // the latest entry of each state
	old, fresh []State
}

type entry struct {
	set  setID
	next int32
}

// noMember is what the empty set is filed under.
const noMember = -1

func newAntichain(s *stepper) *antichain {
	return &antichain{
		sets:    s.sets,
		sim:     s.sim,
		filed:   map[[2]int32]int32{},
		entries: make([]entry, 1),
		latest:  make([]int32, s.m.Len()),
	}
}

// add records set at q, unless it includes a set that is there or simulates q.
func (a *antichain) add(q State, set setID) bool {
	b := a.sets.budget
	if a.latest[q] != 0 && a.entries[a.latest[q]].set == set {
		return false
	}
	a.fresh = a.sets.members(set, a.fresh)
	b.Step(len(a.fresh))
	if a.sim != nil && a.sim.covers(a.fresh, q) {
		return false
	}
	last := State(noMember)
	if len(a.fresh) > 0 {
		last = a.fresh[len(a.fresh)-1]
	}
	includesFiled := func(member State) bool { return a.includesOne(q, member) }
	if a.latest[q] != 0 && (includesFiled(noMember) || slices.ContainsFunc(a.fresh, includesFiled)) {
		return false
	}
	b.Keep(entryBytes)
	a.latest[q] = int32(len(a.entries))
	a.entries = append(a.entries, entry{set, a.filed[[2]int32{q, last}]})
	a.filed[[2]int32{q, last}] = a.latest[q]
	return true
}

// includesOne reports whether a.fresh includes a set filed under q and member.
func (a *antichain) includesOne(q, member State) bool {
	a.sets.budget.Step(limit.LookupSteps)
	for i := a.filed[[2]int32{q, member}]; i != 0; i = a.entries[i].next {
		a.old = a.sets.members(a.entries[i].set, a.old)
		a.sets.budget.Step(8 + 2*len(a.old))
		if !slices.ContainsFunc(a.old, func(p State) bool {
			_, found := slices.BinarySearch(a.fresh, p)
			return !found
		}) {
			return true
		}
	}
	return false
}
