package main

import (
	"errors"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// expectRatios runs some jobs beside a peer, and wants a ratio for each, which shows that
// the outputs agree.
func expectRatios(t *testing.T, peer, jobs string, want int) {
	var out strings.Builder
	if err := run([]string{"-" + peer, peer, "-run", jobs, "-size", "50000", "-time", "0", "-timeout", "1m", "-tree", "."}, &out); err != nil {
		t.Fatal(err)
	}
	if ratios := regexp.MustCompile(`(?m)^\| \w+/\S+ .*[\d.]× \|$`).FindAllString(out.String(), -1); len(ratios) != want {
		t.Errorf("%d jobs have a ratio, want %d:\n%s", len(ratios), want, &out)
	}
}

func TestRunAgreesWithGNUGrep(t *testing.T) {
	if version, _ := exec.Command("grep", "--version").Output(); !strings.Contains(string(version), "(GNU grep)") {
		t.Skip("needs GNU grep")
	}
	expectRatios(t, "grep", "^(en|ru|go|tiny)/|memory", len(new(bench).grepJobs()))
}

func TestRunAgreesWithRipgrep(t *testing.T) {
	for _, command := range []string{"rg", "gzip", "zstd", "bzip2", "xz"} {
		if _, err := exec.LookPath(command); err != nil {
			t.Skip("needs " + command)
		}
	}
	expectRatios(t, "rg", "^(perl|project|json|multiline|zip)/", len(new(bench).furtherJobs()))
}

func TestCheck(t *testing.T) {
	same, other, failed := &result{}, &result{differs: true}, &result{err: errors.New("killed")}
	for name, c := range map[string]struct {
		results map[string]*result
		ok      bool
	}{
		"one peer agrees": {map[string]*result{"kgrep": same, "rg": other, "grep": same}, true},
		"no peer answers": {map[string]*result{"kgrep": same, "rg": failed}, true},
		"no peer agrees":  {map[string]*result{"kgrep": same, "rg": other, "grep": failed}, false},
		"threads matter":  {map[string]*result{"kgrep": same, "kgrep -j1": other, "rg": same}, false},
		"kgrep fails":     {map[string]*result{"kgrep": failed}, false},
	} {
		if err := (row{results: c.results}).check(); (err == nil) != c.ok {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
