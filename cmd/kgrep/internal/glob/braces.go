package glob

import "errors"

const (
	// maxAlternatives stops braces that multiply without end.
	maxAlternatives = 10_000

	// maxWritten bounds the bytes of all the patterns that are made on the way. It admits
	// the most alternatives at 200 bytes each.
	maxWritten = 4 << 20
)

// Alternatives returns the patterns that one with braces stands for: *.{c,h} is *.c and *.h.
func Alternatives(pattern string) ([]string, error) {
	e := expander{rest: pattern}
	all, err := e.sequence(false)
	if err == nil && e.rest != "" {
		return nil, errors.New("a } has no {")
	}
	return all, err
}

type expander struct {
	rest    string // of the pattern
	written int
}

// sequence reads up to a closing brace, or inside braces up to a comma.
func (e *expander) sequence(inside bool) ([]string, error) {
	all := []string{""}
	for !e.atEnd(inside) {
		ends, err := e.element(inside)
		if err != nil {
			return nil, err
		}
		if len(all)*len(ends) > maxAlternatives {
			return nil, errors.New("its braces have too many alternatives")
		}
		var longer []string
		for _, start := range all {
			for _, end := range ends {
				if e.written += len(start) + len(end) + 1; e.written > maxWritten {
					return nil, errors.New("it is too long with its braces written out")
				}
				longer = append(longer, start+end)
			}
		}
		all = longer
	}
	return all, nil
}

func (e *expander) atEnd(inside bool) bool {
	return e.rest == "" || e.rest[0] == '}' || inside && e.rest[0] == ','
}

// element reads a pair of braces, or the text up to the next.
func (e *expander) element(inside bool) ([]string, error) {
	if e.rest[0] == '{' {
		return e.braces()
	}
	text := e.rest
	for !e.atEnd(inside) && e.rest[0] != '{' {
		c := e.rest[0]
		e.rest = e.rest[1:]
		switch {
		case c == '\\' && e.rest == "":
			return nil, errors.New("it ends with a backslash")
		case c == '\\':
			e.rest = e.rest[1:]
		case c == '[':
			var closed bool
			if _, e.rest, closed = (Glob{git: true}).parseSet(e.rest); !closed {
				return nil, errors.New("a [ is not closed")
			}
		}
	}
	return []string{text[:len(text)-len(e.rest)]}, nil
}

func (e *expander) braces() (choices []string, err error) {
	for e.rest != "" && e.rest[0] != '}' && len(choices) <= maxAlternatives {
		e.rest = e.rest[1:] // the brace or a comma
		more, err := e.sequence(true)
		if err != nil {
			return nil, err
		}
		choices = append(choices, more...)
	}
	if e.rest == "" {
		return nil, errors.New("a { is not closed")
	}
	e.rest = e.rest[1:]
	return choices, nil
}
