package source

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/limit"
)

// What regexp/syntax spends on the parts of a pattern.
const (
	patternSteps = 1024

	charBytes = 128 // a node of the tree
	charSteps = 64

	namedClassBytes = 12 << 10 // a copy of the ranges of \pL, with room to grow
	namedClassSteps = 8 << 10

	// Under (?i) it visits each character of a range, up to the last that has a case.
	foldSteps = 8
)

var lastCased = rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi)

// Admit charges b for parsing a pattern. The parser cannot be stopped, and
// checks its own limits only once the memory is spent, so this comes first.
func Admit(b *limit.Budget, pattern string) error {
	chars := int64(utf8.RuneCountInString(pattern))
	classes := int64(strings.Count(pattern, `\p`) + strings.Count(pattern, `\P`))
	if chars*charBytes+classes*namedClassBytes > b.MaxBytes() {
		return fmt.Errorf("parsing a pattern of %d characters takes %w", chars, limit.ErrMemory)
	}
	parsing := patternSteps + chars*charSteps + classes*namedClassSteps
	folding := foldedChars(pattern) * foldSteps
	b.Step(int(min(parsing+folding, math.MaxInt)))
	if errors.Is(b.Err(), limit.ErrSteps) && folding > parsing {
		return fmt.Errorf("folding the case of ranges takes %w", b.Err())
	}
	return b.Err()
}

// foldedChars returns an upper bound on the characters in the ranges of pattern
// that ignore case. It takes every dash for a range that starts from zero.
func foldedChars(pattern string) int64 {
	if !mayFold(pattern) {
		return 0
	}
	_, rest, _ := strings.Cut(pattern, "-")
	var total int64
	for after := range strings.SplitSeq(rest, "-") {
		total += int64(min(rangeEnd(after), lastCased))
	}
	return total
}

// mayFold reports whether pattern has what looks like a group with the flag i.
func mayFold(pattern string) bool {
	_, rest, _ := strings.Cut(pattern, "(?")
	for after := range strings.SplitSeq(rest, "(?") {
		if strings.HasPrefix(strings.TrimLeft(after, "msU"), "i") {
			return true
		}
	}
	return false
}

// rangeEnd returns an upper bound on the character that text starts by naming.
func rangeEnd(text string) rune {
	if rest, ok := strings.CutPrefix(text, `\x{`); ok {
		hex, _, _ := strings.Cut(rest, "}")
		n, _ := strconv.ParseUint(hex, 16, 31) // on an error, parsing stops here too
		return rune(n)
	}
	if text == "" || text[0] == '\\' {
		return 0o777 // no other escape goes higher
	}
	r, _ := utf8.DecodeRuneInString(text)
	return r
}
