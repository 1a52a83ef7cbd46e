// Package contest checks the answers of several engines and times them side
// by side.
package contest

import (
	"fmt"
	"slices"
	"time"

	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/stats"
	"github.com/kleene/kleene/bench/internal/suite"
	"github.com/kleene/kleene/bench/internal/workload"
)

// A Verdict judges an engine's answer.
type Verdict int

// The verdicts.
const (
	NoAnswer  Verdict = iota // the engine refused, failed or took too long
	Wrong                    // its count is not the expected one
	OtherWork                // it reports other matches than the rest, by design
	Right
)

// A Result is what one engine made of one case.
type Result struct {
	Verdict     Verdict
	Count, Want int
	Seconds     float64 // the median time of a run
	Err         error   // why there is no answer
}

// Ranks reports whether the result belongs in ratios and means.
func (r Result) Ranks() bool { return r.Verdict >= OtherWork }

// A Row holds a result for each engine of a [Contest], in order.
type Row struct {
	*suite.Case
	Results []Result
}

// A Schedule says how long to measure for.
type Schedule struct {
	Time   time.Duration // for each engine on each case, over all rounds
	Rounds int
}

// A Contest sets engines against each other.
type Contest struct {
	Engines []runner.Engine
	Schedule
	Referee Referee
}

// Has reports whether e takes part.
func (t *Contest) Has(e runner.Engine) bool {
	return slices.ContainsFunc(t.Engines, func(other runner.Engine) bool { return other.Name == e.Name })
}

const (
	// maxRuns bounds the samples that a runner must hold and print.
	maxRuns = 50_000
	// A warm run that takes slowRun is steady enough to stand alone.
	slowRun = 500 * time.Millisecond
	// A cold run may be slow only because it fills a cache, so it gets a second
	// unless it takes hopelessRun.
	hopelessRun = 5 * time.Second
)

// Run checks each engine's count on c, and then times the engines in turns, so
// that a drift in the machine's speed falls on all alike.
func (t *Contest) Run(c *suite.Case) (Row, error) {
	row := Row{c, make([]Result, len(t.Engines))}
	trials := make([]runner.Trial, len(t.Engines))
	for i, e := range t.Engines {
		trials[i], row.Results[i] = t.first(e, c)
	}
	for i, e := range t.Engines {
		if r := &row.Results[i]; r.Err == nil && r.Verdict != Wrong {
			if err := t.Referee.judge(c, e, r); err != nil {
				return row, fmt.Errorf("%s: %s cannot give the count: %w", c.Name, authority(&c.Workload).Name, err)
			}
		}
	}
	slice := t.Time / time.Duration(t.Rounds)
	budget := workload.Budget{
		WarmUp: workload.Limit{Runs: maxRuns, Time: slice / 3},
		Timed:  workload.Limit{Runs: maxRuns, Time: slice},
	}
	medians := make([][]float64, len(trials))
	for range t.Rounds {
		for i, trial := range trials {
			r := &row.Results[i]
			if trial == nil || r.Err != nil {
				continue
			}
			samples, err := trial(budget)
			if err != nil {
				*r = Result{Err: err}
				continue
			}
			medians[i] = append(medians[i], r.absorb(samples))
			r.Seconds = stats.Median(medians[i])
		}
	}
	return row, nil
}

// first makes a cold run and a warm one. It returns no Trial if those must do.
func (t *Contest) first(e runner.Engine, c *suite.Case) (runner.Trial, Result) {
	trial, err := e.Load(&c.Workload)
	if err != nil {
		return nil, Result{Err: err}
	}
	samples, err := trial(workload.Budget{Timed: workload.Limit{Runs: 2, Time: hopelessRun}})
	if err != nil {
		return nil, Result{Err: err}
	}
	s := samples[len(samples)-1]
	if cold := samples[0]; cold.Count != s.Count {
		return nil, Result{Verdict: Wrong, Count: cold.Count, Want: s.Count, Seconds: s.Time.Seconds()}
	}
	t.Referee.overhear(e, &c.Workload, s.Count)
	if s.Time > max(slowRun, t.Time) {
		trial = nil
	}
	return trial, Result{Count: s.Count, Seconds: s.Time.Seconds()}
}

// absorb returns the median seconds of samples. An engine whose count changes
// once it is warm is wrong, whatever it said at first.
func (r *Result) absorb(samples []workload.Sample) float64 {
	seconds := make([]float64, len(samples))
	for i, s := range samples {
		seconds[i] = max(s.Time, time.Nanosecond).Seconds()
		if s.Count != r.Count && r.Ranks() {
			r.Verdict, r.Count = Wrong, s.Count
		}
	}
	return stats.Median(seconds)
}
