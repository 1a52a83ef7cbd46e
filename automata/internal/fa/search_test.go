package fa

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/internal/testsize"
)

// cases returns how many random cases to try, of n in a long run.
func cases(n int) int {
	if testsize.Long() {
		return n
	}
	return n / 5
}

func randomMachine(t *testing.T, budget *limit.Budget, r *rand.Rand, more ...string) *Machine {
	b, n := NewBuilder(budget.Fresh(), charset.All), 1+r.Int32N(7)
	labels := []Label{Epsilon, b.Label(charset.Of("a")), b.Label(charset.Of("b")), b.Label(charset.Of("ab"))}
	for _, chars := range more {
		labels = append(labels, b.Label(charset.Of(chars)))
	}
	for range n {
		q := b.State()
		if r.IntN(2) == 0 {
			b.Accept(q)
		}
	}
	for range 3 * n {
		b.Edge(r.Int32N(n), labels[r.IntN(len(labels))], r.Int32N(n))
	}
	m, err := b.Build(0)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Small inputs never get past the first way to search, so this asks each one.
func TestEveryWayFindsAShortestWitness(t *testing.T) {
	r, b := rand.New(rand.NewPCG(4, 0)), limit.New(t.Context(), limit.DefaultStates, nil)
	for i := range cases(3000) {
		x, y := randomMachine(t, b, r), randomMachine(t, b, r)
		onlyX, err := Difference(b.Fresh(), x, y)
		if err != nil {
			t.Fatal(err)
		}
		want, differ, _ := Shortest(b.Fresh(), onlyX)
		for way := range 8 {
			w, err := question{x: x, y: y, backwards: way&1 != 0, simulate: way&2 != 0, legible: way&4 != 0}.answer(b.Fresh())
			if err != nil || (w != nil) != differ ||
				differ && (len(w.Text) != len(want) || !w.InFirst || !Run(x, w.Text, nil) || Run(y, w.Text, nil)) {
				t.Fatalf("pair %d, way %03b: %+v, %v; want %v, like %q", i, way, w, err, differ, want)
			}
		}
	}
}

// padded returns m with states added, which no edge reaches, until it has n.
func padded(t *testing.T, budget *limit.Budget, m *Machine, n int) *Machine {
	m, err := RemoveEpsilon(budget.Fresh(), m)
	if err != nil {
		t.Fatal(err)
	}
	out := &Machine{Labels: m.Labels, Start: m.Start, Accept: slices.Clone(m.Accept), first: slices.Clone(m.first), edges: m.edges}
	for out.Len() < n {
		out.endState(false)
	}
	return out
}

func TestCommonAgreesWithTheProduct(t *testing.T) {
	r, b := rand.New(rand.NewPCG(5, 0)), limit.New(t.Context(), limit.DefaultStates, nil)
	for i := range cases(2000) {
		const width = 1 << 11
		height := maxDensePairs/width + i%2 // the most that are dense, and one more
		x, y := padded(t, b, randomMachine(t, b, r), height), padded(t, b, randomMachine(t, b, r), width)
		both, err := Product(b.Fresh(), x, y)
		if err != nil {
			t.Fatal(err)
		}
		want, overlap, _ := Shortest(b.Fresh(), both)
		got, found, err := Common(b.Fresh(), x, y)
		if err != nil || found != overlap || len(got) != len(want) || found && !Run(both, got, nil) {
			t.Fatalf("pair %d: %q, %v, %v; want %v, like %q", i, got, found, err, overlap, want)
		}
	}
}
