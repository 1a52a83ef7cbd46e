// Package runner runs workloads on an engine, in this process or in another.
package runner

import (
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"github.com/kleene/kleene/bench/internal/workload"
)

// An Engine is one contestant.
type Engine struct {
	Name, Version string
	Reports       Reports
	// Load readies a workload. Its error, or the Trial's, means no answer.
	Load func(*workload.Workload) (Trial, error)
}

// Reports says which matches an engine reports.
type Reports int

// The kinds of report.
const (
	Leftmost Reports = iota // those that the model names
	EveryEnd                // each offset at which a match ends
)

// A Trial runs one workload repeatedly.
type Trial func(workload.Budget) ([]workload.Sample, error)

// A Matcher is a compiled workload. It may give up by panicking with an error.
type Matcher interface {
	Match(text []byte) bool
	Count(text []byte) int
	SpanBytes(text []byte) int // the total length of the matches
	Groups(text []byte) int    // the groups that take part, over all matches
	Which(text []byte) int     // the number of patterns that match
}

// A Compiler compiles a workload's patterns.
type Compiler func(*workload.Workload) (Matcher, error)

// Load readies w to run in this process.
func (compile Compiler) Load(w *workload.Workload) (Trial, error) {
	m, err := compile(w)
	if err != nil {
		return nil, err
	}
	run, err := compile.model(w, m)
	if err != nil {
		return nil, err
	}
	return func(b workload.Budget) (samples []workload.Sample, err error) {
		defer catch(&err)
		runtime.GC() // or one engine would pay for another's garbage
		repeat(b.WarmUp, run)
		return repeat(b.Timed, run), nil
	}, nil
}

// catch turns a Matcher's giving up into an error, but lets a fault through.
func catch(err *error) {
	v := recover()
	if v == nil {
		return
	}
	e, ok := v.(error)
	if _, fault := errors.AsType[runtime.Error](e); !ok || fault {
		panic(v)
	}
	*err = e
}

func repeat(limit workload.Limit, run func() workload.Sample) (samples []workload.Sample) {
	for start := now(); len(samples) < limit.Runs; {
		samples = append(samples, run())
		if now()-start >= limit.Time {
			break
		}
	}
	return samples
}

var epoch = time.Now()

// now reads only the monotonic clock; time.Now reads two.
func now() time.Duration { return time.Since(epoch) }

// model returns a function that makes one run of w.
func (compile Compiler) model(w *workload.Workload, m Matcher) (func() workload.Sample, error) {
	fresh := func() Matcher {
		m, err := compile(w)
		if err != nil {
			panic(err)
		}
		return m
	}
	var search func([]byte) int
	switch w.Model {
	case workload.Compile:
		return func() workload.Sample {
			start := now()
			m := fresh()
			elapsed := now() - start
			return workload.Sample{Time: elapsed, Count: m.Count(w.Haystack)}
		}, nil
	case workload.Count, workload.CountEach:
		search = m.Count
	case workload.CountSpans:
		search = m.SpanBytes
	case workload.CountCaptures:
		search = m.Groups
	case workload.Grep:
		search = func(text []byte) int { return grep(m, text) }
	case workload.GrepCaptures:
		search = func(text []byte) int { return sumLines(text, m.Groups) }
	case workload.Which:
		compiled := sync.OnceValue(fresh)
		search = func(text []byte) int { return sumLines(text, compiled().Which) }
	default:
		return nil, fmt.Errorf("model %q is not supported", w.Model)
	}
	return func() workload.Sample {
		start := now()
		n := search(w.Haystack)
		return workload.Sample{Time: now() - start, Count: n}
	}, nil
}

func grep(m Matcher, text []byte) (n int) {
	for len(text) > 0 {
		end := bytes.IndexByte(text, '\n')
		var line []byte
		line, text = cutLine(text, end)
		if m.Match(line) {
			n++
		}
	}
	return n
}

func sumLines(text []byte, count func(line []byte) int) (n int) {
	for len(text) > 0 {
		end := bytes.IndexByte(text, '\n')
		var line []byte
		line, text = cutLine(text, end)
		n += count(line)
	}
	return n
}

// cutLine cuts text at the newline at end, if any, and drops a carriage return
// before it. The caller finds the newline so that this function is inlined.
func cutLine(text []byte, end int) (line, rest []byte) {
	line = text
	if end >= 0 {
		line, rest = text[:end], text[end+1:]
	}
	if n := len(line) - 1; n >= 0 && line[n] == '\r' {
		line = line[:n]
	}
	return line, rest
}
