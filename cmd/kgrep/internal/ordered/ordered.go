// Package ordered runs tasks on several threads and finishes them in order.
package ordered

import "sync"

// Stages are the three steps of a task. A task is known by its slot, an index
// from 0 that no other unfinished task has.
type Stages struct {
	// Take prepares the next task, or reports that there is none. Calls never
	// overlap, and may block for as long as they like.
	Take func(slot int) bool

	// Work runs beside other tasks. It may call await, which waits until all
	// earlier tasks are finished, or reports false if the run has stopped.
	// After await has reported true, no Finish runs until Work returns.
	Work func(slot int, await func() bool)

	// Finish is called in the order of Take, and stops the run by reporting
	// false. Calls never overlap.
	Finish func(slot int) bool
}

// Run carries out tasks until there are none or one stops the run. It keeps at
// most slots tasks unfinished.
//
// When it returns, no Work or Finish is running or will start. After a stop,
// one Take may still be running, since it may be waiting for input.
func Run(threads, slots int, s Stages) {
	if threads == 1 {
		for s.Take(0) {
			s.Work(0, func() bool { return true })
			if !s.Finish(0) {
				return
			}
		}
		return
	}
	r := &run{Stages: s, queue: make([]entry, slots)}
	r.advanced.L, r.idle.L = &r.mu, &r.mu
	for slot := slots - 1; slot >= 0; slot-- {
		r.free = append(r.free, slot)
	}
	for range threads {
		go r.worker()
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	for !r.over() {
		r.idle.Wait()
	}
}

// No worker waits for its turn to finish a task. It leaves the task in the
// queue, for whichever worker completes the one at the head.
type run struct {
	Stages
	taking sync.Mutex // held across Take, and before mu

	mu        sync.Mutex
	advanced  sync.Cond // a task was finished, or the run stopped
	idle      sync.Cond // the run is over
	free      []int     // a stack, so that few slots are used and their memory stays in cache
	queue     []entry   // a ring of the tasks from head to tail
	head      int
	tail      int
	busy      int // workers in Work or Finish
	finishing bool
	exhausted bool
	stopped   bool
}

type entry struct {
	slot int
	done bool
}

func (r *run) over() bool { return r.busy == 0 && (r.stopped || r.exhausted) }

func (r *run) worker() {
	var slot, turn int
	await := func() bool {
		r.mu.Lock()
		defer r.mu.Unlock()
		for r.head != turn && !r.stopped {
			r.advanced.Wait()
		}
		return !r.stopped
	}
	for r.take(&slot, &turn) {
		r.Work(slot, await)
		r.complete(slot, turn)
	}
}

// take starts a task, whose turn is its place in the queue. It reports false if
// there is none to start.
func (r *run) take(slot, turn *int) bool {
	r.taking.Lock()
	defer r.taking.Unlock()
	r.mu.Lock()
	defer r.mu.Unlock()
	for len(r.free) == 0 && !r.stopped && !r.exhausted {
		r.advanced.Wait()
	}
	if r.stopped || r.exhausted {
		return false
	}
	last := len(r.free) - 1
	*slot, r.free = r.free[last], r.free[:last]

	r.mu.Unlock()
	taken := r.Take(*slot)
	r.mu.Lock()

	if !taken || r.stopped {
		r.exhausted = true
		r.idle.Signal()
		return false
	}
	*turn = r.tail
	r.tail = (r.tail + 1) % len(r.queue)
	r.busy++
	return true
}

// complete queues a task, and finishes those at the head that are done.
func (r *run) complete(slot, turn int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.queue[turn] = entry{slot, true}
	for !r.finishing && !r.stopped && r.queue[r.head].done {
		first := r.queue[r.head].slot
		r.finishing = true
		r.mu.Unlock()
		more := r.Finish(first)
		r.mu.Lock()
		r.finishing = false
		r.stopped = !more
		r.queue[r.head].done = false
		r.head = (r.head + 1) % len(r.queue)
		r.free = append(r.free, first)
		r.advanced.Broadcast()
	}
	r.busy--
	if r.over() {
		r.idle.Signal()
	}
}
