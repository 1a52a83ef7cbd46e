// Command gore2 is the benchmark runner for wasilibs/go-re2. It has a module
// of its own, to keep that dependency from Kleene's users.
package main

import (
	"errors"

	re2 "github.com/wasilibs/go-re2"

	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/workload"
)

func main() {
	runner.Main(runner.Engine{Version: runner.ModuleVersion("github.com/wasilibs/go-re2"), Load: load})
}

func load(w *workload.Workload) (runner.Trial, error) {
	if w.IsSet() {
		return nil, errors.New("needs exactly one pattern")
	}
	return runner.LikeRegexp(re2.Compile).Load(w)
}
