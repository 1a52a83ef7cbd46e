//go:build !wasm

package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/kleene/kleene/internal/testsize"
)

func TestMain(m *testing.M) {
	// A program built with -race otherwise sleeps for a second as it exits.
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0"); err != nil {
		panic(err)
	}
	// RunMain would put these on the PATH, where the tests look for GNU's.
	if slices.Contains([]string{"grep", "egrep", "fgrep"}, filepath.Base(os.Args[0])) {
		main()
	}
	os.Exit(testscript.RunMain(m, map[string]func() int{"kgrep": func() int { main(); return 0 }}))
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("HOME", env.WorkDir)
			kgrep, err := exec.LookPath("kgrep")
			env.Setenv("KGREP", kgrep)
			return err
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// write FILE TEXT makes a file from a text with Go's escapes.
			"write": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(unescape(ts, args[1])), 0o666))
			},
			// want STATUS TEXT ARG... runs kgrep, or else $AS, and checks its status and whole output.
			"want": func(ts *testscript.TestScript, _ bool, args []string) {
				status := strconv.Itoa(exitStatus(ts.Exec(cmp.Or(ts.Getenv("AS"), "kgrep"), args[2:]...)))
				if got, want := ts.ReadFile("stdout"), unescape(ts, args[1]); status != args[0] || got != want {
					ts.Fatalf("got status %s and %q, want %s and %q", status, got, args[0], want)
				}
			},
		},
	})
}

func unescape(ts *testscript.TestScript, text string) string {
	text, err := strconv.Unquote(`"` + text + `"`)
	ts.Check(err)
	return text
}

// exitStatus returns -1 for a process that did not start or was killed.
func exitStatus(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	}
	if err != nil {
		return -1
	}
	return 0
}

// command prepares a process that is killed if it hangs.
func command(t *testing.T, name string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8", "LANGUAGE=", "GREP_COLORS=", "GREP_COLOR=")
	return cmd
}

type outcome struct {
	status         int
	stdout, stderr string
}

func outcomeOf(cmd *exec.Cmd, stdin io.Reader) outcome {
	var stdout, stderr bytes.Buffer
	cmd.Stdin, cmd.Stderr = stdin, &stderr
	if cmd.Stdout == nil {
		cmd.Stdout = &stdout
	}
	return outcome{exitStatus(cmd.Run()), stdout.String(), stderr.String()}
}

// sized picks the amount of work for a plain run of the tests, or for a long one.
func sized(plain, long int) int {
	if testsize.Long() {
		return long
	}
	return plain
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
