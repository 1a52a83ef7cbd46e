package engines

import (
	"bytes"
	"errors"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/workload"
)

// Two more ways to count each pattern's own matches, to set beside Set.Spans.
var (
	KleeneScanner = countingEach("kleene-scanner", byScanner)
	KleeneLoop    = countingEach("kleene-loop", byLoop)
)

// A counter is a Matcher for the model CountEach alone.
type counter struct {
	runner.Matcher
	count func(text []byte) int
}

func (c counter) Count(text []byte) int { return c.count(text) }

func countingEach(name string, compile func(*workload.Workload) (counter, error)) runner.Engine {
	return runner.Engine{Name: name, Version: Kleene.Version, Load: runner.Compiler(func(w *workload.Workload) (runner.Matcher, error) {
		if w.Model != workload.CountEach {
			return nil, errors.New("counts only each pattern's own matches")
		}
		return compile(w)
	}).Load}
}

func byScanner(w *workload.Workload) (counter, error) {
	set, err := kleene.CompileSet(w.Exprs(), kleeneOptions(w))
	return counter{count: func(text []byte) (n int) {
		s := set.NewScanner(bytes.NewReader(text))
		for s.Scan() {
			n++
		}
		if s.Err() != nil {
			panic(s.Err())
		}
		return n
	}}, err
}

func byLoop(w *workload.Workload) (counter, error) {
	var all []*kleene.Regexp
	for _, expr := range w.Exprs() {
		re, err := kleene.CompileWith(expr, kleeneOptions(w))
		if err != nil {
			return counter{}, err
		}
		all = append(all, re)
	}
	return counter{count: func(text []byte) (n int) {
		for _, re := range all {
			n += re.Count(text)
		}
		return n
	}}, nil
}
