package glob

import "errors"

// maxAlternatives stops braces that multiply without end.
const maxAlternatives = 10_000

// Alternatives returns the patterns that one with braces stands for: *.{c,h} is *.c and *.h.
func Alternatives(pattern string) ([]string, error) {
	all, rest, err := sequence(pattern, false)
	if err == nil && rest != "" {
		return nil, errors.New("a } has no {")
	}
	return all, err
}

// sequence reads up to a closing brace, or inside braces up to a comma.
func sequence(pattern string, inside bool) (all []string, rest string, err error) {
	all = []string{""}
	for pattern != "" && pattern[0] != '}' && (pattern[0] != ',' || !inside) {
		var ends []string
		if ends, pattern, err = element(pattern); err != nil {
			return nil, "", err
		}
		if len(all)*len(ends) > maxAlternatives {
			return nil, "", errors.New("its braces have too many alternatives")
		}
		var longer []string
		for _, start := range all {
			for _, end := range ends {
				longer = append(longer, start+end)
			}
		}
		all = longer
	}
	return all, pattern, nil
}

// element reads a character, an escape, brackets or braces.
func element(pattern string) (choices []string, rest string, err error) {
	rest = pattern[1:]
	switch pattern[0] {
	case '\\':
		if rest == "" {
			return nil, "", errors.New("it ends with a backslash")
		}
		rest = rest[1:]
	case '[':
		var closed bool
		if _, rest, closed = (Glob{git: true}).parseSet(rest); !closed {
			return nil, "", errors.New("a [ is not closed")
		}
	case '{':
		for rest = pattern; rest != "" && rest[0] != '}' && len(choices) <= maxAlternatives; {
			var more []string
			if more, rest, err = sequence(rest[1:], true); err != nil {
				return nil, "", err
			}
			choices = append(choices, more...)
		}
		if rest == "" {
			return nil, "", errors.New("a { is not closed")
		}
		return choices, rest[1:], nil
	}
	return []string{pattern[:len(pattern)-len(rest)]}, rest, nil
}
