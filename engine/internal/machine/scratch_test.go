package machine

import (
	"testing"

	"github.com/kleene/kleene/engine/internal/enginetest"
)

func TestBudget(t *testing.T) {
	for _, c := range []struct{ option, states, want int }{
		{0, 10, 4 << 20},
		{0, 1 << 16, 32 << 20},
		{0, 1 << 22, 128 << 20},
		{1000, 1 << 22, 1000},
	} {
		if got := Budget(c.option, c.states); got != c.want {
			t.Errorf("Budget(%d, %d) = %d, want %d", c.option, c.states, got, c.want)
		}
	}
}

func TestSetDropsBitsetsBeyondItsBudget(t *testing.T) {
	const budget = 64 << 10
	var s Scratch
	s.Limit(budget, true)
	n, text := enginetest.NFA(t, `a[ab]{20}c`, nil), enginetest.RandomText("ab", 1000)
	for i := range 100 {
		m, q := s.Machines(NewAutomata(n, false, []Kind{Bitsets}, nil), text, false), Query{Ask: Spans, Text: text}
		q.Until, q.Out = len(text)+1, m.Batch()
		m.Answer(&q)
		if s.Book(m); s.Size() > budget {
			t.Fatalf("%d bytes after %d patterns", s.Size(), i+1)
		}
	}
}
