package fa

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/kleene/kleene/automata/internal/limit"
)

// A sampler draws strings of a machine by walking it. A branch is an edge, whichever
// state it leaves: one symbol or class of the pattern. Each walk first heads for a
// branch that none has taken, and prefers such branches after that.
type sampler struct {
	m         *Machine
	budget    *limit.Budget
	random    *rand.Rand
	distances []int32
	branches  []branch // breadth first, less the taken ones at the front
	taken     map[Edge]bool
	ways      []branch // by state, the last step of a shortest path to it
	decks     []deck   // by label
}

type branch struct {
	from State
	Edge
}

// A deck deals the characters of a label in a shuffled order, again and again.
type deck struct {
	chars []rune
	next  int
}

const (
	// stopOdds is the odds against stopping in a state that accepts and has a way on.
	stopOdds = 3
	// maxDetour is the steps of a walk that take no new branch, after which it heads
	// for the nearest accepting state.
	maxDetour = 32
	// maxRepeats is the draws in a row that may repeat a string before the rest of
	// the language is listed instead.
	maxRepeats = 100
	// maxDeck is the most characters of a label that are dealt.
	maxDeck = 128
)

// Sample yields the strings of m in an order that the seed decides, each once.
// The first few between them take every branch.
func Sample(b *limit.Budget, m *Machine, seed uint64, yield func(string) bool) error {
	m, err := RemoveEpsilon(b.Fresh(), m.Trim())
	if err != nil || m.Empty() {
		return err
	}
	s := newSampler(b, m, seed)
	seen := map[string]bool{}
	for repeats := 0; repeats < maxRepeats || len(s.branches) > 0; repeats++ {
		text := s.draw()
		if err := cmp.Or(b.Err(), b.Canceled()); err != nil {
			return err
		}
		if !seen[text] {
			b.Keep(entryBytes + len(text))
			seen[text], repeats = true, 0
			if !yield(text) {
				return nil
			}
		}
	}
	return List(b.Fresh(), m, func(text string) bool { return seen[text] || yield(text) })
}

func newSampler(b *limit.Budget, m *Machine, seed uint64) *sampler {
	s := &sampler{
		m: m, budget: b, random: rand.New(rand.NewPCG(seed, 0)), distances: m.incoming().distances(),
		taken: map[Edge]bool{}, ways: make([]branch, m.Len()), decks: make([]deck, len(m.Labels)),
	}
	n := newNumbering(m.Len(), m.Start)
	for i := 0; i < len(n.old) && b.Err() == nil; i++ {
		first := len(s.branches)
		for _, e := range m.Edges(n.old[i]) {
			if n.plusOne[e.To] == 0 {
				n.of(e.To)
				s.ways[e.To] = branch{n.old[i], e}
			}
			if _, listed := s.taken[e]; !listed {
				b.Keep(2 * entryBytes)
				s.taken[e] = false
				s.branches = append(s.branches, branch{n.old[i], e})
			}
		}
		fresh := s.branches[first:]
		s.random.Shuffle(len(fresh), func(i, j int) { fresh[i], fresh[j] = fresh[j], fresh[i] })
	}
	return s
}

// draw returns the string of one walk.
func (s *sampler) draw() string {
	var text []rune
	q := s.m.Start
	take := func(e Edge) {
		s.budget.Step(limit.LookupSteps * (1 + len(s.m.Edges(q))))
		s.taken[e] = true
		text, q = append(text, s.deal(e.Label)), e.To
	}
	for _, e := range s.approach() {
		take(e)
	}
	for detour := 0; s.budget.Err() == nil; {
		edges := s.m.Edges(q)
		if e, ok := s.choose(edges, func(e Edge) bool { return !s.taken[e] }); ok {
			take(e)
			continue
		}
		if detour++; s.m.Accept[q] && (len(edges) == 0 || detour > maxDetour || s.random.IntN(1+stopOdds) == 0) {
			break
		}
		e, _ := s.choose(edges, func(e Edge) bool { return detour <= maxDetour || s.distances[e.To] < s.distances[q] })
		take(e)
	}
	for len(s.branches) > 0 && s.taken[s.branches[0].Edge] {
		s.branches = s.branches[1:]
	}
	return string(text)
}

// approach returns a shortest path that ends in a branch not yet taken, if one is left.
func (s *sampler) approach() (path []Edge) {
	if len(s.branches) == 0 {
		return nil
	}
	for step := s.branches[0]; ; step = s.ways[step.from] {
		if path = append(path, step.Edge); step.from == s.m.Start {
			slices.Reverse(path)
			return path
		}
	}
}

// choose returns a random one of the edges that fit.
func (s *sampler) choose(edges []Edge, fits func(Edge) bool) (chosen Edge, ok bool) {
	n := 0
	for _, e := range edges {
		if fits(e) {
			if n++; s.random.IntN(n) == 0 {
				chosen = e
			}
		}
	}
	return chosen, n > 0
}

// deal returns a character of a label.
func (s *sampler) deal(label Label) rune {
	d := &s.decks[label]
	if d.chars == nil {
		d.chars = s.m.Labels[label].Examples(maxDeck)
		s.budget.Keep(4 * len(d.chars))
	}
	if d.next == 0 {
		s.random.Shuffle(len(d.chars), func(i, j int) { d.chars[i], d.chars[j] = d.chars[j], d.chars[i] })
	}
	char := d.chars[d.next]
	d.next = (d.next + 1) % len(d.chars)
	return char
}
