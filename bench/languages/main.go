// Languages measures package automata, and prints a Markdown table. A wrong
// answer ends the run.
//
//	go run ./bench/languages
//	go run ./bench/languages -rules FILE
//
// It also times dk.brics, if a JDK and that library are installed (on Debian,
// default-jdk-headless and libautomaton-java).
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"slices"
	"time"
)

var (
	jar    = flag.String("brics", "/usr/share/java/automaton.jar", "the `jar` of dk.brics, or empty to leave it out")
	rules  = flag.String("rules", "", "measure instead the minimal DFA of a search for each line of `file`")
	single = flag.Int("minimize", 0, "only build the family's minimal DFA for this `k`, as the child that is measured for memory")
)

// A row is one line of the table.
type row struct{ job, kleene, peer string }

func main() {
	log.SetFlags(0)
	flag.Parse()
	ctx := context.Background()
	if *single > 0 {
		if _, err := minimalFamily(ctx, *single); err != nil {
			log.Fatal(err)
		}
		fmt.Println(peakMemory())
		return
	}
	if *rules != "" {
		if err := measureRules(ctx, *rules); err != nil {
			log.Fatal(err)
		}
		return
	}
	fmt.Println("| Job | Kleene | Peer |\n|---|--:|--:|")
	for _, job := range slices.Concat(familyJobs, []job{gap}, patternJobs()) {
		r, err := job(ctx)
		if err != nil {
			log.Fatalf("%s: %v", r.job, err)
		}
		fmt.Printf("| %s | %s | %s |\n", r.job, r.kleene, r.peer)
	}
}

type job func(context.Context) (row, error)

// median runs work once to check it, then returns the median time of five runs.
func median(work func() error) (time.Duration, error) {
	const runs = 5
	var times []time.Duration
	for range 1 + runs {
		start := time.Now()
		if err := work(); err != nil {
			return 0, err
		}
		times = append(times, time.Since(start))
	}
	return slices.Sorted(slices.Values(times[1:]))[runs/2], nil
}

func milliseconds(d time.Duration) string { return fmt.Sprintf("%.1f ms", d.Seconds()*1000) }
