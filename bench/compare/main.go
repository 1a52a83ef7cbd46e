// Command compare times regular-expression engines side by side, after
// checking their answers, and prints Markdown tables. BENCHMARKS.md gives the
// method; -help lists the flags.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/pprof"

	"github.com/kleene/kleene/bench/internal/report"
)

func main() {
	err := run(os.Args[1:], os.Stdout, os.Stderr)
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func run(args []string, stdout, stderr io.Writer) error {
	c, err := parseFlags(args, stderr)
	if err != nil {
		return err
	}
	return c.run(stdout)
}

func (c *config) run(stdout io.Writer) (err error) {
	sections, err := c.sections()
	if err != nil {
		return err
	}
	// Find a missing region now, not after minutes of measuring.
	for _, s := range sections {
		if _, err := c.filled(s.region, report.Report{}); err != nil {
			return err
		}
	}
	if c.cpuProfile != "" {
		f, createErr := os.Create(c.cpuProfile)
		if createErr != nil {
			return createErr
		}
		defer func() { err = errors.Join(err, f.Close()) }()
		if err := pprof.StartCPUProfile(f); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	return c.publish(sections, stdout)
}

// publish measures each section, prints it and, if all is well, writes it.
func (c *config) publish(sections []section, stdout io.Writer) error {
	outcome := errors.New("no workload to run; see -suite, -run and -skip")
	for _, s := range sections {
		r, err := s.run()
		if r != (report.Report{}) {
			r = r.Join(report.Report{Rows: provenance(s.engines, c.args)})
			fmt.Fprintf(stdout, "## %s\n\n%s\n", s.region, report.Paragraphs(r.Summary, r.Rows))
			outcome = nil
			if err == nil {
				err = c.write(s.region, r)
			}
		}
		if err != nil {
			return err
		}
	}
	return outcome
}

// filled returns the -write document, if there is one, with the regions of a section replaced.
func (c *config) filled(region string, r report.Report) (string, error) {
	if c.document == "" {
		return "", nil
	}
	old, err := os.ReadFile(c.document)
	if err != nil {
		return "", err
	}
	doc, err := report.Fill(string(old), region, r.Rows)
	if err == nil {
		doc, err = report.Fill(doc, region+" summary", r.Summary)
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", c.document, err)
	}
	return doc, nil
}

func (c *config) write(region string, r report.Report) error {
	doc, err := c.filled(region, r)
	if err != nil || doc == "" {
		return err
	}
	return os.WriteFile(c.document, []byte(doc), 0o666)
}
