package parse

import "regexp/syntax"

// Without PerlSyntax, grep's dialects still know Perl's features well enough to
// say which one a pattern needs.

// ErrLookAround quotes the opening of a look-around, or \K.
const ErrLookAround syntax.ErrorCode = "look-around is not supported"

// refuseLookAround fails if the parenthesis at start opens a look-around.
func (p *parser) refuseLookAround(start string) {
	if rest := p.rest; p.skip("?") && p.lookOpening() != 0 {
		p.fail(ErrLookAround, p.since(start))
	} else {
		p.rest = rest
	}
}

func (p *parser) refusePerlGroup(start string) {
	if p.sees("?P=") {
		p.fail(ErrBackReference, through(start, ")"))
	}
	p.refuseLookAround(start)
}

func (p *parser) refusePerlEscape(start string) {
	if p.skip("K") {
		p.fail(ErrLookAround, p.since(start))
	} else if p.seesBackReference() {
		p.fail(ErrBackReference, reference(start))
	}
}
