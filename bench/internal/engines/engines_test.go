package engines

import (
	"strings"
	"testing"
	"time"

	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/workload"
)

func count(e runner.Engine, w workload.Workload) (int, error) {
	trial, err := e.Load(&w)
	if err != nil {
		return 0, err
	}
	samples, err := trial(workload.Budget{Timed: workload.Limit{Runs: 1}})
	if err != nil {
		return 0, err
	}
	return samples[0].Count, nil
}

func TestModels(t *testing.T) {
	tests := []struct {
		model         workload.Model
		pattern, text string
		want          int
	}{
		{workload.Compile, `ab`, "ab AB", 2},
		{workload.Count, `a*`, "baab", 3},
		{workload.CountSpans, `é+|x`, "éÉ x", 5},
		{workload.CountCaptures, `(a)(b)?|(c)`, "ab a c", 7},
		{workload.Grep, `^a*$`, "a\r\n\nb\naa", 3},
		{workload.Grep, `^$`, "a\n", 0},
		{workload.GrepCaptures, `(a)|b$`, "aab\r\nba\n", 7},
		{workload.Which, `a`, "aa\nb\na", 2},
	}
	for _, e := range []runner.Engine{Kleene, Regexp, Regexp2(time.Minute)} {
		for _, tt := range tests {
			w := workload.Workload{Model: tt.model, Patterns: []string{tt.pattern}, IgnoreCase: true, Haystack: []byte(tt.text)}
			if got, err := count(e, w); err != nil || got != tt.want {
				t.Errorf("%s: %s of %#q in %q = %d, %v, want %d", e.Name, tt.model, tt.pattern, tt.text, got, err, tt.want)
			}
		}
	}
}

func TestSets(t *testing.T) {
	for model, want := range map[workload.Model]int{workload.Count: 3, workload.CountEach: 4, workload.CountSpans: 4, workload.Grep: 2, workload.Which: 3} {
		for _, e := range []runner.Engine{Kleene, Regexp} {
			w := workload.Workload{Model: model, Patterns: []string{"ab", "b"}, Haystack: []byte("abb\nc\nb")}
			if got, err := count(e, w); err != nil || got != want {
				t.Errorf("%s: %s = %d, %v, want %d", e.Name, model, got, err, want)
			}
		}
	}
}

func TestUnicodeReachesKleene(t *testing.T) {
	for unicode, want := range map[bool]int{false: 1, true: 3} {
		w := workload.Workload{Model: workload.Count, Patterns: []string{`\w`}, Unicode: unicode, Haystack: []byte("да a")}
		if got, err := count(Kleene, w); err != nil || got != want {
			t.Errorf("Unicode %v: count = %d, %v, want %d", unicode, got, err, want)
		}
	}
}

func TestNoAnswer(t *testing.T) {
	tests := []struct {
		engine        runner.Engine
		model         workload.Model
		pattern, want string
	}{
		{Kleene, workload.Count, `(`, "missing closing )"},
		{Kleene, "regex-redux", `a`, "not supported"},
		{Regexp2(time.Millisecond), workload.Count, `^(a|aa)+\d*$`, "timeout"},
	}
	for _, tt := range tests {
		w := workload.Workload{Model: tt.model, Patterns: []string{tt.pattern}, Haystack: []byte(strings.Repeat("a", 80) + "!")}
		if _, err := count(tt.engine, w); err == nil || !strings.Contains(err.Error(), tt.want) {
			t.Errorf("%s on %#q: error %v, want %q", tt.engine.Name, tt.pattern, err, tt.want)
		}
	}
}
