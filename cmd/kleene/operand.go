package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
)

func isFile(operand string) bool { return strings.HasPrefix(operand, "@") }

// load returns the automaton of an operand.
func (a *app) load(ctx context.Context, operand string) (*automata.Automaton, error) {
	if !isFile(operand) {
		if ext := filepath.Ext(operand); len(ext) > 1 && len(operand) > len(ext) && exists(operand) {
			a.warn(fmt.Sprintf("%s is read as a pattern; write @%[1]s for the file", operand))
		}
		return a.compile(ctx, operand, a.warn)
	}
	r, name, err := a.open(operand[1:])
	if err != nil {
		return nil, fmt.Errorf(`%w; write \@ to start a pattern with @`, err)
	}
	defer r.Close() //nolint:errcheck // it was only read
	opts := a.opts
	opts.Warn = func(message string) { a.warn(name + ": " + message) }
	x, err := automata.Read(ctx, r, opts)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if a.lacksAlphabet() {
		a.hint.note(x)
	}
	return x, nil
}

func (a *app) compile(ctx context.Context, pattern string, warn func(string)) (*automata.Automaton, error) {
	opts := a.opts
	opts.Warn = warn
	x, err := automata.Compile(ctx, pattern, opts)
	if err == nil && a.lacksAlphabet() {
		a.hint.note(x)
	}
	return x, err
}

// loadAsShown is load with the states that the user knows: those of the file,
// or those that the nfa command shows for the pattern.
func (a *app) loadAsShown(ctx context.Context, operand string) (*automata.Automaton, error) {
	x, err := a.load(ctx, operand)
	if err != nil || isFile(operand) {
		return x, err
	}
	return x.RemoveEpsilon(ctx)
}

func (a *app) loadAll(ctx context.Context, operands []string) ([]*automata.Automaton, error) {
	all := make([]*automata.Automaton, len(operands))
	for i, operand := range operands {
		var err error
		if i > 1 { // the limits allow for any two
			if err := a.checkMemory(); err != nil {
				return nil, err
			}
		}
		if all[i], err = a.load(ctx, operand); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// open returns a file, or standard input for "-", and what to call it.
func (a *app) open(path string) (r io.ReadCloser, name string, err error) {
	if path != "-" {
		r, err = os.Open(path)
		return r, path, err
	}
	if a.stdinRead {
		return nil, "", errors.New("standard input can be read only once")
	}
	a.stdinRead = true
	return io.NopCloser(a.stdin), "standard input", nil
}

// completeOperand completes the path after an @.
func completeOperand(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	directive := cobra.ShellCompDirectiveNoFileComp
	if !isFile(typed) {
		return nil, directive
	}
	dir, prefix := filepath.Split(typed[1:])
	entries, _ := os.ReadDir(filepath.Clean(dir)) // a folder that cannot be read offers nothing
	var paths []string
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, prefix) || prefix == "" && name[0] == '.' {
			continue
		}
		if entry.IsDir() {
			name += string(filepath.Separator)
			directive |= cobra.ShellCompDirectiveNoSpace
		}
		paths = append(paths, "@"+dir+name)
	}
	return paths, directive
}
