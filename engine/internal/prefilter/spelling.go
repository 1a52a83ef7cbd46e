package prefilter

import (
	"sync"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// A spelling is one form that a character of a set can take in a text.
type spelling struct {
	bytes []*byteClass
	exact bool // it is no other character's
	whole bool // it is all of the character, so a needle can go on after it
}

// singles holds the spelling of each byte by itself.
var singles = sync.OnceValue(func() *[256]spelling {
	var all [256]spelling
	for b := range all {
		var set byteSet
		set.add(byte(b), byte(b))
		all[b] = spelling{[]*byteClass{newByteClass(set)}, true, true}
	}
	return &all
})

// spellRune returns the spellings of r.
func spellRune(r rune, enc nfa.Encoding) []spelling {
	switch {
	case r < utf8.RuneSelf || enc == nfa.Bytes && r <= 0xff:
		return singles()[r : r+1]
	case enc == nfa.Bytes || r == enc.Invalid() || !utf8.ValidRune(r):
		return spellSet([]rune{r, r}, enc)
	}
	s := spelling{exact: true, whole: true}
	for _, b := range utf8.AppendRune(make([]byte, 0, utf8.UTFMax), r) {
		s.bytes = append(s.bytes, singles()[b].bytes...)
	}
	return []spelling{s}
}

// spellSet returns the spellings of the characters in ranges: one for each
// width if the characters are few, and else just the first byte of the wide ones.
func spellSet(ranges []rune, enc nfa.Encoding) (spellings []spelling) {
	const few = 128
	narrowMax := rune(utf8.RuneSelf - 1)
	if enc == nfa.Bytes {
		narrowMax = 0xff
	}
	var sets [utf8.UTFMax][utf8.UTFMax]byteSet // by width, then by offset
	var counts [utf8.UTFMax]int
	vague := false
	for i := 0; i < len(ranges); i += 2 {
		lo, hi := ranges[i], ranges[i+1]
		if lo <= narrowMax {
			sets[0][0].add(byte(lo), byte(min(hi, narrowMax)))
			counts[0]++
		}
		for r := max(lo, narrowMax+1); r <= hi && !vague && enc != nfa.Bytes; r++ {
			vague = r == enc.Invalid() || !utf8.ValidRune(r) || counts[1]+counts[2]+counts[3] > few
			var buf [utf8.UTFMax]byte
			last := utf8.EncodeRune(buf[:], r) - 1
			for k, b := range buf[:last+1] {
				sets[last][k].add(b, b)
			}
			counts[last]++
		}
	}
	for last, count := range counts {
		if count == 0 || vague && last > 0 {
			continue
		}
		s := spelling{whole: true}
		for _, set := range sets[last][:last+1] {
			s.bytes = append(s.bytes, newByteClass(set))
		}
		s.exact = last == 0 && s.bytes[0].exact || last > 0 && count == 1
		spellings = append(spellings, s)
	}
	if vague {
		spellings = append(spellings, spelling{bytes: []*byteClass{newByteClass(firstBytes(ranges, enc))}})
	}
	return spellings
}

// spellEach returns a spelling for each character in ranges or, if they are
// more than few, one that is not exact.
func spellEach(ranges []rune, enc nfa.Encoding, few int) (spellings []spelling) {
	for i := 0; i < len(ranges); i += 2 {
		for r := ranges[i]; r <= ranges[i+1]; r++ {
			if len(spellings) >= few {
				return []spelling{{}}
			}
			spellings = append(spellings, spellRune(r, enc)...)
		}
	}
	return spellings
}

// firstBytes returns the bytes that can start a non-ASCII character of ranges.
func firstBytes(ranges []rune, enc nfa.Encoding) (set byteSet) {
	lead := func(r rune) byte { return utf8.AppendRune(nil, r)[0] }
	for i := 0; i < len(ranges); i += 2 {
		lo, hi := max(ranges[i], utf8.RuneSelf), ranges[i+1]
		switch {
		case lo > hi:
		case lo <= enc.Invalid() && enc.Invalid() <= hi, !utf8.ValidRune(lo), !utf8.ValidRune(hi):
			set.add(utf8.RuneSelf, 0xff)
		default:
			set.add(lead(lo), lead(hi))
		}
	}
	return set
}

// The two characters beyond ASCII that (?i) makes equal to one within it.
const longS, kelvin = 'ſ', '\u212a'

// isOdd reports whether a set has ASCII characters, one or both of those two, and no others.
func isOdd(ranges []rune) bool {
	rest := ranges
	for _, odd := range [...]rune{kelvin, longS} {
		if n := len(rest); n > 2 && rest[n-2] == odd && rest[n-1] == odd {
			rest = rest[:n-2]
		}
	}
	return len(rest) < len(ranges) && rest[len(rest)-1] < utf8.RuneSelf
}
