package measure

import (
	"fmt"
	"io"
	"math"
	"regexp"
	"time"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/suite"
)

var readSizes = []int{1, 16, 128, 4096, math.MaxInt}

// A Scanner that has run for slowScan finds its stream at an end.
const slowScan = time.Second

// Reads compares a Scanner with regexp's FindReaderIndex, by the size of a
// read. rules, which may be nil, are tried as a Set against a loop.
func (b Bench) Reads(rules *suite.Case) (report.Report, error) {
	streams, err := suite.Streams(b.Keep, rules)
	if err != nil {
		return report.Report{}, err
	}
	columns := []string{"1 byte", "16 bytes", "128 bytes", "4096 bytes", "unlimited"}
	t := report.Table{{"Scanner by size of read, MB/s"}}
	for _, name := range columns {
		t[0] = append(t[0], name, "vs regexp")
	}
	var all ratios
	for _, s := range streams {
		r, err := newReading(s)
		if err != nil {
			return report.Report{}, fmt.Errorf("%s: %w", s.Name, err)
		}
		cells := []string{s.Name}
		var row []float64
		for _, size := range readSizes {
			figures, err := medians(1, b.Time, func() ([]float64, error) { return r.turn(size) })
			if err != nil {
				return report.Report{}, fmt.Errorf("%s in reads of %d: %w", s.Name, size, err)
			}
			row = append(row, figures[1])
			cells = append(cells, report.Number(figures[0]), report.Times(figures[1]))
		}
		all.add(row...)
		t.Add(cells...)
	}
	return b.withSummary(t, all, "Times as fast as regexp", columns), nil
}

// A reading is a stream with regexp's side of the work. regexp learns nothing
// from a search, so it is compiled only once.
type reading struct {
	suite.Stream
	std   []*regexp.Regexp
	wants map[int]tally // by the length of the text
}

func newReading(s suite.Stream) (*reading, error) {
	r := &reading{Stream: s, wants: map[int]tally{}}
	for _, pattern := range s.Spelled {
		re, err := regexp.Compile(pattern)
		if err != nil {
			return nil, err
		}
		r.std = append(r.std, re)
	}
	return r, nil
}

// turn returns the MB/s of a fresh Scanner, and regexp's time over its time.
func (r *reading) turn(size int) ([]float64, error) {
	newScanner, err := r.compile()
	if err != nil {
		return nil, err
	}
	stream := &trickle{text: r.Text, size: size}
	timer := time.AfterFunc(slowScan, func() { stream.cutOff.Store(true) })
	got, ours := timed(func() (t tally) {
		t, err = scanAll(newScanner(stream))
		return t
	})
	timer.Stop()
	if err != nil {
		return nil, err
	}
	text := r.Text[:stream.at]
	_, std := timed(func() int {
		for _, re := range r.std {
			findInStream(re, &trickle{text: text, size: size})
		}
		return 0
	})
	return []float64{float64(len(text)) / 1e6 / ours, std / ours}, check("Scanner", got, r.want(text))
}

func (r *reading) compile() (newScanner func(io.Reader) *kleene.Scanner, err error) {
	opts := kleene.Options{MaxRepeat: suite.LargestRepeat}
	if len(r.Patterns) > 1 {
		set, err := kleene.CompileSet(r.Patterns, opts)
		return set.NewScanner, err
	}
	re, err := kleene.CompileWith(r.Patterns[0], opts)
	return re.NewScanner, err
}

// want asks regexp about the text as a whole, since a search that restarts in
// a stream cannot see what came before, as ^ and \b must.
func (r *reading) want(text []byte) tally {
	t, known := r.wants[len(text)]
	if !known {
		for _, re := range r.std {
			for _, span := range re.FindAllIndex(text, -1) {
				t.add(int64(span[0]), int64(span[1]))
			}
		}
		r.wants[len(text)] = t
	}
	return t
}
