// Package input reads files and streams as blocks of UTF-8 text.
//
// Files are read, not mapped. A copy into a block that stays in the cache costs
// less than the page faults would, and a file that shrinks just ends sooner.
package input

import (
	"io"
	"os"
)

// Options say how to take the bytes of a file.
type Options struct {
	Raw        bool     // byte-order marks mean nothing
	Encoding   Encoding // of a file without a mark
	KeepMark   bool     // a mark settles the encoding, but stays in the text
	DoubtMark  bool     // a mark means nothing unless text follows it
	Decompress bool
	Threads    int // that search; as many files may be open side by side
}

// A source is an open file. Its ReadAt, unlike that of an io.ReaderAt, may
// read less than it could.
type source interface {
	io.ReadCloser
	ReadAt(p []byte, offset int64) (int, error)
}

// A File is an input that is read once, from start to end.
type File struct {
	Options
	status
	src     source
	isStdin bool
	path    string

	// If stream is nil, the file is read by offset, on any thread. It is set for a pipe, for a
	// file that has to be decompressed or decoded, and for one that tells no size, as in /proc.
	stream io.Reader
	origin int64 // of the text in the file
	offset int64 // of the next block in the text
	begun  bool
	ended  bool

	await   func() bool // see TakeTurns
	archive *archive    // nil unless the file is compressed
	suspect Suspicion   // what the blocks are still watched for
	advice  string
}

// A status is what the system says of an open file.
type status struct {
	size int64 // -1 unless the file is regular
	id   ID
}

// Open opens any kind of file. It may wait, as for the writer of a FIFO.
func Open(path string, opts Options) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	f := newFile(file, statusOf(file), opts)
	f.path = path
	return f, nil
}

// Stdin returns standard input, from where it now stands.
func Stdin(opts Options) *File {
	f := newFile(os.Stdin, statusOf(os.Stdin), opts)
	f.isStdin = true
	if f.stream == nil {
		var err error
		if f.origin, err = os.Stdin.Seek(0, io.SeekCurrent); err != nil {
			f.stream = os.Stdin
		}
	}
	return f
}

func newFile(src source, s status, opts Options) *File {
	f := &File{Options: opts, status: s, src: src}
	if s.size <= 0 {
		f.stream = src
	}
	return f
}

func statusOf(file *os.File) status {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return status{size: -1}
	}
	return status{info.Size(), idOf(info)}
}

// IDOf identifies an open regular file. For any other kind it returns an ID
// that no file has.
func IDOf(file *os.File) ID { return statusOf(file).id }

// Is reports whether f is the regular file with this ID.
func (f *File) Is(id ID) bool { return f.id.same(id) }

// TakeTurns says that f is read beside other files. Before it takes much memory it calls
// await, which waits until all earlier files are done, or reports that f is not wanted.
func (f *File) TakeTurns(await func() bool) { f.await = await }

// Size returns the size that a regular file had when opened, or else -1.
func (f *File) Size() int64 { return f.size }

// All stands for the whole of a file's text, whatever its length.
const All = -1

// Close releases the file. Standard input stays open, and if it can be moved
// it is left after the first used bytes of its text.
func (f *File) Close(used int64) {
	if f.archive != nil {
		f.archive.close()
	}
	switch {
	case !f.isStdin:
		_ = f.src.Close() // it was only read
	case f.size <= 0:
	case used != All && f.stream == nil:
		_, _ = os.Stdin.Seek(f.origin+used, io.SeekStart)
	default:
		_, _ = os.Stdin.Seek(0, io.SeekEnd)
	}
}
