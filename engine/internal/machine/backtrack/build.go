package backtrack

import (
	"slices"
	"sync"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// MaxStates is the size of the largest NFA that gets a program. An instruction
// takes ten times the memory of a state.
const MaxStates = 1<<16 - 1

// New returns the program for n, which must not have more than MaxStates.
func New(n *nfa.NFA, longest bool) *Program {
	p := &Program{Facts: n.Facts(), nfa: n, longest: longest, careful: longest || n.Probe != nil, Asks: n.Asks()}
	if p.Asks {
		p.bodies = make([]atomic.Pointer[Program], len(n.Looks))
	}
	p.compile(true)
	p.careful = p.careful || p.toll > 0
	p.chooseScan()
	return p
}

func (p *Program) compile(saves bool) {
	b := builders.Get().(*builder)
	b.saves = saves
	p.insts = b.build(p.nfa, true)
	if !p.analyse() {
		p.insts = b.build(p.nfa, false)
		p.analyse()
	}
	p.start, b.NFA = &p.insts[0], nil
	builders.Put(b)
	p.addSwitches()
	p.toll = tollOf(p.nfa)
}

// tollOf is 0 for all but huge loops. A try pays for the bytes that it has read in vain, as
// if each took an instruction or a few. In (?:()()()...a)*b each takes as many as there are groups.
func tollOf(n *nfa.NFA) int {
	const free, perStep = 128, 8 // states in loops that read nothing
	idle, bodyEnd := 0, nfa.FailID
	for q := nfa.MatchID; len(n.States) > free && int(q) < len(n.States); q++ {
		s := n.States[q]
		if q <= bodyEnd && !s.Consumes() {
			idle++
		}
		if s.Op == nfa.Split && s.Loops(q) {
			bodyEnd = max(bodyEnd, s.Next, s.Arg)
		}
	}
	return max(idle-free, 0) / perStep
}

var builders = sync.Pool{New: func() any { return new(builder) }}

// A builder turns chains of NFA states into instructions.
type builder struct {
	*nfa.NFA
	saves bool // or else its groups are left out
	fuses bool // or else each choice of the NFA is an opLoop of its own

	states []stateInfo
	drafts []draft
}

type stateInfo struct {
	inst      int32 // the index of the instruction that starts here, plus one
	avoidable bool  // some way to a match passes it twice, or not at all
}

// A draft is an instruction whose edges are still NFA states.
type draft struct {
	inst
	from, next, alt nfa.ID
}

func (b *builder) build(n *nfa.NFA, fuses bool) []inst {
	b.NFA, b.fuses, b.drafts = n, fuses, b.drafts[:0]
	b.states = append(b.states[:0], make([]stateInfo, len(n.States))...)
	if len(n.Names) > 1 && b.saves {
		b.findAvoidable()
	}
	b.want(n.Start)
	for i := 0; i < len(b.drafts); i++ { //nolint:intrange // the list grows
		d := &b.drafts[i]
		b.translate(d)
		next, alt := d.next, d.alt
		b.want(next)
		b.want(alt)
	}
	insts := make([]inst, len(b.drafts))
	for i := range insts {
		d, in := &b.drafts[i], &insts[i]
		*in = d.inst
		in.index = int32(i)
		if d.next != none {
			in.next = &insts[b.states[d.next].inst-1]
		}
		if d.alt != none {
			in.alt = &insts[b.states[d.alt].inst-1]
		}
	}
	return insts
}

const none nfa.ID = -1

// want queues the instruction that starts at q, unless it has one.
func (b *builder) want(q nfa.ID) {
	if q != none && b.states[q].inst == 0 {
		b.drafts = append(b.drafts, make([]draft, 1)...) // zeroed in place
		d := &b.drafts[len(b.drafts)-1]
		d.from, d.next, d.alt = q, none, none
		b.states[q].inst = int32(len(b.drafts))
	}
}

// findAvoidable marks the states that an edge leads past, or that are in a loop.
// It relies on the order of the states; see nfa.NFA.
func (b *builder) findAvoidable() {
	lowest := b.Start
	for q := b.Start; q > nfa.MatchID; q-- {
		b.states[q].avoidable = lowest < q
		s := b.States[q]
		if s.Next != nfa.FailID {
			lowest = min(lowest, s.Next)
		}
		if s.Op == nfa.Split && s.Arg != nfa.FailID {
			lowest = min(lowest, s.Arg)
		}
	}
	bodyEnd := nfa.FailID
	for i, s := range b.States {
		q := nfa.ID(i)
		if q <= bodyEnd {
			b.states[q].avoidable = true
		}
		if s.Op == nfa.Split && s.Loops(q) {
			bodyEnd = max(bodyEnd, s.Next, s.Arg)
		}
	}
}

// translate fills in d with as many states as one instruction can stand for.
func (b *builder) translate(d *draft) {
	q, s := d.from, b.States[d.from]
	d.slot = noSlot
	if s.Op == nfa.Save {
		if b.saves {
			d.slot, d.keepsOld = s.Arg, b.states[q].avoidable
		}
		if q, s = s.Next, b.States[s.Next]; s.Op == nfa.Save || !b.fuses {
			d.op, d.next = opJump, q
			return
		}
	}
	switch d.state = s; {
	case s.Op == nfa.Fail:
		d.op = opFail
	case s.Op == nfa.Match:
		d.op = opAccept
	case s.Op == nfa.Assert:
		if d.op, d.next = opAssert, s.Next; nfa.Assertion(s.Arg) == nfa.EndText {
			d.op = opEnd
		}
	case s.Op == nfa.Looks:
		d.op, d.next, d.class = opLook, s.Next, deciding(&b.Looks[s.Arg], true)
		if b.Looks[s.Arg].Body.Backwards {
			d.scalar = -1
		}
	case b.fuses && b.run(d, q):
	case s.Op == nfa.Split && b.fuses:
		d.op, d.next, d.alt = opSplit, s.Next, s.Arg
	case s.Op == nfa.Split:
		d.op, d.next, d.alt = opLoop, s.Next, s.Arg
	case !b.literal(d, q):
		d.op, d.next, d.min, d.max = opChar, s.Next, 1, 1
		b.setClass(d, s)
	}
}

// deciding returns the bytes next to which a look surely holds, with no group to
// fill, or else surely fails.
func deciding(l *nfa.Look, holds bool) *class {
	ascii := l.Sure.ASCII()
	if l.Negated == holds {
		ascii = anything.ascii().Minus(l.Possible.ASCII())
	}
	return classOf(ascii.Minus(nfa.ASCII{1 << '\n'}), false) // which may be a line's edge
}

// run makes d the repetition of one class that starts at q, if there is one.
// The NFA has x{2,4} as xx(x(x)?)? and x{2,} as xx+.
func (b *builder) run(d *draft, q nfa.ID) bool {
	item := b.States[q]
	if item.Op == nfa.Split {
		item = b.States[max(item.Next, item.Arg)]
	}
	if !item.Consumes() {
		return false
	}
	isItem := func(q nfa.ID) bool { return b.States[q].Op == item.Op && b.States[q].Arg == item.Arg }
	var least int32
	for ; isItem(q); q = b.States[q].Next {
		least++
	}
	most, op := least, opRun
	if s := b.States[q]; s.Op == nfa.Split {
		if rounds := b.optionalRounds(q, isItem); rounds > 0 {
			most, op, q = int32(min(int64(least)+rounds, unbounded)), opGreedy, s.Exit()
			if s.Next == q {
				op = opLazy
			}
		}
	}
	if op == opRun && (least < 2 || item.Op == nfa.Rune && least <= 8) {
		return false
	}
	d.op, d.min, d.max, d.next = op, least, most, q
	b.setClass(d, item)
	return true
}

const unbounded = nfa.Unbounded

// optionalRounds returns how often the Split q lets an item repeat, or 0 if it
// chooses between other things.
func (b *builder) optionalRounds(q nfa.ID, isItem func(nfa.ID) bool) (rounds int64) {
	exit, lazy := b.States[q].Exit(), b.States[q].Next == b.States[q].Exit()
	for ; q != exit; rounds++ {
		s := b.States[q]
		body := max(s.Next, s.Arg)
		switch {
		case s.Op != nfa.Split || s.Exit() != exit || s.Next == exit != lazy || !isItem(body):
			return 0
		case b.States[body].Next == q:
			return unbounded
		}
		q = b.States[body].Next
	}
	return rounds
}

// setClass makes d consume what the state s does.
func (b *builder) setClass(d *draft, s nfa.State) {
	last, whole := s.Arg, false
	if s.Op == nfa.Class {
		ranges, top := b.Sets[s.Arg].Ranges, rune(unicode.MaxRune)
		if b.Encoding == nfa.Bytes {
			top = 0xff
		}
		if last = 0; len(ranges) > 0 {
			last = ranges[len(ranges)-1]
			whole = ranges[len(ranges)-2] <= utf8.RuneSelf && last >= top && b.Encoding != nfa.StrictUTF8
		}
	}
	// A class with every wide character can take them byte by byte, unless it must count them.
	high := whole && (b.Encoding == nfa.Bytes || d.min <= 1 && d.max == unbounded)
	d.state, d.class, d.wide = s, classOf(b.ASCII(s), high), last >= utf8.RuneSelf && !high
	d.scalar = min(int32(d.class.scalar), d.max)
}

// literal makes d the bytes of the characters from q on, as many as fit in a
// word. It reports false if there are none.
func (b *builder) literal(d *draft, q nfa.ID) bool {
	for {
		s := b.States[q]
		var buf [utf8.UTFMax]byte
		spelt, mask := b.spell(buf[:0], s)
		// A character that repeats is left to start its run.
		if next := b.States[s.Next]; len(spelt) == 0 || int(d.min)+len(spelt) > 8 || d.min > 0 && next.Op == nfa.Split && max(next.Next, next.Arg) == q {
			d.op, d.next = opLiteral, q
			return d.min > 0
		}
		for _, c := range spelt {
			d.mask |= uint64(mask) << (8 * d.min)
			d.value |= uint64(c&mask) << (8 * d.min)
			d.min++
		}
		q = s.Next
	}
}

// spell returns the bytes that s consumes, if a mask can tell them from all others.
func (b *builder) spell(buf []byte, s nfa.State) (spelt []byte, mask byte) {
	const caseBit = 0x20
	switch {
	case s.Op == nfa.Class:
		if r := b.Sets[s.Arg].Ranges; len(r) == 4 && r[3] < utf8.RuneSelf && slices.Equal(r, []rune{r[0], r[0], r[0] | caseBit, r[0] | caseBit}) {
			return append(buf, byte(r[0])), 0xff &^ caseBit
		}
	case s.Op != nfa.Rune:
	case b.Encoding == nfa.Bytes:
		if s.Arg <= 0xff {
			return append(buf, byte(s.Arg)), 0xff
		}
	case s.Arg != utf8.RuneError && utf8.ValidRune(s.Arg):
		return utf8.AppendRune(buf, s.Arg), 0xff
	}
	return nil, 0
}
