package target

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"sync"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/suite"
)

// A pair is an everyday pattern compiled by both engines, with its text.
type pair struct {
	name string
	ours *kleene.Regexp
	std  *regexp.Regexp
	text []byte
}

// pairs uses the default options throughout, so that the answers are regexp's.
func (b Bench) pairs() ([]pair, error) {
	cases, err := suite.Everyday(b.Keep)
	var pairs []pair
	for _, c := range cases {
		expr := c.Patterns[0]
		pairs = append(pairs, pair{c.Name, kleene.MustCompile(expr), regexp.MustCompile(expr), c.Haystack})
	}
	return pairs, err
}

const (
	subjectsPerPattern = 64
	shortestSubject    = 10
)

// subjects cuts lines of the text to at most size bytes. Every second subject
// starts at its line's first match, if there is one, so that both answers come
// up. It checks that the engines agree on them all.
func (p pair) subjects(size int) (subjects [][]byte, err error) {
	for line := range bytes.Lines(p.text) {
		line = bytes.TrimSuffix(line, []byte("\n"))
		if span := p.std.FindIndex(line); span != nil && len(subjects)%2 == 1 {
			line = line[span[0]:]
		}
		if len(line) < shortestSubject {
			continue
		}
		end := min(size, len(line))
		for end < len(line) && !utf8.RuneStart(line[end]) {
			end--
		}
		if subjects = append(subjects, line[:end]); len(subjects) == subjectsPerPattern {
			break
		}
	}
	return subjects, p.agree(subjects)
}

func (p pair) agree(subjects [][]byte) error {
	for _, s := range subjects {
		if got, want := p.ours.Match(s), p.std.Match(s); got != want {
			return wrongAnswer(fmt.Sprintf("%s on %q", p.name, s), got, want)
		}
	}
	return nil
}

func matchAll(match func([]byte) bool, subjects [][]byte) func() {
	return func() {
		for _, s := range subjects {
			match(s)
		}
	}
}

// Short times Match on 10 to 100 bytes, and counts its allocations.
func (b Bench) Short() (string, error) {
	pairs, err := b.pairs()
	if err != nil || len(pairs) == 0 {
		return "", err
	}
	sizes, columns := []int{10, 30, 100}, []string{"10 bytes", "up to 30 bytes", "up to 100 bytes"}
	b.Time /= time.Duration(len(sizes))
	t := report.Table{{"Match, ns", "10 bytes", "vs regexp", "30 bytes", "vs regexp", "100 bytes", "vs regexp", "allocations"}}
	var all ratios
	for _, p := range pairs {
		cells, row, allocs := []string{p.name}, []float64{}, 0.0
		for _, size := range sizes {
			subjects, err := p.subjects(size)
			if err != nil {
				return "", err
			}
			n, ours := float64(len(subjects)), matchAll(p.ours.Match, subjects)
			seconds := b.Race(ours, matchAll(p.std.Match, subjects))
			allocs = max(allocs, testing.AllocsPerRun(10, ours)/n)
			if err := p.agree(subjects); err != nil { // again, now that it is warm
				return "", err
			}
			row = append(row, seconds[1]/seconds[0])
			cells = append(cells, report.Number(seconds[0]*1e9/n), report.Times(seconds[1]/seconds[0]))
		}
		all.add(row...)
		t.Add(append(cells, report.Number(allocs))...)
	}
	return t.String() + "\n" + all.summary(t, "Match, times as fast as regexp", columns, slices.Min), nil
}

// Compile times Compile alone, and with one Match on 100 bytes.
func (b Bench) Compile() (string, error) {
	pairs, err := b.pairs()
	if err != nil || len(pairs) == 0 {
		return "", err
	}
	b.Time /= 2
	t := report.Table{{"Compile, µs", "kleene", "regexp", "time taken", "kleene and Match", "regexp and Match", "time taken"}}
	var all ratios
	for _, p := range pairs {
		expr, subject := p.std.String(), p.hundredBytes()
		if err := p.agree([][]byte{subject}); err != nil {
			return "", err
		}
		seconds := b.Race(
			func() { kleene.MustCompile(expr) },
			func() { regexp.MustCompile(expr) },
			func() { kleene.MustCompile(expr).Match(subject) },
			func() { regexp.MustCompile(expr).Match(subject) })
		alone, withMatch := seconds[0]/seconds[1], seconds[2]/seconds[3]
		all.add(alone, withMatch)
		micro := func(i int) string { return report.Number(seconds[i] * 1e6) }
		t.Add(p.name, micro(0), micro(1), report.Times(alone), micro(2), micro(3), report.Times(withMatch))
	}
	columns := []string{"Compile", "Compile and one Match"}
	return t.String() + "\n" + all.summary(t, "Time taken, against regexp's", columns, slices.Max), nil
}

// hundredBytes returns as much of the text, from the start of a line.
func (p pair) hundredBytes() []byte {
	rest := p.text[len(p.text)/2:]
	return rest[bytes.IndexByte(rest, '\n')+1:][:100]
}

// Parallel compares two goroutines that share a Regexp with one alone. It takes
// every fifth everyday pattern.
func (b Bench) Parallel() (string, error) {
	pairs, err := b.pairs()
	if err != nil || len(pairs) == 0 {
		return "", err
	}
	t := report.Table{{"Match, two goroutines against one", "kleene", "regexp"}}
	var all ratios
	for some := range slices.Chunk(pairs, 5) {
		p := some[0]
		subjects, err := p.subjects(100)
		if err != nil {
			return "", err
		}
		ours, std := b.scaling(matchAll(p.ours.Match, subjects)), b.scaling(matchAll(p.std.Match, subjects))
		all.add(ours, std)
		t.Add(p.name, report.Times(ours), report.Times(std))
	}
	return t.String() + "\n" + all.summary(t, "Throughput of two", t[0][1:], slices.Min), nil
}

// scaling returns the throughput of work in two goroutines, over that in one.
func (b Bench) scaling(work func()) float64 {
	n := contest.BatchSize(work, 20*time.Millisecond) // long enough to hide a thread's waking
	inGoroutines := func(goroutines int) func() {
		return func() {
			var wg sync.WaitGroup
			for range goroutines {
				wg.Go(func() {
					for range n {
						work()
					}
				})
			}
			wg.Wait()
		}
	}
	seconds := b.Race(inGoroutines(1), inGoroutines(2))
	return 2 * seconds[0] / seconds[1]
}
