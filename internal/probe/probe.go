// Package probe lets this module's tests force each path of the engine, and
// its benchmarks read the engine's counters.
package probe

// A Path is a way for the engine to do part of a search.
type Path uint

// The paths that a test can steer. Where one is forced on, the engine takes it
// whenever it is correct, whether or not it pays.
const (
	Cold      Path = 1 << iota // doing without a plan for a pattern's first texts
	Backtrack                  // the machine for short texts and groups
	LongRuns                   // that machine again, for long matches in a long text
	Table                      // the full DFA for short texts
	Prefilter                  // the scan for a required literal
	Hashed                     // the hashed form of that scan
	Runs                       // the form of that scan for a run of one class
	Edges                      // the bytes that assertions add to its literal
	Exact                      // the scan alone as the answer
	Rivals                     // trying other prefilters on a long text
	Accel                      // vector scans out of accelerated DFA states
	Lanes                      // interleaved DFA runs
	Reverse                    // the search from the end of the text
	DFA                        // the lazy DFA
	Pass                       // one pass of a set over a long text
	Sweeps                     // a table for each look that is asked about
	Sparse                     // stepping bitsets without their tables
	Tiny                       // the smallest windows, blocks, logs and budgets
)

// A Probe steers and observes the searches with one NFA. A nil Probe does neither.
type Probe struct {
	On, Off Path

	// The counters are not synchronised.
	Steps      int // of all machines and prefilters, each about a DFA's time for one byte
	Plans      int // made
	States     int // DFA states built
	CacheBytes int // the most cache held after any search
}

// Count adds steps.
func (p *Probe) Count(steps int) {
	if p != nil {
		p.Steps += steps
	}
}

// Forces reports whether path is forced on.
func (p *Probe) Forces(path Path) bool { return p != nil && p.On&path != 0 }

// Takes returns whether to take path, given whether it pays.
func (p *Probe) Takes(path Path, pays bool) bool {
	return p.Forces(path) || pays && (p == nil || p.Off&path == 0)
}
