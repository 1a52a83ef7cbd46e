package fa

import (
	"cmp"
	"errors"
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A Witness is a string that one of two machines accepts and the other rejects.
type Witness struct {
	Text    string
	InFirst bool
	blemish int64
}

// Distinguish returns a shortest string of x that y rejects or, with both, a
// shortest string on which they disagree. It returns nil if there is none.
//
// A search can be exponential in one direction and linear in the other, and a
// simulation can cost more than it saves, so the four ways take turns with a
// growing allowance.
func Distinguish(b *limit.Budget, x, y *Machine, both bool) (*Witness, error) {
	const (
		firstSteps   = 1 << 20
		stepsPerSize = 256
		growth       = 8
	)
	questions := []question{
		{x: x, y: y, both: both},
		{x: x, y: y, both: both, backwards: true},
		{x: x, y: y, both: both, simulate: true},
		{x: x, y: y, both: both, simulate: true, backwards: true},
	}
	share := b.MaxSteps() / int64(len(questions))
	if x.Len()+y.Len() > maxSimulated {
		questions = slices.DeleteFunc(questions, func(q question) bool { return q.simulate })
	}
	var failure error
	for steps := firstSteps + stepsPerSize*int64(x.Size()+y.Size()); len(questions) > 0; steps *= growth {
		var open []question
		for i, q := range questions {
			// Only the first way may spend the whole budget, lest a refusal take
			// four times as long.
			allowed := steps
			if i > 0 {
				allowed = min(steps, share)
			}
			switch w, err := q.answer(b.Trial(allowed)); {
			case err == nil:
				return q.polish(b.Trial(2*allowed), w), b.Canceled()
			case b.Canceled() != nil:
				return nil, b.Canceled()
			case errors.Is(err, limit.ErrTrial) && allowed == steps:
				open = append(open, q)
			case !errors.Is(err, limit.ErrTrial):
				failure = cmp.Or(failure, err)
			}
		}
		questions = open
	}
	return nil, failure
}

// A question is the arguments of Distinguish, and one way to search.
type question struct {
	x, y *Machine
	both bool

	backwards bool // search the reversed machines
	simulate  bool // prune by simulation
	legible   bool // prefer a legible witness to a small antichain
}

// polish looks for a more legible witness of the same length. That search
// prunes less, so it may run out where the first did not.
func (q question) polish(b *limit.Budget, w *Witness) *Witness {
	if w == nil || w.blemish == 0 {
		return w
	}
	q.legible = true
	if better, err := q.answer(b); err == nil {
		return better
	}
	return w
}

// A probe is a state of one machine and the set of the other's states that
// the same string leads to.
type probe struct {
	footstep
	state   State
	set     setID
	size    int // grows with the set
	blemish int64
}

// prepare returns the subset construction of the two machines side by side,
// with the start of each. The states of y are those from firstOfY on.
func (q question) prepare(b *limit.Budget) (d *lazyDFA, starts [2]State, firstOfY State, err error) {
	sides := [2]*Machine{q.x, q.y}
	for i := range sides {
		if q.backwards && err == nil {
			sides[i], err = Reverse(b.Fresh(), sides[i])
		}
		if q.simulate && err == nil {
			sides[i], err = RemoveEpsilon(b, sides[i])
		}
	}
	if err != nil {
		return nil, starts, 0, err
	}
	m, yStart, err := sideBySide(b.Fresh(), sides[0], sides[1])
	if err != nil {
		return nil, starts, 0, err
	}
	if d, err = newLazyDFA(b, m); err != nil {
		return nil, starts, 0, err
	}
	if q.simulate {
		d.sim = simulate(b, m, len(d.classes), d.parts)
	}
	return d, [2]State{sides[0].Start, yStart}, State(sides[0].Len()), b.Err()
}

// answer searches breadth first, keeping an antichain of probes: one whose set
// includes that of an earlier probe at the same state is dropped, for whatever
// it would find, the earlier one finds as soon (De Wulf et al., 2006). So is one
// whose set simulates its state (Abdulla et al., 2010).
func (q question) answer(b *limit.Budget) (w *Witness, err error) {
	d, starts, firstOfY, err := q.prepare(b)
	if err != nil {
		return nil, err
	}
	level := []probe{{footstep: origin, state: starts[0], set: d.sets.intern(starts[1:])}}
	if q.both {
		level = append(level, probe{footstep: origin, state: starts[1], set: d.sets.intern(starts[:1])})
	}
	chain := newAntichain(d.stepper)
	chars := examples(d.classes)
	var t trail
	var next []probe
	for len(level) > 0 && w == nil && b.Err() == nil {
		b.Step(sortSteps * len(level))
		slices.SortFunc(level, q.order)
		for _, p := range level {
			if b.Err() != nil || !chain.add(p.state, p.set) {
				continue
			}
			b.State()
			here := int32(len(t))
			t = append(t, p.footstep)
			differ := d.follow(p.state, p.set, func(class Label, to State, set setID) {
				if len(next) == cap(next) {
					b.Keep(probeBytes * len(next))
				}
				r := chars[class]
				next = append(next, probe{footstep{here, r}, to, set, len(d.sets.encoded(set)), p.blemish + charset.Blemish(r)})
			})
			if differ && (w == nil || p.blemish < w.blemish) {
				text := t.spell(here)
				if q.backwards {
					slices.Reverse(text)
				}
				w = &Witness{string(text), p.state < firstOfY, p.blemish}
			}
		}
		level, next = next, level[:0]
	}
	return w, b.Err()
}

// order puts subsets before their supersets, unless legibility comes first.
func (q question) order(x, y probe) int {
	bySize, byBlemish := x.size-y.size, cmp.Compare(x.blemish, y.blemish)
	if q.legible {
		bySize, byBlemish = byBlemish, bySize
	}
	return cmp.Or(bySize, byBlemish, int(x.parent-y.parent), int(x.char-y.char), int(x.state-y.state))
}
