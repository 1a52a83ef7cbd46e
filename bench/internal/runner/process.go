package runner

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime/debug"
	"strings"
	"time"

	"github.com/kleene/kleene/bench/internal/workload"
)

const unknownVersion = "(version unknown)"

// Peer returns the engine behind a program that speaks the KLV protocol.
// command is its path, or that and its arguments separated by spaces. A
// process that runs for longer than timeout is killed.
func Peer(name, command string, timeout time.Duration) (Engine, error) {
	argv := []string{command}
	if _, err := exec.LookPath(command); err != nil && len(strings.Fields(command)) > 1 {
		argv = strings.Fields(command)
	}
	if _, err := exec.LookPath(argv[0]); err != nil {
		return Engine{}, fmt.Errorf("peer %s: %w", name, err)
	}
	e := Engine{Name: name, Version: unknownVersion}
	if out, err := call(append(argv, "--version"), nil, timeout); err == nil {
		e.Version = firstLine(out)
	}
	if strings.HasPrefix(name, "hyperscan") {
		e.Reports = EveryEnd
	}
	e.Load = func(w *workload.Workload) (Trial, error) {
		return func(b workload.Budget) ([]workload.Sample, error) {
			out, err := call(argv, workload.Encode(w, b), timeout)
			if err != nil {
				return nil, err
			}
			return workload.DecodeSamples(out)
		}, nil
	}
	return e, nil
}

func call(argv []string, input []byte, timeout time.Duration) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &stderr
	cmd.WaitDelay = time.Second
	out, err := cmd.Output()
	switch {
	case err == nil:
		return out, nil
	case ctx.Err() != nil:
		return nil, fmt.Errorf("no answer within %v", timeout)
	}
	return nil, fmt.Errorf("%w: %s", err, firstLine(stderr.Bytes()))
}

func firstLine(b []byte) string {
	line, _, _ := strings.Cut(strings.TrimSpace(string(b)), "\n")
	return strings.TrimSpace(line)
}

// Main is the whole of a program that lends e to [Peer], or to rebar.
func Main(e Engine) {
	if len(os.Args) == 2 && os.Args[1] == "--version" {
		fmt.Println(e.Version)
		return
	}
	if len(os.Args) > 1 {
		fmt.Fprintf(os.Stderr, "usage: %s [--version] < workload.klv\n", os.Args[0])
		os.Exit(2)
	}
	if err := serve(e, os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func serve(e Engine, in io.Reader, out io.Writer) error {
	data, err := io.ReadAll(in)
	if err != nil {
		return err
	}
	w, budget, err := workload.Decode(data)
	if err != nil {
		return err
	}
	trial, err := e.Load(w)
	if err != nil {
		return err
	}
	samples, err := trial(budget)
	if err != nil {
		return err
	}
	_, err = out.Write(workload.EncodeSamples(samples))
	return err
}

// ModuleVersion returns the version of a module linked into this program.
func ModuleVersion(path string) string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dep := range info.Deps {
			if dep.Path == path {
				return strings.TrimPrefix(dep.Version, "v")
			}
		}
	}
	return unknownVersion
}
