// Package suite supplies workloads: built-in ones, and those of a directory in
// rebar's format.
package suite

import (
	"regexp"

	"github.com/kleene/kleene/bench/internal/workload"
)

// A Case is a workload, and what is known of its answer.
type Case struct {
	workload.Workload

	// Counts are the suite's own answers. With none, the referee asks an engine.
	Counts []Count
	// Plain is a pattern with the same count, for a case that the referee's engine
	// would get wrong: regexp has only ASCII classes, and regexp2 lacks \K.
	Plain string
	// StandsFor names the absent haystack that Go's source replaces.
	StandsFor string
}

// A Count is the answer expected of the engines whose names match.
type Count struct {
	Engines *regexp.Regexp
	N       int
}

// Want returns the suite's answer for the engine of that name, if it has one.
func (c *Case) Want(engine string) (int, bool) {
	for _, count := range c.Counts {
		if count.Engines.MatchString(engine) {
			return count.N, true
		}
	}
	return 0, false
}

// A Filter says whether the case of that name is wanted.
type Filter func(name string) bool

func newCase(name string, model workload.Model, pattern string, text []byte) *Case {
	return &Case{Workload: workload.Workload{Name: name, Model: model, Patterns: []string{pattern}, Haystack: text}}
}
