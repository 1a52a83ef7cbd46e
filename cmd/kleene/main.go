// Kleene converts between regular expressions and finite automata, combines
// their languages and compares them. Run "kleene help" for its commands.
package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/kleene/kleene/automata"
)

// The exit codes.
const (
	exitYes = iota
	exitNo
	exitError
)

func main() {
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// An app is one run of the command.
type app struct {
	stdin            io.Reader
	stdout, stderr   *bufio.Writer
	stdoutIsTerminal bool
	progress         *progress

	opts      automata.Options
	maxHeap   int64 // bytes
	steps     bool
	json      bool
	stdinRead bool
	warnings  int
	hint      hint
	exit      int

	longQuestion sync.Mutex // see turn
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	p := newProgress(stderr)
	a := &app{
		stdin:            stdin,
		stdout:           bufio.NewWriter(p.clearing(stdout)),
		stderr:           bufio.NewWriter(p.clearing(stderr)),
		stdoutIsTerminal: isTerminal(stdout),
		progress:         p,
	}
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	err := root.ExecuteContext(ctx)
	if err = cmp.Or(err, a.stdout.Flush()); err != nil {
		a.complain(err)
	} else if a.hint.due && a.lacksAlphabet() {
		fmt.Fprintln(a.stderr, "kleene: hint:", &a.hint)
	}
	p.clear()
	_ = a.stderr.Flush() // there is nowhere to report this
	return a.exit
}

const overview = `Kleene converts between regular expressions and finite automata, combines
their languages and compares them.

An operand is a pattern, or @FILE for a table, a grid or a JFLAP file (@- is
standard input). Patterns have Go's syntax, with Perl's look-around and atomic
groups. Put -- before a pattern that starts with a dash.
A pattern stands for the strings that it matches whole, unless --search is given.

Questions exit with 0 for yes and 1 for no. Any error exits with 2.`

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "kleene",
		Short: "Regular expressions and finite automata, in both directions",
		Long:  overview,
		Example: `  kleene equiv 'a(ba)*' '(ab)*a'
  kleene complement --search 'ab'
  kleene dfa --minimal --textbook --alphabet 01 '(0+10)*' -o dfa.svg
  kleene regex --textbook --steps @homework.jff`,
		Version:           version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: a.prepare,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nSee \"%s --help\". Put -- before an operand that starts with a dash", err, cmd.CommandPath())
	})
	// pflag writes [=true|false] after every switch, which buries the flags.
	cobra.AddTemplateFunc("plainSwitches", strings.NewReplacer("[=true|false]", "             ").Replace)
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages", ".FlagUsages | plainSwitches"))
	root.Flags().Bool("version", false, "print the version") // or cobra would take -v too
	flags := root.PersistentFlags()
	flags.BoolVar(&a.opts.Search, "search", false, "a pattern stands for the strings that contain a match")
	flags.BoolVar(&a.opts.Textbook, "textbook", false, "read and write the notation of courses: ∪ or +, ∘, *, ^k, ε, ∅, Σ")
	flags.StringVar(&a.opts.Alphabet, "alphabet", "", "allow only these `symbols`, and make DFAs complete")
	flags.BoolVar(&a.opts.SplitCommas, "split-commas", false, "read the label a,b in a file as two edges")
	flags.IntVar(&a.opts.MaxStates, "max-states", automata.DefaultMaxStates, "refuse work that needs more than `n` states")

	cobra.EnableCommandSorting = false
	for _, group := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Convert:", a.convertCommands()},
		{"Combine:", a.combineCommands()},
		{"Ask:", a.askCommands()},
		{"Describe:", []*cobra.Command{a.examplesCommand(), a.explainCommand()}},
	} {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, cmd := range group.commands {
			cmd.GroupID = group.title
			cmd.ValidArgsFunction = completeOperand
			root.AddCommand(cmd)
		}
	}
	return root
}

// prepare checks the flags that all commands share.
func (a *app) prepare(cmd *cobra.Command, _ []string) error {
	switch flags := cmd.Flags(); {
	case a.opts.MaxStates < 1:
		return errors.New("--max-states must be at least 1")
	case flags.Changed("max-length") && a.opts.MaxLength < 1:
		return errors.New("--max-length must be at least 1")
	case flags.Changed("alphabet") && a.opts.Alphabet == "":
		return errors.New("--alphabet needs at least one symbol, as in --alphabet ab")
	case looksLikeList(a.opts.Alphabet):
		a.warn(fmt.Sprintf("every character of --alphabet %q is a symbol, punctuation too; list them as in --alphabet abc", a.opts.Alphabet))
	}
	a.opts.Progress = a.progress.states
	a.limitMemory()
	return nil
}

// looksLikeList reports whether an alphabet is written as a,b or {a,b} or a-z.
func looksLikeList(alphabet string) bool {
	chars := []rune(strings.Trim(alphabet, "{}[]"))
	return len(chars) >= 3 && strings.ContainsRune(", -", chars[1])
}

// showSteps adds the --steps flag.
func (a *app) showSteps(cmd *cobra.Command, usage string) {
	cmd.Flags().BoolVar(&a.steps, "steps", false, usage)
}

// routeSteps sends the working to standard output as comments, if they do no
// harm to what else goes there, and otherwise to standard error.
func (a *app) routeSteps(harmless bool) {
	w := a.stderr
	if harmless {
		w = a.stdout
	}
	if a.steps {
		a.opts.Steps = func(line string) { fmt.Fprintln(w, "#", line) }
	}
}

// operands returns a check that there are from least to most operands.
func operands(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: kleene %s, but got %s; quote each pattern", cmd.Use, plural(len(args), "operand"))
		}
		return nil
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
