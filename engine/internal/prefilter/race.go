package prefilter

import "math"

// A race finds the prefilter that suits a long text. Each rival has a turn, which
// lasts until it has spent a little fuel, so no text is scanned for the race alone.
// The one that was cheapest for each byte then has a longer turn, and after that the
// race starts again. A win may be luck, so that turn grows with each win in a row.
type race struct {
	since int // the start of the turn
	fuel  int // that the turn began with
	next  int // the index of the next rival, or -1 in the winner's turn
	best  *Prefilter
	price float64 // of the best, in steps for each byte

	winner *Prefilter // of the last race
	prize  int        // the fuel that it got
}

const (
	turnFuel   = 1 << 10 // steps, or some dozens of hits
	winnerFuel = 1 << 18 // at most, so that races are a small part of the work
	margin     = 0.7     // by which a rival must win, since so few hits are partly chance

	startCredit = 256
)

// Start readies c for a text, from an offset on.
func (c *Cursor) Start(by *Prefilter, from int) {
	c.By, c.Credit, c.Fuel, c.race.since, c.race.fuel = by, startCredit, turnFuel, from, turnFuel
}

// Extend says that the text has grown, and lost bytes at its start.
func (c *Cursor) Extend(dropped int) {
	c.passed, c.Scanned, c.race.since = passed{}, max(c.Scanned-dropped, 0), max(c.race.since-dropped, 0)
}

// turnEnd returns where the turn ends even if the scan has no hits, or else the size of
// the text. That is only for a scan that some rival could beat, with enough text left to gain on.
func (c *Cursor) turnEnd(size int) int {
	const bytesPerFuel, enough = 32, 256 << 10
	if c.By == nil || c.By.ScanCost <= pairCost || (size-c.race.since-enough)/bytesPerFuel <= c.race.fuel {
		return size
	}
	return c.race.since + bytesPerFuel*c.race.fuel
}

// endTurn takes away the fuel that is left, and does not count it as spent.
func (c *Cursor) endTurn() { c.race.fuel, c.Fuel = c.race.fuel-c.Fuel-1, -1 }

// MayRace reports whether a turn can end at pos. The next rival starts at from, so
// that must have moved on, or it would scan the same text again. And a large debt
// must be served, or the search would not be linear.
func (c *Cursor) MayRace(from, pos int) bool {
	return (c.race.next >= 0 || c.Fuel < 0) && 2*(pos-from) < pos-c.race.since && c.Credit > -turnFuel
}

// NextTurn ends a turn at pos, and gives the next to one of the rivals, from an offset on.
func (c *Cursor) NextTurn(rivals []*Prefilter, from, pos int) {
	r := &c.race
	price := c.By.ScanCost + float64(r.fuel-c.Fuel)/float64(pos-r.since)
	switch {
	case r.next <= 0 && c.Credit < 0:
		r.next, r.price = 0, math.Inf(1)
	case r.next <= 0:
		// A turn tends to end where hits cluster, so the one in hand is judged by all of it.
		r.next, r.best, r.price = 0, c.By, price
	case price < margin*r.price:
		r.best, r.price = c.By, price
	}
	for r.next < len(rivals) && rivals[r.next].ScanCost >= margin*r.price {
		r.next++
	}
	r.since, c.Scanned, c.passed, c.Credit = from, 0, passed{}, max(c.Credit, startCredit)
	if r.next == len(rivals) {
		if r.best != r.winner {
			r.winner, r.prize = r.best, 2*turnFuel
		}
		r.prize = min(4*r.prize, winnerFuel)
		c.By, c.Fuel, r.next = r.best, r.prize, -1
	} else {
		c.By, c.Fuel, r.next = rivals[r.next], turnFuel, r.next+1
	}
	r.fuel = c.Fuel
}

// Refuel gives the prefilter in hand a long turn from pos, with at least so much fuel.
// After that a new race may start.
func (c *Cursor) Refuel(fuel, pos int) {
	c.Fuel = max(winnerFuel, min(fuel, Unlimited))
	c.race.next, c.race.since, c.race.fuel = 0, pos, c.Fuel
}
