package dfa

import (
	"slices"
	"unsafe"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/probe"
)

// A loop is the bytes on which a state is known to stay as it is, as in the
// middle of .* or before any match has begun. A vector scan can skip them.
//
// Every loop is first taken for worth a scan, and loses that rank when its
// scans keep ending early.
type loop struct {
	stays  vector.Set
	credit int32    // in bytes
	_      [36]byte // fills the cache line, which is written often
}

const (
	skipCost    = 12 // of leaving the tight loop for a scan, in steps
	firstCredit = 8 * skipCost
	maxCredit   = 128 * skipCost
)

// learnLoop notes that one more class leads from s to itself.
func (d *DFA) learnLoop(s state) {
	// A skip takes the state's event once for the whole stretch. That does for
	// positions that the next event replaces, but not for those that add up.
	event := *d.cell(s, eventColumn)
	if d.NeverSkips || !d.nfa.Probe.Takes(probe.Skips, vector.Accelerated()) || event != 0 && (d.goal.hasLinks() || flags(event)&emits != 0) {
		return
	}
	if info := d.info(s); info.loop == 0 {
		d.loops = append(d.loops, loop{})
		d.charge(int(unsafe.Sizeof(loop{})))
		info.loop = int32(len(d.loops))
	}
	row := d.table[s/entrySize:]
	leaves := func(class uint32) bool { return row[class] != s && row[class] != -s }
	stays := vector.NewSet(func(b byte) bool { return !leaves(d.alphabet.Bytes[b]) }, !slices.ContainsFunc(d.alphabet.NonASCII, leaves))
	d.loops[d.info(s).loop-1] = loop{stays: stays, credit: firstCredit}
	d.setLoop(s, -s)
	d.spend(64)
}

// setLoop sets every entry that leads from s to itself.
func (d *DFA) setLoop(s, entry state) {
	row := d.table[s/entrySize:][:d.alphabet.Len()]
	for class, t := range row {
		if t == -entry {
			row[class] = entry
		}
	}
}

// skip returns how far from pos the looping state s stays as it is. The result
// is at most stop, or the end of the character there.
func (d *DFA) skip(s state, text []byte, pos, stop int) int {
	l := &d.loops[d.info(s).loop-1]
	end := pos
	if pos < stop {
		end = l.stays.Span(text[:stop], pos)
		if end == stop && stop < len(text) {
			end = max(pos, d.nfa.Encoding.Floor(text, stop))
		}
	}
	d.skipped(s, l, end-pos)
	return end
}

// skipBack is skip in the other direction, down to the boundary stop.
func (d *DFA) skipBack(s state, text []byte, pos, stop int) int {
	l := &d.loops[d.info(s).loop-1]
	start := stop + l.stays.SpanBack(text[stop:], pos-stop)
	d.skipped(s, l, pos-start)
	return start
}

func (d *DFA) skipped(s state, l *loop, bytes int) {
	d.progress += bytes
	d.Effort += skipCost + bytes>>5
	l.credit = int32(min(int(l.credit)+bytes-skipCost, maxCredit))
	if l.credit < 0 && !d.nfa.Probe.Forces(probe.Skips) {
		d.setLoop(s, s)
	}
}
