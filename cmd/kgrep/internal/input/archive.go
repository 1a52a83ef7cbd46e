package input

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"

	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
)

// maxWindow bounds the earlier text that an archive may ask its reader to keep. It is
// the zstd command's own bound, and twice what xz -9 needs.
const maxWindow = 128 << 20

// A format is a kind of compressed file.
type format struct {
	name       string
	signatures []string // a ? is any byte
	suffixes   []string
	open       func(r *bufio.Reader, threads int) (io.Reader, error)
}

var formats = []format{
	{"gzip", []string{"\x1f\x8b\x08"}, []string{".gz", ".tgz"},
		func(r *bufio.Reader, _ int) (io.Reader, error) { return openGzip(r) }},
	{"bzip2", []string{"BZh?1AY&SY", "BZh?\x17rE8P\x90"}, []string{".bz2", ".tbz2"},
		func(r *bufio.Reader, _ int) (io.Reader, error) { return bzip2.NewReader(r), nil }},
	{"xz", []string{"\xfd7zXZ\x00"}, []string{".xz", ".txz"},
		func(r *bufio.Reader, _ int) (io.Reader, error) { return xz.NewReader(r, maxWindow) }},
	{"zstd", []string{"\x28\xb5\x2f\xfd", "\x50\x2a\x4d\x18"}, []string{".zst", ".zstd"},
		func(r *bufio.Reader, threads int) (io.Reader, error) {
			return zstd.NewReader(r, zstd.WithDecoderConcurrency(threads), zstd.WithDecoderLowmem(false),
				zstd.WithDecoderMaxWindow(maxWindow), zstd.WithDecoderMaxMemory(maxWindow))
		}},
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

// decompress reads the first block again through a decompressor, if it starts an
// archive. A file that only has the name of one is sent through too, and so fails.
func (f *File) decompress(b *Block) {
	f.readUntil(b, func(text []byte) bool {
		_, undecided := signed(text)
		return undecided
	})
	kind, _ := signed(b.Text)
	for i := range formats {
		if kind == nil && len(b.Text) > 0 && slices.Contains(formats[i].suffixes, filepath.Ext(f.path)) {
			kind = &formats[i]
		}
	}
	if kind != nil && b.Err == nil {
		const readSize = 64 << 10
		packed := io.MultiReader(bytes.NewReader(bytes.Clone(b.Text)), f.after(b))
		f.archive = &archive{format: kind, packed: bufio.NewReaderSize(packed, readSize), threads: 1}
		if f.Parallel && f.size > BlockSize {
			f.archive.threads = zstdStages
		}
		f.readThrough(f.archive, b)
	}
}

// An archive reads the text of a compressed file.
type archive struct {
	*format
	packed  *bufio.Reader
	text    io.Reader
	threads int
	reading sync.Mutex
}

// zstdStages lets each of the stages of the zstd reader work on a block of its own.
const zstdStages = 4

// close ends the goroutines of a reader that has any. Its file is on disk, so a read
// that is still under way will not be long.
func (a *archive) close() {
	if a.threads > 1 {
		a.reading.Lock()
		defer a.reading.Unlock()
		if d, ok := a.text.(*zstd.Decoder); ok {
			d.Close()
		}
	}
}

func (a *archive) Read(p []byte) (n int, err error) {
	a.reading.Lock()
	defer a.reading.Unlock()
	if a.text == nil {
		text, err := a.open(a.packed, a.threads)
		if err != nil {
			return 0, a.describe(err)
		}
		a.text = text
	}
	if n, err = a.text.Read(p); err != nil && !errors.Is(err, io.EOF) {
		err = a.describe(err)
	}
	return n, err
}

func (a *archive) describe(err error) error {
	_, inPath := errors.AsType[*fs.PathError](err)
	_, inCall := errors.AsType[syscall.Errno](err)
	switch {
	case inPath || inCall:
		return err
	case errors.Is(err, xz.ErrMemlimit), errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return fmt.Errorf("%s data needs a window above the limit of %d MiB", a.name, maxWindow>>20)
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, xz.ErrBuf):
		return fmt.Errorf("damaged %s data: it ends too soon", a.name)
	}
	cause := strings.TrimPrefix(strings.TrimPrefix(err.Error(), a.name+": "), a.name+" data invalid: ")
	return fmt.Errorf("damaged %s data: %s", a.name, cause)
}
