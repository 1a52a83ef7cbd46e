package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/kleene/kleene/bench/internal/report"
)

// memory gives kgrep's peak resident memory, as Linux reports it.
func (b *bench) memory() (report.Table, error) {
	text, err := os.ReadFile(filepath.Join(b.dir, "english"))
	if err != nil {
		return nil, err
	}
	repeat := func(text []byte, n int) io.Reader {
		readers := make([]io.Reader, n)
		for i := range readers {
			readers[i] = bytes.NewReader(text)
		}
		return io.MultiReader(readers...)
	}
	table := report.Table{{"Input", "Arguments", "Peak MB"}}
	for _, c := range []struct {
		input, args, operand string
		stdin                io.Reader
	}{
		{fmt.Sprintf("A pipe of %d MB", 10*b.size/1e6), "-n -B2 you", "-", repeat(text, 10)},
		{"The English text", `-j16 -nbo \w+`, "english", nil},
		{"Go's source", "-j16 -rn .", b.tree, nil},
		{fmt.Sprintf("One line of %d MB", 5*b.size/1e6), "Holmes", "-", repeat(bytes.ReplaceAll(text, []byte("\n"), []byte(" ")), 5)},
	} {
		peak, err := b.peakMemory(c.stdin, append(strings.Fields(c.args), c.operand))
		if err != nil {
			return nil, fmt.Errorf("memory: %s: %w", c.input, err)
		}
		table.Add(c.input, report.Code(c.args), report.Number(peak/1e6))
	}
	return table, nil
}

// peakMemory looks at kgrep whenever it writes. The figure that comes with an
// exit status would include this process, from before the exec.
func (b *bench) peakMemory(stdin io.Reader, args []string) (peak float64, err error) {
	cmd := b.command(context.Background(), b.tools[0].path, args...)
	cmd.Stdin = stdin
	out, err := cmd.StdoutPipe()
	if err != nil {
		return 0, err
	}
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	for n := int64(1); err == nil; n = min(2*n, 1<<20) {
		_, err = io.CopyN(io.Discard, out, n)
		status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid)) // empty once it has ended
		_, field, _ := strings.Cut(string(status), "VmHWM:")
		var kiB float64
		if _, err := fmt.Sscan(field, &kiB); err == nil {
			peak = max(peak, kiB*1024)
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return peak, errors.Join(err, cmd.Wait())
}
