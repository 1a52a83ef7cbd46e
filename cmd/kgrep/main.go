// Kgrep prints the lines that match patterns. It has the flags, the output and
// the exit status of GNU grep, and with -p searches a project as ripgrep does.
// Called as grep, egrep or fgrep, it also has their syntax, locales and messages.
//
// Usage:
//
//	kgrep [OPTION]... PATTERNS [FILE]...
//
// Run kgrep --help for the options, or see docs/kgrep.md.
package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"github.com/kleene/kleene/cmd/kgrep/internal/flags"
)

// The exit statuses.
const (
	exitSelected = iota
	exitNoneSelected
	exitTrouble
)

func main() {
	putOffCollection()
	status, err := run(os.Args[0], os.Args[1:])
	if usage, ok := errors.AsType[flags.Usage](err); ok {
		fmt.Fprintln(os.Stderr, usage)
	} else if err != nil {
		complain(err.Error())
	}
	if err != nil {
		status = exitTrouble
	}
	os.Exit(status)
}

func run(command string, args []string) (status int, err error) {
	config, err := flags.Parse(command, args)
	if err != nil {
		return 0, err
	}
	if text, ok := config.Document(); ok {
		_, err := io.WriteString(stdout(), text)
		return 0, about("write error", err)
	}
	j, err := newJob(config)
	if err != nil {
		return 0, err
	}
	return j.run()
}

func complain(message string) { fmt.Fprintln(os.Stderr, flags.NameOf(os.Args[0])+": "+message) }

// about puts a subject before err, and words it as the C library does.
func about(subject string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	text := err.Error()
	if _, ok := errors.AsType[syscall.Errno](err); ok && text != "" {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	return errors.New(subject + ": " + text)
}
