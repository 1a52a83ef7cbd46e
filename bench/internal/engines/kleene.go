package engines

import (
	"errors"
	"runtime/debug"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/workload"
)

// Kleene is this module's engine.
var Kleene = runner.Engine{
	Name:    "kleene",
	Version: kleeneVersion(),
	Reports: runner.PerPattern,
	Load:    runner.Compiler(compileKleene).Load,
}

// kleeneVersion gives the commit and the build tags, where the build has them.
func kleeneVersion() string {
	version, tags := "(this checkout)", ""
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			switch s.Key {
			case "vcs.revision":
				version = s.Value[:min(len(s.Value), 7)]
			case "-tags":
				tags = " with -tags " + s.Value
			}
		}
	}
	return version + tags
}

func compileKleene(w *workload.Workload) (runner.Matcher, error) {
	opts := kleene.Options{UnicodeClasses: w.Unicode}
	if w.IsSet() {
		return nil, errors.New("needs exactly one pattern")
	}
	re, err := kleene.CompileWith(w.Exprs()[0], opts)
	return single{re}, err
}

type single struct{ *kleene.Regexp }

func (re single) SpanBytes(text []byte) (n int) {
	for start, end := range re.Spans(text) {
		n += end - start
	}
	return n
}

func (re single) Groups(text []byte) (n int) {
	for slots := range re.SubmatchSpans(text) {
		n += runner.GroupsIn(slots)
	}
	return n
}

func (re single) Which(text []byte) int {
	if re.Match(text) {
		return 1
	}
	return 0
}
