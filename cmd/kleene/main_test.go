// testscript does not build for wasip1, which cannot start a process.
//go:build !wasip1

package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/kleene/kleene/internal/testsize"
)

func TestMain(m *testing.M) {
	os.Exit(testscript.RunMain(m, map[string]func() int{"kleene": func() int { main(); return 0 }}))
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Condition: func(name string) (bool, error) {
			if name != "long" {
				return false, errors.New("unknown condition")
			}
			return testsize.Long(), nil
		},
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return os.WriteFile(env.WorkDir+"/utf16.txt", []byte("\xff\xfea\x00+\x00\r\x00\n\x00a\x00a\x00\r\x00\n\x00"), 0o666)
		},
	})
}

// exits runs kleene and checks its exit code: exits CODE ARG...
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec("kleene", args[1:]...)
	if e, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = e.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func TestProgressMakesWayForOutput(t *testing.T) {
	var screen strings.Builder
	p := &progress{terminal: &screen, start: time.Now(), due: time.Now().Add(time.Hour)}
	p.states(5)
	if screen.Len() > 0 {
		t.Errorf("short work shows %q", screen.String())
	}
	p.due = time.Time{}
	p.states(7)
	if _, err := p.clearing(&screen).Write([]byte("done")); err != nil {
		t.Fatal(err)
	}
	parts := strings.Split(screen.String(), "\r")
	if len(parts) != 4 || !strings.HasPrefix(parts[1], "kleene: 7 states") || parts[2] != strings.Repeat(" ", len(parts[1])) || parts[3] != "done" {
		t.Errorf("the terminal got %q", parts)
	}
}

func TestFailedWriteIsAnError(t *testing.T) {
	closed, err := os.Create(t.TempDir() + "/out")
	if err = errors.Join(err, closed.Close()); err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	if code := run(t.Context(), []string{"equiv", "a", "a"}, nil, closed, &stderr); code != exitError || stderr.Len() == 0 {
		t.Errorf("exit code %d, with %q", code, stderr.String())
	}
}

func TestMissingGraphviz(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	var stdout, stderr strings.Builder
	code := run(t.Context(), []string{"dfa", "--format", "svg", "a"}, nil, &stdout, &stderr)
	if code != exitError || !strings.Contains(stderr.String(), "apt install graphviz") {
		t.Errorf("exit code %d, with %q", code, stderr.String())
	}
}

func TestNumberOfRules(t *testing.T) {
	most := "# rules\n" + strings.Repeat("a\n", maxRules)
	if rules, err := scanRules(strings.NewReader(most), nil); err != nil || len(rules) != maxRules {
		t.Errorf("the most rules give %d, %v", len(rules), err)
	}
	if _, err := scanRules(strings.NewReader(most+"a"), nil); err == nil || !strings.Contains(err.Error(), "line 20002: a file may have at most") {
		t.Errorf("one more gives %v", err)
	}
}

func TestRulesShareTheMemory(t *testing.T) {
	runtime.GC() // which measures the heap
	for maxHeap, want := range map[int64]error{1 << 30: nil, 1 << 10: errMemory} {
		a := &app{stdin: strings.NewReader("a\nb"), progress: newProgress(io.Discard), maxHeap: maxHeap}
		if _, err := a.readRules(t.Context(), "-"); !errors.Is(err, want) {
			t.Errorf("a heap of %d bytes gives %v, want %v", maxHeap, err, want)
		}
	}
}

func TestErrorsHoldNoControlCharacters(t *testing.T) {
	for pattern, want := range map[string]string{"(\x1b[m]": "`(\ufffd[m]`", "\xff": "`\ufffd`"} {
		var stderr strings.Builder
		run(t.Context(), []string{"regex", pattern}, nil, io.Discard, &stderr)
		if !strings.Contains(stderr.String(), want) {
			t.Errorf("%q gives %q, want %q", pattern, stderr.String(), want)
		}
	}
}

// Long questions wait for one another, and the answers still come in order.
func TestRulesAreReportedInOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	a := &app{stdout: bufio.NewWriter(io.Discard), progress: newProgress(io.Discard)}
	rules := make([]*rule, 200)
	for i := range rules {
		rules[i] = &rule{turn: turn{long: &a.longQuestion}}
	}
	var long atomic.Int32
	next, enough := 0, errors.New("enough")
	err := forRules(t.Context(), a, rules, func(_ context.Context, i int) int {
		defer rules[i].turn.end()
		for range 100 {
			rules[i].turn.progress(0)
		}
		defer long.Add(-1)
		if long.Add(1) > 1 {
			t.Error("two long questions run at once")
		}
		runtime.Gosched()
		return i
	}, func(i, answer int) error {
		if next++; i != next-1 || answer != i {
			t.Errorf("report %d has rule %d and answer %d", next-1, i, answer)
		}
		if next == 150 {
			return enough
		}
		return nil
	})
	if !errors.Is(err, enough) || next != 150 {
		t.Errorf("%d reports, and error %v", next, err)
	}
}
