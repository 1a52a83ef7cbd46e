package measure

import (
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/report"
)

// only returns a Bench that measures one row, as briefly as it can.
func only(row string) Bench {
	return Bench{contest.Schedule{Time: time.Microsecond, Rounds: 1}, func(name string) bool { return name == row }, io.Discard}
}

// These take a size, which the command's own tests cannot make small.
func TestSizedMeasures(t *testing.T) {
	for row, measure := range map[string]func(Bench) (report.Report, error){
		"access/url":         func(b Bench) (report.Report, error) { return b.Scanner(1e6) },
		"FindStringSubmatch": func(b Bench) (report.Report, error) { return b.Heap(200) },
		"literal":            func(b Bench) (report.Report, error) { return b.Pause(1 << 20) },
	} {
		if doc, err := measure(only(row)); err != nil || !strings.Contains(doc.Summary+doc.Rows, "| "+row+" ") {
			t.Errorf("no row %s in %s; error %v", row, doc, err)
		}
		if doc, err := measure(only("no such row")); err != nil || doc != (report.Report{}) {
			t.Errorf("without the row %s: %s, %v", row, doc, err)
		}
	}
}

func TestMedians(t *testing.T) {
	turns := [][]float64{{9, 1}, {1, 2}, {3, 4}, {5, 8}}
	got, err := medians(len(turns), 0, func() (figures []float64, _ error) {
		figures, turns = turns[0], turns[1:]
		return figures, nil
	})
	if want := []float64{4, 3}; err != nil || !slices.Equal(got, want) {
		t.Errorf("medians = %v, %v, want %v", got, err, want)
	}
}

func TestFirstPercentileLeavesOutOneInAHundred(t *testing.T) {
	ratios := append(slices.Repeat([]float64{9}, 220), 3, 1, 2)
	if got := firstPercentile(ratios); got != 3 {
		t.Errorf("firstPercentile = %v, want 3", got)
	}
}

func TestSameAnswersSeesAnotherGroup(t *testing.T) {
	if sameAnswers(compileOurs(`(a)b`), compileStd(`a(b)`), []string{"ab"}) == nil {
		t.Error("no difference found")
	}
}

func TestFindInStreamLosesNothingReadAhead(t *testing.T) {
	for _, size := range readSizes {
		got := findInStream(regexp.MustCompile(`a(?:.*z)?|é`), &trickle{text: []byte("aéa a\naz"), size: size})
		if want := (tally{matches: 5, bytes: 7}); got != want {
			t.Errorf("reads of %d: %+v, want %+v", size, got, want)
		}
	}
}
