package measure

import (
	"fmt"
	"slices"

	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/suite"
	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/probe"
)

var shortcuts = []struct {
	name string
	path probe.Path
}{
	{"The prefilter", probe.Prefilter},
	{"Its scan for a run of one class", probe.Runs},
	{"Its bytes from assertions", probe.Edges},
	{"Its hits as the answer", probe.Exact},
	{"Its rivals", probe.Rivals},
	{"The run backwards from the end", probe.Reverse},
	{"Accelerated states", probe.Accel},
	{"Lanes", probe.Lanes},
	{"The table for short texts", probe.Table},
	{"The backtracker", probe.Backtrack},
	{"The backtracker on long matches", probe.LongRuns},
	{"The lazy DFA", probe.DFA},
}

// Shortcuts shows what each of the engine's shortcuts gains, by switching it off.
func (b Bench) Shortcuts(referee contest.Referee) (report.Report, error) {
	cases, err := suite.Shortcuts(b.Keep)
	if err != nil {
		return report.Report{}, err
	}
	gains, names := make(ratios, len(shortcuts)), make([]string, len(cases))
	for i, c := range cases {
		for j, s := range shortcuts {
			match := contest.Contest{Engines: []runner.Engine{engines.Without(0), engines.Without(s.path)}, Schedule: b.Schedule, Referee: referee}
			row, err := match.Run(c)
			if err != nil {
				return report.Report{}, err
			}
			if wrong := slices.IndexFunc(row.Results, func(r contest.Result) bool { return r.Verdict != contest.Right }); wrong >= 0 {
				return report.Report{}, wrongAnswer(c.Name, row.Results[wrong].Count, row.Results[wrong].Want)
			}
			names[i], gains[j], referee = c.Name, append(gains[j], row.Results[1].Seconds/row.Results[0].Seconds), match.Referee
		}
	}
	cold, err := b.coldGains()
	if err != nil || len(cold) == 0 {
		return report.Report{}, err
	}
	t := report.Table{{"Times as fast with it", "geometric mean", "best", "best row", "worst", "worst row"}}
	add := func(shortcut string, gains []float64) {
		best, worst := slices.Max(gains), slices.Min(gains)
		t.Add(shortcut, report.Times(report.GeoMean(gains)),
			report.Times(best), names[slices.Index(gains, best)], report.Times(worst), names[slices.Index(gains, worst)])
	}
	for i, s := range shortcuts {
		add(s.name, gains[i])
	}
	add("No plan at first", cold)
	return report.Report{Summary: t.String()}, nil
}

// coldGains times each everyday pattern from its compiling through a few short
// texts, with a plan made at once and without.
func (b Bench) coldGains() (gains []float64, err error) {
	pairs, err := b.pairs()
	if err != nil {
		return nil, err
	}
	for _, p := range pairs {
		subjects, err := p.subjects(100)
		if err != nil {
			return nil, err
		}
		life := func(off probe.Path) func() {
			return func() {
				program, fault := engines.ProgramWithout(off, p.std.String(), compile.Options{})
				if fault != nil {
					err = fmt.Errorf("%s: %w", p.name, fault)
					return
				}
				matchAll(program.Match, subjects)()
			}
		}
		seconds := b.Race(life(0), life(probe.Cold))
		if gains = append(gains, seconds[1]/seconds[0]); err != nil {
			return nil, err
		}
	}
	return gains, nil
}
