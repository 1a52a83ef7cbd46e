package automata

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"

	"github.com/kleene/kleene/automata/internal/draw"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/jflap"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/source"
	"github.com/kleene/kleene/automata/internal/table"
)

// A Format is a way to write an automaton.
type Format string

// The formats. [Read] knows the first two.
const (
	Table   Format = "table"   // "start 1", "accept 2 3", then "FROM LABEL TO" on each line
	JFLAP   Format = "jflap"   // a .jff file
	DOT     Format = "dot"     // for Graphviz
	Mermaid Format = "mermaid" // a flowchart
)

// Read returns the automaton in a table or a JFLAP file, in UTF-8 or UTF-16.
// Its states keep their names, and a label longer than a character adds more.
// An error in the file names the line.
func Read(ctx context.Context, r io.Reader, opts Options) (*Automaton, error) {
	return opts.build(ctx, func(budget *limit.Budget, b *fa.Builder) (*fa.Machine, error) {
		data, err := source.Decode(budget, r)
		if err != nil {
			return nil, err
		}
		var start fa.State
		if bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) {
			start, err = jflap.Read(b, data, opts.source())
		} else {
			start, err = table.Read(budget, b, string(data), opts.source())
		}
		if err != nil {
			return nil, err
		}
		return b.Build(start)
	})
}

// Encode writes a to w. JFLAP cannot express most control characters or large
// classes beyond U+FFFF; an automaton that reads them gets an error.
func (a *Automaton) Encode(w io.Writer, format Format) error {
	out := bufio.NewWriter(w)
	switch format {
	case Table:
		table.Write(out, a.m, a.opts.Textbook)
	case JFLAP:
		if err := jflap.Write(out, a.m); err != nil {
			return err
		}
	case DOT:
		draw.DOT(out, a.m, a.notation())
	case Mermaid:
		draw.Mermaid(out, a.m, a.notation())
	default:
		return fmt.Errorf("unknown format %q", format)
	}
	return out.Flush()
}
