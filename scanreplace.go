package kleene

import (
	"errors"
	"io"
)

// Replace copies the stream to w with each match replaced by template, as
// [Regexp.ReplaceAll] does, and returns the number of bytes written. What is
// settled is written before each read, so it suits pipes too.
//
// The scanner must come from a [Regexp], and must not have been used.
func (s *Scanner) Replace(w io.Writer, template []byte) (written int64, err error) {
	t := parseTemplate(nil, string(template))
	if !t.usesGroups() {
		return s.replace(w, func(dst []byte) []byte { return s.re.expand(dst, t, s.buf, []int{s.start, s.end}) })
	}
	return s.replace(w, func(dst []byte) []byte { return s.re.expand(dst, t, s.buf, s.findSlots()) })
}

// ReplaceFunc is [Scanner.Replace] with each match replaced by what repl returns
// for it, as in [Regexp.ReplaceAllGroupsFunc].
func (s *Scanner) ReplaceFunc(w io.Writer, repl func(groups [][]byte) []byte) (written int64, err error) {
	return s.replace(w, func(dst []byte) []byte { return append(dst, repl(s.Submatch())...) })
}

func (s *Scanner) replace(w io.Writer, repl func(dst []byte) []byte) (written int64, err error) {
	switch {
	case s.re == nil:
		return 0, errors.New("cannot replace with the scanner of a Set, whose matches may overlap")
	case s.buf != nil:
		return 0, errors.New("cannot replace with a scanner that has already been used")
	}
	var out []byte
	flush := func(settled int) error {
		if settled > s.copied {
			out = append(out, s.buf[s.copied:settled]...)
			s.copied = settled
		}
		if len(out) > 0 && err == nil {
			var n int
			n, err = w.Write(out)
			if err == nil && n < len(out) {
				err = io.ErrShortWrite
			}
			out, written = out[:0], written+int64(n)
		}
		return err
	}
	s.beforeRead = flush
	for s.Scan() {
		out = repl(append(out, s.buf[s.copied:s.start]...))
		s.copied = s.end
		if len(out) >= maxBlock && flush(0) != nil {
			return written, err
		}
	}
	if err != nil || s.final && flush(len(s.buf)) != nil {
		return written, err
	}
	return written, s.Err()
}
