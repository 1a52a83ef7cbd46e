package backref

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// A text may take baseSteps and stepsPerByte. The first is a few tenths of a second,
// and enough for a quadratic search such as (.+)\1 on a line of some kilobytes.
const (
	baseSteps    = 50_000_000
	stepsPerByte = 100
)

// Match reports whether text holds a match. If the limit was reached first, searched
// is the offset of the attempt that reached it. Otherwise it is Complete.
func (p *Program) Match(text []byte) (found bool, searched int) {
	searched = p.search(text, false, func([]int) bool {
		found = true
		return false
	})
	return found, searched
}

// Submatches yields the slots of successive matches, as package engine does. Its
// result is that of Match.
func (p *Program) Submatches(text []byte, yield func(slots []int) bool) (searched int) {
	return p.search(text, p.Longest, yield)
}

// Complete says that a search stayed within the limit on its steps.
const Complete = -1

func (p *Program) search(text []byte, longest bool, yield func(slots []int) bool) (searched int) {
	m, ok := p.machines.Get().(*machine)
	if !ok {
		m = &machine{Program: p, room: ownFrames, marks: make([]int, p.registers), best: make([]int, p.slots)}
	}
	m.text, m.longest, m.steps = text, longest, baseSteps+stepsPerByte*int64(len(text))
	defer func() {
		m.text = nil
		p.machines.Put(m)
	}()
	m.reset()
	for succession := (nfa.Succession{LastEnd: -1}); succession.From <= len(text); {
		start := m.nextStart(succession.From)
		if start > len(text) {
			break
		}
		m.marks[0], m.best[1], m.from = start, -1, max(succession.LastEnd, 0)
		steps := m.steps
		if m.run(0, start); m.steps < 0 && !m.retryDeep(start, steps) {
			return start
		}
		end := m.best[1]
		if end < 0 {
			succession.From = p.Encoding.Ceiling(text, start+1)
			continue
		}
		// A match that \K has emptied, as in a\K, has still consumed the text from start.
		if succession.Admit(p.Encoding, text, start, end) && !yield(m.best) {
			break
		}
		m.reset()
	}
	return Complete
}

// A machine is the state of one search.
type machine struct {
	*Program
	text       []byte
	longest    bool
	from       int   // where \G holds
	steps      int64 // that are left
	marks      []int // the registers
	best       []int // the slots of the preferred match so far
	stack      []frame
	room       int  // the most frames that stack may hold
	overflowed bool // the attempt ended for want of room, and not of steps
}

// A frame is a way back: a choice that is still open, or a register to restore.
type frame struct {
	kind  frameKind
	at    int32 // an instruction, or a register
	pos   int32
	floor int32 // where the shortest run would end
}

type frameKind uint8

const (
	branch  frameKind = iota // go on from at
	shorter                  // go on after the run at, with a character less
	restore
)

func (m *machine) reset() {
	m.stack = m.stack[:0]
	m.steps -= int64(len(m.marks))
	nfa.Unset(m.marks)
}

func (m *machine) push(f frame) {
	if m.stack = append(m.stack, f); len(m.stack) > m.room {
		m.steps, m.overflowed = -1, true
	}
}

func (m *machine) store(register int32, pos int) {
	m.push(frame{kind: restore, at: register, pos: int32(m.marks[register])})
	m.marks[register] = pos
}

// run goes from an instruction to the end of the pattern, or of the body that it is
// in. If it fails, the stack and the registers are as it found them.
func (m *machine) run(pc int32, pos int) (end int, ok bool) {
	base := len(m.stack)
	for m.steps--; m.steps >= 0; m.steps-- {
		i := &m.code[pc]
		pc, ok = pc+1, true
		switch i.op {
		case opText:
			pos, ok = consume(m.text, pos, i.text, i.backwards)
		case opRun:
			pos, ok = m.consumeRun(pc-1, pos)
		case opRefer:
			pos, ok = m.consumeGroup(i, pos)
		case opAssert:
			ok = nfa.Assertion(i.x).Holds(m.kindAt(pos, true), m.kindAt(pos, false))
		case opResume:
			ok = pos == m.from
		case opSplit:
			m.push(frame{kind: branch, at: i.y, pos: int32(pos)})
			pc = i.x
		case opJump:
			pc = i.x
		case opMark:
			m.store(i.x, pos)
		case opCapture:
			m.store(2*i.x, min(pos, m.marks[i.y]))
			m.store(2*i.x+1, max(pos, m.marks[i.y]))
		case opLeave:
			if pos == m.marks[i.x] {
				pc = i.y
			}
		case opLook, opNotLook, opAtomic:
			pos, ok = m.runBody(i.op, pc, pos)
			pc = i.x
		case opEndBody:
			return pos, true
		case opMatch:
			if pos > m.best[1] {
				m.steps -= int64(copy(m.best, m.marks))
				m.best[1] = pos
			}
			if ok = !m.longest || pos == len(m.text); ok {
				return pos, true
			}
		}
		if !ok {
			if pc, pos, ok = m.backtrack(base); !ok {
				break
			}
		}
	}
	return 0, false
}

// runBody runs a look or an atomic group, into which nothing later backtracks.
func (m *machine) runBody(op opcode, pc int32, pos int) (next int, ok bool) {
	base := len(m.stack)
	end, matched := m.run(pc, pos)
	m.steps -= int64(len(m.stack) - base)
	kept := slices.DeleteFunc(m.stack[base:], func(f frame) bool { return f.kind != restore })
	m.stack = m.stack[:base+len(kept)]
	if op == opAtomic {
		pos = end
	}
	return pos, matched != (op == opNotLook)
}

// backtrack takes the latest open choice above base.
func (m *machine) backtrack(base int) (pc int32, pos int, ok bool) {
	for len(m.stack) > base {
		f := m.stack[len(m.stack)-1]
		m.stack = m.stack[:len(m.stack)-1]
		switch f.kind {
		case restore:
			m.marks[f.at] = int(f.pos)
		case branch:
			return f.at, int(f.pos), true
		case shorter:
			_, pos = m.step(int(f.pos), !m.code[f.at].backwards)
			if f.pos = int32(pos); f.pos != f.floor {
				m.stack = append(m.stack, f)
			}
			return f.at + 1, pos, true
		}
	}
	return 0, 0, false
}

// step returns the character next to pos, and the offset past it.
func (m *machine) step(pos int, backwards bool) (r rune, past int) {
	if backwards {
		r, width := m.Encoding.Before(m.text, pos)
		return r, pos - width
	}
	if pos < len(m.text) && m.text[pos] < utf8.RuneSelf {
		return rune(m.text[pos]), pos + 1
	}
	r, width := m.Encoding.After(m.text, pos)
	return r, pos + width
}

func (m *machine) kindAt(pos int, before bool) nfa.Kind {
	r, _ := m.step(pos, before)
	return m.kindOf(r)
}

func (m *machine) kindOf(r rune) nfa.Kind {
	if uint32(r) < utf8.RuneSelf {
		return m.asciiKinds[r]
	}
	return m.kinds.KindOf(r)
}

// nextStart returns the first offset from pos on where the leading assertions hold, or
// else one past the end.
func (m *machine) nextStart(pos int) int {
	if m.leading == nfa.Anywhere {
		return pos
	}
	for before := m.kindAt(pos, true); pos <= len(m.text); {
		r, next := m.step(pos, false)
		after := m.kindOf(r)
		if m.leading.Holds(before, after) {
			break
		}
		before, pos = after, max(next, pos+1)
	}
	return pos
}

func consume[T string | []byte](text []byte, pos int, want T, backwards bool) (past int, ok bool) {
	start, past := pos, pos+len(want)
	if backwards {
		start, past = pos-len(want), pos-len(want)
	}
	return past, start >= 0 && start+len(want) <= len(text) && string(text[start:start+len(want)]) == string(want)
}

func (m *machine) consumeRun(pc int32, pos int) (past int, ok bool) {
	i := &m.code[pc]
	floor, n, text, ascii := pos, int32(0), m.text, i.set.ASCII()
	for n < i.y {
		next := pos + 1
		if !i.backwards && pos < len(text) && text[pos] < utf8.RuneSelf {
			if !ascii.Has(text[pos]) {
				break
			}
		} else if r, past := m.step(pos, i.backwards); i.set.Contains(r) {
			next = past
		} else {
			break
		}
		if pos, n = next, n+1; n == i.x {
			floor = pos
		}
	}
	if m.steps -= int64(n); n > i.x && !i.possessive {
		m.push(frame{kind: shorter, at: pc, pos: int32(pos), floor: int32(floor)})
	}
	return pos, n >= i.x
}

func (m *machine) consumeGroup(i *instruction, pos int) (past int, ok bool) {
	from, to := m.marks[2*i.x], m.marks[2*i.x+1]
	if from < 0 {
		return 0, false
	}
	if !i.folds {
		const bytesPerStep = 64
		m.steps -= int64(to-from) / bytesPerStep
		return consume(m.text, pos, m.text[from:to], i.backwards)
	}
	if i.backwards {
		from, to = to, from
	}
	for ok = true; ok && from != to; m.steps-- {
		var want, got rune
		want, from = m.step(from, i.backwards)
		got, pos = m.step(pos, i.backwards)
		ok = m.sameLetter(want, got)
	}
	return pos, ok
}

func (m *machine) sameLetter(a, b rune) bool {
	if a == b || m.Encoding == nfa.Bytes && a >= utf8.RuneSelf {
		return a == b
	}
	if m.Locale != nil {
		return m.Locale.Upper(a) == m.Locale.Upper(b)
	}
	for other := unicode.SimpleFold(a); other != a; other = unicode.SimpleFold(other) {
		if other == b {
			return true
		}
	}
	return false
}
