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

// latex is the one format of a pattern. All the others are those of an automaton.
const latex = "latex"

var (
	formats     = []string{"table", "grid", "dot", "mermaid", "tikz", "jflap", "svg", "png"}
	formatOfExt = map[string]string{".dot": "dot", ".gv": "dot", ".mmd": "mermaid", ".jff": "jflap", ".svg": "svg", ".png": "png"}

	// These endings suggest a format but imply none, since scripts rely on their getting plain text.
	texExts     = []string{".tex", ".tikz"}
	pictureExts = []string{".pdf", ".eps", ".jpg", ".jpeg", ".gif", ".webp"}
)

var errLaTeX = errors.New("--format latex is for a pattern; --format tikz draws an automaton for LaTeX")

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// An output is where a result goes, and in what form.
type output struct {
	*app
	format, path string
	count        bool
	formats      []string // that the command has
}

func (o *output) addFileFlag(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write to `file`, which a failed run leaves as it was")
}

func (o *output) addLengthFlag(cmd *cobra.Command) {
	cmd.Flags().IntVar(&o.opts.MaxLength, "max-length", automata.DefaultMaxLength, "refuse a pattern of more than `n` characters")
}

func (o *output) addFormatFlag(cmd *cobra.Command, formats []string, usage string) {
	o.formats = formats
	cmd.Flags().StringVar(&o.format, "format", "", usage)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(formats, cobra.ShellCompDirectiveNoFileComp)))
}

// addFlags adds those of a command that prints an automaton, and has more formats besides.
func (o *output) addFlags(cmd *cobra.Command, more ...string) {
	o.addFileFlag(cmd)
	all := slices.Concat(formats, more)
	o.addFormatFlag(cmd, all, "print the result as `kind`: "+strings.Join(all, ", ")+" (or as the name after -o says)")
	cmd.Flags().BoolVar(&o.count, "count", false, "print only the number of states")
}

// prepare settles the format before any work is done.
func (o *output) prepare(cmd *cobra.Command, _ []string) error {
	implied := formatOfExt[extension(o.path)]
	isPicture := implied == "svg" || implied == "png"
	switch {
	case o.format == latex && !slices.Contains(o.formats, latex):
		return errLaTeX
	case o.patternOnly() && (o.format != "" && o.format != latex || isPicture):
		return fmt.Errorf(`%s prints a pattern, as text or with --format latex; for an automaton use "kleene nfa" or "kleene dfa", or --draw for each step`, cmd.Name())
	case o.format != "" && !slices.Contains(o.formats, o.format):
		return fmt.Errorf("--format is one of %s, not %q", strings.Join(o.formats, ", "), o.format)
	case isPicture && o.count:
		return fmt.Errorf("%s would hold text; for a picture, leave out --count", o.path)
	case o.count:
		o.format = ""
	case o.format == "png" && !o.toFile() && o.stdoutIsTerminal:
		return errors.New("a PNG would garble the terminal; name a file with -o")
	case o.format == "":
		if advice := o.adviceOnName(); advice != "" {
			fmt.Fprintf(o.stderr, "kleene: hint: %s gets plain text; %s\n", brief(o.path), advice)
		} else {
			o.format = implied
		}
	}
	o.opts.LaTeX = o.format == latex
	o.routeSteps(o.toFile() || o.format == "" || o.format == "table" || o.format == "grid")
	return nil
}

// patternOnly reports whether the command never prints an automaton.
func (o *output) patternOnly() bool { return !slices.Contains(o.formats, "table") }

// adviceOnName says how to get what the name of the file suggests, or returns ""
// if it gets that without --format.
func (o *output) adviceOnName() string {
	switch ext := extension(o.path); {
	case slices.Contains(texExts, ext) && o.patternOnly():
		return "for LaTeX, give --format latex"
	case slices.Contains(texExts, ext) && slices.Contains(o.formats, latex):
		return "for LaTeX, give --format latex (a pattern) or --format tikz (an automaton)"
	case slices.Contains(texExts, ext):
		return "for LaTeX, give --format tikz"
	case o.patternOnly() && (formatOfExt[ext] != "" || slices.Contains(pictureExts, ext)):
		return `for an automaton, use "kleene nfa" or "kleene dfa"`
	case slices.Contains(pictureExts, ext):
		return "for a picture, name a .svg or a .png file"
	}
	return ""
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
		states := x.Len()
		if o.opts.AsWritten {
			states, _ = x.Size()
		}
		return o.line(strconv.Itoa(states))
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
