package fa

import "github.com/kleene/kleene/automata/internal/charset"

// A deriver carries claims over a character. The derivative of a literal is the
// formula that holds after the character if and only if the literal holds before
// it. That of "a run of .*ab matches" over a is "a run of .*ab or of b matches".
//
// Over nfa.EndOfText, a derivative is nil or has the empty term.
type deriver struct {
	algebra
	gates  []gate
	labels []charset.Set

	// past defines the gates that read behind, by gates at the same position.
	past  map[int32]formula
	known map[derivation]formula // given past
}

type derivation struct {
	of   literal
	over rune
}

// moveTo starts on a position with another past.
func (d *deriver) moveTo(past map[int32]formula) {
	d.past, d.known, d.held = past, make(map[derivation]formula, len(d.known)), 0
}

// ofTerm returns the derivative of t.
func (d *deriver) ofTerm(t term, char rune) formula {
	factors := make([]formula, len(t))
	for i, l := range t {
		if factors[i] = d.of(l, char); factors[i] == nil {
			return nil
		}
	}
	return d.and(factors)
}

// of returns the derivative of l. It keeps its own stack, since a chain of gates
// can be as long as a pattern.
func (d *deriver) of(l literal, char rune) formula {
	for stack := []literal{l}; d.budget.Err() == nil; {
		top := stack[len(stack)-1]
		f, ok := d.lookUp(top, char)
		if !ok {
			var missing []literal
			if f, missing = d.derive(top, char); missing != nil {
				stack = append(stack, missing...)
				continue
			}
			d.known[derivation{top, char}] = f
			d.held += 2*entryBytes + f.bytes()
			d.afford(0)
		}
		if stack = stack[:len(stack)-1]; len(stack) == 0 {
			return f
		}
	}
	return nil
}

// lookUp returns the derivative of l, unless that needs others to be combined.
func (d *deriver) lookUp(l literal, char rune) (f formula, ok bool) {
	d.budget.Step(recallSteps)
	g := &d.gates[gateOf(l)]
	rest := falsehood
	switch {
	case g.reads == nowhere, g.reads == behind && d.past[gateOf(l)] != nil:
		f, ok = d.known[derivation{l, char}]
		return f, ok
	case g.reads == ahead && d.labels[g.label].Contains(char):
		rest = g.beyond
	}
	if negated(l) {
		rest = not(rest)
	}
	if rest == falsehood { // the usual answer, which need not allocate
		return nil, true
	}
	return conjunction(rest), true
}

// derive combines the derivatives of the literals that define l, or else lists
// those that are not known yet.
func (d *deriver) derive(l literal, char rune) (f formula, missing []literal) {
	d.budget.Step(deriveSteps)
	definition := d.gates[gateOf(l)].is
	if d.gates[gateOf(l)].reads == behind {
		definition = d.past[gateOf(l)]
	}
	outer, inner := d.or, d.and
	if negated(l) { // by De Morgan's laws
		outer, inner = d.and, d.or
	}
	parts := make([]formula, len(definition))
	for i, t := range definition {
		inputs := make([]formula, len(t))
		for j, input := range t {
			if negated(l) {
				input = not(input)
			}
			var ok bool
			if inputs[j], ok = d.lookUp(input, char); !ok {
				missing = append(missing, input)
			}
		}
		if missing == nil {
			parts[i] = inner(inputs)
		}
	}
	if missing != nil {
		return nil, missing
	}
	return outer(parts), nil
}
