package main

import (
	"iter"
	"sync"

	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// lookAhead is how many files the walk may run ahead of the search.
const lookAhead = 1024

// inBackground walks on a goroutine of its own, and returns a function that takes the
// next entry. Calls of that may not overlap. The walk is left as it is after a stop,
// since the process then ends.
//
// The taker gets all that has been found at once. A full channel would wake the walk for
// each file.
func inBackground(entries iter.Seq[walk.Entry]) (next func() (walk.Entry, bool)) {
	var (
		mu      sync.Mutex
		changed = sync.NewCond(&mu)
		found   []walk.Entry
		ended   bool
	)
	go func() {
		for e := range entries {
			mu.Lock()
			for len(found) == lookAhead {
				changed.Wait()
			}
			found = append(found, e)
			mu.Unlock()
			changed.Signal()
		}
		mu.Lock()
		ended = true
		mu.Unlock()
		changed.Signal()
	}()
	var taken []walk.Entry
	used := 0
	return func() (walk.Entry, bool) {
		if used == len(taken) {
			mu.Lock()
			for len(found) == 0 && !ended {
				changed.Wait()
			}
			taken, found, used = found, taken[:0], 0
			mu.Unlock()
			changed.Signal()
		}
		if len(taken) == 0 {
			return walk.Entry{}, false
		}
		used++
		return taken[used-1], true
	}
}
