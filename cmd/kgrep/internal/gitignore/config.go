package gitignore

import (
	"iter"
	"strconv"
	"strings"
)

// A setting is one variable of a git configuration file.
type setting struct {
	section, key string // in lower case
	subsection   string
	value        string
}

func (s setting) is(section, key string) bool { return s.section == section && s.key == key }

// parseConfig yields the settings of a file, in order.
func parseConfig(text string) iter.Seq[setting] {
	return func(yield func(setting) bool) { eachSetting(text, yield) }
}

func eachSetting(text string, yield func(setting) bool) {
	text = strings.ReplaceAll(text, "\r\n", "\n")
	var section, subsection string
	for {
		switch text = strings.TrimLeft(text, " \t\n"); {
		case text == "":
			return
		case text[0] == '#' || text[0] == ';':
			_, text, _ = strings.Cut(text, "\n")
		case text[0] == '[':
			section, text = cutBefore(text[1:], " \t]\n")
			section = strings.ToLower(section)
			subsection, text = cutValue(text, "]\n")
			text = strings.TrimPrefix(text, "]")
		default:
			key, rest := cutBefore(text, " \t=#;\n")
			s := setting{section, strings.ToLower(key), subsection, "true"} // as a key alone says
			if text = strings.TrimLeft(rest, " \t"); strings.HasPrefix(text, "=") {
				s.value, text = cutValue(text[1:], "#;\n")
			}
			if !yield(s) {
				return
			}
		}
	}
}

func cutBefore(text, ends string) (before, rest string) {
	if i := strings.IndexAny(text, ends); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

// cutValue reads up to one of the ends that is outside quotes. It drops the quotes, the
// backslashes and the spaces around the value.
func cutValue(text, ends string) (value, rest string) {
	var out []byte
	quoted, solid := false, 0 // the length of out without trailing spaces
	for text = strings.TrimLeft(text, " \t"); text != ""; text = text[1:] {
		c := text[0]
		switch {
		case c == '\n', !quoted && strings.IndexByte(ends, c) >= 0:
			return string(out[:solid]), text
		case c == '"':
			quoted = !quoted
		case c == '\\' && len(text) > 1:
			if text = text[1:]; text[0] != '\n' { // which only joins two lines
				out = append(out, unescaped(text[0]))
			}
		default:
			out = append(out, c)
		}
		if quoted || c != ' ' && c != '\t' {
			solid = len(out)
		}
	}
	return string(out[:solid]), ""
}

func unescaped(c byte) byte {
	if i := strings.IndexByte("btn", c); i >= 0 {
		return "\b\t\n"[i]
	}
	return c
}

func isTrue(value string) bool {
	if n, err := strconv.Atoi(value); err == nil {
		return n != 0
	}
	value = strings.ToLower(value)
	return value == "true" || value == "yes" || value == "on"
}
