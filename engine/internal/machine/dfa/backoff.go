package dfa

// A DFA gives up when its states have cost more than bitsets would have. It then
// backs off until the bitsets have done many times the work that it wasted, so
// that the waste stays a small part of the whole.
//
// That can be a hundred megabytes, and the texts may change meanwhile. So now and
// then it gets a trial, with a stake that is enough only for an easy text.
type backOff struct {
	untilFull, untilTrial int // bytes
}

const (
	penalty    = 64        // times the wasted work
	trialEvery = 128 << 10 // bytes, which is about 64 times the stake of a trial
	trialStake = 1 << 11   // a few dozen states

	// Past this a DFA must be paying even if its cache has room. A huge NFA would
	// otherwise take seconds to fill its huge cache.
	fullStake = 1 << 23
)

// stake returns how much work may go into states before they have to pay.
func (b *backOff) stake() int {
	if b.untilFull > 0 {
		return trialStake
	}
	return fullStake
}

func (d *DFA) giveUp() {
	b := &d.backOff
	if b.untilFull == 0 {
		b.untilFull = d.progress + penalty*(d.spent()+1)
	}
	b.untilTrial = min(b.untilFull, trialEvery)
	d.clear()
}

// BackingOff reports whether d declines every run for now.
func (d *DFA) BackingOff() bool { return d.backOff.untilTrial > 0 }

// Bypassed tells d that so many bytes were searched without it.
func (d *DFA) Bypassed(bytes int) {
	b := &d.backOff
	b.untilFull, b.untilTrial = max(b.untilFull-bytes, 0), max(b.untilTrial-bytes, 0)
}
