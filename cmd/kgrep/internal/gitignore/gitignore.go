// Package gitignore tells which files git ignores, and which ripgrep does.
package gitignore

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/kleene/kleene/cmd/kgrep/internal/glob"
)

// Sources say whose rules to heed.
type Sources struct {
	Git     bool // git's, even outside a repository; and .git is ignored
	Ripgrep bool // git's inside a repository, and those of .ignore and .rgignore files
}

// ruleFiles are the files that rule a directory, in rising order of precedence. One of
// a later kind overrides one of an earlier kind, however far up it is.
var ruleFiles = [...]string{".gitignore", ".ignore", ".rgignore"}

const ofGit = 0 // the index of .gitignore in ruleFiles

// usualDepth is how many elements a path may have and still be put together on the stack.
const usualDepth = 24

// A Scope holds the rules in force in one directory.
type Scope struct {
	Sources
	heedsGit bool
	folds    bool                   // git's rules ignore case
	path     []string               // from the root
	lists    [len(ruleFiles)][]list // of each kind, from the root down
	load     load                   // of all the files read on the way down
}

// Above returns the rules that dir inherits from the directories above it. They
// apply once it is entered by the returned name.
func Above(dir string, sources Sources) (s Scope, name string, err error) {
	s.Sources = sources
	if dir, err = realPath(dir); err != nil {
		return s, "", err
	}
	var parents []string
	top := -1 // how many levels up the repository's top is
	for at := dir; ; parents = append(parents, at) {
		if top < 0 && isRepository(at) {
			top = len(parents)
		}
		if at == filepath.Dir(at) {
			break
		}
		at = filepath.Dir(at)
	}
	for i, parent := range slices.Backward(parents) {
		var failed error
		s, failed = s.Enter(parent, filepath.Base(parent), func(name string) bool { return name != ".git" || i+1 == top })
		err = errors.Join(err, failed)
	}
	s.heedsGit = s.heedsGit || sources.Git
	return s, filepath.Base(dir), err
}

// Sparing returns s without those of git's rules that ignore all that is in the
// subdirectory with this name, as out/* does.
func (s Scope) Sparing(name string) Scope {
	path := s.gitPath(append(slices.Clip(s.path), name))
	s.lists[ofGit] = slices.Clone(s.lists[ofGit])
	for i, l := range s.lists[ofGit] {
		ignoresAll := func(r rule) bool { return !r.negated && r.pattern.MatchesAllIn(path[l.depth:]) }
		if slices.ContainsFunc(l.rules, ignoresAll) {
			s.lists[ofGit][i] = newList(l.depth, slices.DeleteFunc(slices.Clone(l.rules), ignoresAll))
		}
	}
	return s
}

// gitPath returns path as git's rules take it.
func (s *Scope) gitPath(path []string) []string {
	if !s.folds {
		return path
	}
	lower := make([]string, len(path))
	for i, name := range path {
		lower[i] = glob.Lower(name)
	}
	return lower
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
	var failed error
	read := func(kind int, file string) {
		text, err := s.load.readRules(file, kind)
		if rules := parse(text, s.folds && kind == ofGit); rules != nil {
			s.lists[kind] = append(slices.Clip(s.lists[kind]), newList(len(s.path), rules))
		}
		failed = errors.Join(failed, err)
	}
	if mayHold(".git") && isRepository(dir) {
		r := openRepository(dir)
		failed = r.err
		s.heedsGit, s.folds, s.lists[ofGit] = true, r.ignoreCase, nil // a nested one inherits nothing
		read(ofGit, r.excludesFile)
		read(ofGit, filepath.Join(r.commonDir, "info", "exclude"))
	}
	for kind, name := range ruleFiles {
		switch {
		case !mayHold(name):
		case kind != ofGit && s.Ripgrep:
			read(kind, filepath.Join(dir, name))
		case kind == ofGit && s.heedsGit:
			// Git does not follow a link here.
			if info, err := os.Lstat(filepath.Join(dir, name)); err == nil && info.Mode().IsRegular() {
				read(kind, filepath.Join(dir, name))
			}
		}
	}
	return s, failed
}

// Judge returns what the rules say of the directory's entry with this name.
func (s *Scope) Judge(name string, isDir bool) Verdict {
	if s.Git && name == ".git" {
		return Ignored
	}
	var room [usualDepth]string
	var path []string
	for kind := len(s.lists) - 1; kind >= 0; kind-- {
		if s.lists[kind] == nil {
			continue
		}
		if path = append(append(room[:0], s.path...), name); kind == ofGit {
			path = s.gitPath(path)
		}
		for _, l := range slices.Backward(s.lists[kind]) {
			if v := l.judge(path, isDir); v != Unmentioned {
				return v
			}
		}
	}
	return Unmentioned
}
