package printer

import "io"

// batchSize is how much output is gathered for one write.
const batchSize = 64 << 10

// An Output joins what the printers of successive files make. Only the printer
// whose turn it is may use it.
type Output struct {
	w   io.Writer
	buf []byte
	err error

	opts      Options
	separator string // with its colour and newline; "" if groups are not separated
	between   string // what separates the groups of one file from those of the next
	grouped   bool   // an earlier file had a group of lines
	selected  style
	context   style
	bare      bool // lines are printed as they are, but for the file's name
}

// Options say how lines are printed.
type Options struct {
	LineNumbers  bool
	ByteOffsets  bool
	OnlyMatching bool
	InitialTab   bool
	NullNames    bool
	NullData     bool
	Separate     bool
	Separator    string
	Colors       Colors
	OnlyUTF8     bool // a line that is not UTF-8 is withheld

	// These are ripgrep's. All but Heading need each line as a Record.
	Heading    bool // the file's name stands above its lines
	Columns    bool
	PerMatch   bool // a line is printed once for each match
	MaxColumns int  // a longer line is left out, unless this is 0
	JSON       bool
}

// A style is how selected lines differ from context.
type style struct {
	mark        string // after each prefix, with its colour
	line, match paint
}

// NewOutput returns an Output that writes to w.
func NewOutput(w io.Writer, opts Options) *Output {
	c := opts.Colors
	o := &Output{
		w:        w,
		opts:     opts,
		selected: style{c.mark.around(":"), c.selectedLine, c.selectedMatch},
		context:  style{c.mark.around("-"), c.contextLine, c.contextMatch},
		bare:     !opts.LineNumbers && !opts.ByteOffsets && !opts.OnlyMatching && c == Colors{},
	}
	if opts.Separate && !opts.JSON {
		o.separator = c.mark.around(opts.Separator) + "\n"
	}
	if o.between = o.separator; opts.Heading {
		o.between = "\n"
	}
	return o
}

func (o *Output) write(text []byte) {
	if len(o.buf)+len(text) < batchSize {
		o.buf = append(o.buf, text...)
		return
	}
	if o.Flush() == nil {
		_, o.err = o.w.Write(text)
	}
}

// Flush writes what has been gathered. It returns the first error of any write,
// after which nothing more is written.
func (o *Output) Flush() error {
	if len(o.buf) > 0 && o.err == nil {
		_, o.err = o.w.Write(o.buf)
	}
	o.buf = o.buf[:0]
	return o.err
}

// Err returns the first error of any write.
func (o *Output) Err() error { return o.err }
