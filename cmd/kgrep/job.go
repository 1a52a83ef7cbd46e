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
	listAdvice  string      // about a file of patterns
	advised     atomic.Bool // a file in a directory has had its advice, which is enough

	selected, failed bool
	stats            printer.Stats
}

// A task is the search of one file.
type task struct {
	walk.Entry
	out    printer.Printer
	result search.Result
	stats  printer.Stats
	advice string
}

// window is how many files the search may run ahead of a slow one.
const window = 64

var (
	errSameFile = errors.New("input file is also the output")
	errNoFiles  = errors.New("no files were searched; each is ignored, hidden or filtered out, or there are none")
)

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
	tasks := make([]task, window)
	ordered.Run(j.Search.Threads, window, ordered.Stages{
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
	t.result, t.stats, t.advice = search.Result{}, printer.Stats{}, ""
	// A stream is read only in its turn, and may keep earlier lines waiting.
	if !t.Regular && t.Err == nil && (!await() || j.out.Flush() != nil) {
		return
	}
	f, err := j.open(t.Entry)
	if err == nil && f.Is(j.stdout) {
		if f.Close(0); j.Project && !t.Operand {
			return // as ripgrep does
		}
		err = errSameFile
	}
	if err != nil {
		t.result.Err = err
		return
	}
	var started time.Time
	if j.Stats {
		started = time.Now()
	}
	named := j.Names == flags.Always || j.Names == flags.Auto && (len(j.Operands) > 1 || !t.Operand)
	t.out.Begin(j.out, j.name(t.Entry), named, f.Size(), await)
	f.Watch(j.suspicion(t.Entry))
	t.result = j.searcher.File(f, j.BinaryOf(t.Operand), &t.out)
	r := &t.result
	if r.Count == 0 && r.AtEnd && r.Err == nil {
		t.advice = f.Advice(t.Operand)
	}
	f.Close(r.Used)
	if j.Search.Invert && j.Report != flags.Lines {
		r.Matches = r.Count // as ripgrep counts
	}

	t.stats = printer.Stats{
		Files: 1, FilesWithMatch: min(r.Count, 1), BytesSearched: r.Searched, BytesPrinted: t.out.Written(),
		Lines: r.Lines, Matches: r.Matches,
	}
	if j.Stats {
		t.stats.Elapsed = time.Since(started)
	}
	j.conclude(t)
}

// suspicion returns the encodings that would explain why a file has no match. A tree has
// too many binary files for one to be taken for UTF-16.
func (j *job) suspicion(e walk.Entry) (s input.Suspicion) {
	if !j.advise || j.Pattern.NullData {
		return 0
	}
	if e.Operand {
		s = input.UnmarkedUTF16
	}
	if j.foreign && (e.Operand || !j.advised.Load()) {
		s |= input.CodePage
	}
	return s
}

// conclude prints what follows the lines of a file, or stands in their place.
func (j *job) conclude(t *task) {
	r, found := &t.result, t.result.Count > 0
	switch {
	case j.Report == flags.CountMatches && found:
		t.out.Count(r.Matches)
	case j.Report == flags.Count && (found || !j.Project):
		t.out.Count(r.Count)
	case j.Report == flags.NameIfMatch && found, j.Report == flags.NameIfNoMatch && !found && !j.skipped(t):
		t.out.Name()
	case j.Report != flags.Lines:
	case j.Print.JSON:
		t.out.EndJSON(r.NUL, t.stats)
	case j.Project && (r.Withheld || j.skipped(t) && t.out.Written() > 0):
		t.out.Binary(r.NUL, !r.Withheld)
		r.Withheld = false
	case t.out.MetInvalid() && j.Binary == search.BinaryIsReported:
		r.Withheld = true
	}
}

// skipped reports whether -p has left a file for being binary.
func (j *job) skipped(t *task) bool {
	return j.Project && t.result.NUL >= 0 && j.BinaryOf(t.Operand) == search.BinaryNeverMatches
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
