// Package walk lists the files to search, in the order in which GNU grep
// visits them: depth first, and within a directory as the system lists it.
package walk

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"slices"
	"strings"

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
	GitIgnore   bool
	Files, Dirs Filter
}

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
	return func(yield func(Entry) bool) {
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
}

// The methods of a walker report whether to go on.
type walker struct {
	*Options
	yield     func(Entry) bool
	ancestors []fs.FileInfo // the directories being searched, if links are followed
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
		trimmed := strings.TrimRightFunc(path, func(c rune) bool { return c == '/' || c == os.PathSeparator })
		return w.tree(path, trimmed+separator)
	}
	return w.yield(Entry{Path: path, Operand: true, Regular: info.Mode().IsRegular()})
}

const separator = string(os.PathSeparator)

func isDevice(mode fs.FileMode) bool {
	return mode&(fs.ModeDevice|fs.ModeNamedPipe|fs.ModeSocket) != 0
}

// tree lists the files under path, with prefix before their names.
func (w *walker) tree(path, prefix string) bool {
	var scope gitignore.Scope
	var name string
	if w.GitIgnore {
		var err error
		if scope, name, err = gitignore.Above(path); err != nil && !w.failRules(path, err) {
			return false
		}
	}
	return w.directory(path, prefix, name, scope)
}

// failRules reports ignore rules that cannot be read, under their file's name.
func (w *walker) failRules(dir string, err error) bool {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		dir = cause.Path
	}
	return w.fail(dir, err)
}

func (w *walker) directory(path, prefix, name string, scope gitignore.Scope) bool {
	if w.FollowLinks {
		info, err := os.Stat(path)
		if err != nil {
			return w.fail(path, err)
		}
		if slices.ContainsFunc(w.ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
			return w.fail(path, ErrLoop)
		}
		w.ancestors = append(w.ancestors, info)
		defer func() { w.ancestors = w.ancestors[:len(w.ancestors)-1] }()
	}
	entries, err := readDir(path)
	if err != nil && !w.fail(path, err) {
		return false
	}
	if w.GitIgnore {
		holds := func(name string) bool {
			return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == name })
		}
		if scope, err = scope.Enter(path, name, holds); err != nil && !w.failRules(path, err) {
			return false
		}
	}
	for _, e := range entries {
		if !w.child(prefix+e.Name(), e, scope) {
			return false
		}
	}
	return true
}

func (w *walker) child(path string, e fs.DirEntry, scope gitignore.Scope) bool {
	name, mode := e.Name(), e.Type()
	if w.GitIgnore && scope.Ignores(name, mode.IsDir()) {
		return true
	}
	if mode&fs.ModeSymlink != 0 {
		if !w.FollowLinks {
			return true
		}
		info, err := os.Stat(path)
		if err != nil {
			return !w.Files.admits(name) || w.fail(path, err)
		}
		mode = info.Mode()
	}
	readDevices := w.Devices == Read || w.Devices == Default && w.FollowLinks
	switch {
	case mode.IsDir():
		return !w.Dirs.admits(name) || w.directory(path, path+separator, name, scope)
	case isDevice(mode) && !readDevices || !w.Files.admits(name):
		return true
	default:
		return w.yield(Entry{Path: path, Regular: mode.IsRegular()})
	}
}

// readDir is os.ReadDir without the sorting.
func readDir(path string) ([]fs.DirEntry, error) {
	dir, err := os.OpenFile(path, directoryFlags, 0)
	if err != nil {
		return nil, err
	}
	entries, err := dir.ReadDir(-1)
	return entries, errors.Join(err, dir.Close())
}
