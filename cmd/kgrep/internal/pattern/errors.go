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

// A Fault is what is wrong with one of the patterns.
type Fault struct {
	Index   int
	Message string
}

// Faults is an error that lists the first malformed pattern, or under AsGNU each of them.
type Faults []Fault

func (fs Faults) Error() string { return fs[0].Message }

// explain finds the patterns that err is about, and words it for grep's user.
func (c *compiler) explain(err error, patterns []string) error {
	if e, ok := errors.AsType[*syntax.Error](err); !ok || e.Code == syntax.ErrLarge { // all the others are about size
		if c.AsGNU {
			return errors.New("Regular expression too big") //nolint:staticcheck // GNU's words
		}
		return errTooBig
	}
	var faults Faults
	seen := map[string]bool{}
	for i, p := range patterns {
		if _, plain := plainText(p, c.Syntax); plain || seen[p] {
			continue
		}
		t, err := parse.Pattern(p, c.parsing, maxNFASize.ForParser())
		if e, ok := errors.AsType[*syntax.Error](err); ok {
			seen[p] = true
			if faults = append(faults, Fault{i, c.describe(e, p)}); !c.AsGNU {
				break
			}
		} else if err == nil {
			t.Release()
		}
	}
	if faults == nil {
		return errTooBig // only their alternation nests too deeply
	}
	return faults
}

func (c *compiler) describe(e *syntax.Error, pattern string) string {
	switch {
	case e.Code == syntax.ErrMissingRepeatArgument && hasVerb(pattern):
		return "verbs such as (*SKIP) are not supported"
	case c.AsGNU && c.Syntax.isPOSIX():
		return inGNUWords(e)
	case c.AsGNU:
		return inPCREWords(e)
	case e.Code == syntax.ErrNestingDepth:
		return "regular expression too big: " + e.Code.String()
	case e.Code == parse.ErrNoSuchGroup && c.Syntax == Default && strings.Contains(pattern, `\(`):
		return inOurWords(e) + `; for grep's basic syntax, in which \( opens a group, use -G`
	}
	return inOurWords(e)
}

func inOurWords(e *syntax.Error) string {
	if e.Expr == "" {
		return e.Code.String()
	}
	return fmt.Sprintf("%s: `%.200s`", e.Code, e.Expr)
}

func hasVerb(pattern string) bool {
	_, name, _ := strings.Cut(pattern, "(*")
	return name != "" && 'A' <= name[0] && name[0] <= 'Z'
}

// inGNUWords relies on the parser's codes for POSIX being GNU's, in lower case and
// sometimes with a detail after them.
func inGNUWords(e *syntax.Error) string {
	text := e.Code.String()
	switch {
	case e.Code == parse.ErrBareClass:
		return text
	case e.Expr == "[" || e.Expr == "[^":
		return "Invalid regular expression"
	case e.Code == syntax.ErrNestingDepth || strings.HasPrefix(text, "regular expression too big"):
		return "Regular expression too big"
	case strings.HasPrefix(text, "invalid character class name"):
		return "Invalid character class name"
	}
	return strings.ToUpper(text[:1]) + text[1:]
}

// inPCREWords returns what grep -P says of the common faults.
func inPCREWords(e *syntax.Error) string {
	switch e.Code {
	case syntax.ErrMissingParen:
		return "missing closing parenthesis"
	case syntax.ErrUnexpectedParen:
		return "unmatched closing parenthesis"
	case syntax.ErrMissingBracket:
		return "missing terminating ] for character class"
	case syntax.ErrMissingRepeatArgument, syntax.ErrInvalidRepeatOp:
		return "quantifier does not follow a repeatable item"
	case syntax.ErrTrailingBackslash:
		return `\ at end of pattern`
	case parse.ErrNoSuchGroup:
		return "reference to non-existent subpattern"
	case parse.ErrBareClass:
		return "POSIX named classes are supported only within a class"
	}
	return inOurWords(e)
}
