package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"time"

	"github.com/kleene/kleene/automata"
)

var familyJobs = []job{
	minimalSpeed,
	minimalMemory,
	comparison("Two spellings of the family are equivalent, k = 40", "(a*b*)*(ba|bb)[ab]{38}", 0),
	comparison("The family at k = 40 against k = 41: a witness", family(41), 40),
}

// family returns the pattern for "the kth letter from the end is b".
func family(k int) string { return fmt.Sprintf("(a|b)*b(a|b){%d}", k-1) }

func minimalFamily(ctx context.Context, k int) (*automata.Automaton, error) {
	a, err := automata.Compile(ctx, family(k), automata.Options{})
	if err != nil {
		return nil, err
	}
	if a, err = a.Minimize(ctx); err == nil && a.Len() != 1<<k {
		err = fmt.Errorf("%d states, want %d", a.Len(), 1<<k)
	}
	return a, err
}

func minimalSpeed(ctx context.Context) (row, error) {
	const k = 16
	r := row{job: "Minimal DFA of the family, k = 16", peer: "dk.brics is not installed"}
	ours, err := median(func() error {
		_, err := minimalFamily(ctx, k)
		return err
	})
	if err != nil {
		return r, err
	}
	r.kleene = milliseconds(ours)
	if !haveBrics() {
		return r, nil
	}
	theirs, err := brics(ctx, k)
	ratio := theirs.Seconds() / ours.Seconds()
	r.peer = fmt.Sprintf("dk.brics %.1f s (%.0fx)", theirs.Seconds(), ratio)
	return r, err
}

func haveBrics() bool {
	_, noJDK := exec.LookPath("javac")
	_, noJar := os.Stat(*jar)
	return noJDK == nil && noJar == nil
}

//go:embed Family.java
var familyJava []byte

// brics returns the time that dk.brics takes, without the start of Java.
func brics(ctx context.Context, k int) (elapsed time.Duration, err error) {
	dir, err := os.MkdirTemp("", "languages")
	if err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	source := filepath.Join(dir, "Family.java")
	if err := os.WriteFile(source, familyJava, 0o666); err != nil {
		return 0, err
	}
	out, err := output(ctx, "java", "-cp", *jar, source, family(k))
	if err != nil {
		return 0, err
	}
	var states int
	if _, err := fmt.Sscan(out, &states, &elapsed); err != nil || states != 1<<k {
		return 0, fmt.Errorf("dk.brics printed %q, want %d states", out, 1<<k)
	}
	return elapsed, nil
}

func output(ctx context.Context, name string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	return string(out), err
}

func minimalMemory(ctx context.Context) (row, error) {
	r := row{job: "Minimal DFA of the family, k = 20", peer: "-"}
	self, err := os.Executable()
	if err != nil {
		return r, err
	}
	start := time.Now()
	out, err := output(ctx, self, "-minimize", "20")
	if err != nil {
		return r, err
	}
	var bytes uint64
	_, err = fmt.Sscan(out, &bytes)
	r.kleene = fmt.Sprintf("%d MB, %.1f s", bytes/1e6, time.Since(start).Seconds())
	return r, err
}

// peakMemory returns all that the runtime has taken from the system, which
// never shrinks and so bounds the peak from above.
func peakMemory() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.Sys
}

// comparison times Equivalent on the family at k = 40 and other. It expects a
// witness of the given length, or none if that is 0.
func comparison(name, other string, length int) job {
	return func(ctx context.Context) (row, error) {
		patterns := [2]string{family(40), other}
		var w automata.Witness
		elapsed, err := median(func() (err error) {
			var sides [2]*automata.Automaton
			for i, pattern := range patterns {
				if sides[i], err = automata.Compile(ctx, pattern, automata.Options{}); err != nil {
					return err
				}
			}
			var same bool
			if same, w, err = sides[0].Equivalent(ctx, sides[1]); err == nil && (same != (length == 0) || len(w.Text) != length) {
				err = fmt.Errorf("answer %v with witness %q", same, w.Text)
			}
			return err
		})
		if err == nil && (whole(patterns[0]).MatchString(w.Text) != w.InLeft || whole(patterns[1]).MatchString(w.Text) != w.InRight) {
			err = fmt.Errorf("regexp disagrees about %+v", w)
		}
		return row{name, milliseconds(elapsed), "-"}, err
	}
}

func whole(pattern string) *regexp.Regexp { return regexp.MustCompile("^(?:" + pattern + ")$") }
