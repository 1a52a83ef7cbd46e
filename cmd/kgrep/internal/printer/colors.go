package printer

import "strings"

// Colors say how to paint each part of the output. The zero value paints
// nothing.
type Colors struct {
	selectedMatch, contextMatch paint
	selectedLine, contextLine   paint
	name, number, offset, mark  paint
}

// A paint is the escape sequences around a text, or two empty strings.
type paint struct{ on, off string }

// ParseColors reads the variables GREP_COLORS and GREP_COLOR. As in GNU grep,
// unknown names are passed over, and a malformed entry ends the list. Inverted
// says that -v is in force.
func ParseColors(list, match string, inverted bool) Colors {
	if match == "" || !isSGR(match) {
		match = "01;31"
	}
	sgr := map[string]string{"ms": match, "mc": match, "fn": "35", "ln": "32", "bn": "32", "se": "36"}
	erase := "\x1b[K" // to the end of the line, in the new background
	reverse := false
	for entry := range strings.SplitSeq(list, ":") {
		name, value, hasValue := strings.Cut(entry, "=")
		if hasValue && name == "" || !isSGR(value) {
			break
		}
		switch {
		case name == "ne":
			erase = ""
		case name == "rv":
			reverse = true
		case name == "mt" && hasValue:
			sgr["ms"], sgr["mc"] = value, value
		case name == "mt":
			sgr["mc"] = sgr["ms"]
		case hasValue:
			sgr[name] = value
		}
	}
	if reverse && inverted {
		sgr["sl"], sgr["cx"] = sgr["cx"], sgr["sl"]
	}
	get := func(name string) paint {
		if sgr[name] == "" {
			return paint{}
		}
		return paint{"\x1b[" + sgr[name] + "m" + erase, "\x1b[m" + erase}
	}
	return Colors{
		selectedMatch: get("ms"), contextMatch: get("mc"),
		selectedLine: get("sl"), contextLine: get("cx"),
		name: get("fn"), number: get("ln"), offset: get("bn"), mark: get("se"),
	}
}

// HeedsGrepColor reports whether match, from GREP_COLOR, is valid and is not overridden.
func HeedsGrepColor(list, match string) bool {
	return match != "" && isSGR(match) && ParseColors(list, match, false) != ParseColors(list, match+";", false)
}

// RipgrepColors returns the colours of ripgrep, with its escape sequences.
func RipgrepColors() Colors {
	const reset = "\x1b[0m"
	match := paint{reset + "\x1b[1m\x1b[31m", reset}
	return Colors{
		selectedMatch: match, contextMatch: match,
		name: paint{reset + "\x1b[35m", reset}, number: paint{reset + "\x1b[32m", reset}, offset: paint{reset, reset},
	}
}

// isSGR keeps anything but numbers out of an escape sequence.
func isSGR(value string) bool { return strings.Trim(value, "0123456789;") == "" }

func (p paint) around(text string) string { return p.on + text + p.off }
