package engines

import (
	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/workload"
	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// Without returns Kleene with some of its paths switched off, for workloads of one pattern.
func Without(off probe.Path) runner.Engine {
	return runner.Engine{Name: "kleene", Load: runner.Compiler(func(w *workload.Workload) (runner.Matcher, error) {
		p, err := ProgramWithout(off, w.Exprs()[0], compile.Options{UnicodeClasses: w.Unicode})
		return program{p}, err
	}).Load}
}

// ProgramWithout compiles expr with some paths switched off.
func ProgramWithout(off probe.Path, expr string, opts compile.Options) (*engine.Program, error) {
	n, err := compile.Pattern(expr, opts)
	if err != nil {
		return nil, err
	}
	return engine.New((*compile.NFA)((*nfa.Sealed)(n).Probed(&probe.Probe{Off: off})), engine.Options{}), nil
}

type program struct{ *engine.Program }

func (p program) SpanBytes(text []byte) (n int) {
	p.Spans(text, func(start, end int) bool { n += end - start; return true })
	return n
}

func (p program) Groups(text []byte) (n int) {
	p.Submatches(text, func(slots []int) bool { n += runner.GroupsIn(slots); return true })
	return n
}

func (p program) Which(text []byte) int { return one(p.Match(text)) }
