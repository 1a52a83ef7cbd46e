package kleene

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"
)

// A storedSet is the JSON form of a Set, which is a stored format. The patterns
// are pointers, or a null would be read as the empty pattern, which matches
// every text.
type storedSet struct {
	Options  []string  `json:"options,omitempty"`
	Patterns []*string `json:"patterns"`
}

const storedSetForm = `{"options":["Longest"],"patterns":["a+","b"]}`

// MarshalJSON returns the patterns and any options, as in
// {"options":["Longest","MaxRepeat=4096"],"patterns":["a|ab","c+"]}.
func (s Set) MarshalJSON() ([]byte, error) { // by value, or a Set in a map would be written as {}
	stored := storedSet{s.opts.words(), make([]*string, len(s.exprs))}
	for i := range s.exprs {
		stored.Patterns[i] = &s.exprs[i]
	}
	return json.Marshal(stored)
}

// UnmarshalJSON compiles what [Set.MarshalJSON] returns into s. An error in a
// pattern is a [*SetError]. An error, or a JSON null, leaves s as it was.
//
// A Set that has a MaxSize keeps its bounds, as in [Regexp.UnmarshalText].
func (s *Set) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	exprs, opts, err := readStoredSet(data)
	if err != nil {
		return fmt.Errorf("marshalled set: %w", err)
	}
	compiled, err := CompileSet(exprs, opts.within(s.opts))
	if err == nil {
		*s = *compiled
	}
	return err
}

func readStoredSet(data []byte) (exprs []string, opts Options, err error) {
	if !utf8.Valid(data) { // the decoder would put U+FFFD into the patterns
		return nil, opts, errors.New(`the text is not UTF-8; convert it, or write a byte as \\xff with the option Bytes`)
	}
	var stored storedSet
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	switch err := decoder.Decode(&stored); {
	case err != nil:
		return nil, opts, fmt.Errorf("%w; the form is %s", err, storedSetForm)
	case len(bytes.TrimSpace(data[decoder.InputOffset():])) > 0:
		return nil, opts, fmt.Errorf("more text follows the object, which ends at offset %d", decoder.InputOffset())
	case stored.Patterns == nil:
		return nil, opts, errors.New(`"patterns" is missing; the form is ` + storedSetForm)
	}
	exprs = make([]string, len(stored.Patterns))
	for i, expr := range stored.Patterns {
		if expr == nil {
			return nil, opts, fmt.Errorf("pattern %d is null, but must be a string", i)
		}
		exprs[i] = *expr
	}
	err = opts.setWords(stored.Options)
	return exprs, opts, err
}
