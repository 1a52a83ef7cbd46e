package measure

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/suite"
	"github.com/kleene/kleene/bench/internal/workload"
)

// History shows how much a pattern's speed depends on what it has searched:
// an unlike text, or nothing at all.
func (b Bench) History() (report.Report, error) {
	unlike, err := b.afterUnlikeTexts()
	if err != nil {
		return report.Report{}, err
	}
	first, err := b.firstPasses()
	return unlike.Join(first), err
}

func (b Bench) afterUnlikeTexts() (report.Report, error) {
	t := report.Table{{"After an unlike text, MB/s", "pattern", "first pass", "vs fresh", "third pass", "vs fresh"}}
	var all ratios
	for _, h := range suite.Histories(b.Keep) {
		std, want, megabytes := regexp.MustCompile(h.Pattern), 0, 0.0
		for _, text := range h.After {
			want += len(std.FindAllIndex(text, -1))
			megabytes += float64(len(text)) / 1e6
		}
		seconds, err := medians(b.Rounds, b.Time, func() ([]float64, error) { return usedAndFresh(h, want) })
		if err != nil {
			return report.Report{}, err
		}
		first, third := seconds[1]/seconds[0], seconds[5]/seconds[4]
		all.add(first, third)
		t.Add(h.Name, report.Code(h.Pattern),
			report.Number(megabytes/seconds[0]), report.Times(first), report.Number(megabytes/seconds[4]), report.Times(third))
	}
	return b.withSummary(t, all, "Times as fast as a fresh pattern", []string{"First pass", "Third pass"}), nil
}

// usedAndFresh returns the seconds of three passes over h.After, each by a
// pattern that has searched h.Before and then by one that has not.
func usedAndFresh(h suite.History, want int) (passes []float64, err error) {
	count := func(re *kleene.Regexp, texts [][]byte) (n int) {
		for _, text := range texts {
			n += re.Count(text)
		}
		return n
	}
	used, fresh := kleene.MustCompile(h.Pattern), kleene.MustCompile(h.Pattern)
	count(used, h.Before)
	for _, re := range slices.Repeat([]*kleene.Regexp{used, fresh}, 3) {
		got, seconds := timed(func() int { return count(re, h.After) })
		if got != want {
			return nil, wrongAnswer(h.Name, got, want)
		}
		passes = append(passes, seconds)
	}
	return passes, nil
}

func (b Bench) firstPasses() (report.Report, error) {
	t := report.Table{{"A megabyte, in MB/s", "first pass", "warm", "first vs warm"}}
	var all ratios
	for _, c := range suite.FirstPasses(b.Keep) {
		want, err := new(contest.Referee).Count(&c.Workload)
		if err != nil {
			return report.Report{}, err
		}
		seconds, err := medians(b.Rounds, b.Time, func() ([]float64, error) { return coldAndWarm(c, want) })
		if err != nil {
			return report.Report{}, err
		}
		megabytes := float64(len(c.Haystack)) / 1e6
		all.add(seconds[1] / seconds[0])
		t.Add(c.Name, report.Number(megabytes/seconds[0]), report.Number(megabytes/seconds[1]), report.Times(seconds[1]/seconds[0]))
	}
	return b.withSummary(t, all, "Times as fast as a warm pass", []string{"First pass"}), nil
}

// warmPass is late enough for a pattern to have settled on its way to search.
const warmPass = 8

// coldAndWarm compiles c, and returns the seconds of the first pass and of a
// warm one.
func coldAndWarm(c *suite.Case, want int) ([]float64, error) {
	trial, err := engines.Kleene.Load(&c.Workload)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.Name, err)
	}
	samples, err := trial(workload.Budget{Timed: workload.Limit{Runs: warmPass, Time: slowStart}})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", c.Name, err)
	}
	for _, s := range samples {
		if s.Count != want {
			return nil, wrongAnswer(c.Name, s.Count, want)
		}
	}
	return []float64{samples[0].Time.Seconds(), samples[len(samples)-1].Time.Seconds()}, nil
}
