package pattern

import "strings"

// Hint returns a line that names the flag which patterns that found nothing seem to
// need, or "".
func Hint(patterns []string, opts Options) string {
	const maxPatterns = 100 // a longer list was not typed
	if opts.Syntax.isPOSIX() || len(patterns) > maxPatterns {
		return ""
	}
	for _, p := range patterns {
		if !strings.Contains(p, `\`) {
			continue
		}
		escaped := spellingOf([]string{p}, opts).Escaped
		if operator := basicOperator(p); opts.Syntax == Default && operator != "" && escaped.Has(operator[1]) {
			return operator + " is plain text in Go's syntax; for grep's basic syntax, use -G"
		}
		if escaped.Has('\n') && !opts.MultiLine && !opts.NullData {
			return `no line holds a \n; to match across lines, use --multiline`
		}
		if !opts.Bytes && namesBytes(p) {
			return `\x80 to \xff are characters here; to match bytes, use --bytes`
		}
	}
	return ""
}

// namesBytes reports whether p has hexadecimal escapes that no one means as characters:
// a control character above ASCII, or a byte-order mark.
func namesBytes(p string) bool {
	return anyContains([]string{strings.ToLower(p)}, `\x8`, `\x9`, `\xef\xbb`, `\xff\xfe`, `\xfe\xff`) &&
		!strings.ContainsAny(p, "[]")
}

// basicOperator returns an escape in p that looks like an operator of a basic
// expression. Most escapes, as in f\(x\), c\+\+ and a \|\| b, are meant as text.
func basicOperator(p string) string {
	for i := 0; i+1 < len(p); i++ {
		if p[i] != '\\' {
			continue
		}
		before, escape, after := p[:i], p[i:i+2], p[i+2:]
		var likely bool
		switch i++; escape {
		case `\<`, `\>`:
			likely = true
		case `\|`:
			likely = before != "" && after != "" && !strings.HasSuffix(before, escape) && !strings.HasPrefix(after, escape)
		case `\{`:
			counts := strings.TrimLeft(after, "0123456789,")
			likely = counts != after && strings.HasPrefix(counts, `\}`)
		case `\)`:
			likely = strings.HasPrefix(after, "*")
		case `\+`, `\?`:
			likely = endsWithClass(before)
		}
		if likely {
			return escape
		}
	}
	return ""
}

func endsWithClass(p string) bool {
	for _, class := range []string{"]", ".", `\w`, `\W`, `\s`, `\S`} {
		if before, ok := strings.CutSuffix(p, class); ok {
			return !strings.HasSuffix(before, `\`)
		}
	}
	return false
}
