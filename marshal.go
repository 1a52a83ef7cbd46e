package kleene

import (
	"fmt"
	"strconv"
	"strings"
)

// A header holds the options of a marshalled pattern. No pattern can start
// with its "(*", so a text without options is read as package regexp reads it,
// and package regexp rejects one with options.
const (
	headerStart = "(*kleene:"
	headerEnd   = ")"
)

// A headerField ties a word of the header to an option. The words are a stored
// format: they can be added to, but never changed.
type headerField struct {
	name   string
	flag   *bool
	number *int
}

func (o *Options) headerFields() []headerField {
	return []headerField{
		{name: "Longest", flag: &o.Longest},
		{name: "UnicodeClasses", flag: &o.UnicodeClasses},
		{name: "Bytes", flag: &o.Bytes},
		{name: "CacheSize", number: &o.CacheSize},
		{name: "MaxRepeat", number: &o.MaxRepeat},
		{name: "WordEdges", flag: &o.WordEdges},
		{name: "StrictUTF8", flag: &o.StrictUTF8},
	}
}

// AppendText appends the text that [Regexp.MarshalText] returns to b.
func (re *Regexp) AppendText(b []byte) ([]byte, error) {
	if opts := re.opts; opts != (Options{}) {
		var words []string
		for _, f := range opts.headerFields() {
			switch {
			case f.flag != nil && *f.flag:
				words = append(words, f.name)
			case f.number != nil && *f.number != 0:
				words = append(words, f.name+"="+strconv.Itoa(*f.number))
			}
		}
		b = append(b, headerStart+strings.Join(words, ",")+headerEnd...)
	}
	return append(b, re.expr...), nil
}

// MarshalText returns the pattern. Any options that were given to
// [CompileWith] come first, as in "(*kleene:Longest,MaxRepeat=4096)a|ab".
//
// As in package regexp, the text does not record the use of [CompilePOSIX] or
// of the method [Regexp.Longest].
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// UnmarshalText compiles the text that [Regexp.MarshalText] returns into re.
func (re *Regexp) UnmarshalText(text []byte) error {
	var opts Options
	expr := string(text)
	if rest, ok := strings.CutPrefix(expr, headerStart); ok {
		var header string
		if header, expr, ok = strings.Cut(rest, headerEnd); !ok {
			return fmt.Errorf("marshalled pattern: options %q lack their closing %s", header, headerEnd)
		}
		for word := range strings.SplitSeq(header, ",") {
			if !opts.set(word) {
				return fmt.Errorf("marshalled pattern: unknown or malformed option %q", word)
			}
		}
	}
	compiled, err := CompileWith(expr, opts)
	if err == nil {
		*re = *compiled
	}
	return err
}

// set applies one word of a header, and reports whether it is valid.
func (o *Options) set(word string) bool {
	name, value, hasValue := strings.Cut(word, "=")
	for _, f := range o.headerFields() {
		switch {
		case f.name != name:
		case f.flag != nil:
			*f.flag = true
			return !hasValue
		default:
			var err error
			*f.number, err = strconv.Atoi(value)
			return err == nil
		}
	}
	return false
}
