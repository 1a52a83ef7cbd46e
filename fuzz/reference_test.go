package fuzz

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/tree"
)

// A reference is the specification of Perl's syntax: a backtracker that tries
// the ways through a syntax tree in their order of priority. It shares no code
// with the matcher.
type reference struct {
	opts    compile.Options
	longest bool
	groups  int
	start   step

	// The search under way.
	text        []byte
	from        int
	slots, best []int
	visited     map[visit]bool
	fuel        int // it gives up when this is spent
}

// A step matches the rest of a pattern at an offset. If it fails, it leaves the
// slots as they were.
type step func(at int) bool

// A visit is a choice, at an offset.
type visit struct {
	choice *step
	at     int
}

// A scope tells where in a pattern a node is.
type scope struct {
	enclosed  bool // by a look or an atomic group
	backwards bool // the nearest look around it is a look-behind
}

func newReference(re *syntax.Regexp, opts compile.Options, longest bool) *reference {
	r := &reference{opts: opts, longest: longest, groups: re.MaxCap() + 1}
	r.start = r.save(0, r.node(re, scope{}, r.accept))
	return r
}

// refuel allows enough steps for a text, unless they grow much faster than it does.
func (r *reference) refuel(text []byte) { r.fuel = 200_000 + 100*len(text) }

// find returns the slots of the leftmost match at or after from, or nil.
func (r *reference) find(text []byte, from int, anchored bool) (slots []int, ok bool) {
	r.refuel(text)
	return r.search(text, from, anchored), r.fuel > 0
}

// all is a finder. It goes from match to match as package regexp does.
func (r *reference) all(text []byte) (all [][]int, ok bool) {
	r.refuel(text)
	for from, lastEnd := 0, -1; from <= len(text); {
		m := r.search(text, from, false)
		if m == nil {
			break
		}
		if m[1] != lastEnd {
			all = append(all, m)
		}
		if lastEnd = m[1]; lastEnd > from {
			from = lastEnd
		} else {
			_, width := r.read(from, scope{})
			from += max(width, 1)
		}
	}
	return all, r.fuel > 0
}

func (r *reference) search(text []byte, from int, anchored bool) []int {
	r.text, r.from, r.best, r.visited = text, from, nil, map[visit]bool{}
	r.slots = slices.Repeat([]int{-1}, 2*r.groups)
	for at := from; ; {
		r.start(at)
		_, width := r.read(at, scope{})
		if r.best != nil || anchored || width == 0 {
			return r.best
		}
		at += width
	}
}

// accept ends a match. To find the longest it fails, so that every way is tried.
func (r *reference) accept(at int) bool {
	if r.best == nil || at > r.best[1] {
		r.best = slices.Clone(r.slots)
		r.best[1] = at
	}
	return !r.longest
}

// node returns the step that matches re and then next.
func (r *reference) node(re *syntax.Regexp, in scope, next step) step {
	switch re.Op {
	case syntax.OpEmptyMatch:
		return next
	case syntax.OpNoMatch:
		return func(int) bool { return false }
	case syntax.OpLiteral:
		for _, want := range lastReadFirst(re.Rune, in) {
			folds := re.Flags&syntax.FoldCase != 0
			next = r.char(in, next, func(c rune) bool { return c == want || folds && sameFold(c, want) })
		}
		return next
	case syntax.OpCharClass:
		return r.char(in, next, func(c rune) bool { return inRanges(c, re.Rune) })
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return r.char(in, next, func(c rune) bool { return c != '\n' || re.Op == syntax.OpAnyChar })
	case syntax.OpConcat:
		for _, sub := range lastReadFirst(re.Sub, in) {
			next = r.node(sub, in, next)
		}
		return next
	case syntax.OpAlternate:
		var ways []step
		for _, sub := range re.Sub {
			ways = append(ways, r.node(sub, in, next))
		}
		return r.choice(in, ways...)
	case syntax.OpCapture:
		slots := lastReadFirst([]int{2 * re.Cap, 2*re.Cap + 1}, in)
		return r.save(slots[1], r.node(re.Sub[0], in, r.save(slots[0], next)))
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		return r.repeat(re, in, next)
	case tree.OpKeep:
		return r.save(0, next)
	case tree.OpAtomic:
		return r.once(re.Sub[0], in.backwards, func(_, end int, matched bool) bool { return matched && next(end) })
	case tree.OpAhead, tree.OpBehind:
		return r.once(re.Sub[0], re.Op == tree.OpBehind, func(at, _ int, matched bool) bool { return matched && next(at) })
	case tree.OpNotAhead, tree.OpNotBehind:
		return r.once(re.Sub[0], re.Op == tree.OpNotBehind, func(at, _ int, matched bool) bool { return !matched && next(at) })
	default:
		return func(at int) bool { return r.holds(re.Op, at) && next(at) }
	}
}

// lastReadFirst orders the parts of a sequence for building, which goes against reading.
func lastReadFirst[T rune | int | *syntax.Regexp](parts []T, in scope) []T {
	parts = slices.Clone(parts)
	if !in.backwards {
		slices.Reverse(parts)
	}
	return parts
}

// once takes the preferred match of body, if there is one, and tries no other.
func (r *reference) once(body *syntax.Regexp, backwards bool, then func(at, end int, matched bool) bool) step {
	var end int
	run := r.node(body, scope{enclosed: true, backwards: backwards}, func(at int) bool { end = at; return true })
	return func(at int) bool {
		before := slices.Clone(r.slots)
		if matched := run(at); then(at, end, matched) {
			return true
		}
		r.slots = before
		return false
	}
}

// choice tries ways in order. Unless it is enclosed, it does so only once at each
// offset, which is all that keeps an empty loop of Go's from running for ever.
func (r *reference) choice(in scope, ways ...step) step {
	return func(at int) bool {
		here := visit{&ways[0], at}
		if r.fuel--; r.fuel <= 0 || r.visited[here] {
			return false
		}
		if !in.enclosed {
			r.visited[here] = true
		}
		return slices.ContainsFunc(ways, func(way step) bool { return way(at) })
	}
}

// repeat writes x{2,4} out as xx(x(x)?)?, and x{2,} as xx+.
func (r *reference) repeat(re *syntax.Regexp, in scope, next step) step {
	body, entry := re.Sub[0], next
	optional := func(round step) step {
		if re.Flags&syntax.NonGreedy != 0 {
			return r.choice(in, next, round)
		}
		return r.choice(in, round, next)
	}
	least, most := counts(re)
	for range most - least {
		entry = optional(r.node(body, in, entry))
	}
	if most < 0 {
		var began int // the round under way
		var again step
		run := r.node(body, in, func(at int) bool {
			if in.enclosed && at == began {
				return next(at) // Perl's rule: an empty round leaves the loop
			}
			return again(at)
		})
		round := func(at int) bool { return with(&began, at, run) }
		again = optional(round)
		switch {
		case least > 0:
			entry, least = round, least-1
		case canBeEmpty(body):
			entry = optional(round) // (x+)?
		default:
			entry = again
		}
	}
	for range least {
		entry = r.node(body, in, entry)
	}
	return entry
}

// with runs next at an offset, which *v holds for that long.
func with(v *int, at int, next step) bool {
	old := *v
	*v = at
	matched := next(at)
	*v = old
	return matched
}

// counts returns the least and the most rounds of a repeat. No limit is -1.
func counts(re *syntax.Regexp) (least, most int) {
	switch re.Op {
	case syntax.OpQuest:
		return 0, 1
	case syntax.OpStar:
		return 0, -1
	case syntax.OpPlus:
		return 1, -1
	default:
		return re.Min, re.Max
	}
}

func (r *reference) save(slot int, next step) step {
	return func(at int) bool {
		old := r.slots[slot]
		if r.slots[slot] = at; next(at) {
			return true
		}
		r.slots[slot] = old
		return false
	}
}

func (r *reference) char(in scope, next step, accepts func(rune) bool) step {
	return func(at int) bool {
		c, width := r.read(at, in)
		return c != noChar && accepts(c) && next(at+width)
	}
}

// noChar is what lies beyond the text, and under StrictUTF8 an invalid byte.
const noChar = -1

// read returns the character after an offset, or the one before it and a negative width.
func (r *reference) read(at int, in scope) (c rune, width int) {
	rest, decode, sign := r.text[at:], utf8.DecodeRune, 1
	if in.backwards {
		rest, decode, sign = r.text[:at], utf8.DecodeLastRune, -1
	}
	switch c, width = decode(rest); {
	case width == 0:
		return noChar, 0
	case r.opts.Bytes:
		return rune(r.text[min(at, at+sign)]), sign
	case r.opts.StrictUTF8 && c == utf8.RuneError && width == 1:
		return noChar, sign
	}
	return c, sign * width
}

func (r *reference) holds(assertion syntax.Op, at int) bool {
	before, _ := r.read(at, scope{backwards: true})
	after, _ := r.read(at, scope{})
	switch assertion {
	case tree.OpResume:
		return at == r.from
	case syntax.OpBeginText:
		return at == 0
	case syntax.OpEndText:
		return at == len(r.text)
	case syntax.OpBeginLine:
		return at == 0 || before == '\n'
	case syntax.OpEndLine:
		return at == len(r.text) || after == '\n'
	case syntax.OpWordBoundary:
		return r.isWord(before) != r.isWord(after)
	case syntax.OpNoWordBoundary:
		return r.isWord(before) == r.isWord(after)
	default:
		panic("the reference has no rule for " + assertion.String())
	}
}

// wordTables make up the \w of UTS #18.
var wordTables = []*unicode.RangeTable{
	unicode.L, unicode.Nl, unicode.Other_Alphabetic, unicode.Other_Lowercase, unicode.Other_Uppercase,
	unicode.M, unicode.Nd, unicode.Pc, unicode.Join_Control,
}

func (r *reference) isWord(c rune) bool {
	return syntax.IsWordChar(c) || r.opts.UnicodeClasses && unicode.In(c, wordTables...)
}

func sameFold(a, b rune) bool {
	for c := unicode.SimpleFold(a); c != a; c = unicode.SimpleFold(c) {
		if c == b {
			return true
		}
	}
	return false
}

// inRanges takes the first and the last character of each range, in order.
func inRanges(c rune, ranges []rune) bool {
	i, found := slices.BinarySearch(ranges, c)
	return found || i%2 == 1
}
