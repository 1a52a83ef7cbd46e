package fa

// blockEdges is the length of each full block of an edgeList.
const blockEdges = 1 << 14

// An edgeList holds edges in the order in which they came. It grows by blocks: one
// long slice would leave its old copies behind as holes in the heap, each too small
// for the next.
type edgeList struct {
	full [][]listedEdge
	last []listedEdge
}

type listedEdge struct {
	from State
	Edge
}

func (l *edgeList) len() int { return len(l.full)*blockEdges + len(l.last) }

func (l *edgeList) add(from State, e Edge) {
	if len(l.last) == blockEdges {
		l.full, l.last = append(l.full, l.last), make([]listedEdge, 0, blockEdges)
	}
	l.last = append(l.last, listedEdge{from, e})
}

func (l *edgeList) at(i int) listedEdge {
	if block := i / blockEdges; block < len(l.full) {
		return l.full[block][i%blockEdges]
	}
	return l.last[i%blockEdges]
}
