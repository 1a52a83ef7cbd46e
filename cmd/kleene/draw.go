package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/automata"
)

// maxRips keeps a slip from filling a folder with pictures.
const maxRips = 99

// formatOfSeries returns the format of the files that drawRips writes for a path.
func formatOfSeries(path string) (string, error) {
	switch format := formatOfExt[extension(path)]; {
	case extension(path) == ".txt":
		return "table", nil
	case slices.Contains(texExts, extension(path)):
		return "tikz", nil
	case format == "" || format == "jflap":
		return "", fmt.Errorf("--draw takes a name that ends in .svg, .png, .dot, .mmd, .tex or .txt, not %q", path)
	default:
		return format, nil
	}
}

// drawRips writes the automaton before the first rip and after each, to files that
// are numbered from 0: for rip.svg, to rip-0.svg, rip-1.svg and so on.
func (a *app) drawRips(ctx context.Context, x *automata.Automaton, order []string, path, format string) error {
	ext := filepath.Ext(path)
	number, digits := 0, 0
	for step, err := range x.Eliminate(ctx, order...) {
		if err != nil {
			return err
		}
		if number == 0 {
			states, _ := step.Size()
			rips := states - 2 // the added ones stay
			if rips > maxRips {
				return fmt.Errorf("--draw takes at most %d states, and this automaton has %d", maxRips, rips)
			}
			digits = len(strconv.Itoa(rips))
		}
		out := output{app: a, format: format, path: fmt.Sprintf("%s-%0*d%s", strings.TrimSuffix(path, ext), digits, number, ext)}
		if err := out.automaton(ctx, step); err != nil {
			return err
		}
		number++
	}
	return nil
}
