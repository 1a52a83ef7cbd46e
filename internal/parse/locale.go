package parse

import "unicode"

// A Locale has the C library's view of letters, in place of Unicode's simple folding.
type Locale interface {
	Upper(r rune) rune         // letters with the same capital are cases of each other
	Equivalents(r rune) []rune // the other members of a class such as [[=a=]]
}

// addLocaleCases adds r in each of its cases to the class being read.
func (p *parser) addLocaleCases(r rune) {
	p.set.Add(r, r)
	capital := p.Locale.Upper(r)
	try := func(other rune) {
		if p.Locale.Upper(other) == capital {
			p.set.Add(other, other)
		}
	}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		try(other)
	}
	for _, other := range "iIıİ" { // folding joins only the first two
		try(other)
	}
}
