// Package engines holds the engines that are linked into the benchmarks.
package engines

import (
	"regexp"
	"runtime"
	"time"

	"github.com/dlclark/regexp2/v2"
	"github.com/dlclark/regexp2/v2/compat"

	"github.com/kleene/kleene/bench/internal/runner"
)

// Regexp is the standard library's engine.
var Regexp = runner.Engine{
	Name:    "regexp",
	Version: runtime.Version(),
	Reports: runner.PerPattern,
	Load:    runner.LikeRegexp(regexp.Compile).Load,
}

// Regexp2 returns the backtracking engine regexp2, with its RE2 option. It
// gives up on a workload once one search takes longer than timeout.
func Regexp2(timeout time.Duration) runner.Engine {
	compile := func(expr string) (*compat.Regexp, error) {
		re, err := regexp2.Compile(expr, regexp2.RE2)
		if err != nil {
			return nil, err
		}
		re.MatchTimeout = timeout
		return compat.Wrap(re), nil
	}
	return runner.Engine{
		Name:    "regexp2",
		Version: runner.ModuleVersion("github.com/dlclark/regexp2/v2"),
		Reports: runner.PerPattern,
		Load:    runner.LikeRegexp(compile).Load,
	}
}
