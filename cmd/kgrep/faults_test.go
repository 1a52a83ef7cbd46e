//go:build linux || darwin

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"testing/iotest"
	"time"
)

// tempFile writes a file and opens it for reading and appending.
func tempFile(t *testing.T, text string) *os.File {
	path := filepath.Join(t.TempDir(), "text")
	check(t, os.WriteFile(path, []byte(text), 0o666))
	file, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND, 0)
	check(t, err)
	t.Cleanup(func() { check(t, file.Close()) })
	return file
}

// numbered returns lines that hold their own numbers.
func numbered(lines int) string {
	var b []byte
	for i := range lines {
		b = fmt.Appendf(b, "line %d\n", i+1)
	}
	return string(b)
}

func (got outcome) expect(t *testing.T, want outcome) {
	t.Helper()
	if got != want {
		t.Errorf("got %d %.200q %q, want %d %.200q %q", got.status, got.stdout, got.stderr, want.status, want.stdout, want.stderr)
	}
}

func TestFIFOInATreeIsSkipped(t *testing.T) {
	dir := filepath.Dir(tempFile(t, "x\n").Name())
	fifo := filepath.Join(dir, "fifo")
	check(t, syscall.Mkfifo(fifo, 0o666))
	outcomeOf(command(t, "kgrep", "-rh", "x", dir), nil).expect(t, outcome{stdout: "x\n"})
	outcomeOf(command(t, "kgrep", "-Dskip", "x", fifo), nil).expect(t, outcome{status: 1})

	written := make(chan error)
	go func() { written <- os.WriteFile(fifo, []byte("y\n"), 0) }()
	outcomeOf(command(t, "kgrep", "-rhDread", "y", dir), nil).expect(t, outcome{stdout: "y\n"})
	check(t, <-written)
}

func TestReadErrorSparesTheOtherFiles(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs /proc")
	}
	// Not even root can read the start of this file.
	cmd := command(t, "kgrep", "-h", "x", "/proc/self/mem", tempFile(t, "x\n").Name())
	outcomeOf(cmd, nil).expect(t, outcome{2, "x\n", "kgrep: /proc/self/mem: Input/output error\n"})
	outcomeOf(command(t, "kgrep", "-c", "^Pid:", "/proc/self/status"), nil).expect(t, outcome{stdout: "1\n"})
}

func TestFullDisk(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("needs /dev/full")
	}
	for _, lines := range []int{1, 300_000} {
		path := tempFile(t, numbered(lines)).Name()
		cmd := command(t, "kgrep", "-j3", "line", path, path)
		cmd.Stdout = full
		outcomeOf(cmd, nil).expect(t, outcome{status: 2, stderr: "kgrep: write error: No space left on device\n"})
	}
	check(t, full.Close())
}

func closedPipe(t *testing.T) *os.File {
	r, w, err := os.Pipe()
	check(t, err)
	check(t, r.Close())
	t.Cleanup(func() { check(t, w.Close()) })
	return w
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	cmd := command(t, "kgrep", "line", tempFile(t, numbered(10)).Name())
	cmd.Stdout = closedPipe(t)
	outcomeOf(cmd, nil).expect(t, outcome{status: -1})
	if state := cmd.ProcessState.String(); state != "signal: broken pipe" {
		t.Errorf("ended with %s", state)
	}
}

func TestClosedPipeIsAnErrorIfTheSignalIsIgnored(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux lets a Go program find out")
	}
	cmd := command(t, "sh", "-c", `trap '' PIPE; exec kgrep line "$0"`, tempFile(t, numbered(10)).Name())
	cmd.Stdout = closedPipe(t)
	outcomeOf(cmd, nil).expect(t, outcome{status: 2, stderr: "kgrep: write error: Broken pipe\n"})
}

func TestOutputThatDoesNotBlock(t *testing.T) {
	r, w, err := os.Pipe()
	check(t, err)
	text := numbered(100_000)
	cmd := command(t, "kgrep", "line", tempFile(t, text).Name())
	cmd.Stdout = w
	check(t, cmd.Start())
	check(t, syscall.SetNonblock(int(w.Fd()), true)) // as another program that shares the pipe may do at any time
	check(t, w.Close())
	got, err := io.ReadAll(iotest.HalfReader(r))
	check(t, err)
	outcome{status: exitStatus(cmd.Wait()), stdout: string(got)}.expect(t, outcome{stdout: text})
}

func TestSortByTime(t *testing.T) {
	dir := t.TempDir()
	for i, name := range []string{"b", "c", "a"} {
		writeFile(t, filepath.Join(dir, name), "x\n")
		check(t, os.Chtimes(filepath.Join(dir, name), time.Unix(int64(9-i), 0), time.Unix(int64(1+i), 0)))
	}
	for key, want := range map[string]string{"path": "a\nb\nc\n", "modified": "b\nc\na\n", "accessed": "a\nc\nb\n"} {
		cmd := command(t, "kgrep", "--files", "--sort", key)
		cmd.Dir = dir
		outcomeOf(cmd, nil).expect(t, outcome{stdout: want})
	}
}

func TestInputIsAlsoTheOutput(t *testing.T) {
	file := tempFile(t, "x\n")
	cmd := command(t, "kgrep", "x", file.Name())
	cmd.Stdout = file
	outcomeOf(cmd, nil).expect(t, outcome{status: 2, stderr: "kgrep: " + file.Name() + ": input file is also the output\n"})

	cmd = command(t, "kgrep", "-p", "x", filepath.Dir(file.Name()))
	cmd.Stdout = file
	outcomeOf(cmd, nil).expect(t, outcome{status: 1})

	cmd = command(t, "kgrep", "-c", "x", file.Name()) // a count cannot feed on itself
	cmd.Stdout = file
	outcomeOf(cmd, nil).expect(t, outcome{})
}

func TestFileShrinksWhileItIsRead(t *testing.T) {
	lines := sized(400_000, 1_000_000)
	text := numbered(lines)
	file := tempFile(t, text)
	cmd := command(t, "kgrep", "-j2", "", file.Name())
	stdout, err := cmd.StdoutPipe()
	check(t, err)
	check(t, cmd.Start())
	out := bufio.NewReader(stdout)
	_, err = out.Peek(1) // the full pipe now holds kgrep near the start
	check(t, err)
	kept := strings.Index(text, fmt.Sprint("line ", lines/2))
	check(t, file.Truncate(int64(kept)))
	got, err := io.ReadAll(out)
	check(t, err)
	outcome{status: exitStatus(cmd.Wait()), stdout: string(got)}.expect(t, outcome{stdout: text[:kept]})
}

func TestLinesAreShownAsTheyCome(t *testing.T) {
	for name, lead := range map[string]string{"at the start": "", "after much": numbered(300_000)} {
		t.Run(name, func(t *testing.T) {
			cmd := command(t, "kgrep", "-j3", "-h", "-m2", "x", tempFile(t, "x0\n").Name(), "-")
			stdin, err := cmd.StdinPipe()
			check(t, err)
			stdout, err := cmd.StdoutPipe()
			check(t, err)
			check(t, cmd.Start())
			out := bufio.NewReader(stdout)
			for i, sent := range []string{"", lead + "x1\nx", "2\n"} {
				_, err := io.WriteString(stdin, sent)
				check(t, err)
				if line, _ := out.ReadString('\n'); line != fmt.Sprintf("x%d\n", i) {
					t.Fatalf("line %d is %q", i, line)
				}
			}
			check(t, cmd.Wait()) // -m ends it, though the pipe is open
		})
	}
}

func TestMaxCountLeavesStandardInputAfterTheLine(t *testing.T) {
	file := tempFile(t, "\xef\xbb\xbfa1\nb\na2\nc\n")
	for _, want := range []outcome{{stdout: "a1\nb\n"}, {stdout: "a2\nc\n"}, {status: 1}} {
		outcomeOf(command(t, "kgrep", "-m1", "-A1", "a"), file).expect(t, want)
	}
}

// With the output thrown away, one line settles it, but the writer must not
// meet a broken pipe.
func TestDiscardedOutputDrainsThePipe(t *testing.T) {
	cmd := command(t, "kgrep", "line")
	stdin, err := cmd.StdinPipe()
	check(t, err)
	check(t, cmd.Start())
	_, err = io.WriteString(stdin, numbered(100_000))
	check(t, err)
	check(t, stdin.Close())
	check(t, cmd.Wait())
}

func TestOutputIsTheSameAtAnyThreadCount(t *testing.T) {
	dir := t.TempDir()
	for i := range 300 {
		lines := i
		if i%100 == 0 {
			lines = 150_000 // large enough to be split, and to wait for its turn
		}
		check(t, os.WriteFile(filepath.Join(dir, fmt.Sprint(i)), []byte(numbered(lines)), 0o666))
	}
	want := outcomeOf(command(t, "kgrep", "-j1", "-rn", "-C1", "7$", dir), nil)
	if n := strings.Count(want.stdout, ":line "); n != 3*15_000+4410 {
		t.Errorf("-j1 selected %d lines", n)
	}
	for _, threads := range []string{"-j7", "-j2", "-j1000"}[:sized(1, 3)] {
		outcomeOf(command(t, "kgrep", threads, "-rn", "-C1", "7$", dir), nil).expect(t, want)
	}
}

func TestFileOfGlobsIsBounded(t *testing.T) {
	globs := tempFile(t, strings.Repeat("?", maxWildcards+1)).Name()
	outcomeOf(command(t, "kgrep", "--exclude-from", globs, "x"), nil).expect(t,
		outcome{status: 2, stderr: "kgrep: " + globs + ": the globs have more than the limit of 2000000 wildcards\n"})
}
