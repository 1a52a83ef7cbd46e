package table

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

// exact is the layout of a table with a header. Every later release must read
// it just so.
type exact struct{ doubt labelDoubt }

// keyword returns "start" or "accept" if field is one of them, and otherwise "".
func keyword(field string) string {
	for _, word := range []string{"start", "accept"} {
		if strings.EqualFold(strings.TrimSuffix(field, ":"), word) {
			return word
		}
	}
	return ""
}

var errOneStart = errors.New(`"start" takes exactly one state, and cannot be the name of one`)

func errNoEdge(text string) error {
	return fmt.Errorf(`expected "FROM LABEL TO", "start STATE" or "accept STATE...", not %.60q (write ε for an empty label, \# for #, \x20 for a space)`, text)
}

func checkNames(names ...string) error {
	for _, name := range names {
		if keyword(name) != "" {
			return fmt.Errorf("%q is a keyword, and cannot be the name of a state", name)
		}
	}
	return nil
}

func (e *exact) read(r *reader, l line) error {
	first, rest := cutField(l.text)
	switch keyword(first) {
	case "accept":
		for name := range strings.FieldsSeq(rest) {
			if name = strings.TrimSuffix(name, ","); name != "" && r.b.Err() == nil {
				if err := checkNames(name); err != nil {
					return err
				}
				r.accept(name)
			}
		}
		return nil
	case "start":
		name, more := cutField(rest)
		if name == "" || more != "" {
			return errOneStart
		}
		if err := checkNames(name); err != nil {
			return err
		}
		return r.setStart(name)
	}
	label, last := cutLastField(rest)
	if label == "" {
		return errNoEdge(l.text)
	}
	if err := checkNames(last); err != nil {
		return err
	}
	if utf8.RuneCountInString(label) > 1 { // Write numbers its states, and digits are common symbols
		e.doubt.check(r, label)
	}
	patterns, err := r.compile(label)
	r.connect(r.use(first), patterns, last)
	return err
}
