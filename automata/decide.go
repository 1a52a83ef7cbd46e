package automata

import (
	"context"

	"github.com/kleene/kleene/automata/internal/fa"
)

// A Witness is a shortest string that settles a question about languages. Its
// characters are printable where there is a choice.
type Witness struct {
	Text    string
	InLeft  bool // whether the receiver accepts Text
	InRight bool // whether the argument does
}

// Accepts reports whether text is in the language of a. As in package regexp,
// a byte of invalid UTF-8 counts as U+FFFD. The time is linear in the text.
func (a *Automaton) Accepts(text string) bool {
	if a.opts.Steps != nil {
		return a.showRun(text)
	}
	return fa.Run(a.m, text, nil)
}

// Empty reports whether a accepts nothing. If it accepts something, that is
// the witness.
func (a *Automaton) Empty(ctx context.Context) (bool, Witness, error) {
	text, found, err := fa.Shortest(a.opts.budget(ctx), a.m)
	return err == nil && !found, Witness{Text: text, InLeft: found}, a.opts.explain(err)
}

// Subset reports whether b accepts every string that a does. If not, the
// witness is one that only a accepts. It builds no full DFA.
func (a *Automaton) Subset(ctx context.Context, b *Automaton) (bool, Witness, error) {
	return a.agrees(ctx, b, false)
}

// Equivalent reports whether a and b accept the same strings. If not, the
// witness is one that only one of them accepts. It builds no full DFA.
func (a *Automaton) Equivalent(ctx context.Context, b *Automaton) (bool, Witness, error) {
	return a.agrees(ctx, b, true)
}

func (a *Automaton) agrees(ctx context.Context, b *Automaton, bothWays bool) (bool, Witness, error) {
	w, err := fa.Distinguish(a.opts.budget(ctx), a.m, b.m, bothWays)
	if err != nil || w == nil {
		return err == nil, Witness{}, a.opts.explain(err)
	}
	return false, Witness{w.Text, w.InFirst, !w.InFirst}, nil
}

// Overlaps reports whether a and b accept a string in common, which is then the
// witness. To compare many pairs, call RemoveEpsilon on each automaton first.
func (a *Automaton) Overlaps(ctx context.Context, b *Automaton) (bool, Witness, error) {
	text, found, err := fa.Common(a.opts.budget(ctx), a.m, b.m)
	return found, Witness{text, found, found}, a.opts.explain(err)
}
