package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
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
	return fmt.Sprintf("Measured on %s, %d cores, %s/%s, %s. Engines: %s.\n\n    %s\n",
		report.Text(processor()), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(),
		report.Text(strings.Join(versions, "; ")), strings.ReplaceAll(strings.Join(command, " "), "\n", "\n    "))
}

var (
	modelName = regexp.MustCompile(`(?m)^model name\s*: (.+)`)
	// A directory outside the checkout means nothing to a reader.
	outsidePath = regexp.MustCompile(`(^|=)(?:\.\.)?/(?:[^=]*/)?([^/]+)/?$`)
	shellWord   = regexp.MustCompile(`^[\w./=,:+-]+$`)
)

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if m := modelName.FindSubmatch(info); m != nil {
		return string(m[1])
	}
	return "an unidentified processor"
}

// quote makes arg one word of a POSIX shell.
func quote(arg string) string {
	if shellWord.MatchString(arg) {
		return arg
	}
	return "'" + strings.ReplaceAll(arg, "'", `'\''`) + "'"
}
