//go:build !linux

package walk

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// readDir lists a directory in the system's order.
func (*walker) readDir(path string) ([]child, error) {
	dir, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	entries, err := dir.ReadDir(-1)
	children := make([]child, len(entries))
	for i, e := range entries {
		children[i] = child{e.Name(), e.Type()}
		if e.Type()&fs.ModeIrregular != 0 {
			children[i].kind = kindOfReparsePoint(filepath.Join(path, e.Name()), e.Type())
		}
	}
	return children, errors.Join(err, dir.Close())
}

// kindOfReparsePoint tells a junction, which is a link, from Windows' other irregular
// files, such as those that are kept in a cloud.
func kindOfReparsePoint(path string, kind fs.FileMode) fs.FileMode {
	if _, err := os.Readlink(path); err == nil {
		return fs.ModeSymlink
	}
	return kind &^ fs.ModeIrregular
}
