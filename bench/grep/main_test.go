package main

import (
	"errors"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestRunAgreesWithGNUGrep(t *testing.T) {
	if version, _ := exec.Command("grep", "--version").Output(); !strings.Contains(string(version), "(GNU grep)") {
		t.Skip("needs GNU grep")
	}
	var out strings.Builder
	if err := run([]string{"-grep", "grep", "-size", "50000", "-time", "0", "-timeout", "1m", "-tree", "."}, &out); err != nil {
		t.Fatal(err)
	}
	ratios := regexp.MustCompile(`(?m)^\| \w+/\S+ +\| +[\d.]+× \|$`).FindAllString(out.String(), -1)
	if len(ratios) != len(new(bench).jobs()) {
		t.Errorf("%d jobs have a ratio:\n%s", len(ratios), &out)
	}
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
