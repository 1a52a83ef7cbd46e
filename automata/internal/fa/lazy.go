package fa

import (
	"slices"

	"github.com/kleene/kleene/automata/internal/limit"
)

// A lazyDFA is a subset construction that expands a set when first asked.
type lazyDFA struct {
	*stepper
	rows  []row // by set
	edges []Edge
	empty setID
}

type row struct {
	first, end       int32
	expanded, accept bool
}

func newLazyDFA(b *limit.Budget, m *Machine) (*lazyDFA, error) {
	s, err := newStepper(b, m)
	return &lazyDFA{stepper: s, empty: s.sets.intern(nil)}, err
}

// follow visits each move of q, with the set that the same class leads to from
// set. It reports whether q accepts while set does not.
func (d *lazyDFA) follow(q State, set setID, visit func(class Label, q State, set setID)) bool {
	for len(d.rows) <= int(set) {
		d.budget.Keep(rowBytes)
		d.rows = append(d.rows, row{})
	}
	r := &d.rows[set]
	if !r.expanded {
		r.expanded = true
		r.first = int32(len(d.edges))
		d.edges, r.accept = d.expand(set, d.edges)
		r.end = int32(len(d.edges))
	}
	edges := d.edges[r.first:r.end]
	accept := d.moves(q)
	for _, class := range d.moved {
		next := d.empty
		if i, ok := slices.BinarySearchFunc(edges, class, func(e Edge, l Label) int { return int(e.Label - l) }); ok {
			next = edges[i].To
		}
		for _, to := range d.targets[class] {
			if d.budget.Err() == nil {
				visit(class, to, next)
			}
		}
	}
	return accept && !r.accept
}
