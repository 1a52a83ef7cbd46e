package measure

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/stats"
)

// streamed names the everyday searches that are also run on a stream: sparse
// and dense matches, with and without a literal, in ASCII and beyond.
var streamed = []string{"access/url", "service/email", "source/literal", "english/no-literal", "english/spaces", "russian/phrase"}

// A tally sums up all the matches of a text.
type tally struct{ matches, bytes int64 }

func (t *tally) add(start, end int64) {
	t.matches++
	t.bytes += end - start
}

// Scanner compares a Scanner with Spans, on a text repeated to fill size bytes.
func (b Bench) Scanner(size int) (report.Report, error) {
	pairs, err := b.pairs()
	if err != nil {
		return report.Report{}, err
	}
	t := report.Table{{fmt.Sprintf("%d MB, in MB/s", size/1e6), "matches", "Spans", "Scanner", "vs Spans", "peak heap, MB"}}
	var all ratios
	var text []byte
	for _, p := range pairs {
		if !slices.Contains(streamed, p.name) {
			continue
		}
		text = slices.Grow(text[:0], size+len(p.text))
		for len(text) < size {
			text = append(text, p.text...)
		}
		r, err := p.stream(text, b.Rounds)
		if err != nil {
			return report.Report{}, fmt.Errorf("%s: %w", p.name, err)
		}
		megabytes := float64(len(text)) / 1e6
		all.add(r.spans / r.scanner)
		t.Add(p.name, fmt.Sprint(r.matches), report.Number(megabytes/r.spans), report.Number(megabytes/r.scanner),
			report.Times(r.spans/r.scanner), report.Number(float64(r.heap)/1e6))
	}
	return all.summarise(t, "Times as fast as Spans", []string{"Scanner"}, slices.Min), nil
}

type streamResult struct {
	matches        int64
	spans, scanner float64 // median seconds
	// All that a scan from cold allocates. That bounds its peak heap, and equals
	// it here, where the text is too large for a collection to be due.
	heap uint64
}

func (p pair) stream(text []byte, rounds int) (r streamResult, err error) {
	var spans, scanner []float64
	for round := range rounds {
		if round > 0 && scanner[0] > slowStart.Seconds() {
			break
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		start := time.Now()
		got, err := scanAll(p.ours.NewScanner(bytes.NewReader(text)))
		scanner = append(scanner, time.Since(start).Seconds())
		runtime.ReadMemStats(&after)
		if err != nil {
			return r, err
		}
		start = time.Now()
		want := p.spans(text)
		spans = append(spans, time.Since(start).Seconds())
		if got != want {
			return r, fmt.Errorf("the Scanner found %+v, but Spans %+v", got, want)
		}
		r.matches = got.matches
		r.heap = max(r.heap, after.TotalAlloc-before.TotalAlloc)
	}
	r.spans, r.scanner = stats.Median(spans), stats.Median(scanner)
	// regexp is too slow for the whole text, so it checks Spans on one copy.
	if got, want := int(p.spans(p.text).matches), len(p.std.FindAllIndex(p.text, -1)); got != want {
		return r, wrongAnswer("Spans", got, want)
	}
	return r, nil
}

func (p pair) spans(text []byte) (t tally) {
	for start, end := range p.ours.Spans(text) {
		t.add(int64(start), int64(end))
	}
	return t
}

func scanAll(s *kleene.Scanner) (t tally, err error) {
	for s.Scan() {
		t.add(s.Span())
	}
	return t, s.Err()
}
