package pattern

import (
	"errors"
	"strings"
	"unicode"

	"github.com/kleene/kleene/internal/parse"
)

// spellingOf tells how the literals of the patterns are written. It passes over a
// malformed pattern, and stops once they are too large to compile.
func spellingOf(patterns []string, opts Options) (all parse.Spelling) {
	parsing := opts.parsing(patterns)
	parsing.Survey = true
	left := maxSetSize.ForParser()
	for _, p := range patterns {
		s := parse.Spelling{HasLiteral: p != "", HasUpper: strings.ContainsFunc(p, unicode.IsUpper)}
		if opts.Syntax != Fixed {
			t, err := parse.Pattern(p, parsing, min(left, maxNFASize.ForParser()))
			if errors.Is(err, parse.ErrOverLimit) {
				break
			}
			if err != nil {
				continue
			}
			if _, plain := plainText(p, opts.Syntax); !plain { // which has a limit of its own
				left -= t.Tokens + t.Classes
			}
			s = t.Spelling
			t.Release()
		}
		all = parse.Spelling{
			HasLiteral: all.HasLiteral || s.HasLiteral,
			HasUpper:   all.HasUpper || s.HasUpper,
			Escaped:    all.Escaped.Or(s.Escaped),
		}
	}
	return all
}
