package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/kleene/kleene/bench/internal/engines"
	"github.com/kleene/kleene/bench/internal/runner"
)

// TestMain lets the test binary act as a peer.
func TestMain(m *testing.M) {
	switch os.Getenv("COMPARE_TEST_PEER") {
	case "":
		m.Run()
	case "sound":
		runner.Main(engines.Regexp)
	case "miscounts":
		fmt.Println("100,77")
	case "babbles":
		fmt.Println("hello")
	case "hangs":
		time.Sleep(time.Minute)
	}
}

// compare runs the command briefly, with a cache of its own.
func compare(t *testing.T, args ...string) (string, error) {
	var out strings.Builder
	c, err := parseFlags(append([]string{"-time", "1ms", "-rounds", "1", "-v"}, args...), &out)
	if err == nil {
		c.Referee.CacheDir = t.TempDir()
		err = c.run(&out)
	}
	return strings.Join(strings.Fields(out.String()), " "), err
}

func TestSuites(t *testing.T) {
	for want, args := range map[string][]string{
		"| kleene vs regexp2 | 1 |":         {"-run", "form/ident"},
		"| words/100 |":                     {"-suite", "lists", "-run", "^words/100$", "-engines", "kleene"},
		"| dna/site |":                      {"-suite", "scans", "-run", "^dna/site$", "-engines", "kleene"},
		"| names/3/planted |":               {"-suite", "sets", "-run", "^names/3/"},
		"| rules/prose |":                   {"-suite", "sets", "-run", "^rules/prose$", "-rules", "testdata/agents/patterns.txt"},
		"| Python |":                        {"-suite", "lexers", "-run", "Python", "-perl", "testdata/perl"},
		"| whole/k=4 |":                     {"-suite", "family", "-run", "^whole/k=4$", "-engines", "kleene"},
		"| up to 100 bytes |":               {"-suite", "short", "-run", "form/email"},
		"| Compile and one Match |":         {"-suite", "compile", "-run", "form/email"},
		"| Reached by 99 patterns in 100 |": {"-suite", "lifetime", "-run", "^go/doc/"},
		"Worst of Groups vs regexp:":        {"-suite", "lines", "-run", "^groups/go/doc/"},
		"| Match, MB/s |":                   {"-suite", "lines", "-run", "^match/go/doc/", "-engines", "kleene"},
		"| word/early |":                    {"-suite", "once", "-run", "word/early"},
		"| address/dense-then-sparse |":     {"-suite", "history", "-run", "address/dense"},
		"| Accelerated states |":            {"-suite", "shortcuts", "-run", "form/email"},
		"| first/service/level |":           {"-suite", "history", "-run", "service/level"},
		"| service/level |":                 {"-suite", "reads", "-run", "service/level"},
		"| rules |":                         {"-suite", "reads", "-run", "rules", "-agents", "testdata/agents"},
		"| Throughput of two |":             {"-suite", "parallel", "-run", "form/email"},
		"the median for Kleene is":          {"-suite", "linear", "-run", "suffix/first"},
		"| access/grok |":                   {"-suite", "looks", "-run", "grok|keep", "-perl", "testdata/perl", "-engines", "kleene"},
		"| russian/words |":                 {"-suite", "tokenizers", "-run", "russian", "-perl", "testdata/perl"},
		"| kleene, a loop | 3 |":            {"-agents", "testdata/agents"},
		"| kleene, a Set | 3 |":             {"-agents", "testdata/agents", "-engines", "kleene"},
	} {
		if out, err := compare(t, args...); err != nil || !strings.Contains(out, want) {
			t.Errorf("%q: no %q in %s; error %v", args, want, out, err)
		}
	}
}

func TestPeers(t *testing.T) {
	for behaviour, want := range map[string]string{
		"sound":     "| kleene vs other | 1 |",
		"miscounts": "other counted 77, not 2",
		"babbles":   `the runner printed "hello"`,
		"hangs":     "no answer within",
	} {
		t.Setenv("COMPARE_TEST_PEER", behaviour)
		timeout := "1m"
		if behaviour == "hangs" {
			timeout = "50ms"
		}
		out, err := compare(t, "-suite", "testdata/suite", "-run", "right", "-peer", "other="+os.Args[0], "-timeout", timeout)
		if err != nil || !strings.Contains(out, want) {
			t.Errorf("a peer that %s: no %q in %s; error %v", behaviour, want, out, err)
		}
	}
}

func TestWrite(t *testing.T) {
	page, err := os.ReadFile("../../BENCHMARKS.md")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	name := filepath.Join(dir, "page.md")
	if err := os.WriteFile(name, page, 0o666); err != nil {
		t.Fatal(err)
	}
	args := []string{"-suite", "testdata/suite", "-write", name, "-charts", dir}
	_, err = compare(t, args...)
	if now, _ := os.ReadFile(name); err == nil || !strings.Contains(err.Error(), "kleene counted 2, not 3") || string(now) != string(page) {
		t.Errorf("a wrong count gave error %v, or changed the page", err)
	}
	if _, err := compare(t, append(args, "-skip", "wrong")...); err != nil {
		t.Fatal(err)
	}
	now, _ := os.ReadFile(name)
	for _, want := range []string{"| small/right ", "(<bench-rebar.svg>)", "-write path/to/page.md", "## Method"} {
		if !strings.Contains(string(now), want) {
			t.Errorf("the page has no %q", want)
		}
	}
	if _, err := os.Stat(filepath.Join(dir, "bench-rebar.svg")); err != nil {
		t.Error(err)
	}
}

func TestBadArguments(t *testing.T) {
	for want, args := range map[string][]string{
		"not defined: -x":          {"-x"},
		"unexpected argument":      {"family"},
		"must be positive":         {"-rounds", "0"},
		"-run: error parsing":      {"-run", "("},
		`"pcre" is not kleene`:     {"-engines", "pcre"},
		"two engines are named":    {"-engines", "kleene,kleene"},
		"no engine":                {"-engines", ""},
		"is not name=path":         {"-peer", "rust"},
		"peer rust: ":              {"-peer", "rust=testdata/absent"},
		"neither a built-in suite": {"-suite", "absent"},
		"definitions":              {"-suite", "testdata"},
		"patterns.txt":             {"-agents", "testdata"},
		"needs -perl":              {"-suite", "tokenizers"},
		"grok.jsonl":               {"-suite", "looks", "-perl", "testdata"},
		"regexp cannot run":        {"-suite", "looks", "-engines", "regexp"},
		"no workload to run":       {"-run", "^$"},
		"no region":                {"-run", "^$", "-write", "main.go"},
		"not a directory":          {"-charts", "main.go"},
	} {
		if err := run(args, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", args, err, want)
		}
	}
}
