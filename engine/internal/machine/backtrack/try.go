package backtrack

import (
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/unchecked"
)

// try returns the end of the match that starts at start, or None, Declined or
// overflow. After that, it can be called again with a copy of the stack that has more room.
//
// It is the machine's inner loop. A step that succeeds continues the loop, and one
// that fails falls out of the switch.
func (p *Program) try(s *Search, stack []frame, start int) int {
	text, in, pos := s.Text, p.start, start
	if s.stopped != 0 {
		in, pos, s.stopped = &p.insts[s.stopped-1], s.reached, 0
	} else if s.depth, s.best = 0, None; p.optionalGroups && len(s.Slots) > 2 {
		nfa.Unset(s.Slots[2:])
	}
	for {
		if slot := int(in.slot); uint(slot) < uint(len(s.Slots)) {
			if in.keepsOld && s.depth > 0 && !s.push(stack, ^in.slot, s.Slots[slot]) {
				return s.overflowAt(in, pos)
			}
			s.Slots[slot] = pos
		}

		switch in.op {
		case opLiteral:
			for in.long && pos+8 <= len(text) && unchecked.Word(text, pos)&in.mask == in.value {
				in, pos = in.next, pos+int(in.min)
			}
			var word uint64
			if at := min(pos, len(text)-8); at >= 0 {
				word = unchecked.Word(text, at) >> (8 * (pos - at) & 63)
			} else {
				word = shortWord(text[pos:])
			}
			if word&in.mask == in.value && int(in.min) <= len(text)-pos {
				in, pos = in.next, pos+int(in.min)
				continue
			}
		case opChar:
			if uint(pos) >= uint(len(text)) {
				break
			}
			if in.class.table[text[pos]] != 0 {
				in, pos = in.next, pos+1
				continue
			}
			if in.wide && text[pos] >= utf8.RuneSelf {
				if width := p.wideWidth(s, in, pos); width > 0 {
					in, pos = in.next, pos+width
					continue
				}
			}
		case opRun:
			if in.next.sure && s.Any {
				if p.shortestRun(s, in, pos) >= 0 {
					return pos
				}
				break
			}
			from, table := pos, &in.class.table
			stop := pos + min(len(text)-pos, int(in.scalar))
			for bytes := unchecked.Of(text); pos < stop && table[bytes.At(pos)] != 0; {
				pos++
			}
			if pos == stop && pos < len(text) && in.scalar < in.max {
				pos = in.class.scan(in.within(text, from), pos)
			}
			count := pos - from
			if in.wide && uint(pos) < uint(len(text)) && text[pos] >= utf8.RuneSelf {
				pos, count = p.wideRun(s, in, pos, count, int(in.max))
			}
			if count >= int(in.min) {
				in = in.next
				continue
			}
		case opSwitch:
			if branch := &p.insts[in.cases[peek(text, pos)]]; branch != in {
				in = branch
				continue
			}
			fallthrough
		case opSplit:
			next := peek(text, pos)
			if !in.next.first.has(next) {
				in = in.alt
				s.Credit -= splitCost
				continue
			}
			if in.alt.first.has(next) && !s.push(stack, in.index, pos) {
				return s.overflowAt(in, pos)
			}
			in = in.next
			continue
		case opGreedy, opLazy, opLoop:
			if !s.push(stack, in.index, pos) {
				return s.overflowAt(in, pos)
			}
			if end := p.choose(s, in, stack[:s.depth]); end >= 0 {
				in, pos = in.next, end
				continue
			}
			s.depth--
		case opEnd:
			if pos == len(text) {
				in = in.next
				continue
			}
		case opAssert:
			if p.holds(nfa.Assertion(in.state.Arg), text, pos) {
				in = in.next
				continue
			}
		case opLook:
			if at := pos + int(in.scalar); uint(at) < uint(len(text)) && in.class.table[text[at]] != 0 {
				in = in.next
				continue
			}
			end := p.look(s, stack, in.state.Arg, pos)
			if end >= 0 {
				in = in.next
				continue
			}
			if end != None {
				s.stopped = 0 // a look's body cannot go on, so the try starts anew
				return end
			}
		case opJump:
			in = in.next
			continue
		case opAccept:
			if !p.longest || s.Any || pos+1 == s.want || pos == len(text) {
				return pos
			}
			s.best = max(s.best, pos)
		case opFail:
		}

		if s.depth == 0 {
			s.Credit -= failCost + (pos-max(start, s.best))>>runShift
			return s.best
		}
		if in, pos = p.back(s, stack, pos); in == nil {
			s.Credit -= (pos - start) >> runShift
			return s.best
		}
		if s.Credit < 0 {
			s.Credit -= (pos - start) >> runShift // the way here was read in vain too
			return Declined
		}
	}
}

// push adds a frame, and reports whether there was room.
func (s *Search) push(stack []frame, inst int32, pos int) bool {
	if uint(s.depth) >= uint(len(stack)) {
		return false
	}
	stack[s.depth].inst, stack[s.depth].pos = inst, int32(pos)
	s.depth++
	return true
}

// overflowAt ends a try that has run out of frames at an instruction and a position.
func (s *Search) overflowAt(in *inst, pos int) int {
	s.stopped, s.reached = in.index+1, pos
	return overflow
}

// within cuts text off where the run in, from pos, must end if it is all ASCII.
func (in *inst) within(text []byte, pos int) []byte {
	if int(in.max) < len(text)-pos && in.max != unbounded {
		return text[:pos+int(in.max)]
	}
	return text
}

// shortWord returns the bytes of a text of fewer than eight.
func shortWord(text []byte) (word uint64) {
	for i, b := range text {
		word |= uint64(b) << (8 * i & 63)
	}
	return word
}

func (p *Program) holds(a nfa.Assertion, text []byte, pos int) bool {
	before, after := nfa.Edge, nfa.Edge
	if pos > 0 {
		before = asciiKinds[text[pos-1]]
	}
	if pos < len(text) {
		after = asciiKinds[text[pos]]
	}
	if n := p.nfa; before == undecoded || after == undecoded {
		x, _ := n.Encoding.Before(text, pos)
		y, _ := n.Encoding.After(text, pos)
		before, after = n.KindOf(x), n.KindOf(y)
	}
	return a.Holds(before, after)
}

const undecoded = nfa.NumKinds

// asciiKinds has the kind of each ASCII byte, on which all dialects agree.
var asciiKinds = func() (kinds [256]nfa.Kind) {
	ascii := nfa.NFA{Word: &nfa.ASCIIWord}
	for b := range kinds {
		if kinds[b] = undecoded; b < utf8.RuneSelf {
			kinds[b] = ascii.KindOf(rune(b))
		}
	}
	return kinds
}()
