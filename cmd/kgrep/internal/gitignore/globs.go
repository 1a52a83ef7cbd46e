package gitignore

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/glob"
)

// Globs are those of ripgrep's --glob. They are like the rules of an ignore file in the
// working directory, but have the opposite sense, and may have braces.
type Globs struct {
	rules    []rule
	includes bool // so a file that no glob mentions is ignored
}

// Add appends a glob, which overrides those before it.
func (g *Globs) Add(pattern string) error {
	pattern, excludes := strings.CutPrefix(pattern, "!")
	alternatives, err := glob.Alternatives(pattern)
	for _, alternative := range alternatives {
		r := parseRule("!"+alternative, false)
		r.negated = !excludes
		r.anchored = r.anchored || strings.Contains(strings.TrimSuffix(pattern, "/"), "/")
		g.rules, g.includes = append(g.rules, r), g.includes || !excludes
	}
	return err
}

// Any reports whether there is a glob.
func (g *Globs) Any() bool { return g.rules != nil }

// Elements returns the path of a directory as Judge needs it.
func (g *Globs) Elements(dir string) []string {
	if !g.Any() {
		return nil
	}
	if wd, err := os.Getwd(); err == nil && filepath.IsAbs(dir) {
		if inside, err := filepath.Rel(wd, dir); err == nil && filepath.IsLocal(inside) {
			dir = inside
		}
	}
	return slices.DeleteFunc(strings.Split(filepath.ToSlash(dir), "/"), func(name string) bool { return name == "." || name == "" })
}

// Judge returns what the globs say of an entry of a directory.
func (g *Globs) Judge(dir []string, name string, isDir bool) Verdict {
	if !g.Any() {
		return Unmentioned
	}
	var room [usualDepth]string
	v := judge(g.rules, append(append(room[:0], dir...), name), isDir)
	if v == Unmentioned && g.includes && !isDir {
		return Ignored
	}
	return v
}
