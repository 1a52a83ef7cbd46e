package set

import (
	"slices"

	"github.com/kleene/kleene/engine/internal/search"
	"github.com/kleene/kleene/internal/nfa"
)

// The searches of a long text. Each runs a Pass, and then the patterns that have left it.

// Pass returns the one that belongs to w.
func (w *Scratch) Pass() *Pass {
	p := &w.pass
	if p.set == nil {
		*p = Pass{Tracks: make([]Track, len(w.set.Patterns)), set: w.set, joint: w.set.joint(), machines: &w.Machines}
		p.visit = p.confirm
	}
	return p
}

// rest returns a pattern that has left the pass, and where its own search starts.
func (p *Pass) rest(pattern int32) (_ *search.Pattern, from int) {
	own := &p.set.Patterns[pattern]
	return own, own.NFA.Encoding.Ceiling(p.text, p.Tracks[pattern].From)
}

// matchLong looks at ever longer starts of the text, so that it reads only a few
// times what comes before the first match, whichever pattern has that.
func (w *Scratch) matchLong(text []byte) bool {
	const head, growth = 4 << 10, 8
	p := w.Pass()
	defer p.clean()
	p.begin(text, false)
	p.firstOnly = true
	for end := 0; end < len(text); {
		if end = max(end*growth, head); end > len(text)/growth {
			end = len(text)
		}
		if p.runTo(end, true); p.matches > 0 {
			return true
		}
		for _, i := range p.Touched {
			// The end of a part can make a match that the whole text lacks.
			own, from := p.rest(i)
			if t := &p.Tracks[i]; t.Left && from <= end && own.Match(text[:end], from, &w.Machines) {
				if end == len(text) || own.Match(text, from, &w.Machines) {
					return true
				}
				t.From = len(text) + 1
			}
		}
	}
	return false
}

func (w *Scratch) appendWhichLong(dst []int, text []byte) []int {
	p := w.Pass()
	p.begin(text, false)
	p.firstOnly, p.room = true, len(p.Tracks)+1
	p.runTo(len(text), false)
	slices.Sort(p.Touched)
	for _, i := range p.Touched {
		t := &p.Tracks[i]
		if own, from := p.rest(i); len(t.Matches) > 0 || t.Left && own.Match(text, from, &w.Machines) {
			dst = append(dst, int(i))
		}
	}
	p.clean()
	return dst
}

// spansLong keeps the matches until the pass has ended, as those of the first pattern
// must come first. If they are too many, it takes several passes.
func (w *Scratch) spansLong(text []byte, yield func(pattern, start, end int) bool) {
	p := w.Pass()
	for first, more := int32(0), true; more && int(first) < len(p.Tracks); p.clean() {
		p.begin(text, false)
		for _, rule := range p.joint.Rules[:first] {
			if !rule.Always {
				p.followed--
			}
		}
		p.first, p.sheds = first, true
		p.runTo(len(text), false)
		slices.Sort(p.Touched)
		for _, i := range p.Touched {
			more = more && (i < first || i >= p.end || p.yieldAll(i, yield))
		}
		first = p.end
	}
}

// yieldAll yields the matches of one pattern, and reports whether more are wanted.
func (p *Pass) yieldAll(pattern int32, yield func(pattern, start, end int) bool) (more bool) {
	t := &p.Tracks[pattern]
	for _, m := range t.Matches {
		if p.set.keeps && p.set.Patterns[pattern].NFA.Keeps {
			var span [2]int
			p.set.Patterns[pattern].Fill(p.text, m, span[:], p.machines)
			m.Start = span[0]
		}
		if !yield(int(pattern), m.Start, m.End) {
			return false
		}
	}
	if more = true; t.Left {
		own, from := p.rest(pattern)
		// A pattern with a literal has no empty match, so where the last one ended does not matter.
		own.SpansFrom(p.text, nfa.Succession{From: from, LastEnd: -1}, p.machines, func(start, end int) bool {
			more = yield(int(pattern), start, end)
			return more
		})
	}
	return more
}
