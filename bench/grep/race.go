package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/kleene/kleene/bench/internal/stats"
)

// A row is one job's results, by the name of the tool.
type row struct {
	job
	results map[string]*result
}

type result struct {
	output  uint64 // a digest
	seconds []float64
	spent   time.Duration
	err     error
	differs bool // from kgrep's output
}

// median returns the time of a run, if the tool did the same work as kgrep.
func (r *result) median() (seconds float64, ok bool) {
	if r == nil || r.err != nil || r.differs {
		return 0, false
	}
	return stats.Median(r.seconds), true
}

// slowRun is so long that a cold cache hardly shows in it. A shorter first run
// only warms up.
const slowRun = 2 * time.Second

// race checks the tools' outputs, and then times them in turns, so that a drift
// in the machine's speed falls on all alike.
func (b *bench) race(j job) (row, error) {
	r := row{j, map[string]*result{}}
	if err := b.writeArchive(j.input); err != nil {
		return r, err
	}
	for _, t := range b.tools {
		res := new(result)
		if r.results[t.name] = res; !j.suits(t) {
			res.err = errors.ErrUnsupported
			continue
		}
		b.runOnce(j, t, res)
		if res.err == nil {
			res.output, res.err = b.digest(j)
		}
		if res.spent < slowRun {
			res.seconds, res.spent = nil, 0
		}
		res.differs = res.output != r.results[kgrepName].output
	}
	if err := r.check(); err != nil {
		return r, err
	}
	for more := true; more; {
		more = false
		for _, t := range b.tools {
			if res := r.results[t.name]; res.err == nil && res.spent <= b.budget {
				b.runOnce(j, t, res)
				more = true
			}
		}
	}
	return r, nil
}

// check wants the same output from kgrep at any number of threads and, if some
// peer has an answer, from at least one peer.
func (r row) check() error {
	var agree []bool
	for name, res := range r.results {
		switch ours := strings.HasPrefix(name, kgrepName); {
		case ours && res.err != nil:
			return fmt.Errorf("%s: %w", name, res.err)
		case ours && res.differs:
			return errors.New("kgrep's output depends on -j")
		case !ours && res.err == nil:
			agree = append(agree, !res.differs)
		}
	}
	if agree != nil && !slices.Contains(agree, true) {
		return errors.New("no peer agrees with kgrep's output")
	}
	return nil
}

func (b *bench) command(ctx context.Context, path string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "LC_ALL=C.UTF-8")
	return cmd
}

func (b *bench) outputPath() string { return filepath.Join(b.dir, "output") }

func (b *bench) runOnce(j job, t tool, res *result) {
	// A file system may write out at once a file that was truncated and refilled.
	_ = os.Remove(b.outputPath())
	out, err := os.Create(b.outputPath())
	if err != nil {
		res.err = err
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), b.timeout)
	defer cancel()
	cmd := b.command(ctx, t.path, j.args(t)...)
	cmd.Stdout = out
	start := time.Now()
	err = cmd.Run()
	elapsed := time.Since(start)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == 1 {
		err = nil // no line was selected
	}
	res.seconds = append(res.seconds, elapsed.Seconds())
	res.spent += elapsed
	res.err = errors.Join(err, out.Close())
}

var digestSeed = maphash.MakeSeed()

// digest sums up the last output. Peers take the files of a tree in any order.
func (b *bench) digest(j job) (sum uint64, err error) {
	text, err := os.ReadFile(b.outputPath())
	anyOrder, isJSON := j.input == b.tree, strings.Contains(j.flags, "--json")
	if !anyOrder && !isJSON {
		return maphash.Bytes(digestSeed, text), err
	}
	for line := range bytes.Lines(text) {
		if !isJSON || !bytes.Contains(line, []byte(`"stats":{`)) { // which hold times
			sum += maphash.Bytes(digestSeed, line)
		}
	}
	return sum, err
}
