package input

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// gzipMembers reads the members of a gzip file one after another. Like the gzip command,
// and unlike a gzip.Reader, it accepts the zeros with which tar and dd pad a last block.
type gzipMembers struct {
	member gzip.Reader
	packed *bufio.Reader
}

func openGzip(packed *bufio.Reader) (io.Reader, error) {
	g := &gzipMembers{packed: packed}
	return g, g.begin()
}

// begin reads the header of the next member.
func (g *gzipMembers) begin() error {
	err := g.member.Reset(g.packed)
	g.member.Multistream(false)
	return noEOF(err)
}

func (g *gzipMembers) Read(p []byte) (int, error) {
	for {
		n, err := g.member.Read(p)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		if n > 0 {
			return n, nil // looking for another member could keep this text waiting
		}
		if err := g.skipPadding(); err != nil {
			return 0, err
		}
		if err := g.begin(); err != nil {
			return 0, err
		}
	}
}

// skipPadding returns io.EOF if only zeros are left. Zeros before anything else are damage.
func (g *gzipMembers) skipPadding() error {
	for padded := false; ; padded = true {
		switch c, err := g.packed.ReadByte(); {
		case err != nil:
			return err
		case c != 0 && padded:
			return gzip.ErrHeader
		case c != 0:
			return g.packed.UnreadByte()
		}
	}
}
