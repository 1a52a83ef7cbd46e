// Package walk lists the files to search, in the order in which GNU grep
// visits them: depth first, and within a directory as the system lists it.
package walk

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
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
