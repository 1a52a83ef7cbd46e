package suite

import (
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"
)

const (
	subjectSize = 40 // bytes, on average, where the pattern leaves a choice
	attempts    = 8  // to make a subject that matches, or one that does not
)

// Subjects returns n short lines for a valid pattern. Of each two in a row,
// in either order, one holds a match and the other is a near miss or ordinary
// text. A pattern that matches everything, or nothing, gets what there is.
func Subjects(pattern string, n int) []string {
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		panic(err)
	}
	w := writer{newRandom(), regexp.MustCompile(pattern), tree}
	lines := make([]string, 0, n+1)
	for len(lines) < n {
		hit := w.hit()
		pair := [2]string{hit, w.miss(hit)}
		first := w.IntN(2)
		lines = append(lines, pair[first], pair[1-first])
	}
	return lines[:n]
}

// A writer makes up lines for one pattern.
type writer struct {
	random
	re   *regexp.Regexp
	tree *syntax.Regexp
}

// hit returns a match, with as much ordinary text around it as still matches.
func (w writer) hit() (line string) {
	for range attempts {
		match := string(w.spell(nil, w.tree))
		room := max(0, w.size()-len(match)-2)
		cut := w.IntN(room + 1)
		for _, line = range []string{
			w.ordinary(cut) + " " + match + " " + w.ordinary(room-cut),
			match + " " + w.ordinary(room),
			w.ordinary(room) + " " + match,
			match,
		} {
			if w.re.MatchString(line) {
				return line
			}
		}
	}
	return line
}

// miss returns a line with no match. Half the time it starts from hit, and
// spoils one character after another.
func (w writer) miss(hit string) (line string) {
	if near := []rune(hit); len(near) > 0 && w.IntN(2) == 0 {
		for range 4 * attempts {
			near[w.IntN(len(near))] = rune(w.chars("~ q7", 1)[0])
			if line = string(near); !w.re.MatchString(line) {
				return line
			}
		}
	}
	for range attempts {
		if line = w.ordinary(w.size()); !w.re.MatchString(line) {
			return line
		}
	}
	// A pattern such as \w+ or \s matches all ordinary text.
	for _, alphabet := range []string{punctuation, "abcdefghijklmnop", "0123456789"} {
		if odd := w.chars(alphabet, w.size()); !w.re.MatchString(odd) {
			return odd
		}
	}
	return line
}

const punctuation = "-+*/.,;:!?()<> "

func (w writer) size() int { return subjectSize/2 + w.IntN(subjectSize+1) }

// ordinaryText is prose, logs and tables, on one line of ASCII.
var ordinaryText = sync.OnceValue(func() string {
	text := slices.Concat(english.prose(), generate(serviceLine)[:textSize/4], generate(tableLine)[:textSize/4])
	return strings.ReplaceAll(string(text), "\n", " ")
})

func (w writer) ordinary(size int) string {
	text := ordinaryText()
	return text[w.IntN(len(text)-size):][:size]
}

// spell appends a random string of re. It ignores assertions, so the result
// may not match.
func (w writer) spell(b []rune, re *syntax.Regexp) []rune {
	switch re.Op {
	case syntax.OpLiteral:
		for _, c := range re.Rune {
			if re.Flags&syntax.FoldCase != 0 && w.IntN(4) > 0 {
				c = unicode.ToLower(c)
			}
			b = append(b, c)
		}
	case syntax.OpCharClass:
		if len(re.Rune) > 0 {
			b = append(b, w.member(re.Rune))
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		b = append(b, rune(w.ordinary(1)[0]))
	case syntax.OpAlternate:
		b = w.spell(b, re.Sub[w.IntN(len(re.Sub))])
	case syntax.OpConcat, syntax.OpCapture:
		for _, sub := range re.Sub {
			b = w.spell(b, sub)
		}
	case syntax.OpQuest, syntax.OpStar, syntax.OpPlus, syntax.OpRepeat:
		for range w.repeats(re) {
			b = w.spell(b, re.Sub[0])
		}
	}
	return b
}

// repeats picks a count for a repetition: a word's length for one character,
// and fewer for anything larger or for white space.
func (w writer) repeats(re *syntax.Regexp) int {
	least, extra := 0, 9
	if sub := re.Sub[0]; len(sub.Sub) > 0 || len(sub.Rune) > 0 && slices.Max(sub.Rune) <= ' ' {
		extra = 2
	}
	switch re.Op {
	case syntax.OpQuest:
		extra = 1
	case syntax.OpPlus:
		least = 1
	case syntax.OpRepeat:
		if least = re.Min; re.Max >= 0 {
			extra = min(extra, re.Max-re.Min)
		}
	}
	return least + w.IntN(extra+1)
}

// member picks a character of a class, given as pairs of bounds. It prefers
// those of ordinary text, so that [^"] gives a letter and \s a space.
func (w writer) member(class []rune) rune {
	for _, c := range w.ordinary(subjectSize) {
		if i, found := slices.BinarySearch(class, c); found || i%2 == 1 {
			return c
		}
	}
	i := 2 * w.IntN(len(class)/2)
	return class[i] + w.Int32N(class[i+1]-class[i]+1)
}
