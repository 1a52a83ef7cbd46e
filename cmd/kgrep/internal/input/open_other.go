//go:build !unix

package input

import (
	"io/fs"
	"os"
)

// An ID tells regular files apart.
type ID struct{ info fs.FileInfo }

func (id ID) same(other ID) bool { return os.SameFile(id.info, other.info) }

func idOf(info fs.FileInfo) ID { return ID{info} }

// OpenRegular is Open for a file that was just seen to be regular.
func OpenRegular(path string, opts Options) (*File, error) { return Open(path, opts) }
