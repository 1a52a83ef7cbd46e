package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"
	"runtime/metrics"

	"github.com/kleene/kleene/automata"
)

// heapPerState makes the default heap 704 MB, and keeps the process within 1 GB.
const heapPerState = 176

var errMemory = errors.New("the operands together take too much memory")

// limitMemory keeps garbage from doubling what the limits allow.
func (a *app) limitMemory() {
	a.maxHeap = heapPerState * int64(min(max(a.opts.MaxStates, automata.DefaultMaxStates), math.MaxInt32))
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(a.maxHeap)
	}
}

// checkMemory returns an error if the automata held so far leave too little for
// another construction. The library bounds each of them, but not their sum.
func (a *app) checkMemory() error {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	if most := a.maxHeap / 2; live[0].Value.Uint64() > uint64(most) {
		return fmt.Errorf("%w: more than %d MB", errMemory, most>>20)
	}
	return nil
}
