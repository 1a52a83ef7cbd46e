package fa

import (
	"slices"
	"strconv"
)

// Names is a set of names of states.
type Names map[string]bool

// Claim adds and returns name or, if that is taken, the first free one of name',
// then name with two primes, name_4, name_5 and so on.
func (n Names) Claim(name string) string {
	free := name
	for i := 2; n[free]; i++ {
		if free += "'"; i > 3 {
			free = name + "_" + strconv.Itoa(i)
		}
	}
	n[free] = true
	return free
}

// Renamed returns m with a name for each state. Those that repeat are made to differ.
func (m *Machine) Renamed(names []string) *Machine {
	names, taken := slices.Clone(names), Names{}
	for q, name := range names {
		names[q] = taken.Claim(name)
	}
	return &Machine{Labels: m.Labels, Start: m.Start, Accept: m.Accept, Names: names, firstFree: 1, first: m.first, edges: m.edges}
}

// AllNames returns the name of each state.
func (m *Machine) AllNames() []string {
	names := make([]string, m.Len())
	for q := range names {
		names[q] = m.Name(State(q))
	}
	return names
}
