// Package walk lists the files to search, in the order in which GNU grep
// visits them: depth first, and within a directory as the system lists it.
package walk

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/filetype"
	"github.com/kleene/kleene/cmd/kgrep/internal/gitignore"
)

// An Action is what to do with a file that is not a regular one.
type Action uint8

// The actions. By default an operand is read, and a device in a tree is
// skipped unless links are followed.
const (
	Default Action = iota
	Read
	Skip
	Recurse
)

// Options say which files to list.
type Options struct {
	Directories Action
	Devices     Action // and FIFOs and sockets
	FollowLinks bool   // in directories; an operand is always followed
	Files, Dirs Filter
	Sort        Order

	// These apply only to what is found in directories.
	Ignore     gitignore.Sources
	Globs      gitignore.Globs
	Types      filetype.Choice
	SkipHidden bool
	MaxDepth   Limit // an operand is at 0
	MaxSize    Limit
}

// A Limit is the largest number that is allowed. The zero value allows any.
type Limit struct {
	Set  bool
	Most int64
}

func (l Limit) allows(n int64) bool { return !l.Set || n <= l.Most }

const stdin = "-"

// An Entry is a file to search, or with Err set a place that cannot be.
type Entry struct {
	Path    string
	Operand bool // named by the user, not found in a directory
	Regular bool // so reading it neither waits nor takes data from others
	Err     error
}

// IsStdin reports whether e stands for standard input.
func (e Entry) IsStdin() bool { return e.Operand && e.Path == stdin }

// ErrLoop is the warning for a link to a directory that is being searched.
var ErrLoop = errors.New("warning: recursive directory loop")

// Entries lists the files that the operands stand for.
func Entries(operands []string, opts *Options) iter.Seq[Entry] {
	entries := func(yield func(Entry) bool) {
		w := walker{Options: opts, yield: yield}
		switch {
		case len(operands) > 0:
			for _, path := range operands {
				if !w.operand(path) {
					return
				}
			}
		case opts.Directories == Recurse:
			w.tree(".", "")
		default:
			w.operand(stdin)
		}
	}
	if opts.Sort > ByPath {
		return sortedByTime(entries, opts.Sort)
	}
	return entries
}

// The methods of a walker report whether to go on.
type walker struct {
	*Options
	yield     func(Entry) bool
	ancestors []fs.FileInfo // the directories being searched, if links are followed
	buf       []byte        // for readDir
}

func (w *walker) fail(path string, err error) bool { return w.yield(Entry{Path: path, Err: err}) }

func (w *walker) operand(path string) bool {
	if path == stdin {
		return w.yield(Entry{Path: path, Operand: true})
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return w.fail(path, err)
	case !info.IsDir():
		if !w.Files.admits(path) || w.Devices == Skip && isDevice(info.Mode()) {
			return true
		}
	case w.Directories == Skip || !w.Dirs.admits(path):
		return true
	case w.Directories == Recurse:
		return w.tree(path, prefixOf(path, filepath.VolumeName(path)))
	}
	return w.yield(Entry{Path: path, Operand: true, Regular: info.Mode().IsRegular()})
}

const separator = string(os.PathSeparator)

// prefixOf returns what precedes the names in the directory at path. On Windows, C: is
// the working directory of that drive, and C:\ its root.
func prefixOf(path, volume string) string {
	if path == volume && strings.HasSuffix(path, ":") {
		return path
	}
	return strings.TrimRightFunc(path, func(c rune) bool { return c == '/' || c == os.PathSeparator }) + separator
}

func isDevice(mode fs.FileMode) bool {
	return mode&(fs.ModeDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0
}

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
