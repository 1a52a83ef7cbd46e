package backref

import "sync"

const (
	ownFrames = 256 << 10 // 4 MB, on each thread
	maxFrames = 4 << 20   // 64 MB, on one thread at a time

	framesPerStep = 2 // the most that one instruction pushes
)

// deep is the one stack that may pass ownFrames. A machine has it for a single attempt,
// and never while it yields a match, since the printer may then wait for another thread.
var deep struct {
	sync.Mutex
	stack []frame
}

// borrowDeepStack moves m to the deep stack. If m has filled that too, it ends the search
// and reports false.
func (m *machine) borrowDeepStack() bool {
	if m.room == maxFrames {
		m.steps = -1
		return false
	}
	deep.Lock()
	if deep.stack == nil {
		deep.stack = make([]frame, 0, maxFrames+framesPerStep)
	}
	m.own, m.stack, m.room = m.stack, append(deep.stack, m.stack...), maxFrames
	return true
}

// returnDeepStack ends an attempt, whose frames are then of no more use.
func (m *machine) returnDeepStack() {
	if m.room == maxFrames {
		m.stack, m.room = m.own[:0], ownFrames
		deep.Unlock()
	}
}
