// Package probe lets this module's tests force each path of the engine, and
// its benchmarks read the engine's counters.
package probe

// A Path is a way for the engine to do part of a search.
type Path uint

// The paths that a test can steer. Where one is forced on, the engine takes it
// whenever it is correct, whether or not it pays.
const (
	Cold    Path = 1 << iota // the Pike machine for a pattern's first texts
	Filter                   // the scan for a required piece
	Hashed                   // the hashed form of that scan
	Runs                     // the form of that scan for a run of one class
	Exact                    // the scan alone as the answer
	Skips                    // vector scans out of looping DFA states
	Streams                  // interleaved DFA runs
	Reverse                  // the search from the end of the text
	Bitsets                  // stepping bitsets instead of the DFA
	Sparse                   // stepping bitsets without their tables
	Table                    // the full DFA for short texts
	Tiny                     // the smallest windows, blocks and logs
)

// A Probe steers and observes the searches with one NFA. A nil Probe does neither.
type Probe struct {
	On, Off Path

	// The counters are not synchronised.
	States     int // DFA states built
	Steps      int // about how many steps the automata have taken
	CacheBytes int // the most cache held after any search
}

// Observe moves a count of states built into p, and notes a cache's size.
func (p *Probe) Observe(built *int, cacheBytes int) {
	p.States, *built = p.States+*built, 0
	p.CacheBytes = max(p.CacheBytes, cacheBytes)
}

// Forces reports whether path is forced on.
func (p *Probe) Forces(path Path) bool { return p != nil && p.On&path != 0 }

// Takes returns whether to take path, given whether it pays.
func (p *Probe) Takes(path Path, pays bool) bool {
	return p.Forces(path) || pays && (p == nil || p.Off&path == 0)
}
