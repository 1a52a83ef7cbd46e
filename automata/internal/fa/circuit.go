package fa

import (
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/internal/nfa"
)

// A gate is a predicate on the positions of a string. Each state in the body of
// a look has one, which holds where a run from that state would match.
type gate struct {
	reads side

	// A gate that reads holds where there is a character of label on its side,
	// and beyond holds on the far side of that character.
	label  Label
	beyond literal

	// Any other is a formula of gates at the same position. A body has no cycle
	// of ε-edges, so these formulas form no cycle.
	is formula
}

// A side is where a character lies, seen from a position.
type side uint8

const (
	nowhere side = iota
	ahead
	behind
)

// A circuit holds the gates of all the looks that a Builder has met.
type circuit struct {
	b          *Builder
	gates      []gate
	bodies     map[*nfa.State][]literal // by first state, since looks may share their states
	neighbours map[neighbour]literal
}

// A neighbour names the gate that only tests the character on one side.
type neighbour struct {
	side  side
	label Label
}

func newCircuit(b *Builder) *circuit {
	return &circuit{b: b, gates: []gate{{is: conjunction()}}, bodies: map[*nfa.State][]literal{}, neighbours: map[neighbour]literal{}}
}

func (c *circuit) add(g gate) literal {
	c.b.budget.Keep(gateBytes)
	c.gates = append(c.gates, g)
	return literal(2 * (len(c.gates) - 1))
}

// look returns the literal that holds where l does. classes has the label for
// each set of its pattern.
func (c *circuit) look(l *nfa.Look, classes []Label) literal {
	first := &l.Body.States[0]
	if c.bodies[first] == nil {
		c.bodies[first] = c.body(l.Body, classes)
	}
	if c.b.Err() != nil {
		return falsehood
	}
	matches := c.bodies[first][l.Body.Start]
	if l.Negated {
		return not(matches)
	}
	return matches
}

// body adds a gate for each state of n, and returns their literals.
func (c *circuit) body(n *nfa.NFA, classes []Label) []literal {
	base := len(c.gates)
	literals := make([]literal, len(n.States))
	for q := range literals {
		if literals[q] = c.add(gate{}); c.b.Err() != nil {
			return literals
		}
	}
	// Fewer literals make fewer states: (?=.*a.*) is settled as soon as it has its a.
	literals[nfa.FailID], literals[nfa.MatchID] = falsehood, truth
	for q, s := range n.States {
		switch {
		case s.Op == nfa.Save:
			literals[q] = literals[s.Next]
		case s.Op == nfa.Split && (literals[s.Next] == truth || literals[s.Arg] == truth):
			literals[q] = truth
		}
	}
	for q := 0; q < len(n.States) && c.b.Err() == nil; q++ {
		g := c.gateFor(n, n.States[q], literals, classes)
		c.b.budget.Keep(g.is.bytes())
		c.gates[base+q] = g
	}
	return literals
}

func (c *circuit) gateFor(n *nfa.NFA, s nfa.State, literals []literal, classes []Label) gate {
	onward, back := ahead, behind
	if n.Backwards {
		onward, back = behind, ahead
	}
	next := literals[s.Next]
	var is formula
	switch s.Op {
	case nfa.Rune, nfa.Class:
		if label := c.b.stateLabel(n, s, classes); label != never {
			return gate{reads: onward, label: label, beyond: next}
		}
	case nfa.Split:
		is = append(conjunction(next), conjunction(literals[s.Arg])...)
	case nfa.Save:
		is = conjunction(next)
	case nfa.Looks:
		is = conjunction(c.look(&n.Looks[s.Arg], classes), next)
	case nfa.Assert:
		// Kinds that allow the same after them share a term, so $ never looks back.
		var allowing [anyKind + 1]kinds
		for before := range nfa.Kind(nfa.NumKinds) {
			allowing[allowedAfter(nfa.Assertion(s.Arg), before)] |= 1 << before
		}
		for after, before := range allowing {
			if before != 0 && after != 0 {
				is = append(is, conjunction(c.nextTo(back, before), c.nextTo(onward, kinds(after)), next)...)
			}
		}
	case nfa.Fail, nfa.Match:
	}
	return gate{is: is}
}

// nextTo returns the literal that holds where one of these kinds lies on a side.
func (c *circuit) nextTo(side side, k kinds) literal {
	if k.has(nfa.Edge) {
		return not(c.nextTo(side, anyKind&^k))
	}
	var chars charset.Set
	for kind, set := range kindSets {
		if k.has(nfa.Kind(kind)) {
			chars = charset.Union(chars, set)
		}
	}
	key := neighbour{side, c.b.Label(chars.Intersect(c.b.alphabet))}
	if key.label == never {
		return falsehood
	}
	l, ok := c.neighbours[key]
	if !ok {
		l = c.add(gate{reads: side, label: key.label, beyond: truth})
		c.neighbours[key] = l
	}
	return l
}
