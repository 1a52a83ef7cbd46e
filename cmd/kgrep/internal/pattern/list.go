package pattern

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/internal/parse"
)

// A list is the patterns, with the plain words set apart. Those share their
// prefixes, unless their order decides which match is shown.
type list struct {
	ordered     []string
	words       [][]string // sorted, in as few batches as will each fit one NFA
	expressions int        // how many patterns are not plain text
	onlyText    bool       // each is plain text, and none is empty
}

const (
	// maxBatchSize is half the states that one NFA may have. That leaves room for
	// other patterns, and for characters that take several states.
	maxBatchSize = 2 << 20

	// maxBatches keeps them all within a gigabyte.
	maxBatches = 5
)

func newList(patterns []string, opts Options) (list, error) {
	l := list{onlyText: true}
	var words []string
	orderFree := opts.Syntax.isPOSIX() || !opts.Spans || opts.WholeLines
	for _, p := range patterns {
		word, plain := plainText(p, opts.Syntax)
		l.onlyText = l.onlyText && plain && word != ""
		if !plain {
			l.expressions++
		}
		if plain && orderFree {
			words = append(words, word)
		} else {
			l.ordered = append(l.ordered, p)
		}
	}
	slices.Sort(words)
	for words = slices.Compact(words); len(words) > 0; {
		n := batchLength(words)
		if n == 0 || len(l.words) == maxBatches {
			return l, errTooBig
		}
		l.words, words = append(l.words, words[:n]), words[n:]
	}
	return l, nil
}

// batchLength returns how many of the sorted words fit in one batch.
func batchLength(words []string) int {
	size, previous := 0, ""
	for i, word := range words {
		size += len(word) - len(parse.SharedPrefix(word, previous)) + len("|")
		if size > maxBatchSize {
			return i
		}
		previous = word
	}
	return len(words)
}

// plainText returns the one text that p matches, if p has no operator.
func plainText(p string, s Syntax) (text string, ok bool) {
	operators := `\.*[^$+?(){|`
	if s == Basic {
		operators = `\.*[^$`
	}
	if s == Fixed || !strings.ContainsAny(p, operators) {
		return p, true
	}
	unescaped := make([]byte, 0, len(p))
	isOperator := func(i int) bool { return i < len(p) && strings.IndexByte(operators, p[i]) >= 0 }
	for i := 0; i < len(p); i++ {
		if p[i] == '\\' && isOperator(i+1) {
			i++
		} else if isOperator(i) {
			return "", false
		}
		unescaped = append(unescaped, p[i])
	}
	return string(unescaped), true
}
