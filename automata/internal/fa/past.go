package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A fact is something that the characters read so far tell of a gate that reads
// behind: it holds here if a term does. The term is empty unless the look-behind
// has a look-ahead inside that is still open, as (?<=a(?=bc)) has after an a.
type fact struct {
	gate      int32
	condition setID
}

// A history numbers pasts. A past is a set of facts, and a gate that reads behind
// holds only by one of them. At the start of a string there are none.
type history struct {
	budget *limit.Budget
	terms  *setTable
	pasts  *setTable
	facts  []fact
	index  map[fact]int32

	// askers has, for each gate that reads behind, all that may come to depend on
	// it: gates and then, counting on from them, the states of the machine.
	askers []bitset
}

func newHistory(budget *limit.Budget, m *Machine, gates []gate) (*history, error) {
	h := &history{
		budget: budget, terms: newSetTable(budget), pasts: newSetTable(budget),
		index: map[fact]int32{}, askers: make([]bitset, len(gates)),
	}
	graph, err := dependents(budget, m, gates)
	if err != nil {
		return nil, err
	}
	c := newCloser(graph)
	for i, g := range gates {
		if g.reads != behind {
			continue
		}
		if budget.Keep(graph.Len() / 8); budget.Err() != nil {
			return nil, budget.Err()
		}
		h.askers[i] = newBitset(graph.Len())
		for _, asker := range c.closure(State(i)) {
			budget.Step(2 + len(graph.Edges(asker)))
			h.askers[i].add(asker)
		}
	}
	return h, nil
}

// dependents returns a graph of the gates and then the states of m, with an
// ε-edge from each to those that lead to it or are defined by it.
func dependents(budget *limit.Budget, m *Machine, gates []gate) (*Machine, error) {
	b := NewBuilder(budget, charset.All)
	for _, g := range gates {
		asker := b.State()
		if g.reads != nowhere {
			b.Edge(gateOf(g.beyond), Epsilon, asker)
		}
		for _, l := range slices.Concat(g.is...) {
			b.Edge(gateOf(l), Epsilon, asker)
		}
	}
	for q := range State(m.Len()) {
		asker := b.State()
		for _, e := range m.Edges(q) {
			b.Edge(State(len(gates))+e.To, Epsilon, asker)
			if l, ok := labelLook(e.Label); ok {
				b.Edge(gateOf(l), Epsilon, asker)
			}
		}
	}
	return b.Build(0)
}

// matters reports whether a run from q that owes a term can depend on a gate
// that reads behind.
func (h *history) matters(gate int32, q State, owed term) bool {
	h.budget.Step(2 + len(owed))
	askers := h.askers[gate]
	return askers.has(int32(len(h.askers))+q) || slices.ContainsFunc(owed, func(l literal) bool { return askers.has(gateOf(l)) })
}

// record appends the facts which say that a gate holds where f does.
func (h *history) record(facts []int32, gate int32, f formula) []int32 {
	for _, t := range f {
		h.budget.Step(limit.LookupSteps)
		key := fact{gate, h.terms.intern(t)}
		id, ok := h.index[key]
		if !ok {
			h.budget.Keep(entryBytes)
			id = int32(len(h.facts))
			h.index[key] = id
			h.facts = append(h.facts, key)
		}
		facts = append(facts, id)
	}
	return facts
}

// pastFor returns the past of those facts that matter to a run from q that owes
// a term. To keep the others would multiply the states that follow a look-behind.
func (h *history) pastFor(facts []int32, q State, owed term) setID {
	kept := slices.DeleteFunc(slices.Clone(facts), func(id int32) bool { return !h.matters(h.facts[id].gate, q, owed) })
	slices.Sort(kept)
	return h.pasts.intern(kept)
}

// definitions returns the formula that the facts give each gate.
func (h *history) definitions(facts []int32) map[int32]formula {
	formulas := make(map[int32]formula, len(facts))
	for _, id := range facts {
		f := h.facts[id]
		t := h.terms.members(f.condition, nil)
		h.budget.Step(pairSteps + 2*termSteps + len(t))
		formulas[f.gate] = append(formulas[f.gate], t)
	}
	return formulas
}
