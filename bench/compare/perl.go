package main

import (
	"fmt"
	"slices"

	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/suite"
)

// perlSuite is a suite in Perl's syntax, so it goes without package regexp.
func (c *config) perlSuite(name string, load func(dir string, keep suite.Filter) ([]*suite.Case, error)) (section, error) {
	cases, err := load(c.perl, c.keep)
	able := *c
	able.Engines = slices.DeleteFunc(slices.Clone(c.Engines), func(e runner.Engine) bool { return e.Name == engines.Regexp.Name })
	able.featured = append([]string{"regexp2"}, c.featured[1:]...)
	if err == nil && len(able.Engines) == 0 {
		err = fmt.Errorf("regexp cannot run the %s suite; see -engines", name)
	}
	return section{name, able.Engines, func() (report.Report, error) {
		for _, each := range cases {
			if err := engines.SameSpans(&each.Workload, each.Plain); err != nil {
				return report.Report{}, fmt.Errorf("%s: %w", each.Name, err)
			}
		}
		standings, err := able.compete(cases, c.Time)
		return standings.Report(), err
	}}, err
}
