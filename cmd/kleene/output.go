package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
)

var (
	formats     = []string{"table", "dot", "mermaid", "jflap", "svg", "png"}
	formatOfExt = map[string]string{".dot": "dot", ".gv": "dot", ".mmd": "mermaid", ".jff": "jflap", ".svg": "svg", ".png": "png"}
)

// An output is where a result goes, and in what form.
type output struct {
	*app
	format, path string
	count        bool
}

func (o *output) addFileFlag(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to `file`, which a failed run leaves as it was")
}

func (o *output) addLengthFlag(cmd *cobra.Command) {
	cmd.Flags().IntVar(&o.opts.MaxLength, "max-length", automata.DefaultMaxLength, "refuse a pattern of more than `n` characters")
}

func (o *output) addFlags(cmd *cobra.Command) {
	o.addFileFlag(cmd)
	cmd.Flags().StringVar(&o.format, "format", "", "print an automaton as `kind`: "+strings.Join(formats, ", ")+" (or as the name after -o says)")
	cmd.Flags().BoolVar(&o.count, "count", false, "print only the number of states")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
}

// prepare settles the format before any work is done.
func (o *output) prepare(*cobra.Command, []string) error {
	if o.format == "" {
		o.format = formatOfExt[strings.ToLower(filepath.Ext(o.path))]
	}
	switch {
	case o.format != "" && !slices.Contains(formats, o.format):
		return fmt.Errorf("--format is one of %s, not %q", strings.Join(formats, ", "), o.format)
	case o.count:
		o.format = ""
	case o.format == "png" && !o.toFile() && o.stdoutIsTerminal:
		return errors.New("a PNG would garble the terminal; name a file with -o")
	}
	o.routeSteps(o.toFile() || o.format == "" || o.format == "table")
	return nil
}

// toFile reports whether the result goes elsewhere than standard output. A name
// for that, such as /dev/stdout, must not replace a file that is being appended to.
func (o *output) toFile() bool {
	if o.path == "" || o.path == "-" {
		return false
	}
	named, err := os.Stat(o.path)
	stdout, _ := os.Stdout.Stat() // nil, which is no file, on an error
	return err != nil || !os.SameFile(named, stdout)
}

func (o *output) write(emit func(io.Writer) error) error {
	if !o.toFile() {
		return emit(o.stdout)
	}
	return replaceFile(o.path, emit)
}

func (o *output) pattern(ctx context.Context, x *automata.Automaton, order ...string) error {
	pattern, err := x.Pattern(ctx, order...)
	if err != nil {
		return err
	}
	return o.line(pattern)
}

func (o *output) line(text string) error {
	return o.write(func(w io.Writer) error {
		_, err := fmt.Fprintln(w, text)
		return err
	})
}

func (o *output) automaton(ctx context.Context, x *automata.Automaton) error {
	if o.count {
		return o.line(strconv.Itoa(x.Len()))
	}
	if o.format != "svg" && o.format != "png" {
		return o.write(func(w io.Writer) error { return x.Encode(w, automata.Format(cmp.Or(o.format, "table"))) })
	}
	picture, err := o.render(ctx, x)
	if err != nil {
		return err
	}
	return o.write(func(w io.Writer) error {
		_, err := w.Write(picture)
		return err
	})
}
