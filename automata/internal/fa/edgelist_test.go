package fa

import "testing"

func TestEdgeListGrowsByBlocks(t *testing.T) {
	const n = 3*blockEdges + 1
	var l edgeList
	for i := range State(n) {
		l.add(i, Edge{-i, i + 1})
		if got := l.at(int(i)); l.len() != int(i)+1 || got.from != i {
			t.Fatalf("after edge %d, the length is %d and the last is %v", i, l.len(), got)
		}
	}
	for i := range State(n) {
		if got, want := l.at(int(i)), (listedEdge{i, Edge{-i, i + 1}}); got != want {
			t.Fatalf("edge %d is %v, want %v", i, got, want)
		}
	}
	if cap(l.last) > blockEdges {
		t.Errorf("the last block has room for %d edges, want at most %d", cap(l.last), blockEdges)
	}
}
