package backtrack

import (
	"math"
	"sync"

	"github.com/kleene/kleene/internal/nfa"
)

// A Search is what a Program is asked.
type Search struct {
	Text []byte
	// The search is for matches that start in [From, Until). From is a boundary, and
	// is moved past the starts that have been ruled out or reported.
	nfa.Succession
	Until int
	// Slots are filled for the groups of a match, if there are more than two. The
	// first two are left alone.
	Slots []int
	// Any says that only whether there is a match matters.
	Any bool
	// Credit is the steps that may be wasted: spent on tries that fail. A search
	// can overdraw it by what one try reads.
	Credit int
	// Earns is the credit that each four bytes of a match add.
	Earns int

	// These are of the try in hand. They are here to leave the registers to the rest.
	depth   int   // of the stack
	best    int   // under Longest: the greatest end so far
	want    int   // under Longest: the end to stop at plus one, if that is known
	before  int   // the credit
	stopped int32 // the index of the instruction at which the stack overflowed, plus one
	reached int   // and where in the text
	few     [8]frame
}

// Results of Find that are not the end of a match.
const (
	None     = -1
	Declined = -2

	overflow = -3 // of the stack
)

// What is taken off the credit, in steps.
const (
	failCost   = 12 // to go back to a choice, which is a mispredicted branch or two
	splitCost  = 2  // for a branch that the next byte rules out
	decodeCost = 6  // for a character that a table cannot tell
	runShift   = 2  // a match gets through about four bytes in a step
	scanShift  = 3  // a scan gets through eight bytes in a step or less
)

// A frame is a choice to come back to, or a slot to restore on the way.
type frame struct {
	inst int32 // its index, or the complement of the slot
	pos  int32 // in the text, or the slot's old value
	// For opGreedy, the least end of the run. For opLazy, the characters that it may
	// still take. For opLoop, whether both ways have been tried.
	arg int32
}

// stacks are for the tries that need more than a few frames. One that needs more
// than this is declined.
var stacks = sync.Pool{New: func() any { return new(deepStack) }}

type deepStack [1 << 12]frame

// Find returns the leftmost match. If yield is not nil, that is given each match
// instead, until it returns false. It lowers s.Until to the last start that leaves room
// for a match.
func (p *Program) Find(s *Search, yield func(start, end int) bool) (start, end int) {
	text := s.Text
	if len(text) >= math.MaxInt32 {
		return 0, Declined
	}
	if start, s.Until = p.Starts(s.From, s.Until, len(text)); start != s.From {
		start = p.nfa.Encoding.Ceiling(text, start)
	}
	for start < s.Until {
		if s.Credit < 0 {
			s.From = start
			return 0, Declined
		}
		if !p.start.mayStart(text, start) {
			if start+1 == s.Until {
				break
			}
			next := p.nextStart(text, start, s.Until)
			p.nfa.Probe.Count((next - start) >> scanShift)
			if start = next; start >= s.Until {
				break
			}
		}
		s.before = s.Credit
		if end = p.try(s, s.few[:], start); end == overflow || p.careful {
			end = p.finish(s, start, end)
		}
		switch {
		case end == None:
			if p.covered != nil && start+1 < s.Until {
				start = p.covered.span(text, start)
			}
			start = p.nfa.Encoding.Ceiling(text, start+1)
		case end == Declined || yield == nil:
			s.From = start
			return start, end
		case s.Admit(p.nfa.Encoding, text, start, end) && !yield(start, end):
			return start, end
		default:
			s.Earn(end - start)
			start = s.From
		}
	}
	return 0, None
}

// Earn adds the credit for a match of this length.
func (s *Search) Earn(length int) {
	const perMatch, most = 20, 1 << 24 // bytes
	s.Credit = min(s.Credit+s.Earns*((perMatch+min(length, most))>>2), most)
}

// nextStart returns the first place from pos on that is worth a try, or one past the text.
func (p *Program) nextStart(text []byte, pos, until int) int {
	if p.prefix == nil {
		return p.idle.span(text[:min(until, len(text))], pos)
	}
	if hits := p.prefix.Find(text, pos); hits.Mask != 0 {
		return hits.First()
	}
	return len(text) + 1
}

// FirstStart returns the first place in text that is worth a try, if there is one.
func (p *Program) FirstStart(text []byte) (start int, ok bool) {
	if p.AtStart {
		return 0, p.start.mayStart(text, 0)
	}
	start = p.nextStart(text, 0, len(text))
	return start, len(text)-start >= p.MinLen
}

// finish goes on with a try that has run out of frames, or repeats one that has found the longest
// match: only then is it known to which end the groups must lead.
func (p *Program) finish(s *Search, start, end int) int {
	if end == overflow {
		end = p.tryDeep(s, start)
	}
	if end >= 0 && p.longest && len(s.Slots) > 2 {
		s.want = end + 1
		end, s.want = p.tryDeep(s, start), 0
	}
	p.takeToll(s, s.before)
	p.nfa.Probe.Count(s.before - s.Credit + max(end-start, 0)>>runShift)
	return end
}

// takeToll adds to what has been wasted since the credit was before.
func (p *Program) takeToll(s *Search, before int) {
	const most = 1 << 16 // so that the product fits in 32 bits
	s.Credit -= p.toll * min(max(before-s.Credit, 0), most)
}

func (p *Program) tryDeep(s *Search, start int) int {
	stack := stacks.Get().(*deepStack)
	defer stacks.Put(stack)
	copy(stack[:], s.few[:])
	if end := p.try(s, stack[:], start); end != overflow {
		return end
	}
	s.stopped = 0
	s.Credit -= len(stack) + (s.reached-start)>>runShift
	return Declined
}
