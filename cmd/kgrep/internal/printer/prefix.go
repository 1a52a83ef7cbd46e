package printer

import "strconv"

// prefixed reports whether each line starts with the file's name.
func (p *Printer) prefixed() bool { return p.named && !p.out.opts.Heading }

// prefixes prints what precedes a line. A column of 0 is none.
func (p *Printer) prefixes(offset int64, column int32, emptyLine bool) {
	opts := &p.out.opts
	if p.prefixed() {
		p.putName(p.style.mark)
	}
	if opts.LineNumbers {
		p.putNumber(p.number, &opts.Colors.number)
	}
	if opts.Columns && column > 0 {
		p.putNumber(int64(column), &opts.Colors.offset)
	}
	if opts.ByteOffsets {
		p.putNumber(offset, &opts.Colors.offset)
	}
	if opts.InitialTab && !emptyLine && (p.prefixed() || opts.LineNumbers || opts.ByteOffsets) {
		p.put("\t")
	}
}

func (p *Printer) putNumber(n int64, color *paint) {
	if p.width == 0 && color.on == "" {
		p.buf = strconv.AppendInt(p.buf, n, 10)
	} else {
		const spaces = "                   " // as wide as any int64
		digits := strconv.AppendInt(make([]byte, 0, len(spaces)), n, 10)
		p.put(color.on)
		p.put(spaces[:max(p.width-len(digits), 0)])
		p.buf = append(p.buf, digits...)
		p.put(color.off)
	}
	p.put(p.style.mark)
}
