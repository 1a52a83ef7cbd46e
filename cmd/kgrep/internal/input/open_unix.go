//go:build unix

package input

import (
	"errors"
	"io"
	"io/fs"
	"syscall"
)

// An ID tells regular files apart.
type ID struct {
	known         bool
	device, inode uint64
}

func (id ID) same(other ID) bool { return id.known && id == other }

func idOf(info fs.FileInfo) ID {
	if st, ok := info.Sys().(*syscall.Stat_t); ok {
		return idFrom(st)
	}
	return ID{}
}

func idFrom(st *syscall.Stat_t) ID {
	return ID{true, uint64(st.Dev), uint64(st.Ino)} //nolint:unconvert // the types differ between systems
}

// OpenRegular is a quicker Open for a file that was just seen to be regular.
// It spares the system calls with which package os prepares for polling.
func OpenRegular(path string, opts Options) (*File, error) {
	fd, err := uninterrupted(func() (int, error) {
		return syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC|syscall.O_NOCTTY|syscall.O_NONBLOCK, 0)
	})
	if errors.Is(err, syscall.EWOULDBLOCK) { // another process holds a lease, and will give it up
		return Open(path, opts)
	}
	if err != nil {
		return nil, err
	}
	var st syscall.Stat_t
	s := status{size: -1}
	if syscall.Fstat(fd, &st) == nil && st.Mode&syscall.S_IFMT == syscall.S_IFREG {
		s = status{st.Size, idFrom(&st)}
	}
	f := newFile(descriptor(fd), s, opts)
	f.path = path
	return f, nil
}

type descriptor int

func (d descriptor) Read(p []byte) (int, error) {
	return orEOF(uninterrupted(func() (int, error) { return syscall.Read(int(d), p) }))
}

func (d descriptor) ReadAt(p []byte, offset int64) (int, error) {
	return orEOF(uninterrupted(func() (int, error) { return syscall.Pread(int(d), p, offset) }))
}

func (d descriptor) Close() error { return syscall.Close(int(d)) }

func uninterrupted(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); !errors.Is(err, syscall.EINTR) {
			return n, err
		}
	}
}

func orEOF(n int, err error) (int, error) {
	if n == 0 && err == nil {
		err = io.EOF
	}
	return max(n, 0), err
}
