// Command kleene runs one benchmark, given in rebar's KLV protocol on standard
// input, and prints a line of nanoseconds and count for each run.
package main

import (
	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/runner"
)

func main() { runner.Main(engines.Kleene) }
