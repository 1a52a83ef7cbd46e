package pattern

import (
	"slices"
	"strings"
	"unicode/utf8"
)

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

const (
	// maxTrieSize keeps a trie within the parser's limit on one pattern, which
	// is a little over three million characters.
	maxTrieSize = 2 << 20

	// maxTries keeps them all within a gigabyte.
	maxTries = 5
)

// words translates plain words into as few tries as will hold them.
func (t *translator) words(words []string) error {
	slices.Sort(words)
	for words = slices.Compact(words); len(words) > 0; t.tries++ {
		n := trieful(words)
		if n == 0 || t.tries == maxTries {
			return errTooBig
		}
		t.trie(words[:n], 0, 0)
		t.endPart()
		words = words[n:]
	}
	return nil
}

// trieful returns how many of the sorted words fit in one trie.
func trieful(words []string) int {
	size, previous := 0, ""
	for i, word := range words {
		size += len(word) - len(commonPrefix(word, previous)) + len("|")
		if size > maxTrieSize {
			return i
		}
		previous = word
	}
	return len(words)
}

// maxTrieDepth keeps the groups of a trie well within the parser's limit of
// 1000 levels. Below it, words are listed in full.
const maxTrieDepth = 100

// trie writes an alternation of the words from an offset on, with common
// prefixes shared. The words are sorted and distinct, and agree before it.
func (t *translator) trie(words []string, offset, depth int) {
	for len(words) > 0 {
		first := words[0][offset:]
		_, size := utf8.DecodeRuneInString(first)
		n := 1
		for size > 0 && depth < maxTrieDepth && n < len(words) && strings.HasPrefix(words[n][offset:], first[:size]) {
			n++
		}
		if n == 1 {
			t.quote(first)
		} else {
			shared := commonPrefix(first, words[n-1][offset:])
			t.quote(shared)
			t.write("(?:")
			t.trie(words[:n], offset+len(shared), depth+1)
			t.write(")")
		}
		words = words[n:]
		if len(words) > 0 {
			t.write("|")
		}
	}
}

// commonPrefix returns the whole characters of a that b starts with too.
func commonPrefix(a, b string) string {
	end := 0
	for end < len(a) {
		_, size := utf8.DecodeRuneInString(a[end:])
		if !strings.HasPrefix(b[end:], a[end:end+size]) {
			break
		}
		end += size
	}
	return a[:end]
}
