package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/kleene/kleene/bench/internal/report"
	"github.com/kleene/kleene/bench/internal/runner"
)

// provenance says what was measured, on what, and by which command.
func provenance(engines []runner.Engine, args []string) string {
	var versions []string
	for _, e := range engines {
		versions = append(versions, e.Name+" "+e.Version)
	}
	command := []string{"go run ./bench/compare"}
	for _, arg := range args {
		command = append(command, quote(outsidePath.ReplaceAllString(arg, "${1}path/to/$2")))
	}
	return fmt.Sprintf("Measured on %s. Engines: %s.\n\n    %s\n", report.Machine(),
		report.Text(strings.Join(versions, "; ")), strings.ReplaceAll(strings.Join(command, " "), "\n", "\n    "))
}

var (
	// A directory outside the checkout means nothing to a reader.
	outsidePath = regexp.MustCompile(`(^|=)(?:\.\.)?/(?:[^=]*/)?([^/]+)/?$`)
	shellWord   = regexp.MustCompile(`^[\w./=,:+-]+$`)
)

// quote makes arg one word of a POSIX shell.
func quote(arg string) string {
	if shellWord.MatchString(arg) {
		return arg
	}
	return "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
}
