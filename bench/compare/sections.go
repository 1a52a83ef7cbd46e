package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/suite"
)

// A section is the work behind one region of the document.
type section struct {
	region string
	// measure returns Markdown. It may return tables with an error, if they
	// show that Kleene gave a wrong answer.
	measure func() (string, error)
}

func (c *config) sections() (list []section, err error) {
	if len(c.suites) == 0 {
		c.suites = []string{"everyday"}
	}
	for _, name := range c.suites {
		var cases []*suite.Case
		region := name
		switch name {
		case "everyday":
			cases, err = suite.Everyday(c.keep)
		case "family":
			cases = suite.Family(c.keep)
		default:
			if info, err := os.Stat(name); err != nil || !info.IsDir() {
				return nil, fmt.Errorf("-suite: %q is neither a built-in suite nor a directory; see -help", name)
			}
			region = "rebar"
			cases, err = suite.Rebar(name, c.keep)
		}
		if err != nil {
			return nil, err
		}
		if len(cases) > 0 {
			list = append(list, section{region, func() (string, error) { return c.compete(cases) }})
		}
	}
	if len(list) == 0 {
		return nil, errors.New("no workload to run; see -suite, -run and -skip")
	}
	return list, nil
}

func (c *config) compete(cases []*suite.Case) (string, error) {
	standings := report.Standings{Engines: c.engineNames(), Featured: c.featured}
	var faults []error
	for _, each := range cases {
		if c.verbose {
			fmt.Fprintln(c.log, each.Name)
		}
		row, err := c.Run(each)
		if err != nil {
			return "", err
		}
		standings.Rows = append(standings.Rows, row)
		for i, r := range row.Results {
			name := c.Engines[i].Name
			switch {
			case r.Verdict == contest.Wrong && report.OwnBuild(name):
				faults = append(faults, fmt.Errorf("%s: %s counted %d, not %d", each.Name, name, r.Count, r.Want))
			case r.Verdict == contest.Wrong && c.verbose:
				fmt.Fprintf(c.log, "%s: %s counted %d, not %d\n", each.Name, name, r.Count, r.Want)
			case r.Err != nil && (c.verbose || name == engines.Kleene.Name):
				fmt.Fprintf(c.log, "%s: %s: %.200v\n", each.Name, name, r.Err)
			}
		}
	}
	return standings.Markdown(), errors.Join(faults...)
}
