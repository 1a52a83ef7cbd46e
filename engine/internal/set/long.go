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

// beginWhole starts a pass over a whole text, for the patterns from one on.
func (p *Pass) beginWhole(text []byte, first int32, wants want) {
	p.begin(text, false)
	p.first, p.wants = first, wants
	for _, i := range p.joint.Anchored {
		p.unfollow(p.touch(i))
	}
	for i := range first {
		if !p.Tracks[i].Left {
			p.followed--
		}
	}
}

// ownSearch returns a pattern that has left the pass, and where its own search starts.
func (p *Pass) ownSearch(pattern int32) (_ *search.Pattern, from int) {
	own := &p.set.Patterns[pattern]
	return own, own.NFA.Encoding.Ceiling(p.text, p.Tracks[pattern].From)
}

// matchLong looks at ever longer starts of the text, so that it reads only a few
// times what comes before the first match, whichever pattern has that.
func (w *Scratch) matchLong(text []byte) bool {
	const growth = 8
	p := w.Pass()
	defer p.clean()
	p.beginWhole(text, 0, anyMatch)
	for end := 0; end < len(text); {
		if end = max(end*growth, firstBlock); end > len(text)/growth {
			end = len(text)
		}
		if p.runTo(end); p.matches > 0 {
			return true
		}
		for _, i := range p.Touched {
			// The end of a part can make a match that the whole text lacks.
			own, from := p.ownSearch(i)
			t, whole := &p.Tracks[i], end == len(text) || p.joint.Rules[i].Anchored
			if t.Left && from <= end && (whole || own.Match(text[:end], from, &w.Machines)) {
				if own.Match(text, from, &w.Machines) {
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
	p.beginWhole(text, 0, firstOfEach)
	p.room = len(p.Tracks) + 1
	p.runTo(len(text))
	slices.Sort(p.Touched)
	for _, i := range p.Touched {
		t := &p.Tracks[i]
		if own, from := p.ownSearch(i); len(t.Matches) > 0 || t.Left && own.Match(text, from, &w.Machines) {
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
		p.beginWhole(text, first, everyMatch)
		p.sheds = true
		p.runTo(len(text))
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
		own, from := p.ownSearch(pattern)
		// A pattern with a literal has no empty match, so where the last one ended does not matter.
		own.SpansFrom(p.text, nfa.Succession{From: from, LastEnd: -1}, p.machines, func(start, end int) bool {
			more = yield(int(pattern), start, end)
			return more
		})
	}
	return more
}
