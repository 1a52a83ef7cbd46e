package fa

import (
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/internal/nfa"
)

// A standing is a state with what its looks need: the term that a run owes for
// the looks that it has passed, and the past that later ones may ask about.
//
// A run passes any look, and owes its literal. A character turns what it owes into
// the derivative, and the run goes on once for each term of that. It ends if there
// is none. So a look-ahead runs beside the pattern, as in a product, and a negative
// one as in a difference. For (?=.*b)(?!ac)... on abc:
//
//	read   owed
//	       .*b matches, ac does not
//	a      .*b matches, c does not
//	ab     nothing
type standing struct {
	state      State
	owed, past setID
}

// A lookResolver builds the machine whose states are standings.
type lookResolver struct {
	m       *Machine
	b       *Builder
	history *history
	deriver deriver
	classes []gateClass
	pieces  map[Label][]piece // by label of m

	queue  []standing
	states map[standing]State
}

// A gateClass is a set of characters that no gate tells apart.
type gateClass struct {
	chars   charset.Set
	behinds []int32 // the gates that read it behind
}

// A piece is the part of a label that lies in one class.
type piece struct {
	label Label // in the new machine
	class *gateClass
}

// resolveLooks returns a machine for the language of m that has no looks, and no
// assertions either.
func resolveLooks(budget *limit.Budget, m *Machine, gates []gate) (*Machine, error) {
	h, err := newHistory(budget, m, gates)
	if err != nil {
		return nil, err
	}
	classes, err := gateClasses(budget, gates, m.Labels)
	if err != nil {
		return nil, err
	}
	r := &lookResolver{
		m: m, b: NewBuilder(budget, charset.All), history: h, classes: classes,
		deriver: deriver{algebra: algebra{budget: budget}, gates: gates, labels: m.Labels},
		pieces:  map[Label][]piece{}, states: map[standing]State{},
	}
	r.stateOf(m.Start, nil, nil)
	for q := State(0); int(q) < len(r.queue) && budget.Err() == nil; q++ {
		s := r.queue[q]
		facts := h.pasts.members(s.past, nil)
		if q == 0 || s.past != r.queue[q-1].past {
			r.deriver.moveTo(h.definitions(facts))
		}
		r.expand(q, s.state, h.terms.members(s.owed, nil), facts)
	}
	out, err := r.b.Build(0)
	if err != nil {
		return nil, err
	}
	return out.Trim(), nil
}

// gateClasses divides all characters into the fewest classes.
func gateClasses(budget *limit.Budget, gates []gate, labels []charset.Set) ([]gateClass, error) {
	sets := []charset.Set{charset.All}
	index := make([]int, len(labels)) // in sets; 0 until met
	for _, g := range gates {
		if g.reads != nowhere && index[g.label] == 0 {
			index[g.label] = len(sets)
			sets = append(sets, labels[g.label])
		}
	}
	chars, parts, err := charset.Partition(budget, sets)
	if err != nil {
		return nil, err
	}
	classes := make([]gateClass, len(chars))
	for i := range classes {
		classes[i].chars = chars[i]
	}
	for i, g := range gates {
		if g.reads == behind && budget.Err() == nil {
			for _, class := range parts[index[g.label]] {
				budget.Keep(2 * memberBytes)
				classes[class].behinds = append(classes[class].behinds, int32(i))
			}
		}
	}
	return classes, budget.Err()
}

func (r *lookResolver) stateOf(state State, owed term, facts []int32) State {
	s := standing{state, r.history.terms.intern(owed), r.history.pastFor(facts, state, owed)}
	r.b.budget.Step(pairSteps)
	q, ok := r.states[s]
	if !ok {
		r.b.budget.State()
		r.b.budget.Keep(entryBytes)
		q = r.b.State()
		r.states[s] = q
		r.queue = append(r.queue, s)
	}
	return q
}

// expand adds the edges out of q, whose standing has this state, term and facts.
func (r *lookResolver) expand(q, state State, owed term, facts []int32) {
	if r.m.Accept[state] && r.deriver.ofTerm(owed, nfa.EndOfText) != nil {
		r.b.Accept(q)
	}
	link := func(label Label, to State, owed formula, facts []int32) {
		for _, t := range owed {
			if r.b.Err() == nil {
				r.b.Edge(q, label, r.stateOf(to, t, facts))
			}
		}
	}
	for _, e := range r.m.Edges(state) {
		if l, ok := labelLook(e.Label); ok {
			link(Epsilon, e.To, conjunction(append(term{l}, owed...)...), facts)
			continue
		}
		if e.Label < 0 { // an assertion stays, for Build to resolve
			link(e.Label, e.To, formula{owed}, facts)
			continue
		}
		for _, p := range r.piecesOf(e.Label) {
			if rest := r.deriver.ofTerm(owed, p.class.chars[0]); rest != nil && r.b.Err() == nil {
				link(p.label, e.To, rest, r.factsAfter(p.class, e.To, owed))
			}
		}
	}
}

// factsAfter returns what is known once a run that owed a term has read a
// character of class, and come to a state.
func (r *lookResolver) factsAfter(class *gateClass, state State, owed term) (facts []int32) {
	for _, g := range class.behinds {
		if r.history.matters(g, state, owed) {
			facts = r.history.record(facts, g, r.deriver.of(r.deriver.gates[g].beyond, class.chars[0]))
		}
	}
	return facts
}

func (r *lookResolver) piecesOf(label Label) []piece {
	pieces, ok := r.pieces[label]
	if ok {
		return pieces
	}
	set := r.m.Labels[label]
	for i := 0; i < len(r.classes) && r.b.Err() == nil; i++ {
		class := &r.classes[i]
		r.b.budget.Step(len(set) + len(class.chars))
		if part := r.b.Label(set.Intersect(class.chars)); part != never {
			r.b.budget.Keep(entryBytes)
			pieces = append(pieces, piece{part, class})
		}
	}
	r.pieces[label] = pieces
	return pieces
}
