package input

import (
	"errors"
	"io"

	"golang.org/x/text/transform"
)

// A decoder is a transform.Reader that fills large blocks. Like that, it waits
// for more input only when it has nothing to give.
type decoder struct {
	from    io.Reader
	codec   transform.Transformer
	buf     []byte
	pending []byte // in buf
	err     error  // from the last read
}

func newDecoder(e Encoding, start []byte, rest io.Reader) *decoder {
	d := &decoder{from: rest, codec: e.decoder.NewDecoder(), buf: make([]byte, BlockSize)}
	d.pending = d.buf[:copy(d.buf, start)]
	return d
}

// decoderRoom holds the few characters that a decoder may give at once.
const decoderRoom = 64

// Read needs decoderRoom in p.
func (d *decoder) Read(p []byte) (int, error) {
	for {
		n, used, err := d.codec.Transform(p, d.pending, d.err != nil)
		d.pending = d.pending[used:]
		switch {
		case n > 0:
			return n, nil
		case err != nil && !errors.Is(err, transform.ErrShortSrc):
			return 0, err
		case d.err != nil:
			return 0, d.err
		}
		kept := copy(d.buf, d.pending)
		n, d.err = d.from.Read(d.buf[kept:])
		d.pending = d.buf[:kept+n]
	}
}
