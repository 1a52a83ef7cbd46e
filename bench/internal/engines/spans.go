package engines

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/kleene/kleene"
	"github.com/kleene/kleene/bench/internal/workload"
)

// SameSpans checks Kleene's matches against regexp2's, if w counts their bytes. That
// count says little of a tokenizer, whose matches cover the text however it is cut.
// Unless plain is "", regexp2 gets it in place of the pattern.
func SameSpans(w *workload.Workload, plain string) error {
	if w.Model != workload.CountSpans {
		return nil
	}
	ours, err := kleene.CompileWith(w.Exprs()[0], kleeneOptions(w))
	if err != nil {
		return err
	}
	theirs, err := compileRegexp2(w, cmp.Or(plain, w.Exprs()[0]), time.Minute)
	if err != nil {
		return err
	}
	if !slices.EqualFunc(ours.FindAllIndex(w.Haystack, -1), theirs.FindAllIndex(w.Haystack, -1), slices.Equal) {
		return errors.New("kleene and regexp2 find different matches")
	}
	return nil
}
