package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/runner"
	"github.com/kleene/kleene/bench/internal/suite"
)

// A config is the command line, checked.
type config struct {
	contest.Contest
	args       []string
	suites     []string
	keep       suite.Filter
	featured   []string
	peers      []runner.Engine
	agents     string
	perl       string
	rules      string
	document   string
	charts     string
	cpuProfile string
	verbose    bool
	log        io.Writer
}

func parseFlags(args []string, stderr io.Writer) (*config, error) {
	c := &config{args: args, log: stderr}
	var peers []string
	flags := flag.NewFlagSet("compare", flag.ContinueOnError)
	flags.Func("suite", "`name` of a built-in suite, or a directory in rebar's format; may be repeated\n"+
		"built in: everyday (the default), scans, lists, sets, lexers, family, lines, lifetime, once, short,\n"+
		"compile, heap, history, shortcuts, linear, parallel, scanner, reads, pause, looks, tokenizers", appendTo(&c.suites))
	flags.Func("peer", "also time the KLV runner `name=path`; may be repeated", appendTo(&peers))
	builtIn := flags.String("engines", "kleene,regexp,regexp2", "the built-in engines to time, as a `list`; ratios are for the first")
	filter := flags.String("run", "", "only the workloads whose names match `regexp`")
	skip := flags.String("skip", "", "leave out the workloads whose names match `regexp`")
	timeout := flags.Duration("timeout", 20*time.Second, "give up on a peer, or a search by regexp2, after this long")
	flags.DurationVar(&c.Time, "time", 150*time.Millisecond, "time for each engine on each workload")
	flags.IntVar(&c.Rounds, "rounds", 3, "turns into which that time is split")
	flags.StringVar(&c.agents, "agents", "", "try the rules in `dir`/patterns.txt on the lines of agents.txt there, from cold,\nand as a stream in the reads suite")
	flags.StringVar(&c.perl, "perl", "", "read patterns from `dir`: tokenizers.jsonl for the tokenizers suite, grok.jsonl for looks,\nand chroma.jsonl for lexers")
	flags.StringVar(&c.rules, "rules", "", "add the patterns in `file`, one to a line, to the sets suite")
	flags.StringVar(&c.charts, "charts", "", "draw SVG charts into `dir`")
	flags.StringVar(&c.document, "write", "", "fill the marked regions of this Markdown `file`")
	flags.StringVar(&c.cpuProfile, "cpuprofile", "", "write a CPU profile to `file`")
	flags.BoolVar(&c.verbose, "v", false, "report progress, the worst rows, and why an engine gave no answer")
	flags.SetOutput(io.Discard)
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		flags.SetOutput(stderr)
		flags.Usage()
		return nil, err
	case err != nil:
		return nil, fmt.Errorf("%w; -help lists the flags", err)
	case flags.NArg() > 0:
		return nil, fmt.Errorf("unexpected argument %q; name a suite with -suite", flags.Arg(0))
	case c.Time <= 0 || c.Rounds <= 0 || *timeout <= 0:
		return nil, errors.New("-time, -rounds and -timeout must be positive")
	case c.Time/time.Duration(c.Rounds) > *timeout/2:
		return nil, errors.New("a round would take over half of -timeout; raise that, or -rounds")
	}
	if c.keep, err = newFilter(*filter, *skip); err != nil {
		return nil, err
	}
	if info, err := os.Stat(c.charts); c.charts != "" && (err != nil || !info.IsDir()) {
		return nil, fmt.Errorf("-charts: %q is not a directory", c.charts)
	}
	if dir, err := os.UserCacheDir(); err == nil {
		c.Referee.CacheDir = filepath.Join(dir, "kleene-compare")
	}
	return c, c.enlist(*builtIn, peers, *timeout)
}

func appendTo(list *[]string) func(string) error {
	return func(value string) error {
		*list = append(*list, value)
		return nil
	}
}

func newFilter(run, skip string) (suite.Filter, error) {
	wanted, err := regexp.Compile(run)
	if err != nil {
		return nil, fmt.Errorf("-run: %w", err)
	}
	unwanted, err := regexp.Compile(skip)
	if err != nil {
		return nil, fmt.Errorf("-skip: %w", err)
	}
	return func(name string) bool {
		return wanted.MatchString(name) && (skip == "" || !unwanted.MatchString(name))
	}, nil
}

// enlist fills in the engines. It features regexp and the first peer.
func (c *config) enlist(builtIn string, peers []string, timeout time.Duration) error {
	known := []runner.Engine{engines.Kleene, engines.Regexp, engines.Regexp2(timeout)}
	for name := range strings.FieldsFuncSeq(builtIn, func(r rune) bool { return r == ',' || r == ' ' }) {
		i := slices.IndexFunc(known, func(e runner.Engine) bool { return e.Name == name })
		if i < 0 {
			return fmt.Errorf("-engines: %q is not kleene, regexp or regexp2; add others with -peer", name)
		}
		c.Engines = append(c.Engines, known[i])
	}
	c.featured = []string{engines.Regexp.Name}
	for i, peer := range peers {
		name, command, _ := strings.Cut(peer, "=")
		if name == "" || command == "" {
			return fmt.Errorf("-peer %q is not name=path", peer)
		}
		e, err := runner.Peer(name, command, timeout)
		if err != nil {
			return err
		}
		if i == 0 {
			c.featured = append(c.featured, name)
		}
		c.peers = append(c.peers, e)
	}
	c.Engines = append(c.Engines, c.peers...)
	names := c.engineNames()
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return fmt.Errorf("two engines are named %q", name)
		}
	}
	if len(names) == 0 {
		return errors.New("no engine to time; see -engines and -peer")
	}
	return nil
}

func (c *config) engineNames() (names []string) {
	for _, e := range c.Engines {
		names = append(names, e.Name)
	}
	return names
}
