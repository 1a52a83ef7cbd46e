package fa

import (
	"sync"

	"github.com/kleene/kleene/automata/internal/limit"
)

// Common returns the most legible of the shortest strings that x and y both
// accept. It walks their product without building it.
func Common(b *limit.Budget, x, y *Machine) (text string, found bool, err error) {
	if x, err = RemoveEpsilon(b, x); err != nil {
		return "", false, err
	}
	if y, err = RemoveEpsilon(b, y); err != nil {
		return "", false, err
	}
	w := walks.Get().(*walk)
	defer w.release()
	w.budget, w.x, w.y, w.bound = b, x.outlook(), y.outlook(), far-1
	w.seen.reset(b, x.Len(), y.Len())
	return w.search.run(b, [2]State{x.Start, y.Start}, w.enter)
}

// A walk is a search of the product of two machines.
type walk struct {
	budget     *limit.Budget
	x, y       *outlook
	bound      int32 // no shortest string is longer
	search     breadthFirst[[2]State]
	seen       pairSet
	entered    int
	examples   map[[2]Label]rune // of the labels that ASCII does not settle
	xUps, yUps []State           // nil until the walk is long enough to prune
}

// walks saves the many short searches of a file of rules their allocations.
var walks = sync.Pool{New: func() any { return new(walk) }}

const (
	// longWalk is the pairs after which a walk asks for the simulators of states.
	// Most walks end sooner, and would not pay for finding them.
	longWalk = 64
	// maxPooled is the most pairs of a walk whose memory is kept for another.
	maxPooled = 1 << 16
)

func (w *walk) release() {
	if w.entered <= maxPooled {
		*w = walk{search: w.search, seen: w.seen}
		walks.Put(w)
	}
}

func (w *walk) enter(p [2]State) (accept bool) {
	depth := w.search.depth
	if w.seen.has(p) || depth+max(w.x.distances[p[0]], w.y.distances[p[1]]) > w.bound || w.outdone(p) {
		return false
	}
	w.seen.add(p)
	w.budget.State()
	if w.x.Accept[p[0]] && w.y.Accept[p[1]] {
		return true
	}
	if w.x.universal[p[0]] || w.y.universal[p[1]] { // so only the other has a way to go
		w.bound = depth + max(w.x.distances[p[0]], w.y.distances[p[1]])
	}
	if w.entered++; w.entered == longWalk {
		w.xUps, w.yUps = w.x.simulators(w.budget), w.y.simulators(w.budget)
	}
	yEdges := w.y.Edges(p[1])
	for _, e := range w.x.Edges(p[0]) {
		if w.budget.Step(2 * len(yEdges)); w.budget.Err() != nil {
			return false
		}
		ascii, left := w.x.ascii[e.Label], w.bound-depth-1
		if w.x.distances[e.To] > left {
			continue
		}
		for _, f := range yEdges {
			to := [2]State{e.To, f.To}
			if !ascii.MayMeet(w.y.ascii[f.Label]) || w.y.distances[f.To] > left || w.seen.has(to) {
				continue
			}
			if char, ok := ascii.Example(w.y.ascii[f.Label]); ok {
				w.search.move(char, to)
			} else if char = w.example(e.Label, f.Label); char != noChar {
				w.search.move(char, to)
			}
		}
	}
	return false
}

// outdone reports whether a pair that simulates p was entered before, and so
// finds whatever p would, as soon. Without this, two gaps .{0,200} make 40,000 pairs.
func (w *walk) outdone(p [2]State) bool {
	up := p
	if w.xUps != nil {
		up[0] = w.xUps[p[0]]
	}
	if w.yUps != nil {
		up[1] = w.yUps[p[1]]
	}
	return up != p && (w.seen.has(up) || w.seen.has([2]State{up[0], p[1]}) || w.seen.has([2]State{p[0], up[1]}))
}

// noChar stands for the example of an empty set.
const noChar rune = -1

// example returns the best character of a label of x and one of y, or noChar.
func (w *walk) example(i, j Label) rune {
	s, t := w.x.Labels[i], w.y.Labels[j]
	if apart(s, t) {
		return noChar
	}
	w.budget.Step(limit.LookupSteps)
	if t.Single() {
		s, t = t, s
	}
	if s.Single() {
		if t.Contains(s[0]) {
			return s[0]
		}
		return noChar
	}
	char, ok := w.examples[[2]Label{i, j}]
	if !ok {
		w.budget.Keep(entryBytes)
		w.budget.Step(len(s) + len(t))
		char = noChar
		if both := s.Intersect(t); both != nil {
			char = both.Example()
		}
		if w.examples == nil {
			w.examples = map[[2]Label]rune{}
		}
		w.examples[[2]Label{i, j}] = char
	}
	return char
}
