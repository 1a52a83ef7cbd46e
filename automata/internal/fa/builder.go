package fa

import (
	"strconv"
	"strings"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/internal/nfa"
)

// A Builder collects states and edges in any order.
type Builder struct {
	// Outside holds a character that an edge named alone, but that the
	// alphabet lacks.
	Outside charset.Set

	budget     *limit.Budget
	alphabet   charset.Set
	labels     labelTable
	accept     []bool
	names      []string
	edges      edgeList
	assertions bool
	looks      *circuit // nil until there is one
	sketch     *sketch  // nil unless labels are kept
}

// A Builder has more negative labels than Epsilon, and Build leaves none of them:
//
//	never                 no character of the alphabet can take the edge, so it is dropped
//	down to firstLook+1   an assertion, by its bits
//	firstLook and below   a look, by its literal
const (
	never     Label = -2
	firstLook       = never - 2 - Label(nfa.Anywhere)
)

func assertionLabel(a nfa.Assertion) Label { return never - 1 - Label(a) }

func labelAssertion(l Label) nfa.Assertion { return nfa.Assertion(never - 1 - l) }

func lookLabel(l literal) Label { return firstLook - l }

func labelLook(l Label) (_ literal, isLook bool) { return firstLook - l, l <= firstLook }

// NewBuilder returns a builder that confines every edge to alphabet.
func NewBuilder(budget *limit.Budget, alphabet charset.Set) *Builder {
	return &Builder{budget: budget, alphabet: alphabet}
}

// Err returns the error of the budget.
func (b *Builder) Err() error { return b.budget.Err() }

// State adds a state.
func (b *Builder) State() State {
	b.budget.Keep(stateBytes)
	b.accept = append(b.accept, false)
	return State(len(b.accept) - 1)
}

// Named adds a state with a name of its own. Such states come before others.
func (b *Builder) Named(name string) State {
	b.budget.Keep(nameBytes + len(name))
	b.names = append(b.names, name)
	return b.State()
}

// Accept makes q accept.
func (b *Builder) Accept(q State) { b.accept[q] = true }

// Label returns the label that reads a character of set.
func (b *Builder) Label(set charset.Set) Label {
	b.budget.Step(limit.LookupSteps + 4*len(set))
	within := set.Intersect(b.alphabet)
	if within == nil {
		if b.Outside == nil && set.Single() {
			b.Outside = set
		}
		return never
	}
	return b.labels.intern(b.budget, within)
}

// Edge adds an edge.
func (b *Builder) Edge(from State, label Label, to State) {
	if label != never {
		b.budget.Keep(builderEdgeBytes)
		b.assertions = b.assertions || firstLook < label && label < never
		b.edges.add(from, Edge{label, to})
	}
}

// text adds a path that reads text.
func (b *Builder) text(from State, text string, to State) {
	var bytes int64
	for i, r := range text {
		if i > 0 {
			bytes += stateBytes
		}
		if b.alphabet.Contains(r) {
			bytes += builderEdgeBytes
		}
	}
	b.budget.Expect(bytes)
	label := Epsilon
	for i, r := range text {
		if b.Err() != nil {
			return
		}
		if i > 0 {
			next := b.State()
			b.Edge(from, label, next)
			from = next
		}
		label = b.Label(charset.Set{r, r})
	}
	b.Edge(from, label, to)
}

// include adds a copy of m that does not accept. It returns what to add to a
// state of m to find its copy.
func (b *Builder) include(m *Machine) (base State) {
	base = State(len(b.accept))
	labels := make([]Label, len(m.Labels))
	for i, set := range m.Labels {
		labels[i] = b.Label(set)
	}
	for q := range State(m.Len()) {
		b.State()
		for _, e := range m.Edges(q) {
			if e.Label != Epsilon {
				e.Label = labels[e.Label]
			}
			b.Edge(base+q, e.Label, base+e.To)
		}
	}
	return base
}

// Build returns the machine. If there were assertions or looks, its
// states are new ones.
func (b *Builder) Build(start State) (*Machine, error) {
	if b.Err() != nil {
		return nil, b.Err()
	}
	m := &Machine{Labels: b.labels.sets, Start: start, Accept: b.accept, Names: b.names, firstFree: firstFree(b.names)}
	m.fill(&b.edges)
	switch {
	case b.looks != nil:
		return resolveLooks(b.budget, m, b.looks.gates)
	case b.assertions:
		return resolve(b.budget, m)
	}
	m.written = b.sketch.diagram(m)
	return m, nil
}

// firstFree returns a number above that of every name like _1.
func firstFree(names []string) int {
	free := 1
	for _, name := range names {
		if digits, ok := strings.CutPrefix(name, "_"); ok {
			if n, err := strconv.ParseInt(digits, 10, 31); err == nil {
				free = max(free, int(n)+1)
			}
		}
	}
	return free
}
