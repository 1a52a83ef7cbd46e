package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/glob"
	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// maxWildcards holds the globs of --exclude-from to some hundreds of megabytes.
const maxWildcards = 2_000_000

func (j *job) loadRules() error {
	wildcards := 0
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
					wildcards += glob.Wildcards(line)
				}
			}
			if wildcards > maxWildcards {
				return fmt.Errorf("%s: the globs have more than the limit of %d wildcards", rule.Text, maxWildcards)
			}
		}
		for _, text := range globs {
			j.Walk.Files.Add(text, rule.Include)
		}
	}
	return nil
}

// A place is a file of patterns, and which of all the patterns it holds.
type place struct {
	file       string
	start, end int
}

func (j *job) loadPatterns() error {
	for _, source := range j.Sources {
		switch {
		case source.IsFile:
			list, err := j.readList(source.Text)
			if err != nil {
				return err
			}
			j.places = append(j.places, place{source.Text, len(j.patterns), len(j.patterns) + len(list.Lines)})
			j.patterns = append(j.patterns, list.Lines...)
			if list.Advice != "" {
				j.listAdvice = source.Text + ": " + list.Advice
			}
		case j.Pattern.MultiLine:
			j.patterns = append(j.patterns, source.Text)
		default:
			j.patterns = append(j.patterns, strings.Split(source.Text, "\n")...)
		}
	}
	return nil
}

func (j *job) readList(path string) (input.List, error) {
	f, err := j.open(walk.Entry{Path: path, Operand: true})
	if err != nil {
		return input.List{}, about(path, err)
	}
	list, err := input.ReadList(f)
	return list, about(path, err)
}

func (j *job) compile() (*pattern.Matcher, error) {
	if j.AsGNU && j.Pattern.Syntax == pattern.Go && slices.ContainsFunc(j.patterns, func(p string) bool { return p != j.patterns[0] }) {
		return nil, errors.New("the -P option only supports a single pattern")
	}
	reserveFor(j.patterns)
	matcher, warnings, err := pattern.Compile(j.patterns, j.Pattern)
	warn(warnings)
	if faults, ok := errors.AsType[pattern.Faults](err); ok {
		last := len(faults) - 1
		for _, f := range faults[:last] {
			complain(j.placed(f))
		}
		err = errors.New(j.placed(faults[last]))
	}
	return matcher, err
}

// placed returns the message of a fault, after its file and line if it has them.
func (j *job) placed(f pattern.Fault) string {
	for _, p := range j.places {
		if p.start <= f.Index && f.Index < p.end {
			return fmt.Sprintf("%s:%d: %s", p.file, f.Index-p.start+1, f.Message)
		}
	}
	return f.Message
}
