package kleene

import (
	"fmt"
	"strings"
)

// A header holds the options of a marshalled pattern. No pattern can start
// with its "(*", so a text without options is read as package regexp reads it,
// and package regexp rejects one with options.
const (
	headerStart = "(*kleene:"
	headerEnd   = ")"
)

// AppendText appends the text that [Regexp.MarshalText] returns to b.
func (re *Regexp) AppendText(b []byte) ([]byte, error) {
	if re.opts != (Options{}) {
		b = append(b, headerStart+strings.Join(re.opts.words(), ",")+headerEnd...)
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
//
// The text can raise MaxRepeat, and so ask for hundreds of megabytes in a few
// bytes. To read one that is not trusted, first compile re with the option
// MaxSize: it then keeps its own MaxSize and CacheSize, whatever the text says.
func (re *Regexp) UnmarshalText(text []byte) error {
	var opts Options
	expr := string(text)
	if rest, ok := strings.CutPrefix(expr, headerStart); ok {
		var header string
		if header, expr, ok = strings.Cut(rest, headerEnd); !ok {
			return fmt.Errorf("marshalled pattern: options %q lack their closing %s", header, headerEnd)
		}
		if err := opts.setWords(strings.Split(header, ",")); err != nil {
			return fmt.Errorf("marshalled pattern: %w", err)
		}
	}
	compiled, err := CompileWith(expr, opts.within(re.opts))
	if err == nil {
		*re = *compiled
	}
	return err
}
