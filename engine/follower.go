package engine

import "github.com/kleene/kleene/engine/internal/machine/pike"

// A follower is one pattern's progress through a stream.
type follower struct {
	prog *Program
	succession
	read      int // the length of the text in its last round
	watcher   *pike.Machine
	watched   int  // how far the watcher has read
	needsNext bool // it cannot vouch for the groups until it has read past the match
}

func newFollower(p *Program) follower { return follower{prog: p, succession: succession{lastEnd: -1}} }

// shift makes f count in a text that has lost so many bytes at its start.
func (f *follower) shift(bytes int) {
	f.from -= bytes
	f.read -= bytes
	f.lastEnd = max(f.lastEnd-bytes, -1)
	f.watcher = nil
}

// watch reads the rest of text, and returns the next match if that is certain.
func (f *follower) watch(text []byte) (start, end int, ok bool) {
	enc := f.prog.nfa.Encoding
	if f.watcher == nil {
		f.watcher, f.watched = new(pike.Machine), f.from
		before, _ := enc.Before(text, f.from)
		slots := 2
		// Only an assertion can make the groups depend on what follows a certain span.
		if f.prog.nfa.Assertions() != nil {
			f.needsNext = f.prog.hasManySlots()
			if !f.needsNext {
				slots *= len(f.prog.nfa.Names)
			}
		}
		f.watcher.Reset(f.prog.pikeSearch(false, slots), before)
	}
	for going := true; going && f.watched < len(text); {
		char, width := enc.After(text, f.watched)
		going = f.watcher.Step(char, f.watched)
		f.watched += width
	}
	slots, ok := f.watcher.Certain(f.watched)
	if !ok || f.needsNext && slots[1] == len(text) {
		f.from = f.watcher.Earliest(len(text))
		return 0, 0, false
	}
	f.watcher = nil
	return slots[0], slots[1], true
}
