package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kleene/kleene/automata/internal/limit"
)

// Decode reads a file as UTF-8, or as the UTF-16 that a byte-order mark or a
// zero in its first two bytes shows it to be. Other bytes are left as they are.
func Decode(b *limit.Budget, r io.Reader) ([]byte, error) {
	const copies = 4 // as read, as decoded, as a string, and with plain line endings
	most := b.MaxBytes() / copies
	data, err := io.ReadAll(io.LimitReader(r, most+1))
	switch {
	case err != nil:
		return nil, err
	case int64(len(data)) > most:
		return nil, fmt.Errorf("reading a file of over %d MB takes %w", most>>20, limit.ErrMemory)
	}
	order := unicode.LittleEndian
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return nil, errors.New("the file is UTF-32; save it as UTF-8")
	case bytes.HasPrefix(data, []byte("\xfe\xff")), len(data) > 1 && data[0] == 0:
		order = unicode.BigEndian
	case bytes.HasPrefix(data, []byte("\xff\xfe")), len(data) > 1 && data[1] == 0:
	default:
		return bytes.TrimPrefix(data, []byte("\ufeff")), nil
	}
	if len(data)%2 != 0 {
		return nil, errors.New("the file starts as UTF-16 does, but ends in half a character")
	}
	data, _, err = transform.Bytes(unicode.UTF16(order, unicode.UseBOM).NewDecoder(), data)
	return data, err
}

// IsText reports whether line is UTF-8 without a NUL.
func IsText(line string) bool { return utf8.ValidString(line) && !strings.Contains(line, "\x00") }
