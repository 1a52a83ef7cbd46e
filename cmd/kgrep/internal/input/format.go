package input

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"syscall"

	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
)

// A format is a kind of compressed file.
type format struct {
	name       string
	signatures []string // a ? is any byte
	suffixes   []string
	open       func(r *bufio.Reader, threads, window int) (io.Reader, error)
}

var formats = []format{
	{"gzip", []string{"\x1f\x8b\x08"}, []string{".gz", ".tgz"},
		func(r *bufio.Reader, _, _ int) (io.Reader, error) { return openGzip(r) }},
	{"bzip2", []string{"BZh?1AY&SY", "BZh?\x17rE8P\x90"}, []string{".bz2", ".tbz2"},
		func(r *bufio.Reader, _, _ int) (io.Reader, error) { return bzip2.NewReader(r), nil }},
	{"xz", []string{"\xfd7zXZ\x00"}, []string{".xz", ".txz"},
		func(r *bufio.Reader, _, window int) (io.Reader, error) { return xz.NewReader(r, uint32(window)) }},
	{"zstd", []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"}, []string{".zst", ".zstd"},
		openZstd},
}

// signed returns the format whose signature text starts with, or else whether more
// text could complete one.
func signed(text []byte) (f *format, undecided bool) {
	for i := range formats {
		for _, signature := range formats[i].signatures {
			n := 0
			for n < min(len(text), len(signature)) && (signature[n] == '?' || signature[n] == text[n]) {
				n++
			}
			if n == len(signature) {
				return &formats[i], false
			}
			undecided = undecided || n == len(text)
		}
	}
	return nil, undecided
}

// isWindowError reports whether an archive asks for a larger window than its reader allows.
func isWindowError(err error) bool {
	return errors.Is(err, xz.ErrMemlimit) || errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded)
}

// describe words an error of the format's reader for the user.
func (f *format) describe(err error) error {
	_, inPath := errors.AsType[*fs.PathError](err)
	_, inCall := errors.AsType[syscall.Errno](err)
	switch {
	case inPath || inCall:
		return err
	case isWindowError(err):
		return fmt.Errorf("%s data needs a window above the limit of %d MiB", f.name, maxWindow>>20)
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, xz.ErrBuf):
		return fmt.Errorf("damaged %s data: it ends too soon", f.name)
	}
	cause := strings.TrimPrefix(strings.TrimPrefix(err.Error(), f.name+": "), f.name+" data invalid: ")
	return fmt.Errorf("damaged %s data: %s", f.name, cause)
}
