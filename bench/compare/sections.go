package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/measure"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/suite"
)

// A section is the work behind two regions of the document: one with its name for the
// rows, and one with "summary" after that.
type section struct {
	region  string
	engines []runner.Engine
	// run returns the zero Report if the filter leaves nothing. It may return
	// tables with an error, if they show that Kleene gave a wrong answer.
	run func() (report.Report, error)
}

// sections reads every input, so that a bad one fails before any measuring.
func (c *config) sections() (list []section, err error) {
	if len(c.suites) == 0 && c.agents == "" {
		c.suites = []string{"everyday"}
	}
	var rules *suite.Case
	if c.agents != "" {
		if rules, err = suite.Agents(c.agents); err != nil {
			return nil, err
		}
	}
	for _, name := range c.suites {
		s, err := c.suite(name, rules)
		if err != nil {
			return nil, err
		}
		list = append(list, s)
	}
	if rules != nil && c.keep(rules.Name) {
		list = append(list, section{"agents", c.Engines, func() (report.Report, error) {
			return measure.Agents(rules, &c.Contest, c.peers, c.explain)
		}})
	}
	return list, nil
}

const (
	streamSize   = 1e9 // bytes
	pauseSize    = 1 << 30
	heapPatterns = 20_000
)

// suite takes the rules of -agents, or nil.
func (c *config) suite(name string, rules *suite.Case) (section, error) {
	bench := measure.Bench{Schedule: c.Schedule, Keep: c.keep, Log: c.details()}
	ofKleene := map[string]func() (report.Report, error){
		"short":    bench.Short,
		"compile":  bench.Compile,
		"linear":   bench.Linear,
		"parallel": bench.Parallel,
		"lifetime": bench.Lifetime,
		"once":     bench.Once,
		"history":  bench.History,
		"heap":     func() (report.Report, error) { return bench.Heap(heapPatterns) },
		"reads":    func() (report.Report, error) { return bench.Reads(rules) },
		"pause":    func() (report.Report, error) { return bench.Pause(pauseSize) },
		"scanner":  func() (report.Report, error) { return bench.Scanner(streamSize) },
	}
	if name == "shortcuts" {
		return section{name, []runner.Engine{engines.Kleene}, func() (report.Report, error) { return bench.Shortcuts(c.Referee) }}, nil
	}
	if run, ok := ofKleene[name]; ok {
		return section{name, []runner.Engine{engines.Kleene, engines.Regexp}, run}, nil
	}
	var cases []*suite.Case
	var err error
	region, draw := name, (*report.Standings).RatioChart
	switch name {
	case "everyday":
		cases, err = suite.Everyday(c.keep)
	case "lines":
		return c.lines()
	case "looks":
		return c.perlSuite(name, suite.Looks)
	case "tokenizers":
		return c.perlSuite(name, suite.Tokenizers)
	case "scans":
		cases, err = suite.Scans(c.keep)
	case "sets":
		return c.sets()
	case "lexers":
		return c.lexers(bench)
	case "lists":
		cases = suite.Lists(c.keep)
	case "family":
		cases = suite.Family(c.keep)
		draw = (*report.Standings).FamilyChart
	default:
		if info, err := os.Stat(name); err != nil || !info.IsDir() {
			return section{}, fmt.Errorf("-suite: %q is neither a built-in suite nor a directory; see -help", name)
		}
		region = "rebar"
		cases, err = suite.Rebar(name, c.keep)
	}
	return section{region, c.Engines, func() (report.Report, error) {
		standings, err := c.compete(cases, c.Time)
		if err != nil || c.charts == "" {
			return standings.Report(), err
		}
		link, err := c.saveChart(region, draw(standings))
		return report.Report{Rows: link}.Join(standings.Report()), err
	}}, err
}

// lineShare divides -time for the lines suite, which has hundreds of cases.
const lineShare = 30

func (c *config) lines() (section, error) {
	cases, err := suite.Lines(c.keep)
	return section{"lines", c.Engines, func() (report.Report, error) {
		standings, err := c.compete(cases, c.Time/lineShare)
		return standings.Summaries(c.details()), err
	}}, err
}

// sets also times a Scanner and a loop of patterns, and leaves package regexp to be the referee.
func (c *config) sets() (section, error) {
	cases, err := suite.Sets(c.rules, c.keep)
	ways := *c
	ways.Engines = append([]runner.Engine{engines.Kleene, engines.KleeneScanner, engines.KleeneLoop}, c.peers...)
	ways.featured = ways.engineNames()
	return section{"sets", ways.Engines, func() (report.Report, error) {
		standings, err := ways.compete(cases, c.Time)
		return standings.Report(), err
	}}, err
}

func (c *config) lexers(bench measure.Bench) (section, error) {
	lexers, err := suite.Lexers(c.perl, c.keep)
	return section{"lexers", []runner.Engine{engines.Kleene, engines.Regexp2(0)}, func() (report.Report, error) { return bench.Lexers(lexers) }}, err
}

// compete gives each engine d on each case. It fails if a build of Kleene gives
// a wrong count.
func (c *config) compete(cases []*suite.Case, d time.Duration) (*report.Standings, error) {
	match := c.Contest
	match.Time = d
	standings := &report.Standings{Engines: c.engineNames(), Featured: c.featured}
	var faults []error
	for _, each := range cases {
		fmt.Fprintln(c.details(), each.Name)
		row, err := match.Run(each)
		if err != nil {
			return standings, err
		}
		standings.Rows = append(standings.Rows, row)
		for i, r := range row.Results {
			name := c.Engines[i].Name
			switch {
			case r.Verdict == contest.Wrong:
				err := fmt.Errorf("%s: %s counted %d, not %d", each.Name, name, r.Count, r.Want)
				c.explain(err)
				if report.OwnBuild(name) {
					faults = append(faults, err)
				}
			case r.Err != nil && (c.verbose || report.OwnBuild(name)):
				fmt.Fprintf(c.log, "%s: %s: %.200v\n", each.Name, name, r.Err)
			}
		}
	}
	return standings, errors.Join(faults...)
}

// explain says why a figure is missing or marked, if asked to.
func (c *config) explain(err error) { fmt.Fprintf(c.details(), "%.200v\n", err) }

// details is the log with -v, and nowhere without.
func (c *config) details() io.Writer {
	if c.verbose {
		return c.log
	}
	return io.Discard
}

// saveChart returns Markdown that shows the chart in the -write document.
func (c *config) saveChart(region string, chart []byte) (string, error) {
	if chart == nil {
		return "", nil
	}
	name := filepath.Join(c.charts, "bench-"+region+".svg")
	if err := os.WriteFile(name, chart, 0o666); err != nil {
		return "", err
	}
	if relative, err := filepath.Rel(filepath.Dir(c.document), name); err == nil {
		name = relative
	}
	return fmt.Sprintf("![Chart of the table below](<%s>)\n", filepath.ToSlash(name)), nil
}
