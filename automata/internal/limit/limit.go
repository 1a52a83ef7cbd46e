// Package limit bounds the states, memory and time of constructions that may
// take exponentially much of each. Time is counted in steps, so that the same
// input always meets the same limit.
package limit

import (
	"context"
	"errors"
	"math"
)

// DefaultStates admits the 2^22 subsets of a 23-state NFA.
const DefaultStates = 1 << 22

// LookupSteps is the cost of a search in a hash table or a sorted list.
const LookupSteps = 16

const (
	// At DefaultStates, bytesPerState lets one construction keep 320 MB, so that
	// its input, its result and their garbage fit in 1 GB together.
	bytesPerState = 80
	// A step is about one array access. A subset of the usual size takes half
	// of stepsPerState.
	stepsPerState = 256
	// pollInterval is the steps between looks at the context.
	pollInterval = 1 << 18
	// mostBytes keeps every index within an int32.
	mostBytes = 8 << 30
)

// The errors of a Budget, besides those of its context.
var (
	ErrStates = errors.New("too many states")
	ErrMemory = errors.New("too much memory")
	ErrSteps  = errors.New("too many steps")
	ErrTrial  = errors.New("trial ended")
)

// MaxBytes returns the memory that goes with a limit on states.
func MaxBytes(maxStates int) int64 {
	return min(scale(maxStates)*bytesPerState, mostBytes, math.MaxInt)
}

// MaxSteps returns the work that goes with a limit on states.
func MaxSteps(maxStates int) int64 { return scale(maxStates) * stepsPerState }

// scale keeps a low limit on states from lowering the others.
func scale(maxStates int) int64 { return int64(min(max(maxStates, DefaultStates), math.MaxInt32)) }

// A Budget is the allowance of one construction. Its first error sticks, so
// inner loops may spend without looking and leave the check to an outer loop.
type Budget struct {
	ctx       context.Context
	progress  func(states int)
	maxStates int64
	maxBytes  int64
	trial     int64

	states, bytes, steps int64
	nextPoll             int64
	err                  error
}

// New returns a budget of maxStates states. Progress may be nil.
func New(ctx context.Context, maxStates int, progress func(states int)) *Budget {
	return &Budget{
		ctx: ctx, progress: progress, maxStates: min(int64(maxStates), math.MaxInt32), maxBytes: MaxBytes(maxStates),
		trial: math.MaxInt64, err: ctx.Err(),
	}
}

// Fresh returns an unspent budget like b, for the next stage of the work.
func (b *Budget) Fresh() *Budget { return New(b.ctx, int(b.maxStates), b.progress) }

// Trial returns a fresh budget that also ends, with ErrTrial, after steps. A
// trial within a trial is no longer than the outer one.
func (b *Budget) Trial(steps int64) *Budget {
	t := b.Fresh()
	t.trial = min(steps, b.trial)
	return t
}

// Err returns the reason to stop, if there is one.
func (b *Budget) Err() error { return b.err }

// Canceled returns the error of the context.
func (b *Budget) Canceled() error { return b.ctx.Err() }

// MaxBytes returns the memory allowed.
func (b *Budget) MaxBytes() int64 { return b.maxBytes }

// MaxSteps returns the work allowed.
func (b *Budget) MaxSteps() int64 { return MaxSteps(int(b.maxStates)) }

// State counts a new state.
func (b *Budget) State() {
	if b.states++; b.states > b.maxStates {
		b.fail(ErrStates)
	}
}

// Keep counts memory that the construction holds on to.
func (b *Budget) Keep(bytes int) {
	if b.bytes += int64(bytes); b.bytes > b.maxBytes {
		b.fail(ErrMemory)
	}
	b.Step(bytes / 8)
}

// Expect fails now if keeping so many more bytes would fail later. It counts nothing.
func (b *Budget) Expect(bytes int64) {
	if b.bytes+bytes > b.maxBytes {
		b.fail(ErrMemory)
	}
}

// Step counts work.
func (b *Budget) Step(n int) {
	if b.steps += int64(n); b.steps >= b.nextPoll {
		b.poll()
	}
}

func (b *Budget) poll() {
	b.nextPoll = min(b.steps+pollInterval, b.trial)
	b.fail(b.ctx.Err())
	switch {
	case b.steps > b.MaxSteps():
		b.fail(ErrSteps)
	case b.steps >= b.trial:
		b.fail(ErrTrial)
	case b.progress != nil && b.steps >= pollInterval:
		b.progress(int(b.states))
	}
}

func (b *Budget) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}
