package main

import (
	"os"
	"runtime"
	"slices"
	"strings"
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
	j := &job{Config: config}
	if err := j.loadRules(); err != nil {
		return nil, err
	}
	patterns, err := j.loadPatterns()
	if err != nil {
		return nil, err
	}
	j.fitOutput()
	j.Pattern.Spans = j.Search.Spans
	reserveFor(patterns)
	matcher, warnings, err := pattern.Compile(patterns, j.Pattern)
	if err != nil {
		return nil, err
	}
	for _, warning := range warnings {
		complain("warning: " + warning)
	}
	if j.Search.Threads == 0 {
		j.Search.Threads = runtime.GOMAXPROCS(0)
	}
	j.Search.Threads = min(j.Search.Threads, maxThreads)

	j.searcher = search.New(matcher, j.Search)
	j.out = printer.NewOutput(os.Stdout, j.Print)
	j.futile = j.selectsNothing(patterns) && j.Report != flags.NameIfNoMatch
	j.advise = !j.NoMessages && !j.Search.Invert && !j.Pattern.NullData && j.Search.MaxCount > 0
	j.foreign = slices.ContainsFunc(patterns, hasForeignLetter)
	return j, nil
}

func hasForeignLetter(s string) bool {
	return strings.ContainsFunc(s, func(c rune) bool { return c > unicode.MaxASCII && unicode.IsLetter(c) })
}

func (j *job) loadRules() error {
	for _, rule := range j.Rules {
		globs := []string{rule.Text}
		if rule.IsFile {
			list, err := j.readList(rule.Text)
			if err != nil {
				return err
			}
			globs = globs[:0]
			for _, line := range list.Lines {
				if line = strings.TrimRight(line, " \t\r"); line != "" {
					globs = append(globs, line)
				}
			}
		}
		for _, glob := range globs {
			j.Walk.Files.Add(glob, rule.Include)
		}
	}
	return nil
}

func (j *job) loadPatterns() (patterns []string, err error) {
	for _, source := range j.Sources {
		if !source.IsFile {
			patterns = append(patterns, strings.Split(source.Text, "\n")...)
			continue
		}
		list, err := j.readList(source.Text)
		if err != nil {
			return nil, err
		}
		patterns = append(patterns, list.Lines...)
		if list.Advice != "" {
			j.listAdvice = source.Text + ": " + list.Advice
		}
	}
	return patterns, nil
}

func (j *job) readList(path string) (input.List, error) {
	f, err := j.open(walk.Entry{Path: path, Operand: true})
	if err != nil {
		return input.List{}, about(path, err)
	}
	list, err := input.ReadList(f)
	return list, about(path, err)
}

// selectsNothing knows the cases in which GNU grep opens no file.
func (j *job) selectsNothing(patterns []string) bool {
	switch {
	case j.Search.MaxCount == 0:
		return true
	case j.Search.Invert:
		allEmpty := len(patterns) > 0 && !slices.ContainsFunc(patterns, func(p string) bool { return p != "" })
		return allEmpty && !j.Pattern.WholeLines && !j.Pattern.WholeWords
	default:
		return len(patterns) == 0
	}
}

// fitOutput settles what depends on the report and on where it goes.
func (j *job) fitOutput() {
	terminal, discarded := examineStdout()
	j.stopAtFirst = j.Report == flags.Nothing
	if discarded {
		j.Report = flags.Nothing
	}
	switch j.Report {
	case flags.Lines:
		j.Search.Goal = search.PrintLines
	case flags.Count:
		j.Search.Goal = search.CountLines
	default:
		j.Search.Goal = search.FindOne
	}
	if j.Report == flags.Lines && j.Search.MaxCount > 1 {
		j.stdout = input.IDOf(os.Stdout)
	}

	colored := j.Color == flags.Always || j.Color == flags.Auto && terminal && terminalWantsColor()
	if colored {
		j.Print.Colors = printer.ParseColors(os.Getenv("GREP_COLORS"), os.Getenv("GREP_COLOR"), j.Search.Invert)
	}
	j.Search.Numbers = j.Print.LineNumbers
	j.Search.Spans = j.Report == flags.Lines && (colored || j.Print.OnlyMatching)
	j.Search.Eager = j.LineBuffered || terminal
	j.drain = !j.stopAtFirst && (j.Report == flags.Lines || discarded)
}

func terminalWantsColor() bool {
	kind := os.Getenv("TERM")
	return kind != "" && kind != "dumb" && os.Getenv("NO_COLOR") == ""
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
