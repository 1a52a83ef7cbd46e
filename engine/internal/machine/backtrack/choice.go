package backtrack

import "unicode/utf8"

// choose makes the first choice of an opGreedy, opLazy or opLoop, whose frame is the
// last. It returns where in.next goes on, or None if there is no choice.
func (p *Program) choose(s *Search, in *inst, stack []frame) int {
	f, text := &stack[len(stack)-1], s.Text
	pos := int(f.pos)
	if in.op == opLoop {
		if f.arg = 0; s.circles(in, f.pos, stack[:len(stack)-1]) {
			return None
		}
		return pos
	}
	if in.min > 0 {
		if pos = p.shortestRun(s, in, pos); pos < 0 {
			return None
		}
	}
	room := int(in.max - in.min)
	if in.max == unbounded {
		room = len(text)
	}
	if s.lazy(in) {
		return p.extend(s, in, f, pos, room)
	}
	end := in.class.span(text[:pos+min(room, len(text)-pos)], pos)
	if in.wide && end < len(text) && text[end] >= utf8.RuneSelf {
		end, _ = p.wideRun(s, in, end, end-pos, room)
	}
	s.Credit -= (end - pos) >> scanShift
	f.arg = int32(pos)
	return p.shrink(s, in, f, end-int(in.spare))
}

// lazy reports whether a run tries its nearest end first. If any match will do,
// that is the order which reads least.
func (s *Search) lazy(in *inst) bool { return in.op == opLazy || s.Any }

// circles reports whether the way to pos has passed this opLoop there before.
// Package regexp ends such a thread, where Perl would leave the loop: (a*)+ on aab
// has its group at 0-2, not at 2-2.
func (s *Search) circles(in *inst, pos int32, stack []frame) bool {
	for i := len(stack) - 1; i >= 0 && (stack[i].inst < 0 || stack[i].pos == pos); i-- {
		if s.Credit--; stack[i].inst == in.index {
			return true
		}
	}
	return false
}

// back returns to the latest choice that has another way, from a failure at pos.
// If there is none, it returns nil and the position of the earliest choice.
func (p *Program) back(s *Search, stack []frame, pos int) (*inst, int) {
	for ; s.depth > 0; s.depth-- {
		f := &stack[s.depth-1]
		if f.inst < 0 {
			s.Slots[^f.inst] = int(f.pos)
			continue
		}
		s.Credit -= failCost + (pos-int(f.pos))>>runShift
		pos = int(f.pos)
		switch in := &p.insts[f.inst]; {
		case in.op == opSplit || in.op == opSwitch:
			s.depth--
			return in.alt, pos
		case in.op == opLoop:
			if f.arg == 0 {
				f.arg = 1 // the frame stays, for circles to find
				return in.alt, pos
			}
		case !s.lazy(in):
			if end := p.shrink(s, in, f, pos-1); end >= 0 {
				return in.next, end
			}
			pos = int(f.arg)
		default:
			if width := p.width(s, in, pos); width > 0 && f.arg > 0 {
				if end := p.extend(s, in, f, pos+width, int(f.arg)-1); end >= 0 {
					return in.next, end
				}
			}
		}
	}
	return nil, pos
}

// shrink moves the end of a greedy run back from pos to where in.next may start,
// and returns that, or None.
func (p *Program) shrink(s *Search, in *inst, f *frame, pos int) int {
	text, least := s.Text, int(f.arg)
	for ; pos >= least; pos-- {
		if in.next.mayStart(text, pos) && p.nfa.Encoding.Ceiling(text, pos) == pos {
			f.pos = int32(pos)
			return pos
		}
		pos = in.between.spanBack(text, least, pos)
		s.Credit--
	}
	return None
}

// extend moves the end of a lazy run on from pos to where in.next may start, by up
// to room characters, and returns that, or None.
func (p *Program) extend(s *Search, in *inst, f *frame, pos, room int) int {
	for text, from := s.Text, pos; ; room-- {
		end := in.between.span(text[:pos+min(room, len(text)-pos)], pos)
		if room -= end - pos; in.next.mayStart(text, end) {
			f.pos, f.arg = int32(end), int32(room)
			return end
		}
		width := p.width(s, in, end)
		if pos = end + width; width == 0 || room == 0 {
			s.Credit -= (end - from) >> scanShift
			return None
		}
		s.Credit--
	}
}

// shortestRun returns the end of the characters that the run must have, or -1.
func (p *Program) shortestRun(s *Search, in *inst, pos int) int {
	for i := range int(in.min) {
		width := p.width(s, in, pos)
		if width == 0 {
			s.Credit -= i
			return -1
		}
		pos += width
	}
	return pos
}

// width returns that of the character at pos if in consumes it, or else 0.
func (p *Program) width(s *Search, in *inst, pos int) int {
	switch {
	case pos >= len(s.Text):
		return 0
	case s.Text[pos] < utf8.RuneSelf:
		return int(in.class.table[s.Text[pos]])
	}
	return p.wideWidth(s, in, pos)
}

// wideWidth is width for a character above ASCII. It costs credit, so that a long
// text of such characters goes to the DFA, which has tables for them.
func (p *Program) wideWidth(s *Search, in *inst, pos int) int {
	s.Credit -= decodeCost
	if char, width := p.nfa.Encoding.After(s.Text, pos); p.nfa.Accepts(in.state, char) {
		return width
	}
	return 0
}

// wideRun goes on with a run that has count characters and may have most.
func (p *Program) wideRun(s *Search, in *inst, pos, count, most int) (_, _ int) {
	for ; count < most || most == unbounded; count++ {
		width := p.width(s, in, pos)
		if width == 0 {
			break
		}
		pos += width
	}
	return pos, count
}
