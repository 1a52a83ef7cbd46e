// Package input reads files and streams as blocks of UTF-8 text.
//
// Files are read, not mapped. A copy into a block that stays in the cache costs
// less than the page faults would, and a file that shrinks just ends sooner.
package input

import (
	"errors"
	"io"
	"os"

	"github.com/kleene/kleene/cmd/kgrep/internal/hugepage"
)

// BlockSize is the most text that a block holds. It fits a core's own cache.
const BlockSize = 192 << 10

// Options say how to take the bytes of a file.
type Options struct {
	Raw      bool     // byte-order marks mean nothing
	Encoding Encoding // of a file without a mark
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

	// A file is read by offset unless it is a stream, has to be decoded, or
	// tells no size, like those in /proc. Otherwise it is read through stream.
	stream io.Reader
	origin int64 // of the text in the file
	offset int64 // of the next block in the text
	begun  bool
	ended  bool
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
	return newFile(file, statusOf(file), opts), nil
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

// Size returns the size that a regular file had when opened, or else -1.
func (f *File) Size() int64 { return f.size }

// Close releases the file. Standard input stays open, and if it can be moved
// it is left after the first used bytes of its text, or for -1 at its end.
func (f *File) Close(used int64) {
	switch {
	case !f.isStdin:
		_ = f.src.Close() // it was only read
	case f.size <= 0:
	case used >= 0 && f.stream == nil:
		_, _ = os.Stdin.Seek(f.origin+used, io.SeekStart)
	default:
		_, _ = os.Stdin.Seek(0, io.SeekEnd)
	}
}

// A Block is a piece of a file's text, cut without regard to lines. Text is
// the holder's to change.
type Block struct {
	Text   []byte
	Offset int64 // in the text
	Last   bool  // blocks after it are void
	Err    error // why it is the last, if not for the end of the file

	buf      []byte
	unfilled bool
}

// Claim makes b the next block, or reports that there is none. Where the order
// of reads does not matter, it leaves the reading to [File.Fill].
func (f *File) Claim(b *Block) bool {
	if f.ended {
		return false
	}
	switch {
	case b.buf != nil:
	case f.size > BlockSize || f.begun:
		b.buf = hugepage.Bytes(BlockSize)
	default:
		b.buf = make([]byte, BlockSize) // of which little will be touched
	}
	*b = Block{Offset: f.offset, buf: b.buf}
	switch {
	case !f.begun:
		f.begun = true
		f.first(b)
	case f.stream != nil:
		f.readStream(b)
	default:
		b.unfilled = true
		f.offset += BlockSize
	}
	f.offset += int64(len(b.Text))
	f.ended = b.Last
	return true
}

// Fill completes a claimed block. Calls may overlap each other and Claim.
func (f *File) Fill(b *Block) {
	if b.unfilled {
		b.unfilled = false
		f.readAt(b)
	}
}

// readAt fills b. A block that comes short is the last, whatever the size was.
func (f *File) readAt(b *Block) {
	at := f.origin + b.Offset
	for len(b.Text) < BlockSize && !b.Last {
		n, err := f.src.ReadAt(b.buf[len(b.Text):BlockSize], at)
		at += int64(n)
		b.grow(n, err)
		// At the known size, another read would only confirm the end.
		b.Last = b.Last || at == f.size && len(b.Text) < BlockSize
	}
}

// readStream adds to b what one read gives, so that lines go on as they come.
func (f *File) readStream(b *Block) { b.grow(f.stream.Read(b.buf[len(b.Text):BlockSize])) }

func (b *Block) grow(n int, err error) {
	b.Text = b.buf[:len(b.Text)+n]
	if b.Last = err != nil; !errors.Is(err, io.EOF) {
		b.Err = err
	}
}

// first reads the first block, and settles the encoding.
func (f *File) first(b *Block) {
	if f.stream == nil {
		f.readAt(b)
	} else {
		f.readStream(b)
	}
	if !f.Raw {
		e, undecided := marked(b.Text)
		for undecided && !b.Last {
			f.readStream(b)
			e, undecided = marked(b.Text)
		}
		if e.mark != "" {
			f.Encoding, b.Text = e, b.Text[len(e.mark):]
			f.origin += int64(len(e.mark))
		}
	}
	if f.Encoding.decoder == nil || b.Err != nil {
		return
	}
	if f.stream == nil {
		const toTheEnd = 1 << 62
		f.stream = io.NewSectionReader(f.src, f.origin+int64(len(b.Text)), toTheEnd)
	}
	d := newDecoder(f.Encoding, b.Text, f.stream)
	if b.Last {
		d.err = io.EOF
	}
	f.stream, b.Text = d, nil
	f.readStream(b)
}
