package dfa

import (
	"slices"
	"unsafe"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/probe"
)

// An accelerated state is one that most bytes leave as it is, as in the middle of
// .* or before any match has begun. A vector scan skips those bytes.
//
// Every state with an edge to itself starts out accelerated, and goes back to the
// tight loop when its scans keep ending early. That must not last, since the next
// text may differ. So a tight loop pauses now and then, and if it is in such a
// state, tries one scan. A long one makes the state accelerated again.
type accel struct {
	stays  vector.Set // the bytes that are known to lead back to the state
	credit int32      // steps saved; negative while the state is not accelerated
	_      [36]byte   // fills the cache line, which is written often
}

const (
	skipCost    = 12 // steps, of leaving the tight loop for a scan
	firstCredit = 8 * skipCost
	maxCredit   = 128 * skipCost

	demoted = -2 * skipCost // so a scan of three times its cost brings the state back

	// A pause with its scan takes about 20 steps, so this costs 2% at most.
	pauseEvery = 1 << 10
)

// learnSelfEdge notes that one more class leads from s to itself.
func (d *DFA) learnSelfEdge(s state) {
	// A scan takes the state's event once for the whole stretch. That does for
	// positions that the next event replaces, but not for those that add up.
	event := *d.cell(s, eventColumn)
	if !d.accelerates || event != 0 && (d.goal.hasLinks() || flags(event)&emits != 0) {
		return
	}
	if info := d.info(s); info.accel == 0 {
		d.accels = append(d.accels, accel{})
		d.charge(int(unsafe.Sizeof(accel{})))
		info.accel = int32(len(d.accels))
	}
	row := d.table[s/entrySize:]
	leaves := func(class uint32) bool { return row[class] != s && row[class] != -s }
	d.accel(s).stays = vector.SetOf(func(b byte) bool { return !leaves(d.alphabet.Bytes[b]) }, !slices.ContainsFunc(d.alphabet.NonASCII, leaves))
	d.setCredit(s, firstCredit)
	d.spend(64)
}

func (d *DFA) accel(s state) *accel { return &d.accels[d.info(s).accel-1] }

// setCredit also marks the edges from s to itself for the tight loop to stop at,
// or with a negative credit to run through.
func (d *DFA) setCredit(s state, credit int32) {
	d.accel(s).credit = credit
	row, entry := d.table[s/entrySize:][:d.alphabet.Len()], -s
	if credit < 0 {
		entry = s
	}
	for class, t := range row {
		if t == -entry {
			row[class] = entry
		}
	}
}

// advanced records that a tight loop has read so many bytes, and has stopped at
// the entry t for the state s. It returns t, negated if a scan is due.
func (d *DFA) advanced(bytes int, s, t state) state {
	d.progress += bytes
	d.Effort += bytes
	if d.untilPause -= bytes; d.untilPause > 0 {
		return t
	}
	d.untilPause = pauseEvery
	if t == s && d.info(s).accel != 0 {
		return -t
	}
	return t
}

// skip returns how far from pos the accelerated state s stays as it is. The
// result is at most stop, or the end of the character there.
func (d *DFA) skip(s state, text []byte, pos, stop int) int {
	a, end := d.accel(s), pos
	if pos < stop {
		end = a.stays.Span(text[:stop], pos)
		if end == stop && stop < len(text) {
			end = max(pos, d.nfa.Encoding.Floor(text, stop))
		}
	}
	d.skipped(s, a, end-pos)
	return end
}

// skipBack is skip in the other direction, down to the boundary stop.
func (d *DFA) skipBack(s state, text []byte, pos, stop int) int {
	a := d.accel(s)
	start := stop + a.stays.SpanBack(text[stop:], pos-stop)
	d.skipped(s, a, pos-start)
	return start
}

func (d *DFA) skipped(s state, a *accel, bytes int) {
	d.progress += bytes
	d.Effort += skipCost + bytes>>5
	switch credit := int32(min(int(a.credit)+min(bytes, maxCredit)-skipCost, maxCredit)); {
	case d.nfa.Probe.Forces(probe.Accel):
	case credit >= 0 && a.credit >= 0:
		a.credit = credit
	case credit >= 0:
		d.setCredit(s, credit)
	case a.credit >= 0:
		d.setCredit(s, demoted)
	}
}
