package fa

import (
	"cmp"
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// List yields the strings of m, shortest first, and those of one length in
// the order of [charset.Set.Legible]. It builds no DFA and meets no dead end.
func List(b *limit.Budget, m *Machine, yield func(string) bool) error {
	m, err := RemoveEpsilon(b, m.Trim())
	if err != nil {
		return err
	}
	in := m.incoming()
	l := lister{m: m, budget: b, legible: map[string][]rune{}}
	for states := m.accepting(); len(states) > 0 && b.Err() == nil && b.Canceled() == nil; {
		const perLength = 128 // bytes: a list of finishers, a choice and a character
		b.Keep(perLength + memberBytes*len(states))
		l.finishers = append(l.finishers, states)
		if _, ok := slices.BinarySearch(states, m.Start); ok && !l.list(yield) {
			return nil
		}
		var earlier []State
		for _, q := range states {
			b.Step(8 * len(in.Edges(q)))
			for _, e := range in.Edges(q) {
				earlier = append(earlier, e.To)
			}
		}
		slices.Sort(earlier)
		states = slices.Clone(slices.Compact(earlier))
	}
	return cmp.Or(b.Err(), b.Canceled())
}

type lister struct {
	m         *Machine
	budget    *limit.Budget
	finishers [][]State         // finishers[n] can accept after exactly n more characters
	legible   map[string][]rune // the characters of a list of labels, in order
}

// A choice is a position in a string, with the characters still to try there.
type choice struct {
	edges  []Edge
	ranges []rune
	char   rune
}

// list yields the strings of the greatest length that finishers covers, and
// reports whether yield wants more.
func (l *lister) list(yield func(string) bool) bool {
	length := len(l.finishers) - 1
	stack := make([]choice, 0, length)
	text := make([]rune, length)
	states := []State{l.m.Start}
	for l.budget.Err() == nil && l.budget.Canceled() == nil {
		for len(stack) < length {
			c := l.choice(states, l.finishers[length-len(stack)-1])
			text[len(stack)] = c.char
			stack = append(stack, c)
			states = l.take(c)
		}
		if !yield(string(text)) {
			return false
		}
		for len(stack) > 0 && !stack[len(stack)-1].advance() {
			stack = stack[:len(stack)-1]
		}
		if len(stack) == 0 {
			return true
		}
		c := stack[len(stack)-1]
		text[len(stack)-1] = c.char
		states = l.take(c)
	}
	return true
}

// choice returns the first of the ways from states to one of targets.
func (l *lister) choice(states, targets []State) choice {
	var c choice
	var labels []Label
	for _, q := range states {
		for _, e := range l.m.Edges(q) {
			if _, ok := slices.BinarySearch(targets, e.To); ok {
				c.edges = append(c.edges, e)
				labels = append(labels, e.Label)
			}
		}
	}
	slices.Sort(labels)
	labels = slices.Compact(labels)
	key := charset.Set(labels).Key()
	if c.ranges = l.legible[key]; c.ranges == nil {
		var sets []charset.Set
		for _, label := range labels {
			sets = append(sets, l.m.Labels[label])
		}
		c.ranges = charset.Union(sets...).Legible()
		l.legible[key] = c.ranges
		l.budget.Keep(len(key) + 4*len(c.ranges))
	}
	c.char = c.ranges[0]
	return c
}

// take returns the states that the character of c leads to.
func (l *lister) take(c choice) []State {
	var states []State
	for _, e := range c.edges {
		if l.m.Labels[e.Label].Contains(c.char) {
			states = append(states, e.To)
		}
	}
	slices.Sort(states)
	return slices.Compact(states)
}

// advance moves to the next character, and reports whether there is one.
func (c *choice) advance() bool {
	if c.char++; c.char <= c.ranges[1] {
		return true
	}
	if c.ranges = c.ranges[2:]; len(c.ranges) == 0 {
		return false
	}
	c.char = c.ranges[0]
	return true
}
