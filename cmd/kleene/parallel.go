package main

import (
	"context"
	"fmt"
	"runtime"
	"sync"
)

// forRules calls ask for each rule, on every core, and report with the answers in
// the order of the rules.
func forRules[T any](ctx context.Context, a *app, rules []*rule, ask func(ctx context.Context, i int) T, report func(i int, answer T) error) error {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	defer running.Wait()
	defer cancel()

	// Answers wait for their turn, so only so many rules may be ahead of the reports.
	const aheadPerCore = 16
	cores := runtime.GOMAXPROCS(0)
	jobs, answers := make(chan int, aheadPerCore*cores), make([]chan T, len(rules))
	defer close(jobs)
	for range cores {
		running.Go(func() {
			for i := range jobs {
				answers[i] <- ask(ctx, i)
			}
		})
	}
	asked := 0
	for i := range rules {
		for ; asked < min(i+cap(jobs), len(rules)); asked++ {
			answers[asked] = make(chan T, 1)
			jobs <- asked
		}
		var answer T
		_ = a.progress.while(fmt.Sprintf("rule %d of %d", i+1, len(rules)), func() error {
			answer = <-answers[i]
			return nil
		})
		if err := report(i, answer); err != nil {
			return err
		}
		if err := a.stdout.Flush(); err != nil {
			return err
		}
	}
	return nil
}

// A turn keeps the questions on all cores within the memory of one. Each may take
// hundreds of megabytes, but few do. So one that has run long waits until no other
// such is running. One goroutine at a time may use a turn.
type turn struct {
	long  *sync.Mutex // shared by all turns
	calls int
	held  bool
}

// progress is an [automata.Options.Progress]. Between two calls a construction
// takes at most 2 MB, so all that do not have their turn take at most 128 MB.
func (t *turn) progress(int) {
	const callsOfAll = 64
	if t.calls++; !t.held && t.calls > callsOfAll/runtime.GOMAXPROCS(0) {
		t.long.Lock()
		t.held = true
	}
}

// end follows each question.
func (t *turn) end() {
	if t.held {
		t.long.Unlock()
	}
	t.calls, t.held = 0, false
}
