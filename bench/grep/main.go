// Grep times kgrep beside other grep commands, as whole processes that write to
// a file, and prints Markdown tables. Run it from the checkout:
//
//	go run ./bench/grep -rg rg -ugrep ugrep -grep grep
//
// It needs no outside data. The texts are generated unless -english and
// -russian name files, and the tree is the Go installation's source.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"time"

	"github.com/kleene/kleene/bench/internal/report"
)

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench/grep:", err)
		os.Exit(1)
	}
}

// A bench is one run of the benchmark.
type bench struct {
	dir              string // holds the corpora and the output
	english, russian string
	tree             string
	size             int
	budget, timeout  time.Duration
	tools            []tool
}

func run(args []string, out io.Writer) error {
	var b bench
	flags := flag.NewFlagSet("grep", flag.ContinueOnError)
	kgrep := flags.String("kgrep", "", "the kgrep `command` (default: built from this checkout)")
	rg := flags.String("rg", "", "the ripgrep `command`")
	ugrep := flags.String("ugrep", "", "the ugrep `command`")
	grep := flags.String("grep", "", "the GNU grep `command`")
	filter := flags.String("run", "", "only the jobs whose names match `regexp`")
	flags.StringVar(&b.english, "english", "", "a `file` to repeat as the English text (default: generated)")
	flags.StringVar(&b.russian, "russian", "", "a `file` to repeat as the Russian text (default: generated)")
	flags.StringVar(&b.tree, "tree", "", "the `directory` for -r (default: Go's source)")
	flags.IntVar(&b.size, "size", 100e6, "the `bytes` of each text")
	flags.DurationVar(&b.budget, "time", 500*time.Millisecond, "time for each tool on each job")
	flags.DurationVar(&b.timeout, "timeout", 10*time.Second, "give up on a run after this long")
	if err := flags.Parse(args); err != nil {
		return err
	}
	keep, err := regexp.Compile(*filter)
	if err != nil {
		return fmt.Errorf("-run: %w", err)
	}
	if b.dir, err = os.MkdirTemp("", "kgrep-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir) //nolint:errcheck // it is only scratch
	if err := b.findTools(*kgrep, *rg, *ugrep, *grep); err != nil {
		return err
	}
	if err := b.writeCorpora(); err != nil {
		return err
	}

	fmt.Fprint(out, b.provenance())
	for _, s := range b.suites() {
		var rows []row
		for _, j := range s.jobs {
			if keep.MatchString(j.name) {
				r, err := b.race(j)
				if err != nil {
					return fmt.Errorf("%s: %w", j.name, err)
				}
				rows = append(rows, r)
			}
		}
		if rows != nil {
			fmt.Fprintf(out, "\n### %s\n\n%s", s.title, b.tables(rows))
		}
	}
	if runtime.GOOS == "linux" && keep.MatchString("memory") {
		table, err := b.memory()
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "\n%s", table)
	}
	return nil
}

func (b *bench) provenance() string {
	var versions []string
	for _, t := range b.tools {
		if !strings.HasPrefix(t.name, kgrepName) && !strings.HasSuffix(t.name, oneThread) {
			text, _ := exec.Command(t.path, "--version").Output()
			versions = append(versions, string(regexp.MustCompile(`^.*?\d[\d.]*`).Find(text)))
		}
	}
	source := func(path string) string {
		if path == "" {
			return "generated"
		}
		return filepath.Base(path) + " repeated"
	}
	return fmt.Sprintf("Measured on %s. Peers: %s.\nEach text has %d MB: English is %s, Russian is %s.\n",
		report.Machine(), strings.Join(versions, "; "),
		b.size/1e6, source(b.english), source(b.russian))
}
