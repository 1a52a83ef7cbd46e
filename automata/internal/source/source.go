// Package source holds what the readers of patterns and files share.
package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/textbook"
	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/nfa"
)

// Options say how to read.
type Options struct {
	Textbook    bool
	SplitCommas bool
	Warn        func(message string) // not nil
}

// Compile returns the NFA of a pattern.
func (o Options) Compile(pattern string) (*nfa.NFA, error) {
	var n *compile.NFA
	var err error
	if o.Textbook {
		n, err = textbook.Compile(pattern)
	} else {
		n, err = compile.Pattern(pattern, compile.Options{})
	}
	if err != nil {
		return nil, err
	}
	if i := strings.IndexAny(pattern, "∪∘∅Σε"); i >= 0 && !o.Textbook && !isGreek(pattern) {
		o.Warn(fmt.Sprintf("%.1s in `%.40s` stands for itself; it has its meaning from courses only in textbook notation", pattern[i:], pattern))
	}
	return nfa.Open(n), nil
}

// isGreek reports whether text has Greek letters that are not notation.
func isGreek(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r != 'Σ' && r != 'ε' && unicode.Is(unicode.Greek, r) })
}

// Alternatives returns the parts of a label such as a,b, and nil if it is no
// such list.
func Alternatives(label string) []string {
	parts := strings.Split(label, ",")
	for i, part := range parts {
		if parts[i] = strings.TrimSpace(part); parts[i] == "" || len(parts) == 1 {
			return nil
		}
	}
	return parts
}

// CommaWarning is what to say of a list that is not being split.
func CommaWarning(label string) string {
	return fmt.Sprintf("label %.40q is read as one string, comma included", label)
}

// Decode reads a file as UTF-8, or as the UTF-16 that a byte-order mark or a
// zero in its first two bytes shows it to be. Other bytes are left as they are.
func Decode(b *limit.Budget, r io.Reader) ([]byte, error) {
	most := b.MaxBytes() / 4
	data, err := io.ReadAll(io.LimitReader(r, most+1))
	switch {
	case err != nil:
		return nil, err
	case int64(len(data)) > most:
		return nil, limit.ErrMemory
	}
	order := xunicode.LittleEndian
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return nil, errors.New("the file is UTF-32; save it as UTF-8")
	case bytes.HasPrefix(data, []byte("\xfe\xff")), len(data) > 1 && data[0] == 0:
		order = xunicode.BigEndian
	case bytes.HasPrefix(data, []byte("\xff\xfe")), len(data) > 1 && data[1] == 0:
	default:
		return bytes.TrimPrefix(data, []byte("\ufeff")), nil
	}
	if len(data)%2 != 0 {
		return nil, errors.New("the file starts as UTF-16 does, but ends in half a character")
	}
	data, _, err = transform.Bytes(xunicode.UTF16(order, xunicode.UseBOM).NewDecoder(), data)
	return data, err
}

// IsText reports whether line is UTF-8 without a NUL.
func IsText(line string) bool { return utf8.ValidString(line) && !strings.Contains(line, "\x00") }
