package input

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"
)

// These stop an endless list, far past what could be compiled.
const (
	maxListSize  = 128 << 20
	maxListLines = 4_000_000
)

var errListSize = errors.New("list is longer than 128 MiB or 4,000,000 lines")

// A List is the lines of a file of patterns or globs.
type List struct {
	Lines  []string
	Advice string // what may be wrong with the file, if its patterns find nothing
}

// ReadList reads a file of patterns or globs, and closes it. Such a file is
// often typed afresh, so unless it has a mark it is decoded only if it cannot
// be UTF-8 text.
func ReadList(f *File) (List, error) {
	defer f.Close(All)
	fallback := f.Encoding
	f.Options = Options{Raw: f.Raw}
	var text []byte
	for b := new(Block); !b.Last && f.Claim(b); {
		f.Fill(b)
		if b.Err != nil {
			return List{}, b.Err
		}
		if text = append(text, b.Text...); len(text) > maxListSize {
			return List{}, errListSize
		}
	}
	var list List
	switch {
	case f.Encoding.mark != "" || utf8.Valid(text) && bytes.IndexByte(text, 0) < 0:
	case fallback.decoder != nil:
		var err error
		if text, err = fallback.decoder.NewDecoder().Bytes(text); err != nil {
			return List{}, err
		}
	case !f.Raw && fallback.names == "":
		list.Advice = advise(text, true)
	}
	if !f.Raw && bytes.IndexByte(text, '\n') < 0 && bytes.Count(text, []byte("\r")) > 1 {
		list.Advice = "is one pattern, since its lines end with CR alone; convert them to LF or CRLF"
	}
	if bytes.Count(text, []byte("\n")) > maxListLines {
		return List{}, errListSize
	}
	list.Lines = splitLines(string(text), f.Raw)
	return list, nil
}

func splitLines(text string, keepCR bool) []string {
	lines := make([]string, 0, strings.Count(text, "\n")+1)
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		if !keepCR {
			line = strings.TrimSuffix(line, "\r")
		}
		lines = append(lines, line)
	}
	return lines
}
