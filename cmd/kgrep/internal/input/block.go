package input

import (
	"errors"
	"io"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/hugepage"
)

// BlockSize is the most text that a block holds. It fits a core's own cache.
const BlockSize = 192 << 10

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
	if f.suspect != 0 && !b.unfilled {
		f.watch(b)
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
// An archive on disk keeps no one waiting, so it fills b.
func (f *File) readStream(b *Block) {
	for more := true; more; more = f.archive != nil && f.size > 0 && !b.Last && BlockSize-len(b.Text) >= decoderRoom {
		b.grow(f.stream.Read(b.buf[len(b.Text):BlockSize]))
	}
}

// readUntil reads on while the start of a stream leaves a question open.
func (f *File) readUntil(b *Block, undecided func(text []byte) bool) {
	for undecided(b.Text) && !b.Last {
		f.readStream(b)
	}
}

func (b *Block) grow(n int, err error) {
	b.Text = b.buf[:len(b.Text)+n]
	b.Last = err != nil
	if !errors.Is(err, io.EOF) {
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
	if f.Decompress && b.Err == nil {
		f.decompress(b)
	}
	if !f.Raw {
		f.cutMark(b)
	}
	if f.Encoding.decoder != nil && b.Err == nil {
		f.startDecoding(b)
	}
}

// cutMark takes the encoding from a byte-order mark, if b starts with one.
func (f *File) cutMark(b *Block) {
	f.readUntil(b, func(text []byte) bool {
		_, undecided := marked(text)
		return undecided
	})
	e, _ := marked(b.Text)
	if e.mark == "" || f.DoubtMark && !couldBeText(b.Text[len(e.mark):], e.mark) {
		return
	}
	if f.Encoding = e; !f.KeepMark {
		f.origin += int64(len(e.mark))
		b.Text = b.Text[len(e.mark):]
	}
}

// startDecoding puts a decoder before the file, and reads b again through it.
func (f *File) startDecoding(b *Block) {
	f.readThrough(newDecoder(f.Encoding, b.Text, f.after(b)), b)
}

// toTheEnd is a length that no file has.
const toTheEnd = 1 << 62

// after returns a reader of what follows the first block.
func (f *File) after(b *Block) io.Reader {
	switch {
	case b.Last:
		return strings.NewReader("")
	case f.stream == nil:
		return io.NewSectionReader(f.src, f.origin+int64(len(b.Text)), toTheEnd)
	}
	return f.stream
}

func (f *File) readThrough(stream io.Reader, b *Block) {
	f.stream, b.Text = stream, nil
	f.readStream(b)
}
