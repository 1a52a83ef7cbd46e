package main

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/kleene/kleene/automata"
)

// wayOut returns what to add to an error, to say how to overcome it.
func wayOut(err error) string {
	switch {
	case errors.Is(err, automata.ErrTooManyStates), errors.Is(err, errMemory):
		return "; raise --max-states to allow more"
	case errors.Is(err, automata.ErrTooLong):
		return "; raise --max-length to allow more, or ask for an automaton instead"
	case strings.HasSuffix(err.Error(), "fix an alphabet"):
		return " with --alphabet"
	}
	return ""
}

// complain reports an error, after which the run may go on but cannot succeed.
func (a *app) complain(err error) {
	fmt.Fprintf(a.stderr, "kleene: %s%s\n", brief(err.Error()), wayOut(err))
	_ = a.stderr.Flush() // there is nowhere to report this
	a.exit = exitError
}

// brief makes a message that quotes a pattern fit for a terminal. It cuts the
// middle from a huge one, and replaces control characters and invalid UTF-8.
func brief(message string) string {
	const most, head, tail = 500, 250, 125
	if chars := []rune(message); len(chars) > most {
		message = string(chars[:head]) + " … " + string(chars[len(chars)-tail:])
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, message)
}

// maxWarnings keeps a file with one slip on every line from burying the result.
const maxWarnings = 20

func (a *app) warn(message string) {
	switch {
	case strings.HasSuffix(message, "comma included"):
		message += "; --split-commas makes it an edge for each part"
	case strings.HasSuffix(message, "textbook notation"):
		message += " (--textbook)"
	}
	if a.warnings++; a.warnings <= maxWarnings {
		fmt.Fprintln(a.stderr, "kleene: warning:", brief(message))
	} else if a.warnings == maxWarnings+1 {
		fmt.Fprintln(a.stderr, "kleene: further warnings are not shown")
	}
	_ = a.stderr.Flush() // there is nowhere to report this
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
