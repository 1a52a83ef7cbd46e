package gnfa

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/kleene/kleene/automata/internal/fa"
)

// A rank says how soon to rip a state: by the weight of Delgado and Morais,
// which is how much the labels grow, then by the size of its labels, which
// joins a long chain in balanced halves.
type rank struct {
	weight, size int64
	state        fa.State
}

func (g *graph) rank(q fa.State) rank {
	s := &g.states[q]
	in, out := int64(len(s.in)), int64(len(s.out))
	var loop int64
	if s.loop != nil {
		loop = s.loop.size
	}
	return rank{
		weight: s.inSize*(out-1) + s.outSize*(in-1) + loop*(in*out-1),
		size:   s.inSize + s.outSize + loop,
		state:  q,
	}
}

// ranks is a heap. An entry is stale if its state's rank has changed since.
type ranks []rank

func (h ranks) Len() int      { return len(h) }
func (h ranks) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h ranks) Less(i, j int) bool {
	a, b := h[i], h[j]
	return cmp.Or(cmp.Compare(a.weight, b.weight), cmp.Compare(a.size, b.size), cmp.Compare(a.state, b.state)) < 0
}
func (h *ranks) Push(x any) { *h = append(*h, x.(rank)) }
func (h *ranks) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// ripByWeight calls rip on the lightest state until only keep are left, and
// returns those.
func (g *graph) ripByWeight(keep int, rip func(fa.State) (sources, targets []fa.State)) []fa.State {
	h := ranks{}
	for _, q := range g.remaining() {
		h = append(h, g.rank(q))
	}
	heap.Init(&h)
	for left := len(h); left > keep && g.failed() == nil; {
		r := heap.Pop(&h).(rank)
		if g.states[r.state].ripped || r != g.rank(r.state) {
			continue
		}
		left--
		sources, targets := rip(r.state)
		for _, q := range slices.Concat(sources, targets) {
			if q < g.start {
				g.budget.Keep(rankBytes)
				heap.Push(&h, g.rank(q))
			}
		}
	}
	return g.remaining()
}

func (g *graph) remaining() []fa.State {
	var states []fa.State
	for q := range g.start {
		if !g.states[q].ripped {
			states = append(states, q)
		}
	}
	return states
}
