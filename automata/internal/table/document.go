package table

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/kleene/kleene/automata/internal/source"
)

// version is that of the formats that this package writes, and the last that it reads.
const version = 1

// A header is a comment, so that it is optional: "# kleene table 1 textbook".
const (
	tableHeader = "# kleene table"
	gridHeader  = "# kleene grid"
)

// A document is the text of a file. It may have millions of lines, so each pass
// over them splits them anew.
type document struct {
	text     string
	textbook bool   // the notation until a header gives one
	header   string // the first that gives a version, if any does
}

// A line is one that is more than a comment.
type line struct {
	number   int
	text     string // without its comment, and the spaces around it
	indent   string // the spaces before it, which count among tab-separated cells
	textbook bool
}

func newDocument(text string, textbook bool) (*document, error) {
	d := &document{text: strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), textbook: textbook}
	number := 0
	for text := range strings.Lines(d.text) {
		number++
		text = strings.TrimFunc(text, isPadding)
		var err error
		switch header, declared, _ := cutHeader(text); {
		case declared > version:
			err = fmt.Errorf("the table has format version %d, and this program reads up to %d", declared, version)
		case header != "" && d.header != tableHeader:
			d.header = header
		case !source.IsText(stripComment(text)):
			err = errors.New("this is not UTF-8 text; save the file as UTF-8")
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
	}
	return d, nil
}

// cutHeader returns the parts of a header that gives a version, and otherwise zeros.
func cutHeader(text string) (header string, declared int, notation string) {
	if !strings.HasPrefix(text, "#") {
		return "", 0, ""
	}
	for _, header := range []string{tableHeader, gridHeader} {
		if strings.EqualFold(text[:min(len(text), len(header))], header) {
			number, rest := cutField(strings.TrimSpace(text[len(header):]))
			notation, _ = cutField(rest)
			if declared, err := strconv.Atoi(number); err == nil {
				return header, declared, strings.ToLower(notation)
			}
		}
	}
	return "", 0, ""
}

// lines yields the lines that are more than a comment.
func (d *document) lines(yield func(line) bool) {
	l := line{textbook: d.textbook}
	for raw := range strings.Lines(d.text) {
		l.number++
		text := strings.TrimLeftFunc(raw, isPadding)
		l.indent, text = raw[:len(raw)-len(text)], strings.TrimRightFunc(text, isPadding)
		if _, _, notation := cutHeader(text); notation == "go" || notation == "textbook" {
			l.textbook = notation == "textbook"
		}
		if l.text = stripComment(text); l.text != "" && !yield(l) {
			return
		}
	}
}

// isPadding reports whether c is a space, a byte-order mark, or the Ctrl-Z that
// ends a DOS file.
func isPadding(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' || c == '\x1a' }

// stripComment drops a # that starts a field, and all after it.
func stripComment(line string) string {
	if !strings.Contains(line, "#") {
		return line
	}
	before := ' '
	for i, c := range line {
		if c == '#' && unicode.IsSpace(before) {
			return strings.TrimSpace(line[:i])
		}
		before = c
	}
	return line
}

func cutField(text string) (first, rest string) {
	i := strings.IndexFunc(text, unicode.IsSpace)
	if i < 0 {
		return text, ""
	}
	return text[:i], strings.TrimSpace(text[i:])
}

func cutLastField(text string) (rest, last string) {
	rest = strings.TrimRightFunc(text, func(c rune) bool { return !unicode.IsSpace(c) })
	return strings.TrimSpace(rest), text[len(rest):]
}
