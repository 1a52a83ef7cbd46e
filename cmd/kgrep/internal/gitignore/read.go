package gitignore

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kleene/kleene/cmd/kgrep/internal/glob"
)

// These bound the files that rule one directory, which come with the tree and so may be
// anything. They hold compiling to well under a gigabyte, and admit a generated list of
// 200,000 paths of 80 bytes and eight elements each.
const (
	maxBytes = 16 << 20
	maxParts = 2_000_000 // lines, slashes and wildcards
)

var errTooLarge = fmt.Errorf("not heeded, since the ignore rules would pass the limit of %d MiB, or of %d lines, slashes and wildcards",
	maxBytes>>20, maxParts)

// A load is how much some files of rules hold together.
type load struct{ bytes, parts int }

// readRules returns the text of a file of this kind and adds it to l, unless that would
// pass a limit.
func (l *load) readRules(file string, kind int) (string, error) {
	text, err := readRegular(file)
	if kind != ofGit { // git takes UTF-16 for bytes, and ripgrep decodes it
		text, _, _ = transform.String(unicode.BOMOverride(transform.Nop), text)
	}
	sum := load{l.bytes + len(text), l.parts + strings.Count(text, "\n") + strings.Count(text, "/") + glob.Wildcards(text)}
	if sum.bytes > maxBytes || sum.parts > maxParts {
		return "", tooLarge(file)
	}
	*l = sum
	return text, err
}

func tooLarge(file string) error { return &fs.PathError{Op: "read", Path: file, Err: errTooLarge} }

// readRegular reads a file of up to maxBytes. One that is missing, or that is not regular
// and so might never end, counts as empty.
func readRegular(file string) (string, error) {
	info, err := os.Stat(file)
	switch {
	case errors.Is(err, fs.ErrPermission):
		return "", err
	case info == nil || !info.Mode().IsRegular():
		return "", nil
	case info.Size() > maxBytes:
		return "", tooLarge(file)
	}
	f, err := os.Open(file)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(io.LimitReader(f, info.Size()))
	return strings.TrimPrefix(string(text), "\ufeff"), errors.Join(err, f.Close())
}
