package fa

import "slices"

// Run reports whether m accepts text. If visit is not nil, it sees the states
// that m is in at the start, with read empty, and after each character.
func Run(m *Machine, text string, visit func(read string, states []State)) bool {
	c := newCloser(m)
	states := c.closure(m.Start)
	if visit != nil {
		visit("", states)
	}
	var next []State
	for _, r := range text {
		if len(states) == 0 {
			break
		}
		next = next[:0]
		for _, q := range states {
			for _, e := range m.Edges(q) {
				if e.Label != Epsilon && m.Labels[e.Label].Contains(r) {
					next = append(next, e.To)
				}
			}
		}
		states = c.closure(next...)
		if visit != nil {
			visit(string(r), states)
		}
	}
	return slices.ContainsFunc(states, func(q State) bool { return m.Accept[q] })
}
