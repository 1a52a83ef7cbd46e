package main

import (
	"debug/buildinfo"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"time"
)

// documents says which of the repository's files go into which folder.
var documents = []struct{ glob, folder string }{
	{"LICENSE", "."},
	{"*.md", "."},
	{"docs/*", "docs"},
	{"cmd/kgrep/share/kgrep.1", "man"},
	{"cmd/kgrep/share/kgrep.bash", "completions"},
	{"cmd/kgrep/share/kgrep.fish", "completions"},
	{"cmd/kgrep/share/_kgrep", "completions"},
}

// gather builds the commands for a target, and collects what goes with them.
func gather(goos, goarch string) (*archive, error) {
	bin, err := os.MkdirTemp("", "release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(bin) //nolint:errcheck // only a temporary folder is left behind
	env := []string{"GOOS=" + goos, "GOARCH=" + goarch, "CGO_ENABLED=0"}
	if _, err := goCommand(env, "build", "-trimpath", "-buildvcs=auto", "-ldflags=-s", "-o", bin, "./cmd/..."); err != nil {
		return nil, err
	}
	a := &archive{files: map[string]file{}}
	if err := a.add(bin, "*", ".", 0o755); err != nil {
		return nil, err
	}
	for name := range a.files {
		info, err := buildinfo.ReadFile(filepath.Join(bin, name))
		if err != nil {
			return nil, err
		}
		a.name = strings.Join([]string{"kleene", strings.Trim(info.Main.Version, "()"), goos, goarch}, "_")
		a.date = commitTime(info)
	}
	for _, d := range documents {
		if err := a.add(".", d.glob, d.folder, 0o644); err != nil {
			return nil, err
		}
	}
	return a, a.addLicenses(env)
}

// commitTime falls back on the first date that a zip file can hold.
func commitTime(info *buildinfo.BuildInfo) time.Time {
	for _, setting := range info.Settings {
		if date, err := time.Parse(time.RFC3339, setting.Value); setting.Key == "vcs.time" && err == nil {
			return date
		}
	}
	return time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)
}

// addLicenses adds those of Go and of the modules that the commands link.
func (a *archive) addLicenses(env []string) error {
	const format = `{{if .Standard}}go {{.Root}}{{else if not .Module.Main}}{{.Module.Path}} {{.Module.Dir}}{{end}}`
	list, err := goCommand(env, "list", "-deps", "-f", format, "./cmd/...")
	if err != nil {
		return err
	}
	for line := range strings.Lines(list) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		if err := a.add(dir, "LICENSE*", path.Join("licenses", module), 0o644); err != nil {
			return err
		}
	}
	return nil
}

// add puts the files of dir that match glob, with all below them, into a folder.
func (a *archive) add(dir, glob, folder string, mode fs.FileMode) error {
	source := os.DirFS(dir)
	matches, _ := fs.Glob(source, glob)
	if len(matches) == 0 {
		return fmt.Errorf("no file matches %s", filepath.Join(dir, glob))
	}
	for _, match := range matches {
		err := fs.WalkDir(source, match, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			data, err := fs.ReadFile(source, name)
			a.files[path.Join(folder, strings.TrimPrefix(name, path.Dir(match)+"/"))] = file{mode, data}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func goCommand(env []string, args ...string) (output string, err error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return string(out), nil
}
