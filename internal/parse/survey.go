package parse

import (
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// A Spelling tells how the literal characters of a pattern are written, which its
// tree does not show. The ends of a range count as literals.
type Spelling struct {
	HasLiteral bool
	HasUpper   bool
	Escaped    nfa.ASCII // written as escapes outside brackets, as in \| and \n
}

func (p *parser) noteLiteral(r rune) {
	if p.Survey {
		p.HasLiteral = true
		p.HasUpper = p.HasUpper || unicode.IsUpper(r) && (r < utf8.RuneSelf || !p.ByteWise)
	}
}

// escapedLiteral adds the character that an escape stands for.
func (p *parser) escapedLiteral(r rune) {
	if p.literal(r); 0 <= r && r < utf8.RuneSelf {
		p.Escaped[r/64] |= 1 << (r % 64)
	}
}
