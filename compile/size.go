package compile

import (
	"errors"
	"fmt"
	"regexp/syntax"

	"github.com/kleene/kleene/internal/budget"
	"github.com/kleene/kleene/internal/parse"
)

func (o Options) budget() budget.Budget {
	if o.MaxSize == 0 {
		return budget.Unlimited
	}
	return budget.Budget(o.MaxSize)
}

// describe words the errors about size. shared tells whether other patterns count too.
func (o Options) describe(err error, expr string, shared bool) error {
	switch {
	case errors.Is(err, parse.ErrOverLimit):
		return &sizeError{expr, o.MaxSize, shared}
	case errors.Is(err, budget.ErrStates):
		return &syntax.Error{Code: syntax.ErrLarge, Expr: expr}
	}
	return err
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
