package measure

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/suite"
	"github.com/kleene/kleene/bench/internal/workload"
)

// A start is an engine's first two passes over the subjects.
type start struct {
	name       string
	cold, warm time.Duration
	count      int
	// The live heap after one collection, and after the second, which empties
	// every sync.Pool. It is known only for an engine in this process.
	heap, drained float64
}

// Agents tries every rule of c on every subject, from cold, with those of
// Kleene and regexp that are in the contest, and with the given peers. warn
// hears why a peer is left out.
func Agents(c *suite.Case, t *contest.Contest, peers []runner.Engine, warn func(error)) (report.Report, error) {
	var linked []runner.Engine
	if t.Has(engines.Regexp) {
		linked = append(linked, runner.Engine{Name: "regexp, a loop", Load: engines.Regexp.Load})
	}
	if t.Has(engines.Kleene) {
		linked = append(linked,
			runner.Engine{Name: "kleene, a loop", Load: runner.LikeRegexp(kleene.Compile).Load},
			runner.Engine{Name: "kleene, a Set", Load: engines.Kleene.Load})
	}
	starts := make([][]start, len(linked)+len(peers))
	for round := range t.Rounds {
		for i, e := range slices.Concat(linked, peers) {
			if round > 0 && (len(starts[i]) < round || starts[i][0].cold > slowStart) {
				continue
			}
			s, err := measureStart(e, &c.Workload, i < len(linked))
			switch {
			case err == nil:
				starts[i] = append(starts[i], s)
			case i < len(linked):
				return report.Report{}, fmt.Errorf("%s: %w", e.Name, err)
			default:
				warn(fmt.Errorf("%s: %w", e.Name, err))
			}
		}
	}
	want, err := t.Referee.Count(&c.Workload)
	if err != nil {
		return report.Report{}, err
	}
	var medians []start
	for _, runs := range starts {
		if len(runs) > 0 {
			slices.SortFunc(runs, func(a, b start) int { return cmp.Compare(a.cold, b.cold) })
			medians = append(medians, runs[len(runs)/2])
		}
	}
	return startsTable(c, medians, want)
}

// An engine that takes slowStart is measured once.
const slowStart = 2 * time.Second

func measureStart(e runner.Engine, w *workload.Workload, linked bool) (start, error) {
	liveHeap()
	before := liveHeap()
	trial, err := e.Load(w)
	if err != nil {
		return start{}, err
	}
	samples, err := trial(workload.Budget{Timed: workload.Limit{Runs: 2, Time: time.Minute}})
	if err != nil {
		return start{}, err
	}
	cold, warm := samples[0], samples[len(samples)-1]
	if cold.Count != warm.Count {
		return start{}, fmt.Errorf("counted %d pairs, and then %d", cold.Count, warm.Count)
	}
	s := start{name: e.Name, cold: cold.Time, warm: warm.Time, count: cold.Count}
	if linked {
		s.heap = liveHeap() - before
		s.drained = liveHeap() - before
	}
	runtime.KeepAlive(trial)
	return s, nil
}

// liveHeap collects garbage and returns the megabytes left.
func liveHeap() float64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return float64(m.HeapAlloc) / 1e6
}

func startsTable(c *suite.Case, starts []start, want int) (_ report.Report, err error) {
	var std start
	if len(starts) > 0 && strings.HasPrefix(starts[0].name, engines.Regexp.Name+",") {
		std = starts[0]
	}
	// known formats x, unless it stems from something that was not measured.
	known := func(format func(float64) string, x float64) string {
		if !(x > 0) || math.IsInf(x, 0) {
			return "-"
		}
		return format(x)
	}
	t := report.Table{{"Rules from cold", "pairs", "cold, ms", "vs regexp", "warm, ms", "heap, MB", "of regexp's", "pools emptied, MB", "of regexp's"}}
	note := ""
	for _, s := range starts {
		pairs := fmt.Sprint(s.count)
		speedUp := std.cold.Seconds() / s.cold.Seconds()
		if s.count != want {
			pairs += "†"
			speedUp = 0
			note = "\n† The count is not the expected one. Hyperscan's runner leaves out any rule that Hyperscan refuses.\n"
			if report.OwnBuild(s.name) {
				err = wrongAnswer(s.name, s.count, want)
			}
		}
		t.Add(report.Text(s.name), pairs,
			report.Number(s.cold.Seconds()*1e3), known(report.Times, speedUp), report.Number(s.warm.Seconds()*1e3),
			known(report.Number, s.heap), known(report.Times, s.heap/std.heap),
			known(report.Number, s.drained), known(report.Times, s.drained/std.drained))
	}
	summary := fmt.Sprintf("%s\n%d rules on %d bytes of subjects, among which `regexp` finds %d matching pairs.\n%s",
		t, len(c.Patterns), len(c.Haystack), want, note)
	return report.Report{Summary: summary}, err
}
