package main

import (
	"errors"
	"io"
	"os"

	"github.com/kleene/kleene/cmd/kgrep/internal/flags"
	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/ordered"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
	"github.com/kleene/kleene/cmd/kgrep/internal/search"
	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// A job searches the files side by side, and reports on them in order.
type job struct {
	*flags.Config
	searcher *search.Searcher
	out      *printer.Output

	stdout      input.ID // set if searching the output could feed on itself
	stopAtFirst bool     // one selected line settles the outcome
	drain       bool     // standard input is read to its end, to spare its writer a broken pipe
	futile      bool     // no file could change the outcome
	foreign     bool     // a pattern has a letter beyond ASCII
	advise      bool     // finding nothing may be the fault of an encoding
	listAdvice  string   // about a file of patterns

	selected, failed bool
}

// A task is the search of one file.
type task struct {
	walk.Entry
	out    printer.Printer
	result search.Result
	advice string
}

const (
	window    = 64   // how many files the search may run ahead of a slow one
	lookAhead = 1024 // how many the walk may run ahead of the search
)

var errSameFile = errors.New("input file is also the output")

func (j *job) run() (status int, err error) {
	if j.futile {
		return exitNoneSelected, nil
	}
	j.searchAll()
	if j.selected && j.stopAtFirst {
		return exitSelected, nil
	}
	switch err := j.out.Flush(); {
	case err != nil:
		return 0, about("write error", err)
	case j.failed:
		return exitTrouble, nil
	case j.selected:
		return exitSelected, nil
	}
	if j.advise && j.listAdvice != "" {
		complain(j.listAdvice)
	}
	return exitNoneSelected, nil
}

func (j *job) searchAll() {
	if j.Search.Threads == 1 || len(j.Operands) < 2 && j.Walk.Directories != walk.Recurse {
		t := new(task)
		for t.Entry = range j.entries {
			j.search(t, func() bool { return true })
			if !j.report(t) {
				break
			}
		}
		return
	}
	// The walk is left as it is after a stop, since the process then ends.
	found := make(chan walk.Entry, lookAhead)
	go func() {
		defer close(found)
		for e := range j.entries {
			found <- e
		}
	}()
	tasks := make([]task, window)
	ordered.Run(j.Search.Threads, window, ordered.Stages{
		Take: func(slot int) (ok bool) {
			tasks[slot].Entry, ok = <-found
			return ok
		},
		Work:   func(slot int, await func() bool) { j.search(&tasks[slot], await) },
		Finish: func(slot int) bool { return j.report(&tasks[slot]) },
	})
}

// entries lists the files, and makes room on the heap if they prove many.
func (j *job) entries(yield func(walk.Entry) bool) {
	const (
		many = 256      // files
		room = 12 << 20 // bytes
	)
	n := 0
	for e := range walk.Entries(j.Operands, &j.Walk) {
		if n++; n == many {
			reserve(room)
		}
		if !yield(e) {
			return
		}
	}
}

func (j *job) name(e walk.Entry) string {
	if e.IsStdin() {
		return j.Label
	}
	return e.Path
}

func (j *job) open(e walk.Entry) (*input.File, error) {
	switch {
	case e.Err != nil:
		return nil, e.Err
	case e.Regular:
		return input.OpenRegular(e.Path, j.Input)
	case e.IsStdin():
		return input.Stdin(j.Input), nil
	default:
		return input.Open(e.Path, j.Input)
	}
}

// search searches one file, beside others.
func (j *job) search(t *task, await func() bool) {
	t.result = search.Result{}
	t.advice = ""
	// A stream is read only in its turn, and may keep earlier lines waiting.
	if !t.Regular && t.Err == nil && (!await() || j.out.Flush() != nil) {
		return
	}
	f, err := j.open(t.Entry)
	if err == nil && f.Is(j.stdout) {
		f.Close(0)
		err = errSameFile
	}
	if err != nil {
		t.result.Err = err
		return
	}
	named := j.Names == flags.Always || j.Names == flags.Auto && (len(j.Operands) > 1 || !t.Operand)
	t.out.Begin(j.out, j.name(t.Entry), named, f.Size(), await)
	t.result = j.searcher.File(f, &t.out)

	found := t.result.Count > 0
	switch {
	case j.Report == flags.Count:
		t.out.Count(t.result.Count)
	case j.Report == flags.NameIfMatch && found, j.Report == flags.NameIfNoMatch && !found:
		t.out.Name()
	}
	if !found && j.advise && t.Operand && t.Regular {
		t.advice = f.Advice(j.foreign)
	}
	f.Close(t.result.Used)
}

// say writes a message after the output that precedes it.
func (j *job) say(message string) {
	if j.out.Flush() == nil {
		complain(message)
	}
}

// report prints what is left to say about a file, and tells whether to go on.
func (j *job) report(t *task) bool {
	t.out.Commit()
	name, err := j.name(t.Entry), t.result.Err
	if err != nil && !j.NoMessages {
		j.say(about(name, err).Error())
	}
	if t.result.Withheld {
		j.say(name + ": binary file matches")
	}
	if t.advice != "" {
		j.say(name + ": " + t.advice)
	}
	unread := !t.result.AtEnd && t.result.Used == input.All && err == nil
	if j.drain && unread && t.IsStdin() && j.out.Flush() == nil {
		_, _ = io.Copy(io.Discard, os.Stdin) // nothing in it is wanted
	}
	if j.Search.Eager {
		_ = j.out.Flush() // Err, below, reports a failure
	}
	j.failed = j.failed || err != nil && !errors.Is(err, walk.ErrLoop)
	j.selected = j.selected || t.result.Count > 0
	return j.out.Err() == nil && (!j.selected || !j.stopAtFirst)
}
