package contest

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/suite"
	"github.com/kleene/kleene/bench/internal/workload"
)

// scripted returns an engine whose trials give one sample each, in order.
func scripted(name string, reports runner.Reports, log *[]string, samples ...workload.Sample) runner.Engine {
	return runner.Engine{Name: name, Reports: reports, Load: func(*workload.Workload) (runner.Trial, error) {
		return func(workload.Budget) ([]workload.Sample, error) {
			if len(samples) == 0 {
				return nil, errors.New("out of samples")
			}
			*log = append(*log, name)
			first := samples[:1]
			samples = samples[1:]
			return first, nil
		}, nil
	}}
}

func newCase(model workload.Model, text string, patterns ...string) *suite.Case {
	return &suite.Case{Workload: workload.Workload{Model: model, Patterns: patterns, Haystack: []byte(text)}}
}

func TestVerdicts(t *testing.T) {
	single, set := newCase(workload.Count, "aaa a", "a+"), newCase(workload.Count, "ab b", "ab", "b")
	each := newCase(workload.CountEach, "ab b", "ab", "b")
	listed, plain := *single, *single
	listed.Counts = []suite.Count{{Engines: regexp.MustCompile("^ends$"), N: 4}, {Engines: regexp.MustCompile(""), N: 3}}
	plain.Plain = "a"
	tests := []struct {
		name    string
		c       *suite.Case
		reports runner.Reports
		counts  []int
		want    Verdict
	}{
		{"agrees with regexp", single, runner.Leftmost, []int{2, 2}, Right},
		{"differs from regexp", single, runner.Leftmost, []int{4, 4}, Wrong},
		{"goes wrong once warm", single, runner.Leftmost, []int{2, 1}, Wrong},
		{"fails once warm", single, runner.Leftmost, []int{2}, NoAnswer},
		{"the suite outranks regexp", &listed, runner.Leftmost, []int{3, 3}, Right},
		{"the plain pattern decides", &plain, runner.Leftmost, []int{4, 4}, Right},
		{"ends", &listed, runner.EveryEnd, []int{4, 4}, OtherWork},
		{"ends", &listed, runner.EveryEnd, []int{5, 5}, Wrong},
		{"more ends than matches", single, runner.EveryEnd, []int{4, 4}, OtherWork},
		{"fewer ends than matches", single, runner.EveryEnd, []int{1, 1}, Wrong},
		{"ends do not change lines", newCase(workload.Grep, "aa", "a"), runner.EveryEnd, []int{2, 2}, Wrong},
		{"leftmost of a set", set, runner.Leftmost, []int{2, 2}, Right},
		{"each pattern's own", each, runner.Leftmost, []int{3, 3}, Right},
		{"not each pattern's own", each, runner.Leftmost, []int{2, 2}, Wrong},
	}
	for _, tt := range tests {
		var samples []workload.Sample
		for _, n := range tt.counts {
			samples = append(samples, workload.Sample{Time: 1, Count: n})
		}
		contest := Contest{Engines: []runner.Engine{scripted(tt.name, tt.reports, new([]string), samples...)}, Schedule: Schedule{1, 1}}
		if row, err := contest.Run(tt.c); err != nil || row.Results[0].Verdict != tt.want {
			t.Errorf("%s: got %+v, %v, want verdict %d", tt.name, row.Results, err, tt.want)
		}
	}
}

func TestTurnsAndMedians(t *testing.T) {
	var log []string
	taking := func(name string, times ...time.Duration) runner.Engine {
		var samples []workload.Sample
		for _, d := range times {
			samples = append(samples, workload.Sample{Time: d * time.Millisecond})
		}
		return scripted(name, runner.Leftmost, &log, samples...)
	}
	contest := Contest{Schedule: Schedule{time.Millisecond, 3}}
	contest.Engines = []runner.Engine{taking("a", 99, 1, 50, 2), taking("slow", 4000), taking("b", 1, 7, 8, 9)}
	row, err := contest.Run(newCase(workload.Count, "", "x"))
	if err != nil {
		t.Fatal(err)
	}
	if want := []string{"a", "slow", "b", "a", "b", "a", "b", "a", "b"}; !slices.Equal(log, want) {
		t.Errorf("turns %v, want %v", log, want)
	}
	for i, want := range []float64{0.002, 4, 0.008} {
		if got := row.Results[i].Seconds; got != want {
			t.Errorf("%s took %v s, want %v", contest.Engines[i].Name, got, want)
		}
	}
}

func TestRefereeCache(t *testing.T) {
	dir, w := t.TempDir(), &newCase(workload.Count, "aaa", "a").Workload
	if n, err := (&Referee{CacheDir: dir}).Count(w); n != 3 || err != nil {
		t.Fatalf("Count = %d, %v", n, err)
	}
	if n, ok := (&Referee{CacheDir: dir}).recall(digest(w)); n != 3 || !ok {
		t.Errorf("recall = %d, %v", n, ok)
	}
	if err := os.Truncate(filepath.Join(dir, digest(w)), 0); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]int{"aaa": 3, "aab": 2} {
		w.Haystack = []byte(text)
		if n, err := (&Referee{CacheDir: dir}).Count(w); n != want || err != nil {
			t.Errorf("Count on %q = %d, %v, want %d", text, n, err, want)
		}
	}
}
