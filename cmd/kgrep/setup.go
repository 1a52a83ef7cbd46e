package main

import (
	"os"
	"runtime"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/term"

	"github.com/kleene/kleene/cmd/kgrep/internal/flags"
	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/printer"
	"github.com/kleene/kleene/cmd/kgrep/internal/search"
	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// maxThreads bounds memory. More threads would mostly wait for the output.
const maxThreads = 16

// newJob reads the files that the flags name, and compiles the patterns.
func newJob(config *flags.Config) (*job, error) {
	j := &job{Config: config, started: time.Now()}
	warn(j.Warnings)
	if runtime.GOOS == "windows" {
		j.Operands = walk.ExpandWildcards(j.Operands)
	}
	if err := j.loadRules(); err != nil {
		return nil, err
	}
	if err := j.loadPatterns(); err != nil {
		return nil, err
	}
	j.fitOutput()
	j.out = printer.NewOutput(stdout(), j.Print)
	if j.Report == flags.ListFiles {
		return j, nil
	}
	matcher, err := j.compile()
	if err != nil {
		return nil, err
	}
	if j.Search.Threads == 0 {
		j.Search.Threads = runtime.GOMAXPROCS(0)
	}
	j.Search.Threads = min(j.Search.Threads, maxThreads)
	j.Input.Threads = j.Search.Threads
	if j.Input.Decompress {
		limitGarbage()
	}
	j.Input.KeepMark = matcher.Marks() == pattern.MarkAsCharacter
	j.Input.Raw = j.Input.Raw || matcher.Marks() == pattern.MarkAsBytes

	j.searcher = search.New(matcher, j.Search)
	j.futile = j.selectsNothing(j.patterns) && j.Report != flags.NameIfNoMatch && !j.Stats
	j.advise = !j.NoMessages && !j.AsGNU && !j.Search.Invert && j.Search.MaxCount > 0
	j.foreign = slices.ContainsFunc(j.patterns, hasForeignLetter)
	return j, nil
}

func warn(warnings []string) {
	for _, warning := range warnings {
		complain("warning: " + warning)
	}
}

func hasForeignLetter(s string) bool {
	return strings.ContainsFunc(s, func(c rune) bool { return c > unicode.MaxASCII && unicode.IsLetter(c) })
}

// selectsNothing knows the cases in which GNU grep opens no file.
func (j *job) selectsNothing(patterns []string) bool {
	switch {
	case j.Search.MaxCount == 0:
		return true
	case j.Search.Invert:
		allEmpty := len(patterns) > 0 && !slices.ContainsFunc(patterns, func(p string) bool { return p != "" })
		return allEmpty && !j.Pattern.WholeLines && !j.Pattern.WholeWords && j.Pattern.And == nil && j.Pattern.Not == nil
	default:
		return len(patterns) == 0
	}
}

// fitOutput settles what depends on the report and on where it goes.
func (j *job) fitOutput() {
	terminal, discarded := examineStdout()
	j.stopAtFirst = j.Quiet() && !j.Stats
	if discarded && j.Report != flags.ListFiles {
		j.Report, j.Stats = flags.Nothing, false
	}
	switch {
	case j.Report == flags.Lines:
		j.Search.Goal = search.PrintLines
	case j.Report == flags.Count || j.Report == flags.CountMatches || j.Stats:
		j.Search.Goal = search.CountLines
	default:
		j.Search.Goal = search.FindOne
	}
	if j.Report == flags.Lines && j.Search.MaxCount > 1 {
		j.stdout = input.IDOf(os.Stdout)
	}

	p := &j.Print
	colored := !p.JSON && (j.Color == flags.Always || j.Color == flags.Auto && terminal && os.Getenv("NO_COLOR") == "" && showsColor(os.Stdout))
	if colored {
		p.Colors = j.colors()
	}
	p.Heading = !p.JSON && (j.Heading == flags.Always || j.Heading == flags.Auto && j.Project && terminal)
	j.Search.Numbers = p.LineNumbers
	j.Search.Tally = j.Stats || j.Report == flags.CountMatches
	j.Search.Spans = j.Report == flags.Lines && (colored || p.OnlyMatching || p.Columns || p.JSON || j.Pattern.Replace || j.Stats && p.MaxColumns > 0)
	j.Search.Records = j.Records && (j.Search.Spans || p.MaxColumns > 0)
	j.Search.OnlyMatches = p.OnlyMatching && !j.Records && !p.LineNumbers && !j.HasContext() && !j.Stats && j.Search.MaxCount == search.NoLimit
	j.Pattern.Spans = j.Search.Spans || j.Search.Tally
	j.Search.Eager = j.LineBuffered || terminal
	j.drain = !j.stopAtFirst && (j.Report == flags.Lines || discarded)
}

func (j *job) colors() printer.Colors {
	list, match := os.Getenv("GREP_COLORS"), os.Getenv("GREP_COLOR")
	if j.Records && list == "" && match == "" {
		return printer.RipgrepColors()
	}
	colors := printer.ParseColors(list, match, j.Search.Invert)
	if j.AsGNU && printer.HeedsGrepColor(list, match) {
		warn([]string{"GREP_COLOR='" + match + "' is deprecated; use GREP_COLORS='mt=" + match + "'"})
	}
	return colors
}

// examineStdout tells whether the output goes to a terminal or to nowhere.
func examineStdout() (terminal, discarded bool) {
	info, err := os.Stdout.Stat()
	if err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false, false
	}
	if term.IsTerminal(int(os.Stdout.Fd())) {
		return true, false
	}
	null, err := os.Stat(os.DevNull)
	return false, err == nil && os.SameFile(info, null)
}
