package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

const (
	progressDelay    = 500 * time.Millisecond
	progressInterval = 100 * time.Millisecond
)

// A progress is a line on a terminal that says how long work is going.
type progress struct {
	terminal   io.Writer // nil if there is none
	start, due time.Time
	width      int // of what is showing
}

func newProgress(stderr io.Writer) *progress {
	p := &progress{start: time.Now(), due: time.Now().Add(progressDelay)}
	if isTerminal(stderr) {
		p.terminal = stderr
	}
	return p
}

func (p *progress) states(n int) {
	if n == 0 {
		p.show("working")
	} else {
		p.show(plural(n, "state"))
	}
}

func (p *progress) show(what string) {
	if p.terminal == nil || time.Now().Before(p.due) {
		return
	}
	line := fmt.Sprintf("kleene: %s, %.0f s", what, time.Since(p.start).Seconds())
	p.width = max(p.width, len(line))
	p.due = time.Now().Add(progressInterval)
	fmt.Fprintf(p.terminal, "\r%-*s", p.width, line)
}

func (p *progress) clear() {
	if p.width > 0 {
		fmt.Fprint(p.terminal, "\r", strings.Repeat(" ", p.width), "\r")
		p.width = 0
	}
}

// clearing returns w, made to take the line away before it writes.
func (p *progress) clearing(w io.Writer) io.Writer { return clearingWriter{p, w} }

type clearingWriter struct {
	progress *progress
	w        io.Writer
}

func (c clearingWriter) Write(b []byte) (int, error) {
	c.progress.clear()
	c.progress.due = time.Now().Add(progressDelay)
	return c.w.Write(b)
}

// while shows that work is going on until it returns.
func (p *progress) while(what string, work func() error) error {
	done := make(chan error)
	go func() { done <- work() }()
	for tick := time.Tick(progressInterval); ; {
		select {
		case err := <-done:
			return err
		case <-tick:
			p.show(what)
		}
	}
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}
