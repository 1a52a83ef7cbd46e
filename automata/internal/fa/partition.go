package fa

// A partition keeps the states of each block side by side in one array.
type partition struct {
	states  []State
	places  []place // by state
	blocks  []block
	touched []int32
}

type place struct {
	block, index int32
	arrival      int32 // for a refiner: the state's latest edge into the splitter, 0, or alone
}

// alone marks a state that has a block to itself, which nothing can split.
const alone = -1

// A block is states[first:end]. During a split, those before mark are marked.
type block struct{ first, mark, end int32 }

// newPartition divides the states that can reach acceptance into those that
// accept and the others.
func newPartition(distances []int32, accept []bool) *partition {
	n := len(distances)
	p := &partition{states: make([]State, 0, n), places: make([]place, n), blocks: make([]block, 0, n)}
	for _, accepting := range []bool{true, false} {
		first := int32(len(p.states))
		for q := range State(n) {
			if distances[q] == far {
				p.places[q].block = Dead
			} else if accept[q] == accepting {
				p.places[q] = place{block: int32(len(p.blocks)), index: int32(len(p.states))}
				p.states = append(p.states, q)
			}
		}
		if end := int32(len(p.states)); end > first {
			p.blocks = append(p.blocks, block{first, first, end})
		}
	}
	return p
}

func (p *partition) members(i int) []State { return p.states[p.blocks[i].first:p.blocks[i].end] }

// split separates the given states, all distinct, from the rest of their blocks.
func (p *partition) split(states []State) {
	for _, q := range states {
		at := p.places[q]
		b := &p.blocks[at.block]
		if b.end-b.first == 1 {
			p.places[q].arrival = alone
			continue
		}
		if b.mark == b.first {
			p.touched = append(p.touched, at.block)
		}
		other := p.states[b.mark]
		p.states[at.index], p.places[other].index = other, at.index
		p.states[b.mark], p.places[q].index = q, b.mark
		b.mark++
	}
	for _, i := range p.touched {
		b := p.blocks[i]
		small, large := block{b.first, b.first, b.mark}, block{b.mark, b.mark, b.end}
		if b.mark-b.first > b.end-b.mark {
			small, large = large, small
		}
		p.blocks[i] = large
		if small.first == small.end {
			continue
		}
		for _, q := range p.states[small.first:small.end] {
			p.places[q].block = int32(len(p.blocks))
		}
		p.blocks = append(p.blocks, small)
	}
	p.touched = p.touched[:0]
}

// quotient returns the machine whose states are the blocks.
func (p *partition) quotient(dfa *Machine) (out *Machine, merged []State) {
	out = &Machine{Labels: dfa.Labels}
	merged = make([]State, dfa.Len())
	start := p.places[dfa.Start].block
	if start == Dead {
		out.endState(false)
		return out, merged
	}
	out.edges = make([]Edge, 0, int64(len(dfa.edges))*int64(len(p.blocks))/int64(dfa.Len()))
	n := newNumbering(len(p.blocks), start)
	for out.Len() < len(n.old) {
		q := p.states[p.blocks[n.old[out.Len()]].first]
		for _, e := range dfa.Edges(q) {
			if to := p.places[e.To].block; to != Dead {
				out.edges = append(out.edges, Edge{e.Label, n.of(to)})
			}
		}
		out.endState(dfa.Accept[q])
	}
	for q, at := range p.places {
		merged[q] = Dead
		if at.block != Dead {
			merged[q] = n.of(at.block)
		}
	}
	return out, merged
}
