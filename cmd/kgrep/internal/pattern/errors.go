package pattern

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"

	"github.com/kleene/kleene/internal/parse"
)

var errTooBig = errors.New("regular expression too big: the patterns are too many or too long, " +
	`or have too many repeats or classes such as \w or [[:alpha:]]`)

// describe words an error of the compiler for grep's user.
func describe(err error) error {
	e, ok := errors.AsType[*syntax.Error](err)
	switch {
	case !ok || e.Code == syntax.ErrLarge: // all the others are about size
		return errTooBig
	case e.Code == syntax.ErrNestingDepth:
		return errors.New("regular expression too big: " + e.Code.String())
	case e.Code == parse.ErrBackReference:
		return fmt.Errorf("back-reference %.200s is not regular and is not supported", e.Expr)
	case e.Code == parse.ErrLookAround:
		return fmt.Errorf("%s: %s %s", e.Code, e.Expr, roleInLookAround(e.Expr))
	case e.Expr == "":
		return errors.New(e.Code.String())
	}
	return fmt.Errorf("%s: `%.200s`", e.Code, e.Expr)
}

func roleInLookAround(token string) string {
	switch {
	case token == `\K`:
		return "is a look-behind"
	case strings.HasPrefix(token, "(?<"):
		return "starts a look-behind"
	}
	return "starts a look-ahead"
}
