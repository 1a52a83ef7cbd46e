package source

import (
	"errors"
	"testing"

	"github.com/kleene/kleene/automata/internal/limit"
)

func TestPatternsAddUp(t *testing.T) {
	for _, tt := range []struct {
		name, pattern string
		textbook      bool
	}{
		{"folded ranges", `(?i)[B-\x{1e000}]`, false},
		{"states", `a{1000}b{1000}`, false},
		{"states of a textbook expression", `a^2000`, true},
	} {
		b := limit.New(t.Context(), limit.DefaultStates, nil).Trial(3000 * unitSteps)
		for i, want := range []error{nil, limit.ErrTrial} {
			if _, err := (Options{Textbook: tt.textbook}).Compile(b, tt.pattern); !errors.Is(err, want) {
				t.Errorf("%s: pattern %d gives %v, want %v", tt.name, i+1, err, want)
			}
		}
	}
}
