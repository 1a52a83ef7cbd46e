package printer

// holdSize is how much a printer holds before it waits for its turn.
const holdSize = 96 << 10

// Commit passes on what p holds. It must be the file's turn.
func (p *Printer) Commit() {
	if p.out == nil {
		return
	}
	if p.separateFirst && p.out.grouped {
		p.out.write([]byte(p.out.between))
	}
	p.separateFirst = false
	p.out.grouped = p.out.grouped || p.grouped
	p.out.write(p.buf)
	p.written += int64(len(p.buf))
	p.buf = p.buf[:0]
	p.replaced, p.spans = nil, nil // they may be huge, and p may now lie idle
	p.stopped = p.out.err != nil
}

// Flush waits for the file's turn and writes all that is held, if anything is.
func (p *Printer) Flush() {
	if len(p.buf) > 0 && p.spill() {
		p.stopped = p.out.Flush() != nil
	}
}

// Stopped reports whether nothing more can be printed.
func (p *Printer) Stopped() bool { return p.stopped }

// AwaitTurn waits until all earlier files are done. It reports false if the search has
// ended with one of them.
func (p *Printer) AwaitTurn() bool {
	if !p.await() {
		p.buf = p.buf[:0]
		p.stopped = true
		return false
	}
	return true
}

// spill waits for the file's turn and commits. It reports whether the turn came.
func (p *Printer) spill() bool {
	if !p.AwaitTurn() {
		return false
	}
	p.Commit()
	return true
}

// text prints a piece of the input. A large one is not copied.
func (p *Printer) text(text []byte) {
	switch {
	case len(p.buf)+len(text) <= min(cap(p.buf), holdSize):
		p.buf = append(p.buf, text...)
	case len(p.buf)+len(text) <= holdSize:
		// Growing in two steps leaves far less garbage than append would.
		const (
			small    = 2 << 10 // the output of most files
			prefixes = 4 << 10 // which are appended unchecked
		)
		room := holdSize + prefixes
		if len(p.buf)+len(text) <= small {
			room = small + prefixes
		}
		p.buf = append(append(make([]byte, 0, room), p.buf...), text...)
	case !p.spill():
	case len(text) < batchSize:
		p.buf = append(p.buf, text...)
	default:
		p.out.write(text)
		p.written += int64(len(text))
	}
}

func (p *Printer) put(s string) { p.buf = append(p.buf, s...) }

// Written returns how many bytes have been printed for the file.
func (p *Printer) Written() int64 { return p.written + int64(len(p.buf)) }
