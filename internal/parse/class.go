package parse

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

const maxByte = 0xff

// errNotAByte is the error for a class that would need UTF-8 under Bytes.
const errNotAByte syntax.ErrorCode = `with option Bytes a class matches one byte, so it can hold only ASCII and \x80-\xff`

// include adds ranges to the class being read, as they are.
func (p *parser) include(ranges []rune) {
	if p.admit(ranges) {
		p.set.AddRanges(ranges)
	}
}

// includeRange adds a range to the class being read, and under (?i) its other cases.
func (p *parser) includeRange(lo, hi rune) {
	p.noteLiteral(lo)
	p.noteLiteral(hi)
	p.set.Add(lo, hi)
	if !p.in(foldCase) {
		return
	}
	if p.Bytes {
		hi = min(hi, unicode.MaxASCII)
	}
	if hi > unicode.MaxASCII {
		p.charge(0, int64(max(min(hi, lastCased)-lo, 0)/foldedPerUnit))
	}
	if p.Locale != nil && hi-lo <= fewCharacters {
		for r := lo; r <= hi; r++ {
			p.addLocaleCases(r)
		}
	} else {
		addOtherCases(&p.set, lo, hi)
	}
	if len(p.set) > cap(p.set)/2 && len(p.set) > maxSlab { // or each wide range would leave thousands
		p.set.Tidy()
		p.set = slices.Grow(p.set, 3*len(p.set))
	}
}

// endSet returns the ranges of the class that has been read.
func (p *parser) endSet(negated bool) []rune {
	if p.set.Tidy(); negated {
		p.set.Negate(unicode.MaxRune)
	}
	ranges := p.set.AppendTo(p.runes.take(2 * len(p.set))[:0])
	p.set = p.set[:0]
	return ranges
}

func (p *parser) pushClass(ranges []rune) { p.push(p.classNode(ranges)) }

// classNode returns a node for ranges, which may be shared and never change. That
// is a literal if one says the same, as for [.] and [Aa].
func (p *parser) classNode(ranges []rune) *syntax.Regexp {
	if p.Bytes {
		ranges = p.onlyBytes(ranges)
	}
	switch {
	case len(ranges) == 2 && ranges[0] == ranges[1]:
		return p.literalNode(ranges[:1], false)
	case areBothCases(ranges):
		return p.literalNode(ranges[:1], true)
	}
	re := p.node(syntax.OpCharClass)
	re.Rune = ranges
	return re
}

// areBothCases reports whether ranges hold just a letter that has two cases.
func areBothCases(ranges []rune) bool {
	isPair := len(ranges) == 2 && ranges[0]+1 == ranges[1] || len(ranges) == 4 && ranges[0] == ranges[1] && ranges[2] == ranges[3]
	if !isPair {
		return false
	}
	a, b := ranges[0], ranges[len(ranges)-1]
	return unicode.SimpleFold(a) == b && unicode.SimpleFold(b) == a
}

func (p *parser) onlyBytes(ranges []rune) []rune {
	n := 0
	for n < len(ranges) && ranges[n] <= maxByte {
		n += 2
	}
	if ranges = ranges[:n]; n > 0 && ranges[n-1] > maxByte {
		ranges = p.runes.copyOf(ranges)
		ranges[n-1] = maxByte
	}
	return ranges
}

// inBytes returns the node for a literal character under Bytes. An ASCII letter
// folds only within ASCII, and any other is the UTF-8 of each of its cases.
func (p *parser) inBytes(r rune) *syntax.Regexp {
	cases := []rune{r, r}
	if p.in(foldCase) {
		cases = nfa.Folds(make([]rune, 0, 8), r)
	}
	if r < utf8.RuneSelf {
		return p.classNode(p.runes.copyOf(cases))
	}
	var spellings []*syntax.Regexp
	for i := 0; i < len(cases); i += 2 {
		spelling := make([]rune, 0, utf8.UTFMax)
		for _, b := range []byte(string(cases[i])) {
			spelling = append(spelling, rune(b))
		}
		spellings = append(spellings, p.literalNode(spelling, false))
	}
	return p.list(syntax.OpAlternate, spellings)
}

// dot adds what a dot matches.
func (p *parser) dot() {
	if p.in(dotNewline) {
		p.pushClass(nothing.others)
	} else {
		p.pushClass(newline.others)
	}
}
