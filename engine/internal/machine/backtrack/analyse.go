package backtrack

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
)

// analyse works out what can come next at each instruction, and drops the choices
// that this shows to be idle. It reports false if a loop can go round without reading.
func (p *Program) analyse() bool {
	a := analysis{Program: p}
	visits := slices.Grow(make([]visit, 0, 64), len(p.insts))[:len(p.insts)]
	for i := range slices.Backward(p.insts) {
		a.findFirst(&p.insts[i], visits)
	}
	p.Direct, p.Straight = true, true
	const instSteps, longCount = 4, 64
	steps := 0
	var certain uint64 // the slots that every match saves
	for i := range p.insts {
		in := &p.insts[i]
		if in.op == opGreedy || in.op == opLazy {
			p.settleRun(in)
		}
		if in.long = in.op == opLiteral && in.next.op == opLiteral && in.next.slot == noSlot; !in.long {
			steps += instSteps
		}
		p.Counts = p.Counts || in.max != unbounded && in.max-in.min >= longCount
		p.Direct = p.Direct && in.op != opGreedy && in.op != opLazy && in.op != opLoop
		p.Straight = p.Straight && (!in.wide || in.op != opGreedy) && !slices.Contains([]op{opSplit, opSwitch, opLoop, opLook}, in.op)
		if in.slot != noSlot && !in.keepsOld {
			certain |= 1 << in.slot
		}
	}
	p.Quick = steps <= p.MinLen
	p.optionalGroups = bits.OnesCount64(certain) < 2*len(p.nfa.Names)-2
	return !a.emptyLoop
}

type analysis struct {
	*Program
	emptyLoop bool
}

type visit uint8

const (
	unseen visit = iota
	underWay
	seen
)

// findFirst sets in.first and in.sure, and returns the first.
func (a *analysis) findFirst(in *inst, visits []visit) *first {
	switch visits[in.index] {
	case seen:
		return &in.first
	case underWay:
		a.emptyLoop = true
		return &anything
	case unseen:
	}
	visits[in.index] = underWay
	switch in.op {
	case opFail:
	case opAccept:
		in.first, in.sure = anything, true
	case opLiteral:
		b := byte(in.value)
		var ascii nfa.ASCII
		if other := b | ^byte(in.mask); b < utf8.RuneSelf {
			ascii[b>>6] = 1<<(b&63) | 1<<(other&63)
		}
		in.first = firstOf(ascii, b >= utf8.RuneSelf)
	case opAssert, opEnd:
		in.first = *a.findFirst(in.next, visits)
		in.first.keep(a.allowedAfter(nfa.Assertion(in.state.Arg)))
	case opLook:
		in.first = *a.findFirst(in.next, visits)
		in.first.keep(allowedBy(&a.nfa.Looks[in.state.Arg]))
	case opSplit, opSwitch, opLoop:
		in.first = *a.findFirst(in.next, visits)
		in.first.add(a.findFirst(in.alt, visits))
		in.sure = in.next.sure || in.alt.sure
	case opChar, opRun, opGreedy, opLazy, opJump:
		if in.class != nil {
			in.first = in.consumes()
		}
		if in.min == 0 {
			in.first.add(a.findFirst(in.next, visits))
			in.sure = in.next.sure
		}
	}
	visits[in.index] = seen
	return &in.first
}

func (in *inst) consumes() first { return firstOf(in.class.ascii, in.class.high || in.wide) }

// allowedAfter returns what can come next where an assertion holds.
func (a *analysis) allowedAfter(assertion nfa.Assertion) first {
	switch {
	case assertion&^nfa.EndText == 0:
		return first{4: 1}
	case assertion&^nfa.EndLine == 0:
		return first{0: 1 << '\n', 4: 1}
	}
	return anything
}

// allowedBy returns what can come next where a look holds.
func allowedBy(l *nfa.Look) (allowed first) {
	switch {
	case l.Body.Backwards:
		return anything
	case l.Negated:
		allowed = firstOf(anything.ascii().Minus(l.Sure.ASCII()), true)
	default:
		allowed = firstOf(l.Possible.ASCII(), slices.ContainsFunc(l.Possible.Ranges, func(r rune) bool { return r >= utf8.RuneSelf }))
	}
	if l.ByNeighbour(nfa.EndOfText) != nfa.No {
		allowed[endOfText>>6] = 1
	}
	return allowed
}

// settleRun makes a run possessive if giving characters back cannot help. In
// \d+px, a p cannot stand where a digit did.
func (p *Program) settleRun(in *inst) {
	consumes, next := in.consumes(), in.next
	if next.op == opLook && next.slot == noSlot && in.max == unbounded {
		if l := &p.nfa.Looks[next.state.Arg]; l.Near && l.Negated && !l.Body.Backwards && l.AtEdge == nfa.No && slices.Equal(l.Sure.Ranges, p.nfa.Ranges(in.state)) {
			in.op, in.next = opRun, next.next // x*(?!x) is x*+
			return
		}
	}
	wins := next.op == opAccept || next.sure && !p.longest // the first try does
	if !consumes.meets(&next.first) || wins && in.op == opGreedy {
		in.op = opRun
		return
	}
	in.between = classOf(in.class.ascii.Minus(next.first.ascii()), in.class.high && !next.first.high())
	if in.max == unbounded {
		in.spare = neededOf(in.class.ascii, next)
	}
}

// neededOf returns how many bytes, all in a set, every way from in starts with. So
// [ab]*b[ab]{20} need not try the last 20 ends of its run.
func neededOf(set nfa.ASCII, in *inst) (bytes int32) {
	const few = 8 // steps
	for range few {
		switch in.op {
		case opLiteral:
			for k := range in.min {
				value, mask := byte(in.value>>(8*k)), byte(in.mask>>(8*k))
				if value >= utf8.RuneSelf || !set.Has(value) || !set.Has(value|^mask) {
					return bytes + k
				}
			}
		case opChar, opRun, opGreedy, opLazy:
			if in.wide || in.class.high || in.class.ascii.Minus(set) != (nfa.ASCII{}) {
				return bytes
			}
		case opJump:
		default:
			return bytes
		}
		if bytes += in.min; in.op != opLiteral && in.max > in.min {
			return bytes
		}
		in = in.next
	}
	return bytes
}

// chooseScan picks the way to the places where a match can start.
func (p *Program) chooseScan() {
	if in := p.start; in.op == opAssert && nfa.Assertion(in.state.Arg) == nfa.BeginText && in.slot == noSlot {
		p.start = in.next // Find tries no other place
	}
	start := p.start
	if p.AtStart {
		return
	}
	in := start
	for in.op == opJump {
		in = in.next
	}
	switch {
	case in.op == opLook && in.scalar < 0:
		p.covered = deciding(&p.nfa.Looks[in.state.Arg], false)
	case in.max == unbounded: // a try at x* has tried all the later starts in the run
		p.covered = in.class
	case in.op == opAssert:
		p.covered = p.barring(nfa.Assertion(in.state.Arg), &start.first)
	}
	for in.op == opJump || in.op == opAssert || in.op == opLook {
		in = in.next
	}
	if in.op == opLiteral {
		p.prefix, p.Scans = rarePair(in), true
	} else {
		p.idle = classOf(anything.ascii().Minus(start.first.ascii()), !start.first.high())
	}
}

// barring returns the bytes after which an assertion fails, given what comes next.
func (p *Program) barring(a nfa.Assertion, next *first) *class {
	words := p.nfa.Word.ASCII()
	if !next.high() && !next.has(endOfText) && next.ascii().Minus(words) == (nfa.ASCII{}) && !a.Holds(nfa.Word, nfa.Word) {
		return classOf(words, false)
	}
	if a&^nfa.BeginLine == 0 {
		return classOf(anything.ascii().Minus(nfa.ASCII{1 << '\n'}), true)
	}
	return nil
}

// rarePair returns a scan for the two rarest bytes of a literal. One of them is the
// first, if that is above ASCII, so that each hit is at a boundary.
func rarePair(in *inst) *vector.Pair {
	at := func(i int) vector.Probe {
		return vector.Probe{Offset: i, Mask: byte(in.mask >> (8 * i)), Value: byte(in.value >> (8 * i))}
	}
	share := func(i int) float32 { return vector.Usual[at(i).Value|^at(i).Mask] }
	rarest, second := 0, int(in.min)-1
	for i := 1; i < int(in.min); i++ {
		if share(i) < share(rarest) && at(0).Value < utf8.RuneSelf {
			rarest, second = i, rarest
		} else if share(i) < share(second) || second == rarest {
			second = i
		}
	}
	return vector.NewPair(at(rarest), at(second))
}

// addSwitches lets each long chain of splits be entered at the right branch.
func (p *Program) addSwitches() {
	const long = 5 // splits, from which a look-up is faster than trying them in turn
	chained := func(in *inst) bool { return in.op == opSplit && in.slot == noSlot }
	var inner []bool
	for i := range p.insts {
		head, length := &p.insts[i], 0
		if head.op != opSplit || inner != nil && inner[i] {
			continue
		}
		for in := head.alt; chained(in) && length < long; in = in.alt {
			length++
		}
		if length < long-1 {
			continue
		}
		if inner == nil {
			inner = make([]bool, len(p.insts))
		}
		head.cases = new([endOfText + 1]uint16)
		left := anything
		for in := head; ; in = in.alt {
			last := in != head && (!chained(in) || inner[in.index])
			for w := range left {
				taken := left[w]
				if !last {
					taken &= in.next.first[w]
				}
				for left[w] &^= taken; taken != 0; taken &= taken - 1 {
					head.cases[w<<6+bits.TrailingZeros64(taken)] = uint16(in.index)
				}
			}
			if last {
				break
			}
			inner[in.index] = true
		}
		head.op = opSwitch
	}
}
