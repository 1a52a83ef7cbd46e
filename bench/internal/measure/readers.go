package measure

import (
	"bufio"
	"io"
	"regexp"
	"sync/atomic"
	"unicode/utf8"
)

// A trickle gives out its text at most size bytes at a time, until it is cut off.
type trickle struct {
	text     []byte
	size, at int
	cutOff   atomic.Bool
}

func (t *trickle) Read(p []byte) (int, error) {
	if t.at == len(t.text) || t.at > 0 && t.cutOff.Load() {
		return 0, io.EOF
	}
	n := copy(p[:min(len(p), t.size)], t.text[t.at:])
	t.at += n
	return n, nil
}

// A rewinder reads a trickle through bufio, and can go back. FindReaderIndex
// reads past the end of its match, and the next search needs those characters.
type rewinder struct {
	source    *bufio.Reader
	text      []byte // all that source will give
	at, taken int
}

func (r *rewinder) ReadRune() (c rune, size int, err error) {
	if r.at < r.taken {
		c, size = utf8.DecodeRune(r.text[r.at:])
	} else {
		c, size, err = r.source.ReadRune()
		r.taken += size
	}
	r.at += size
	return c, size, err
}

// findInStream repeats FindReaderIndex to the end of the stream.
func findInStream(re *regexp.Regexp, stream *trickle) (t tally) {
	r := &rewinder{source: bufio.NewReader(stream), text: stream.text}
	for from := 0; from < len(r.text); r.at = from {
		span := re.FindReaderIndex(r)
		if span == nil {
			break
		}
		t.add(int64(span[0]), int64(span[1]))
		from += max(span[1], 1)
	}
	return t
}
