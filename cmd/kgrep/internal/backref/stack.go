package backref

import "sync"

const (
	ownFrames = 256 << 10 // 4 MB, on each thread
	maxFrames = 4 << 20   // 64 MB, on one thread at a time
)

// deep is the one stack that may pass ownFrames. A machine has it for a single attempt,
// and never while it yields a match, since the printer may then wait for another thread.
var deep struct {
	sync.Mutex
	stack []frame
}

// retryDeep repeats the attempt at start on the deep stack, if it overflowed the machine's
// own, and with the steps that it had then. It reports whether that stayed within the limits.
func (m *machine) retryDeep(start int, steps int64) bool {
	if !m.overflowed {
		return false
	}
	deep.Lock()
	defer deep.Unlock()
	if deep.stack == nil {
		const slack = 2 // the most that one instruction pushes
		deep.stack = make([]frame, 0, maxFrames+slack)
	}
	own := m.stack[:0]
	m.stack, m.room, m.steps = deep.stack, maxFrames, steps
	m.reset()
	m.marks[0], m.best[1] = start, -1
	m.run(0, start)
	m.stack, m.room, m.overflowed = own, ownFrames, false
	return m.steps >= 0
}
