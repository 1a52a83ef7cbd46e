package dfa

import (
	"unicode/utf8"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

// after is the alphabet's After, by table where it can be. If the width is over
// one, d.wide is set.
func (d *DFA) after(text []byte, pos int) (class alphabet.Class, width int) {
	if d.wide != nil && pos+2 < len(text) {
		b := text[pos : pos+3]
		if class, width = d.wide.Short(b[0], b[1]); class == alphabet.Undecoded {
			class, width = d.wide.Three(b[0], b[1], b[2]), 3
		}
		if class != alphabet.Undecoded {
			return class, width
		}
	}
	return d.decoded(d.alphabet.After(text, pos))
}

// before is after for the character that ends at pos.
func (d *DFA) before(text []byte, pos int) (class alphabet.Class, width int) {
	if d.wide != nil && pos >= 3 && text[pos-1] >= utf8.RuneSelf {
		b := text[pos-3 : pos]
		if class, width = d.wide.Short(b[1], b[2]); width == 1 || class == alphabet.Undecoded {
			class, width = d.wide.Three(b[0], b[1], b[2]), 3
		}
		if class != alphabet.Undecoded {
			return class, width
		}
	}
	return d.decoded(d.alphabet.Before(text, pos))
}

func (d *DFA) decoded(class alphabet.Class, width int) (alphabet.Class, int) {
	if width > 1 && d.wide == nil {
		d.wide = d.alphabet.Wide()
	}
	return class, width
}

// kindBefore returns the kind of the character before text[pos], if it matters.
func (d *DFA) kindBefore(text []byte, pos int) nfa.Kind {
	if d.looksBehind == nil {
		return nfa.Other
	}
	return d.decodeKindBefore(text, pos)
}

func (d *DFA) decodeKindBefore(text []byte, pos int) nfa.Kind {
	if pos == 0 {
		return nfa.Edge
	}
	class := d.alphabet.Bytes[text[pos-1]]
	if class == alphabet.Undecoded {
		class, _ = d.before(text, pos)
	}
	return d.alphabet.Kinds[class]
}
