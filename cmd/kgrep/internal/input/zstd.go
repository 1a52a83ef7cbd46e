package input

import (
	"bufio"
	"errors"
	"io"
	"math"
	"math/bits"

	"github.com/klauspost/compress/zstd"
)

// A zstdReader is a decoder that reads through zstdFrames.
type zstdReader struct {
	*zstd.Decoder
	window int
}

func openZstd(packed *bufio.Reader, threads, window int) (io.Reader, error) {
	d, err := zstd.NewReader(&zstdFrames{packed: packed, window: window}, zstd.WithDecoderConcurrency(threads), zstd.WithDecoderLowmem(false),
		zstd.WithDecoderMaxWindow(uint64(window)), zstd.WithDecoderMaxMemory(uint64(window)))
	return zstdReader{d, window}, err
}

func (z zstdReader) Reset(packed io.Reader) error {
	return z.Decoder.Reset(&zstdFrames{packed: bufio.NewReader(packed), window: z.window})
}

// zstdFrames passes an archive on, and has the decoder allocate a large window only once.
//
// The decoder allocates anew for each frame whose window is larger than any before. Ten
// tiny frames that ask for 56, 64, 72 ... 128 MiB would have it take 2 GB, sooner than the
// collector frees any. So a frame with a large window is preceded by an empty one, whose
// window is the largest that is allowed. Pages of it that are never reached cost nothing.
type zstdFrames struct {
	packed   *bufio.Reader
	window   int    // the decoder's limit, a power of two
	inserted []byte // goes first
	left     int64  // bytes of packed before the next header
	inFrame  bool   // that header is a block's
	checksum bool   // follows the frame's last block
}

// smallWindow is the most that the zstd command uses without --long or --ultra.
const smallWindow = 8 << 20

func (z *zstdFrames) Read(p []byte) (int, error) {
	switch {
	case z.left > 0:
	case z.inFrame:
		z.startBlock()
	default:
		z.startFrame()
	}
	if len(z.inserted) > 0 {
		n := copy(p, z.inserted)
		z.inserted = z.inserted[n:]
		return n, nil
	}
	n, err := z.packed.Read(p[:min(int64(len(p)), z.left)])
	z.left -= int64(n)
	return n, err
}

// startFrame leaves damage, and the end, for the decoder to find. So does startBlock.
func (z *zstdFrames) startFrame() {
	var h zstd.Header
	err := io.ErrUnexpectedEOF
	for n := 1; errors.Is(err, io.ErrUnexpectedEOF); n++ { // a byte too many could keep a stream waiting
		header, failed := z.packed.Peek(n)
		if failed != nil {
			break
		}
		err = h.Decode(header)
	}
	if err != nil {
		z.left = math.MaxInt64
		return
	}
	z.left, z.inFrame, z.checksum = int64(h.HeaderSize)+int64(h.SkippableSize), !h.Skippable, h.HasCheckSum
	window := h.WindowSize
	if h.SingleSegment {
		window = h.FrameContentSize
	}
	if smallWindow < window && window < uint64(z.window) {
		z.inserted = emptyFrame(bits.TrailingZeros(uint(z.window)))
	}
}

// emptyFrame returns a frame with no text and a window of 1<<log bytes.
func emptyFrame(log int) []byte {
	const leastLog = 10
	return []byte{0x28, 0xb5, 0x2f, 0xfd, 0, byte(log-leastLog) << 3, 1, 0, 0}
}

func (z *zstdFrames) startBlock() {
	const headerSize, checksumSize, oneByteRepeated = 3, 4, 1
	h, err := z.packed.Peek(headerSize)
	if err != nil {
		z.left = math.MaxInt64
		return
	}
	last, kind, size := h[0]&1 != 0, h[0]>>1&3, int64(h[0])>>3|int64(h[1])<<5|int64(h[2])<<13
	if kind == oneByteRepeated {
		size = 1
	}
	if z.left, z.inFrame = headerSize+size, !last; last && z.checksum {
		z.left += checksumSize
	}
}
