// Package budget builds the NFAs of parsed patterns within a bound on their size.
package budget

import (
	"errors"
	"math"

	"github.com/kleene/kleene/internal/build"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/parse"
)

// baseSize is the size of a pattern before its first token. A short member of a
// Set takes about 2 KB, and a unit stands for about 100 bytes.
const baseSize = 24

// ErrStates says that one NFA would be too large under any budget.
var ErrStates = errors.New("too many states")

// A Budget is the size that patterns may still have together. The size of one is
// baseSize, plus that of its classes, plus its tokens or its states, whichever are
// more. Each part is charged before its memory is spent: all but the states while
// parsing, and those before building.
type Budget int64

// Unlimited is a Budget that never runs out.
const Unlimited Budget = math.MaxInt64

// ForParser returns the limit under which to parse the next pattern.
func (b Budget) ForParser() int64 { return int64(b) - baseSize }

// Build charges for t, releases it, and returns its NFA. The error is
// [parse.ErrOverLimit] or [ErrStates].
func (b *Budget) Build(t *parse.Tree, encoding nfa.Encoding, word *nfa.Set) (*nfa.Sealed, error) {
	defer t.Release()
	room := b.ForParser() - t.Classes
	check := func(states int64) error {
		switch {
		case max(states, t.Tokens) > room:
			return parse.ErrOverLimit
		case states > build.MaxStates:
			return ErrStates
		}
		return nil
	}
	states := build.Estimate(t.Root)
	if err := check(states); err != nil {
		return nil, err
	}
	sealed := nfa.Seal(nfa.NFA{Names: t.Names, Word: word, Encoding: encoding})
	states = build.NFA(sealed.Open(), t.Root, states, min(room, build.MaxStates))
	if err := check(states); err != nil {
		return nil, err
	}
	*b = Budget(room - max(states, t.Tokens))
	return sealed, nil
}
