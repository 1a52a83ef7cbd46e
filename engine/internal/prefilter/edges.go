package prefilter

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// An assertion at an end of a pattern requires a byte next to the match, which can be
// the rare part: (?m)[,;]$ is scanned for as [,;]\n, and \bon as \Won. The edges of the
// text have no such byte, so the positions there always count as hits. That makes these
// prefilters useless for a short text.

// edgePrefilters returns those for the literals that assertions can lengthen.
func edgePrefilters(n *nfa.NFA, facts nfa.Facts, thorough bool) (all []*Prefilter) {
	const small = 1 << 10 // states; a long list has no use for one more byte
	if !n.Probe.Takes(probe.Edges, !facts.AtStart && len(n.States) <= small) || n.Assertions() == nil {
		return nil
	}
	r := &reader{edges: true, read: 2 * maxLiterals}
	r.bind(n)
	add := func(l *literal, behind int) []*Prefilter {
		few := len(l.needles) <= vector.NumBuckets && !slices.ContainsFunc(l.needles, func(n needle) bool { return len(n) == 1 })
		if !n.Probe.Takes(probe.Edges, few) {
			return nil
		}
		some := slices.DeleteFunc(r.prefiltersFor(l, thorough), func(f *Prefilter) bool { return f == nil })
		for _, f := range some {
			f.shiftBy(behind)
			f.AtEdges, f.scanner = true, edged{f.scanner, f.Reach}
		}
		all = append(all, some...)
		return some
	}
	for l := range r.literals() {
		if slices.ContainsFunc(l.needles, needle.endsAtEdge) {
			add(l, 0)
		}
		if last := r.lastRound(l.cut); last != nil {
			for _, f := range add(last, 0) {
				f.Lead = r.leadWithLoop(f.Lead.Lead, l.cut[0])
			}
		}
	}
	if l := r.withByteBefore(); l != nil {
		add(l, 1)
	}
	return all
}

func (n needle) endsAtEdge() bool { return n[len(n)-1].edge }

// lastRound returns the literal that starts with the last round of a loop, if the cut is
// the x of an x+. So (?m) +$ is scanned for as one space and a newline.
func (r *reader) lastRound(cut nfa.Cut) *literal {
	loop := r.States[cut[0]].Next
	if s := r.States[loop]; len(cut) > 1 || s.Op != nfa.Split || max(s.Next, s.Arg) != cut[0] {
		return nil
	}
	r.leaves = loop
	defer func() { r.leaves = nfa.FailID }()
	if !r.readAt(cut) || !slices.ContainsFunc(r.needles, needle.endsAtEdge) {
		return nil
	}
	return &literal{r.needles, cut}
}

// leadWithLoop adds the earlier rounds of such a loop to a lead.
func (r *reader) leadWithLoop(lead nfa.Lead, x nfa.ID) Lead {
	lead.Max, lead.Run, lead.Consumes = nfa.Unbounded, false, lead.Consumes.Or(r.ASCII(r.States[x]))
	if i, known := slices.BinarySearch(lead.States, r.States[x].Next); !known {
		lead.States = slices.Insert(slices.Clone(lead.States), i, r.States[x].Next)
	}
	return newLead(lead)
}

// withByteBefore returns the literal that starts one byte before every match, if
// assertions say enough of that byte.
func (r *reader) withByteBefore() *literal {
	var before kinds
	for k := range nfa.Kind(nfa.NumKinds * nfa.NumKinds) {
		last, next := k/nfa.NumKinds, k%nfa.NumKinds
		r.stepper.Begin(nfa.Between(last, next), nfa.AnyRune)
		before[last] = before[last] || slices.ContainsFunc(r.stepper.From(r.Start), func(m nfa.Move) bool {
			return m.To == nfa.Accepted || r.kindsOf(r.firstBytesOf(r.States[m.To]))[next]
		})
	}
	class := r.classOf(before)
	if class == nil {
		return nil
	}
	clear(r.used)
	r.reset(false, 4)
	r.prefix, r.chance = append(r.prefix, class), usual.ofClass(class)
	ok := r.after(r.Start)
	if r.prefix = r.prefix[:0]; !ok {
		return nil
	}
	l := &literal{r.needles, nfa.Cut{r.Start}}
	l.trim()
	return l
}

// byteAfter returns the class of the byte after a match that ends with the needle in
// hand, when its thread rests at q. It is nil if assertions say too little of that byte.
func (r *reader) byteAfter(q nfa.ID) *byteClass {
	if !r.edges || len(r.prefix) == 0 {
		return nil
	}
	before, after := r.kindsOf(r.prefix[len(r.prefix)-1].set), kinds{}
	for next := range nfa.Kind(nfa.NumKinds) {
		r.stepper.Begin(nfa.Where(func(last, k nfa.Kind) bool { return k == next && before[last] }), nfa.AnyRune)
		after[next] = slices.ContainsFunc(r.stepper.From(q), accepts)
	}
	return r.classOf(after)
}

// kinds is a set of the kinds of characters.
type kinds [nfa.NumKinds]bool

// kindsOf returns the kinds of the characters that have one of these bytes.
func (r *reader) kindsOf(set byteSet) (all kinds) {
	for b := range (byteSet{set[0], set[1]}).all() {
		all[r.KindOf(rune(b))] = true
	}
	if set.hasHigh() {
		all[nfa.Word], all[nfa.Other] = true, true
	}
	return all
}

// classOf returns the bytes of the characters of these kinds, or nil if that is nearly all.
func (r *reader) classOf(all kinds) *byteClass {
	if all[nfa.Word] && all[nfa.Other] {
		return nil
	}
	var set byteSet
	for b := range byte(utf8.RuneSelf) {
		if all[r.KindOf(rune(b))] || b == '\n' { // which keeps the set from being empty
			set.add(b, b)
		}
	}
	if all[nfa.Word] || all[nfa.Other] {
		set.add(utf8.RuneSelf, 0xff)
	}
	class := newByteClass(set)
	class.edge = true
	return class
}

func (r *reader) firstBytesOf(s nfa.State) (set byteSet) {
	for _, spelling := range r.spellings(s) {
		set = set.or(spelling.bytes[0].set)
	}
	return set
}

// edged is a scanner that also passes the first position, and those that are
// within reach of the end.
type edged struct {
	scanner
	reach int
}

func (e edged) Find(text []byte, from int) vector.Hits {
	last := len(text) - e.reach + 1
	if from == 0 {
		return vector.Hits{Mask: 1}
	}
	if hits := e.scanner.Find(text, from); hits.Mask != 0 && hits.First() < last {
		hits.Mask &^= hits.From(last).Mask
		return hits
	}
	if from = max(from, last); from > len(text) {
		return vector.Hits{}
	}
	return vector.Hits{Base: from, Mask: 1}
}
