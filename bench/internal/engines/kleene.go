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

func kleeneOptions(w *workload.Workload) kleene.Options {
	return kleene.Options{UnicodeClasses: w.Unicode, PerlSyntax: w.Perl}
}

func compileKleene(w *workload.Workload) (runner.Matcher, error) {
	opts := kleeneOptions(w)
	if w.IsSet() {
		s, err := kleene.CompileSet(w.Exprs(), opts)
		return &set{Set: s, each: w.Model == workload.CountEach}, err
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

func (re single) Which(text []byte) int { return one(re.Match(text)) }

func one(matches bool) int {
	if matches {
		return 1
	}
	return 0
}

type set struct {
	*kleene.Set
	each    bool // each pattern's own matches count
	matched []int
}

func (s *set) Count(text []byte) (n int) {
	if s.each {
		for range s.Spans(text) {
			n++
		}
		return n
	}
	for range s.Leftmost(text) {
		n++
	}
	return n
}

func (s *set) SpanBytes(text []byte) (n int) {
	for m := range s.Leftmost(text) {
		n += m.End - m.Start
	}
	return n
}

func (s *set) Groups([]byte) int { panic(errors.New("the captures models need exactly one pattern")) }

func (s *set) Which(text []byte) int {
	s.matched = s.AppendWhich(s.matched[:0], text)
	return len(s.matched)
}
