package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// The names of the tools that ratios are taken of.
const (
	kgrepName   = "kgrep"
	ripgrepName = "rg"
	gnuName     = "grep"
	oneThread   = " -j1"
)

// A tool is a command, with the flags that make it do what kgrep does.
type tool struct {
	name, path string
	flags      []string
}

func (b *bench) findTools(kgrep, rg, ugrep, grep string) error {
	if kgrep == "" {
		kgrep = filepath.Join(b.dir, "kgrep.exe")
		if text, err := exec.Command("go", "build", "-o", kgrep, "github.com/kleene/kleene/cmd/kgrep").CombinedOutput(); err != nil {
			return fmt.Errorf("building kgrep: %w\n%s", err, text)
		}
	}
	for _, t := range []tool{
		{kgrepName, kgrep, nil},
		{ripgrepName, rg, []string{"--no-config"}},
		{"ugrep", ugrep, nil},
		{gnuName, grep, nil},
		{kgrepName + oneThread, kgrep, []string{"-j1"}},
		{ripgrepName + oneThread, rg, []string{"--no-config", "-j1"}},
	} {
		if t.path == "" {
			continue
		}
		path, err := exec.LookPath(t.path)
		if err != nil {
			return err
		}
		// How a program was written to disk shows in its page faults, so each is
		// run from a copy made in the same way.
		program, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		t.path = filepath.Join(b.dir, fmt.Sprint(len(b.tools)), filepath.Base(path))
		if err := errors.Join(os.Mkdir(filepath.Dir(t.path), 0o777), writeSettled(t.path, program)); err != nil {
			return err
		}
		b.tools = append(b.tools, t)
	}
	return nil
}
