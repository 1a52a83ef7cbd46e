package suite

import (
	"bytes"
	"errors"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// decodeText follows a byte-order mark, and drops it.
func decodeText(data []byte) (string, error) {
	text, _, err := transform.String(unicode.BOMOverride(transform.Nop), string(data))
	if err == nil && strings.Contains(text, "\x00") {
		err = errors.New("holds a NUL byte; save it as UTF-8")
	}
	return text, err
}

func splitLines(text string) (lines []string) {
	for line := range strings.Lines(text) {
		lines = append(lines, strings.TrimRight(line, "\r\n"))
	}
	return lines
}

// lineOffset returns where line n starts, counting from 0, or else the end.
func lineOffset(text []byte, n int) (offset int) {
	for line := range bytes.Lines(text) {
		if n--; n < 0 {
			break
		}
		offset += len(line)
	}
	return offset
}
