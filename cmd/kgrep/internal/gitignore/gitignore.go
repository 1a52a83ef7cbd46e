// Package gitignore tells which files git ignores.
package gitignore

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A Scope holds the rules in force in one directory.
type Scope struct {
	path  []string // from the top of the repository, or of the search outside one
	lists []list   // in rising order of precedence
}

// A list is the rules of one file.
type list struct {
	depth int // how many elements of a path lead to the directory it rules
	rules []rule
}

// Above returns the rules that dir inherits: those of the directories above
// it, up to the top of its repository. They apply once it is entered by the
// returned name.
func Above(dir string) (s Scope, name string, err error) {
	if dir, err = realPath(dir); err != nil {
		return s, "", err
	}
	var parents []string
	for at := dir; !isRepository(at); {
		if at == filepath.Dir(at) {
			return s, "", nil
		}
		at = filepath.Dir(at)
		parents = append(parents, at)
	}
	for _, parent := range slices.Backward(parents) {
		var failed error
		s, failed = s.Enter(parent, filepath.Base(parent), func(string) bool { return true })
		err = errors.Join(err, failed)
	}
	return s, filepath.Base(dir), err
}

// realPath returns an absolute path with no link in it. Unlike filepath.Abs, it
// follows a link before it applies a "..".
func realPath(path string) (string, error) {
	path, err := filepath.EvalSymlinks(path)
	if err != nil || filepath.IsAbs(path) {
		return path, err
	}
	wd, err := os.Getwd()
	if err != nil {
		return "", err
	}
	wd, err = filepath.EvalSymlinks(wd)
	return filepath.Join(wd, path), err
}

// Enter returns the scope of the subdirectory with this name, which is at dir.
// It looks only for the files that mayHold admits. After an error, the scope
// lacks just the rules that could not be read.
func (s Scope) Enter(dir, name string, mayHold func(name string) bool) (Scope, error) {
	s.path = append(slices.Clip(s.path), name)
	var files []string
	if mayHold(".git") && isRepository(dir) {
		s = Scope{} // a nested repository inherits nothing
		files = repositoryFiles(dir)
	}
	if mayHold(".gitignore") {
		// Git does not follow a link here.
		file := filepath.Join(dir, ".gitignore")
		if info, err := os.Lstat(file); err == nil && info.Mode().IsRegular() {
			files = append(files, file)
		}
	}
	var failed error
	for _, file := range files {
		text, err := readRegular(file)
		if rules := parse(text); rules != nil {
			s.lists = append(slices.Clip(s.lists), list{len(s.path), rules})
		}
		failed = errors.Join(failed, err)
	}
	return s, failed
}

// readRegular reads a file. One that is missing, or that is not regular and so
// might never end, counts as empty.
func readRegular(file string) (string, error) {
	info, err := os.Stat(file)
	if errors.Is(err, fs.ErrPermission) {
		return "", err
	}
	if info == nil || !info.Mode().IsRegular() {
		return "", nil
	}
	text, err := os.ReadFile(file)
	return strings.TrimPrefix(string(text), "\ufeff"), err
}

// Ignores reports whether git ignores the directory's entry with this name.
func (s Scope) Ignores(name string, isDir bool) bool {
	if name == ".git" {
		return true
	}
	var room [16]string // keeps a path of usual depth off the heap
	path := append(append(room[:0], s.path...), name)
	for _, l := range slices.Backward(s.lists) {
		for _, r := range slices.Backward(l.rules) {
			from := len(path) - 1
			if r.anchored {
				from = l.depth
			}
			if (isDir || !r.dirOnly) && r.pattern.Match(path[from:]) {
				return !r.negated
			}
		}
	}
	return false
}
