package nfa

import (
	"io"
	"unicode/utf8"
)

// Reader returns a reader of the characters of r in this encoding.
func (e Encoding) Reader(r io.RuneReader) io.RuneReader {
	if e != Bytes {
		return r
	}
	bytes, _ := r.(io.ByteReader)
	return &byteReader{runes: r, bytes: bytes}
}

// Read is After for the result of Reader. An error ends the text.
func (e Encoding) Read(r io.RuneReader) (char rune, width int) {
	char, width, err := r.ReadRune()
	switch {
	case err != nil || width == 0:
		return EndOfText, 0
	case char == utf8.RuneError && width == 1:
		return e.Invalid(), 1
	}
	return char, width
}

// A byteReader gives each byte of a reader as a character.
type byteReader struct {
	runes   io.RuneReader
	bytes   io.ByteReader // if the reader is one, since ReadRune loses invalid bytes
	pending []byte
}

func (r *byteReader) ReadRune() (char rune, size int, err error) {
	if r.bytes != nil {
		b, err := r.bytes.ReadByte()
		return rune(b), 1, err
	}
	if len(r.pending) == 0 {
		char, size, err = r.runes.ReadRune()
		if err != nil || size == 1 {
			return min(char, 0xff), size, err
		}
		r.pending = utf8.AppendRune(nil, char)
	}
	char, r.pending = rune(r.pending[0]), r.pending[1:]
	return char, 1, nil
}
