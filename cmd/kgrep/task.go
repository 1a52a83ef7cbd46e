package main

import (
	"errors"
	"time"

	"github.com/kleene/kleene/cmd/kgrep/internal/flags"
	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
	"github.com/kleene/kleene/cmd/kgrep/internal/search"
	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// A task is the search of one file.
type task struct {
	walk.Entry
	out    printer.Printer
	result search.Result
	stats  printer.Stats
	advice string
}

var errSameFile = errors.New("input file is also the output")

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
	f.TakeTurns(await)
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
