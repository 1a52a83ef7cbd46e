package pattern

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
)

var errTooBig = errors.New("regular expression too big: the patterns are too many or too long, " +
	`or have too many repeats or classes such as \w or [[:alpha:]]`)

// refuseLookAround fails if a look-around group comes next.
func (t *translator) refuseLookAround() error {
	for _, opening := range []string{"(?=", "(?!", "(?<=", "(?<!"} {
		if strings.HasPrefix(t.rest, opening) {
			kind := "look-ahead"
			if opening[2] == '<' {
				kind = "look-behind"
			}
			return fmt.Errorf("look-around is not supported: %s starts a %s", opening, kind)
		}
	}
	return nil
}

func backReference(text string) error {
	return fmt.Errorf("back-reference %s is not regular and is not supported", text)
}

// inUsersWords turns an error in the joined expression into one about the
// pattern that the user wrote.
func inUsersWords(err error, patterns []string, s Syntax) error {
	joined, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return err
	}
	switch joined.Code {
	case syntax.ErrLarge:
		return errTooBig
	case syntax.ErrNestingDepth:
		return errors.New("regular expression too big: " + joined.Code.String())
	}
	// Go's parser alone would blame a count that only its own limit forbids.
	if s.isPOSIX() || joined.Code == syntax.ErrInvalidRepeatSize {
		return describe(joined)
	}
	for _, p := range patterns {
		if own := syntaxError(p); own != nil && own.Code == joined.Code && strings.Contains(p, own.Expr) {
			return describe(own)
		}
	}
	return describe(joined)
}

// syntaxError returns what Go's parser says of p alone.
func syntaxError(p string) *syntax.Error {
	_, err := syntax.Parse(p, syntax.Perl)
	cause, _ := errors.AsType[*syntax.Error](err)
	return cause
}

func describe(err *syntax.Error) error {
	if err.Expr == "" {
		return errors.New(err.Code.String())
	}
	return fmt.Errorf("%s: `%.200s`", err.Code, err.Expr)
}
