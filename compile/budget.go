package compile

import (
	"fmt"
	"regexp/syntax"

	"github.com/kleene/kleene/compile/internal/dialect"
)

// baseSize is the size of a pattern before its first token. A short member of a
// Set takes about 2 KB, and a unit stands for about 100 bytes.
const baseSize = 24

// A budget holds patterns to MaxSize. The size of one is baseSize, plus that of
// its classes, plus its tokens or its states, whichever are more. Each part is
// charged before its memory is spent: all but the states before parsing, and
// those before building.
type budget struct {
	Options
	shared bool // by several patterns
	spent  int64
}

// admit charges for all that the text of expr shows, and returns its tokens.
func (b *budget) admit(expr string) (tokens int64, err error) {
	if b.MaxSize == 0 {
		return 0, nil
	}
	size := dialect.Measure(expr, b.dialect(), int64(b.MaxSize)-b.spent)
	return size.Tokens, b.spend(baseSize+size.Tokens+size.Classes, expr)
}

func (b *budget) spend(size int64, expr string) error {
	if b.spent += size; b.MaxSize > 0 && b.spent > int64(b.MaxSize) {
		return &sizeError{expr, b.MaxSize, b.shared}
	}
	return nil
}

// A sizeError stands for a [syntax.ErrLarge], whose text could not name the
// limit, and would quote all of a pattern that may be huge.
type sizeError struct {
	expr   string
	limit  int
	shared bool
}

func (e *sizeError) Error() string {
	subject := "its size is"
	if e.shared {
		subject = "with it, the total size of the patterns is"
	}
	return fmt.Sprintf("expression %#.40q is too large: %s above MaxSize, which is %d; "+
		"use less text, smaller repeat counts or fewer Unicode classes, or raise MaxSize", e.expr, subject, e.limit)
}

func (e *sizeError) Unwrap() error { return &syntax.Error{Code: syntax.ErrLarge, Expr: e.expr} }
