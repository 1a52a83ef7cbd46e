package contest

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/suite"
	"github.com/kleene/kleene/bench/internal/workload"
)

// A Referee judges counts. Where a suite has none, it asks package regexp,
// or for Perl's syntax regexp2.
type Referee struct {
	// CacheDir, if set, keeps their counts from one run to the next, since
	// some take far longer than the measurement that they check.
	CacheDir string

	known map[string]int
}

// judge sets r.Want and r.Verdict.
func (ref *Referee) judge(c *suite.Case, e runner.Engine, r *Result) error {
	common, err := ref.leftmost(c)
	if err != nil {
		return err
	}
	own, listed := c.Want(e.Name)
	switch {
	case listed:
		r.Want = own
	case e.Reports == runner.EveryEnd && c.Model != workload.Grep && c.Model != workload.Which && common > 0 && r.Count >= common:
		// No other engine counts match ends, but each leftmost match has one.
		r.Want = r.Count
	default:
		r.Want = common
	}
	switch {
	case r.Count != r.Want:
		r.Verdict = Wrong
	case r.Count != common:
		r.Verdict = OtherWork
	default:
		r.Verdict = Right
	}
	return nil
}

// leftmost returns the count of an engine that follows the model to the letter.
func (ref *Referee) leftmost(c *suite.Case) (int, error) {
	if n, ok := c.Want(""); ok {
		return n, nil
	}
	w := c.Workload
	if c.Plain != "" {
		w.Patterns = []string{c.Plain}
	}
	return ref.Count(&w)
}

// authority returns the engine whose count for w is taken to be right.
func authority(w *workload.Workload) runner.Engine {
	if w.Perl {
		return engines.Regexp2(time.Minute)
	}
	return engines.Regexp
}

// Count returns the right count for w.
func (ref *Referee) Count(w *workload.Workload) (int, error) {
	key := digest(w)
	if n, ok := ref.recall(key); ok {
		return n, nil
	}
	trial, err := authority(w).Load(w)
	if err != nil {
		return 0, err
	}
	samples, err := trial(workload.Budget{Timed: workload.Limit{Runs: 1}})
	if err != nil {
		return 0, err
	}
	ref.remember(key, samples[0].Count)
	return samples[0].Count, nil
}

// overhear spares the authority a second run when it is a contestant.
func (ref *Referee) overhear(e runner.Engine, w *workload.Workload, count int) {
	if a := authority(w); e.Name == a.Name && e.Version == a.Version {
		ref.remember(digest(w), count)
	}
}

// digest covers all that the authority's count depends on.
func digest(w *workload.Workload) string {
	h := sha256.New()
	fmt.Fprintf(h, "%s %s %q\n", authority(w).Version, w.Model, w.Exprs())
	if w.IsSet() {
		fmt.Fprintln(h, "set")
	}
	if w.Perl {
		fmt.Fprintln(h, "perl", w.Unicode)
	}
	h.Write(w.Haystack)
	return fmt.Sprintf("%x", h.Sum(nil))
}

func (ref *Referee) recall(key string) (int, bool) {
	if n, ok := ref.known[key]; ok || ref.CacheDir == "" {
		return n, ok
	}
	data, err := os.ReadFile(filepath.Join(ref.CacheDir, key))
	if err != nil {
		return 0, false
	}
	n, err := strconv.Atoi(string(data))
	return n, err == nil
}

func (ref *Referee) remember(key string, count int) {
	if ref.known == nil {
		ref.known = map[string]int{}
	}
	ref.known[key] = count
	// A cache that cannot be written costs only time.
	if ref.CacheDir != "" && os.MkdirAll(ref.CacheDir, 0o777) == nil {
		_ = os.WriteFile(filepath.Join(ref.CacheDir, key), []byte(strconv.Itoa(count)), 0o666)
	}
}
