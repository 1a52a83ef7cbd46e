//go:build !wasm

package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the man page and the completions in share/")

func TestSharedFilesAreCurrent(t *testing.T) {
	for what, name := range map[string]string{"man": "kgrep.1", "bash": "kgrep.bash", "zsh": "_kgrep", "fish": "kgrep.fish"} {
		path, want := filepath.Join("share", name), outcomeOf(command(t, "kgrep", "--generate="+what), nil).stdout
		if *update {
			check(t, os.WriteFile(path, []byte(want), 0o666))
		}
		got, err := os.ReadFile(path)
		check(t, err)
		if string(got) != want {
			t.Errorf("%s is out of date; run go test ./cmd/kgrep -run Shared -update", path)
		}
	}
}

func TestFishCompletes(t *testing.T) {
	if _, err := exec.LookPath("fish"); err != nil {
		t.Skip("needs fish")
	}
	for typed, want := range map[string]string{
		"--line-":          "--line-buffered --line-number --line-regexp",
		"-d r":             "read recurse",
		"--color=n":        "--color=never",
		"--color share_":   "share_test.go",
		"-f share_":        "share_test.go",
		"--encoding koi8-": "koi8-r koi8-u",
	} {
		const script = `source share/kgrep.fish; echo -n (complete -C $argv[1] | string split -f1 \t)`
		cmd := command(t, "fish", "--no-config", "-c", script, "kgrep "+typed)
		cmd.Env = append(cmd.Env, "HOME="+t.TempDir())
		if got := outcomeOf(cmd, nil); got != (outcome{stdout: want}) {
			t.Errorf("kgrep %s: got %v, want %q", typed, got, want)
		}
	}
}

func TestBashCompletes(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("needs bash")
	}
	for typed, want := range map[string]string{
		"--line-":        "--line-regexp --line-buffered --line-number",
		"-d r":           "read recurse",
		"--color =":      "auto always never",
		"--color = n":    "never",
		"--color n":      "",
		"--encoding koi": "koi8-r koi8-u",
	} {
		const script = `. share/kgrep.bash; COMP_WORDS=(kgrep "$@"); COMP_CWORD=$#; _kgrep; printf %s "${COMPREPLY[*]}"`
		cmd := command(t, "bash", append([]string{"-c", script, "bash"}, strings.Fields(typed)...)...)
		if got := outcomeOf(cmd, nil); got != (outcome{stdout: want}) {
			t.Errorf("kgrep %s: got %v, want %q", typed, got, want)
		}
	}
}
