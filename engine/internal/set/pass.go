package set

import (
	"unsafe"

	"github.com/kleene/kleene/engine/internal/machine"
	"github.com/kleene/kleene/engine/internal/prefilter"
	"github.com/kleene/kleene/engine/internal/search"
	"github.com/kleene/kleene/internal/probe"
)

// A Pass goes once through a long text, and has each hit of the joint prefilter
// confirmed by its own pattern. A pattern leaves the pass when a search of its own
// would be cheaper, and all leave when a loop over them would be. So the pass is
// never much slower than that loop, and like it takes linear time.
type Pass struct {
	Tracks  []Track // by pattern
	Touched []int32 // the patterns that have had a hit, or have left

	set      *Set
	joint    *prefilter.Joint
	machines *machine.Scratch
	visit    func(prefilter.Hit)

	text     []byte
	partial  bool
	wants    want
	scanned  int // the hits before this position have been handed out
	followed int // how many patterns are still in the pass
	credit   int // steps saved over a loop
	matches  int // how many the tracks hold
	room     int // how many they may hold
	spare    int // capacity that the tracks keep from one text to the next, in matches

	// The pass is for the patterns in [first, end). If it sheds, it lowers end when
	// their matches outgrow its room.
	first, end int32
	sheds      bool
}

// A want is which matches a Pass is for.
type want uint8

const (
	everyMatch  want = iota
	firstOfEach      // the first match of each pattern
	anyMatch
)

// A Track is what a Pass knows of one pattern.
type Track struct {
	From    int            // the starts before this are decided. It may lie inside a character
	Matches []machine.Span // that have been found at those starts
	Left    bool           // the pass no longer follows the pattern
	Sighted int            // its last hit is before this

	touched bool
	// Each confirmation is priced in the bytes that the pattern's own scan would have read
	// meanwhile. owes is the offset that such a scan would have reached by now. When it
	// is far ahead of the pass, the pattern leaves.
	owes int
	sure int // what sureUntil returns, plus one, or 0 if that is not known yet
}

const (
	// A scan for one pattern takes a step for about so many bytes.
	loopBytes = 32

	// A confirmation takes as long as that scan does for confirmBytes. A pattern may
	// be so many bytes in debt, since its own search would first need a plan.
	confirmBytes, maxDebt = 12 * loopBytes, 64 << 10

	passCredit = 1 << 12 // steps, at the start
	hitRefund  = 16      // steps, for a hit that a pattern's own scan would have stopped at too

	// The bytes between looks at the credit and the answer double from one to the other.
	firstBlock, passBlock = 128, 4 << 10

	// The tracks hold so many matches, and one more for every so many bytes of text.
	minRoom, bytesPerMatch = 1 << 16, 64
)

// begin starts a pass over text. The tracks must be clean.
func (p *Pass) begin(text []byte, partial bool) {
	p.text, p.partial, p.credit = text, partial, passCredit
	p.first, p.end, p.followed = 0, int32(len(p.Tracks)), len(p.Tracks)-len(p.joint.Always)
	if p.room = minRoom + len(text)/bytesPerMatch; p.set.probe.Forces(probe.Tiny) {
		p.room, p.credit = 3, 0
	}
	for _, i := range p.joint.Always {
		p.touch(i).Left = true
	}
}

// clean forgets the text.
func (p *Pass) clean() {
	for _, i := range p.Touched {
		t := &p.Tracks[i]
		p.drop(t)
		*t = Track{Matches: t.Matches}
	}
	p.Touched, p.text, p.scanned, p.wants, p.sheds = p.Touched[:0], nil, 0, everyMatch, false
}

// size returns the bytes that p holds.
func (p *Pass) size() int {
	return len(p.Tracks)*int(unsafe.Sizeof(Track{})) + p.spare*int(unsafe.Sizeof(machine.Span{})) + 4*cap(p.Touched)
}

// drop empties the matches of a track, and keeps their memory if the pass has little.
func (p *Pass) drop(t *Track) {
	if p.matches, t.Matches = p.matches-len(t.Matches), t.Matches[:0]; p.spare > minRoom {
		p.spare, t.Matches = p.spare-cap(t.Matches), nil
	}
}

func (p *Pass) touch(pattern int32) *Track {
	t := &p.Tracks[pattern]
	if !t.touched {
		t.touched, p.Touched = true, append(p.Touched, pattern)
	}
	return t
}

// answered reports whether the pass has all that is wanted.
func (p *Pass) answered() bool { return p.followed == 0 || p.wants == anyMatch && p.matches > 0 }

// runTo scans the positions before until.
func (p *Pass) runTo(until int) {
	steer, block := p.set.probe, passBlock
	if steer.Forces(probe.Tiny) {
		block = 5
	}
	for p.scanned < until && !p.answered() {
		if p.credit < 0 && !steer.Forces(probe.Prefilter) {
			p.giveUp()
			return
		}
		bytes := min(block, firstBlock+p.scanned, until-p.scanned)
		steps := p.joint.Scan(p.text, p.scanned, p.scanned+bytes, p.visit) + int(p.joint.ScanCost*float64(bytes))
		steer.Count(steps)
		p.scanned, p.credit = p.scanned+bytes, min(p.credit+min(p.followed, 1<<20)*(bytes/loopBytes)-steps, prefilter.Unlimited)
	}
}

// giveUp leaves the rest of the text to each pattern's own search.
func (p *Pass) giveUp() {
	for i := p.first; i < p.end; i++ {
		t := p.touch(i)
		if t.Sighted = len(p.text) + 1; !t.Left {
			p.leave(i, p.scanned)
		}
	}
}

// leave stops following a pattern, all of whose hits before pos have been confirmed.
func (p *Pass) leave(pattern int32, pos int) {
	t := &p.Tracks[pattern]
	t.From = p.joint.Rules[pattern].Earliest(p.text, t.From, min(pos, p.whole()))
	p.unfollow(t)
}

// unfollow leaves the starts from t.From on to the pattern's own search.
func (p *Pass) unfollow(t *Track) { t.Left, p.followed = true, p.followed-1 }

// whole returns the position from which on a hit may be cut off by the end of the text.
func (p *Pass) whole() int {
	if p.partial {
		return max(len(p.text)-p.joint.Reach+1, 0)
	}
	return len(p.text)
}

// confirm finds the matches that a hit allows.
func (p *Pass) confirm(hit prefilter.Hit) {
	i := hit.Pattern
	if p.matches >= p.room && p.sheds {
		p.shed()
	}
	if i < p.first || i >= p.end || p.wants == anyMatch && p.matches > 0 {
		return
	}
	t, rule := p.touch(i), &p.joint.Rules[i]
	if t.Sighted = max(t.Sighted, hit.Last+1); t.Left {
		return
	}
	if hit.Length > 0 {
		p.credit += hitRefund
	}
	switch until := hit.Last - rule.Min + 1; {
	case until <= t.From:
	case hit.Last >= p.whole() || p.matches >= p.room:
		p.leave(i, hit.First)
	case rule.Exact && hit.Length > 0:
		p.record(t, machine.Span{Start: hit.First, End: hit.First + hit.Length})
	default:
		p.confirmWindow(hit, until)
	}
}

// advance moves a track past the starts of no match whose first hit is at pos or later. A lead
// that can hold nearly any byte takes a run backwards, as in Search.windowFor. It reports
// false if that was declined.
func (p *Pass) advance(pattern int32, pos int) (ok bool) {
	const wide = 64 // bytes
	t, rule := &p.Tracks[pattern], &p.joint.Rules[pattern]
	t.From = max(t.From, rule.Max.Before(pos))
	near := max(t.From, pos-wide)
	if start := rule.Earliest(p.text, near, pos); start > near || near == t.From {
		t.From = start
		return true
	}
	own, from := p.ownSearch(pattern)
	start, ok := own.LeadStart(p.text, from, pos, rule.States, p.machines)
	if ok {
		t.From = start
	}
	return ok
}

func (p *Pass) confirmWindow(hit prefilter.Hit, until int) {
	i := hit.Pattern
	t, pattern := &p.Tracks[i], &p.set.Patterns[i]
	if !p.advance(i, hit.First) {
		p.leave(i, hit.First)
	}
	for t.From < until && !t.Left {
		w := search.Window{Until: until, Open: p.partial && until > p.sureUntil(i)}
		switch w.From = pattern.NFA.Encoding.Ceiling(p.text, t.From); {
		case w.From >= until:
			t.From = until
		case t.owes-until > maxDebt || !pattern.Confirm(p.text, &w, p.machines):
			p.unfollow(t)
		case w.Match.End == machine.None:
			t.From = until
		default:
			p.record(t, w.Match)
		}
		t.owes = min(max(t.owes, until-maxDebt), len(p.text)+2*maxDebt) + confirmBytes + w.Wasted
	}
}

func (p *Pass) record(t *Track, match machine.Span) {
	p.spare -= cap(t.Matches)
	t.Matches, t.From = append(t.Matches, match), match.End
	p.spare, p.matches = p.spare+cap(t.Matches), p.matches+1
	if p.wants != everyMatch {
		p.unfollow(t)
	}
}

// shed puts off the last patterns to another pass, until half of the room is free.
func (p *Pass) shed() {
	for ; p.matches > p.room/2 && p.end > p.first+1; p.end-- {
		t := &p.Tracks[p.end-1]
		if p.drop(t); !t.Left {
			p.followed--
		}
	}
}
