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

// The formats. [Read] knows the first three.
const (
	Table   Format = "table"   // "start 1", "accept 2 3", then "FROM LABEL TO" on each line
	Grid    Format = "grid"    // a row for each state, and a column for each symbol
	JFLAP   Format = "jflap"   // a .jff file
	DOT     Format = "dot"     // for Graphviz
	Mermaid Format = "mermaid" // a flowchart
	TikZ    Format = "tikz"    // a tikzpicture, for LaTeX
)

// Read returns the automaton in a table, a grid or a JFLAP file, in UTF-8 or
// UTF-16. A JFLAP file may also hold a regular expression or a regular grammar.
// The states keep their names, and a label longer than a character adds more.
// An error in the file names the line.
func Read(ctx context.Context, r io.Reader, opts Options) (*Automaton, error) {
	return opts.build(ctx, func(budget *limit.Budget, b *fa.Builder) (*fa.Machine, error) {
		data, err := source.Decode(budget, r)
		if err != nil {
			return nil, err
		}
		if opts.AsWritten {
			b.KeepLabels()
		}
		if bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) {
			return jflap.Read(budget, b, data, opts.source())
		}
		return table.Read(budget, b, string(data), opts.source())
	})
}

// Encode writes a to w. JFLAP cannot express most control characters or large
// classes beyond U+FFFF, and TikZ takes at most 1,000 states and edges. An
// automaton beyond those limits gets an error.
func (a *Automaton) Encode(w io.Writer, format Format) (err error) {
	out := bufio.NewWriter(w)
	switch d := a.m.Diagram(); format {
	case Table:
		table.Write(out, d, a.opts.Textbook)
	case Grid:
		err = table.WriteGrid(out, a.m, a.opts.Textbook)
	case JFLAP:
		err = jflap.Write(out, a.m)
	case DOT:
		draw.DOT(out, d, a.notation())
	case Mermaid:
		draw.Mermaid(out, d, a.notation(), a.opts.source().Warn)
	case TikZ:
		err = draw.TikZ(out, d, a.notation())
	default:
		err = fmt.Errorf("unknown format %q", format)
	}
	if err != nil {
		return err
	}
	return out.Flush()
}
