package main

import (
	"cmp"
	"errors"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/kleene/kleene/cmd/kgrep/internal/flags"
	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/ordered"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
	"github.com/kleene/kleene/cmd/kgrep/internal/search"
	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// A job searches the files side by side, and reports on them in order.
type job struct {
	*flags.Config
	searcher *search.Searcher
	out      *printer.Output
	patterns []string
	places   []place
	started  time.Time

	stdout      input.ID    // set if searching the output could feed on itself
	stopAtFirst bool        // one selected line settles the outcome
	drain       bool        // standard input is read to its end, to spare its writer a broken pipe
	futile      bool        // no file could change the outcome
	foreign     bool        // a pattern has a letter beyond ASCII
	advise      bool        // finding nothing may be the fault of an encoding, or of a missing flag
	listAdvice  string      // what may be wrong with a file of patterns, to be said if nothing is found
	advised     atomic.Bool // one file in a directory has had advice on its encoding, so no other will

	selected, failed bool
	stats            printer.Stats
}

// filesInFlight is how many files the search may run ahead of a slow one.
const filesInFlight = 64

var errNoFiles = errors.New("no files were searched; each is ignored, hidden or filtered out, or there are none")

func (j *job) run() (status int, err error) {
	if j.futile {
		return exitNoneSelected, nil
	}
	if j.Report == flags.ListFiles {
		j.listFiles()
	} else {
		j.searchAll()
	}
	if j.Stats {
		j.out.Summary(j.stats, time.Since(j.started))
	}
	switch err := j.out.Flush(); {
	case err != nil:
		return 0, about("write error", err)
	case j.selected && (j.Quiet() || !j.failed):
		return exitSelected, nil
	case j.failed:
		return exitTrouble, nil
	case j.Project && len(j.Operands) == 0 && j.stats.Files == 0 && j.Report != flags.ListFiles:
		return 0, errNoFiles
	}
	if j.advise {
		if hint := cmp.Or(j.listAdvice, pattern.Hint(j.patterns, j.Pattern)); hint != "" {
			complain(hint)
		}
	}
	return exitNoneSelected, nil
}

func (j *job) listFiles() {
	t := new(task)
	for t.Entry = range j.entries {
		t.result = search.Result{Err: t.Err}
		t.out.Begin(j.out, j.name(t.Entry), true, 0, func() bool { return true })
		if t.Err == nil {
			if t.result.Count = 1; !j.Quiet() {
				t.out.Name()
			}
		}
		if !j.report(t) {
			break
		}
	}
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
	next := inBackground(j.entries)
	tasks := make([]task, filesInFlight)
	ordered.Run(j.Search.Threads, filesInFlight, ordered.Stages{
		Take: func(slot int) (ok bool) {
			tasks[slot].Entry, ok = next()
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
	if _, inPattern := errors.AsType[*search.StepsError](err); inPattern || err != nil && !j.NoMessages {
		j.say(about(name, err).Error())
	}
	if t.result.Withheld {
		j.say(name + ": binary file matches")
	}
	if t.advice != "" && (t.Operand || !j.advised.Swap(true)) {
		j.say(name + ": " + t.advice)
	}
	j.stats.Add(t.stats)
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
