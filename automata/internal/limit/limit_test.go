package limit

import (
	"errors"
	"testing"
)

func TestBudget(t *testing.T) {
	for _, tt := range []struct {
		name      string
		maxStates int
		spend     func(*Budget)
		want      error
	}{
		{"last state", 1, func(b *Budget) { b.State() }, nil},
		{"one more", 1, func(b *Budget) { b.State(); b.State() }, ErrStates},
		{"few states keep the default memory", 1, func(b *Budget) { b.Keep(320 << 20) }, nil},
		{"memory", 1, func(b *Budget) { b.Keep(320<<20 + 1) }, ErrMemory},
		{"more states bring more memory", 2 * DefaultStates, func(b *Budget) { b.Keep(640 << 20) }, nil},
		{"steps", 1, func(b *Budget) { b.Step(1<<30 + 1) }, ErrSteps},
		{"the first error sticks", 0, func(b *Budget) { b.State(); b.Keep(1 << 30) }, ErrStates},
	} {
		b := New(t.Context(), tt.maxStates, nil)
		tt.spend(b)
		if !errors.Is(b.Err(), tt.want) || b.Fresh().Err() != nil {
			t.Errorf("%s: error is %v, want %v", tt.name, b.Err(), tt.want)
		}
	}
	b := New(t.Context(), 1, nil).Trial(10)
	b.Step(9)
	if b.Err() != nil {
		t.Errorf("a trial ended early: %v", b.Err())
	}
	b.Step(1)
	if !errors.Is(b.Err(), ErrTrial) {
		t.Errorf("a spent trial gives %v", b.Err())
	}
}

func TestExpectCountsNothing(t *testing.T) {
	b := New(t.Context(), DefaultStates, nil)
	b.Expect(b.MaxBytes())
	if b.Keep(1); b.Err() != nil {
		t.Fatalf("what fits gives %v", b.Err())
	}
	if b.Expect(b.MaxBytes()); !errors.Is(b.Err(), ErrMemory) {
		t.Errorf("a byte too many gives %v", b.Err())
	}
}
