package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"time"

	"github.com/kleene/kleene/automata"
)

// Graphviz can take hours over a few thousand edges, and nobody could read
// the picture.
const (
	maxPictureSize = 1000 // states and edges
	maxPictureTime = time.Minute
)

// render has Graphviz draw x.
func (o *output) render(ctx context.Context, x *automata.Automaton) ([]byte, error) {
	const byHand = "use --format dot, and a faster layout such as Graphviz's sfdp"
	if states, edges := x.Size(); states+edges > maxPictureSize {
		return nil, fmt.Errorf("a picture may have at most %d states and edges; %s", maxPictureSize, byHand)
	}
	var graph, picture, complaints bytes.Buffer
	if err := x.Encode(&graph, automata.DOT); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, maxPictureTime)
	defer cancel()
	dot := exec.CommandContext(ctx, "dot", "-T"+o.format)
	dot.Stdin, dot.Stdout, dot.Stderr = &graph, &picture, &complaints
	switch err := o.progress.while("drawing", dot.Run); {
	case errors.Is(err, exec.ErrNotFound):
		return nil, fmt.Errorf("--format %s needs Graphviz's dot on the PATH; install it with "+
			`"apt install graphviz", "brew install graphviz" or "winget install graphviz", or use --format dot`, o.format)
	case ctx.Err() != nil:
		return nil, fmt.Errorf("dot did not finish in %v; %s", maxPictureTime, byHand)
	case err != nil:
		return nil, fmt.Errorf("dot failed (%w): %s", err, bytes.TrimSpace(complaints.Bytes()))
	}
	return picture.Bytes(), nil
}
