package input

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math/bits"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

const (
	// maxWindow bounds the earlier text that an archive may ask its reader to keep. It is
	// the zstd command's own bound, and twice what xz -9 needs.
	maxWindow = 128 << 20

	// zstdStages lets each of the stages of the zstd reader work on a block of its own.
	zstdStages = 4

	packedReadSize = 64 << 10
)

// An archive reads the text of a compressed file.
//
// A header of a few bytes makes a reader allocate its whole window. So the files that are
// searched side by side have only a share of maxWindow each. One that asks for more, in
// any of its members, waits for its turn and is then read again with all of it.
type archive struct {
	*format
	threads int
	window  int
	await   func() bool
	onDisk  *io.SectionReader // the whole archive; nil if it comes from a stream

	reading sync.Mutex
	packed  *bufio.Reader
	text    io.Reader // nil before the first read
	offset  int64     // in the text
	failed  bool
}

// spare is the last archive to have had the full window, kept for the sake of its reader.
// Clearing a new window for each of many small files would take longer than reading them.
var spare atomic.Pointer[archive]

// A reusable is a reader that can keep its window for another archive.
type reusable interface {
	io.Reader
	Reset(packed io.Reader) error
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
	if kind == nil || b.Err != nil {
		return
	}
	packed := io.MultiReader(bytes.NewReader(bytes.Clone(b.Text)), f.after(b))
	a := &archive{format: kind, threads: 1, window: maxWindow, packed: bufio.NewReaderSize(packed, packedReadSize)}
	if f.stream == nil {
		a.onDisk = io.NewSectionReader(f.src, f.origin, toTheEnd)
		if f.await != nil && f.Threads > 1 {
			a.window, a.await = maxWindow>>bits.Len(uint(f.Threads-1)), f.await // a power of two, see zstdFrames
		}
	}
	if f.Threads > 1 && f.size > BlockSize {
		a.threads = zstdStages
	}
	f.archive = a
	f.readThrough(a, b)
}

// IsArchive reports whether the text is being decompressed. That is known once a block
// has been claimed.
func (f *File) IsArchive() bool { return f.archive != nil }

func (a *archive) Read(p []byte) (int, error) {
	a.reading.Lock()
	defer a.reading.Unlock()
	n, err := a.read(p)
	if err != nil && a.window < maxWindow && isWindowError(err) && a.await() {
		if err = a.widen(); err == nil && n == 0 {
			n, err = a.read(p)
		}
	}
	if err != nil && !errors.Is(err, io.EOF) {
		a.failed = true
		err = a.describe(err)
	}
	return n, err
}

func (a *archive) read(p []byte) (n int, err error) {
	if err := a.start(); err != nil {
		return 0, err
	}
	n, err = a.text.Read(p)
	a.offset += int64(n)
	return n, err
}

// start opens the reader, unless that has been done.
func (a *archive) start() (err error) {
	if a.text != nil {
		return nil
	}
	var text io.Reader
	if r := a.takeSpare(); r != nil {
		text, err = r, r.Reset(a.packed)
	} else {
		text, err = a.open(a.packed, a.threads, a.window)
	}
	if err == nil {
		a.text = text
	}
	return noEOF(err)
}

func (a *archive) takeSpare() reusable {
	if a.window < maxWindow {
		return nil
	}
	if old := spare.Swap(nil); old != nil && old.format == a.format && a.threads == 1 {
		return old.text.(reusable)
	}
	if a.await != nil {
		runtime.GC() // the window is known to be large, and would lie beside the last one
	}
	return nil
}

// widen starts again with the full window, and passes over the text that has been read.
func (a *archive) widen() error {
	a.endThreads()
	a.window, a.text, a.packed = maxWindow, nil, bufio.NewReaderSize(a.onDisk, packedReadSize)
	if err := a.start(); err != nil {
		return err
	}
	_, err := io.CopyN(io.Discard, a.text, a.offset)
	return noEOF(err)
}

func (a *archive) endThreads() {
	if d, ok := a.text.(zstdReader); ok && a.threads > 1 {
		d.Close()
	}
}

// close leaves a stream alone, since a read that is still under way may never end.
func (a *archive) close() {
	if a.onDisk == nil {
		return
	}
	a.reading.Lock()
	defer a.reading.Unlock()
	a.endThreads()
	if _, ok := a.text.(reusable); ok && a.window == maxWindow && a.threads == 1 && !a.failed {
		spare.Store(&archive{format: a.format, text: a.text})
	}
	a.text = bytes.NewReader(nil) // for a read that comes late
}

// noEOF is for a place where the data may not end.
func noEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
