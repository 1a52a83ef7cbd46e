// Package engines holds the engines that are linked into the benchmarks.
package engines

import (
	"regexp"
	"runtime"
	"time"

	"github.com/dlclark/regexp2/v2"
	"github.com/dlclark/regexp2/v2/compat"

	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/workload"
)

// Regexp is the standard library's engine.
var Regexp = runner.Engine{
	Name:    "regexp",
	Version: runtime.Version(),
	Load:    runner.LikeRegexp(regexp.Compile).Load,
}

// Regexp2 returns the backtracking engine regexp2. It gives up on a workload once
// one search takes longer than timeout.
func Regexp2(timeout time.Duration) runner.Engine {
	return runner.Engine{
		Name:    "regexp2",
		Version: runner.ModuleVersion("github.com/dlclark/regexp2/v2"),
		Load: func(w *workload.Workload) (runner.Trial, error) {
			compile := func(expr string) (*compat.Regexp, error) { return compileRegexp2(w, expr, timeout) }
			return runner.LikeRegexp(compile).Load(w)
		},
	}
}

// compileRegexp2 sets the RE2 option, unless w is in Perl's syntax and needs Unicode's classes.
func compileRegexp2(w *workload.Workload, expr string, timeout time.Duration) (*compat.Regexp, error) {
	opts := regexp2.RE2
	if w.Perl && w.Unicode {
		opts = regexp2.None
	}
	re, err := regexp2.Compile(expr, opts)
	if err != nil {
		return nil, err
	}
	re.MatchTimeout = timeout
	return compat.Wrap(re), nil
}
