package walk

import (
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"
)

// readDir lists a directory in the system's order. Package os would try to poll it, and
// allocate twice for each entry.
func (w *walker) readDir(path string) (children []child, err error) {
	fd, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_DIRECTORY|syscall.O_CLOEXEC, 0)
	if errors.Is(err, syscall.EINTR) {
		return w.readDir(path)
	}
	if err != nil {
		return nil, err
	}
	defer syscall.Close(fd) //nolint:errcheck // it was only read
	if w.buf == nil {
		w.buf = make([]byte, 32<<10)
	}
	for {
		switch n, err := syscall.Getdents(fd, w.buf); {
		case errors.Is(err, syscall.EINTR):
		case n <= 0:
			return children, err
		default:
			children = appendChildren(children, path, w.buf[:n])
		}
	}
}

// appendChildren reads records of the kernel's struct linux_dirent64.
func appendChildren(children []child, dir string, records []byte) []child {
	const lengthAt, typeAt, nameAt, usualLength = 16, 18, 19, 32
	if children == nil {
		children = make([]child, 0, len(records)/usualLength)
	}
	for text, at := string(records), 0; at < len(records); at += int(binary.NativeEndian.Uint16(records[at+lengthAt:])) {
		name, _, _ := strings.Cut(text[at+nameAt:], "\x00")
		if name != "." && name != ".." {
			children = append(children, child{name, kindOf(records[at+typeAt], dir, name)})
		}
	}
	return children
}

func kindOf(direntType byte, dir, name string) fs.FileMode {
	switch direntType {
	case syscall.DT_REG:
		return 0
	case syscall.DT_DIR:
		return fs.ModeDir
	case syscall.DT_LNK:
		return fs.ModeSymlink
	}
	// It is a device, or the file system does not say. If it is gone, opening it will fail.
	if info, err := os.Lstat(dir + separator + name); err == nil {
		return info.Mode().Type()
	}
	return 0
}
