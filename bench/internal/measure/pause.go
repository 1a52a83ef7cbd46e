package measure

import (
	"bytes"
	"fmt"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/suite"
)

// absent are patterns that the English text does not match, so that one call
// reads all of it. Each invites another inner loop.
var absent = []struct{ name, pattern string }{
	{"byte", `@`},
	{"literal", `connection refused`},
	{"literals", `(?i)timeout!|refused!|denied!`},
	{"class", `[#%&=~]\w`},
	{"no-literal", `(?:[a-z]+\s){3}[A-Z]{5}`},
	{"open-loop", `(?s)^[^@]*@`},
}

// Pause measures how long the garbage collector stops the program for, while
// one Match reads size bytes.
func (b Bench) Pause(size int) (report.Report, error) {
	cases, err := suite.Everyday(func(name string) bool { return name == "english/phrase" })
	if err != nil {
		return report.Report{}, err
	}
	prose := cases[0].Haystack
	text := sync.OnceValue(func() []byte { return bytes.Repeat(prose, size/len(prose)+1)[:size] })
	t := report.Table{{fmt.Sprintf("One scan of %d MiB", size>>20), "pattern", "scan, ms", "collections", "longest pause, ms"}}
	measure := func(name, pattern string, match func([]byte) bool, want bool) error {
		figures, err := medians(b.Rounds, 0, func() ([]float64, error) {
			found, scan, pauses := collectDuring(match, text())
			return []float64{scan.Seconds() * 1e3, float64(len(pauses)), slices.Max(pauses).Seconds() * 1e3}, check(name, found, want)
		})
		if err == nil {
			t.Add(name, pattern, report.Number(figures[0]), fmt.Sprint(int(figures[1])), report.Number(figures[2]))
		}
		return err
	}
	for _, a := range absent {
		if !b.Keep(a.name) {
			continue
		}
		// regexp is too slow for the whole text. Two copies hold every seam.
		want := regexp.MustCompile(a.pattern).Match(slices.Concat(prose, prose))
		if err := measure(a.name, report.Code(a.pattern), kleene.MustCompile(a.pattern).Match, want); err != nil {
			return report.Report{}, err
		}
	}
	if len(t) == 1 {
		return report.Report{}, nil
	}
	err = measure("a loop in Go", "-", func(text []byte) bool { return slices.Contains(text, '@') }, false)
	return report.Report{Summary: t.String()}, err
}

// collectDuring runs match in another goroutine, and starts one collection
// after another until it returns. There is at least one.
func collectDuring(match func([]byte) bool, text []byte) (found bool, scan time.Duration, pauses []time.Duration) {
	done := make(chan struct{})
	go func() {
		defer close(done)
		start := time.Now()
		found = match(text)
		scan = time.Since(start)
	}()
	var stats debug.GCStats
	for running := true; running; {
		select {
		case <-done:
			running = false
		case <-time.After(time.Millisecond):
		}
		runtime.GC()
		debug.ReadGCStats(&stats)
		pauses = append(pauses, stats.Pause[0])
	}
	return found, scan, pauses
}
