package walk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/gitignore"
)

// A directory is one that is being searched.
type directory struct {
	path, prefix string
	name         string // as the scope of its parent knows it
	depth        int64
	scope        gitignore.Scope // its parent's, until it is entered
	elements     []string        // of its path from the working directory, if there are Globs
}

func (w *walker) heedsRules() bool { return w.Ignore != gitignore.Sources{} }

// tree lists the files under path, with prefix before their names.
func (w *walker) tree(path, prefix string) bool {
	d := directory{path: path, prefix: prefix, elements: w.Globs.Elements(path)}
	if w.heedsRules() {
		var err error
		if d.scope, d.name, err = gitignore.Above(path, w.Ignore); err != nil && !w.failRules(path, err) {
			return false
		}
		if w.Ignore.Git && filepath.Clean(path) != "." {
			d.scope = d.scope.Sparing(d.name)
		}
	}
	return w.directory(&d)
}

// failRules reports ignore rules that cannot be read, under their file's name.
func (w *walker) failRules(dir string, err error) bool {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		dir = cause.Path
	}
	return w.fail(dir, err)
}

func (w *walker) directory(d *directory) bool {
	if !w.MaxDepth.allows(d.depth + 1) {
		return true
	}
	if w.FollowLinks {
		info, err := os.Stat(d.path)
		if err != nil {
			return w.fail(d.path, err)
		}
		if slices.ContainsFunc(w.ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
			return w.fail(d.path, ErrLoop)
		}
		w.ancestors = append(w.ancestors, info)
		defer func() { w.ancestors = w.ancestors[:len(w.ancestors)-1] }()
	}
	children, err := w.readDir(d.path)
	if err != nil && !w.fail(d.path, err) {
		return false
	}
	if w.Sort != Unsorted {
		slices.SortFunc(children, func(a, b child) int { return strings.Compare(a.name, b.name) })
	}
	if w.heedsRules() {
		holds := func(name string) bool {
			return slices.ContainsFunc(children, func(c child) bool { return c.name == name })
		}
		if d.scope, err = d.scope.Enter(d.path, d.name, holds); err != nil && !w.failRules(d.path, err) {
			return false
		}
	}
	for _, c := range children {
		if !w.child(d, c) {
			return false
		}
	}
	return true
}

// A child is an entry of a directory.
type child struct {
	name string
	kind fs.FileMode
}

func (w *walker) child(d *directory, c child) bool {
	isLink := c.kind&fs.ModeSymlink != 0
	if isLink && !w.FollowLinks {
		return true
	}
	path, kind := d.prefix+c.name, c.kind
	var err error
	if isLink {
		var info fs.FileInfo
		if info, err = os.Stat(path); err == nil {
			kind = info.Mode()
		}
	}
	// To git, a link is never a directory.
	if w.skips(d, c, kind.IsDir(), kind.IsDir() && (!isLink || !w.Ignore.Git)) {
		return true
	}
	readDevices := w.Devices == Read || w.Devices == Default && w.FollowLinks
	switch {
	case kind.IsDir():
		sub := directory{path: path, prefix: path + separator, name: c.name, depth: d.depth + 1, scope: d.scope}
		if w.Globs.Any() {
			sub.elements = append(slices.Clip(d.elements), c.name)
		}
		return !w.Dirs.admits(c.name) || w.directory(&sub)
	case isDevice(kind) && !readDevices || !w.Files.admits(c.name):
		return true
	case err != nil:
		return w.fail(path, err)
	default:
		return w.isTooLarge(path) || w.yield(Entry{Path: path, Regular: kind.IsRegular()})
	}
}

// skips applies ripgrep's order: a glob has the last word, and a rule or a type that
// wants a file finds it even if it is hidden.
func (w *walker) skips(d *directory, c child, isDir, isDirToRules bool) bool {
	if v := w.Globs.Judge(d.elements, c.name, isDir); v != gitignore.Unmentioned {
		return v == gitignore.Ignored
	}
	v := d.scope.Judge(c.name, isDirToRules)
	if v == gitignore.Ignored {
		return true
	}
	if !isDir {
		if wanted, decided := w.Types.Wants(c.name); decided {
			return !wanted
		}
	}
	return w.SkipHidden && v != gitignore.Wanted && (c.name[0] == '.' || hasHiddenAttribute(d.prefix, c.name))
}

func (w *walker) isTooLarge(path string) bool {
	if !w.MaxSize.Set {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && !w.MaxSize.allows(info.Size())
}
