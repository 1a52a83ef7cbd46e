package fa

import (
	"math/rand/v2"
	"testing"

	"github.com/kleene/kleene/automata/internal/limit"
)

// Small inputs never get past the plain construction, so this prunes by hand.
func TestPruningKeepsTheMinimalDFA(t *testing.T) {
	r, b := rand.New(rand.NewPCG(6, 0)), limit.New(t.Context(), limit.DefaultStates, nil)
	minimal := func(m *Machine, sim simulation) (*Machine, int) {
		dfa, err := (&construction{budget: b.Fresh(), sim: sim}).run(m)
		if err != nil {
			t.Fatal(err)
		}
		merged, _, err := Minimize(b.Fresh(), dfa)
		if err != nil {
			t.Fatal(err)
		}
		return merged, dfa.Len()
	}
	smaller := 0
	for i := range cases(3000) {
		m := randomMachine(t, b, r)
		if i%2 == 1 { // with enough classes to have cores
			m = randomMachine(t, b, r, "c", "d", "cde", "abcdefg", "aceg", "bcfg", "h")
		}
		want, plain := minimal(m, nil)
		got, pruned := minimal(simulated(b.Fresh(), m))
		if !got.Equal(want) {
			t.Fatalf("machine %d: pruning changes the minimal DFA", i)
		}
		if pruned < plain {
			smaller++
		}
	}
	if smaller < cases(1000) {
		t.Errorf("pruning shrinks only %d of the DFAs", smaller)
	}
}
