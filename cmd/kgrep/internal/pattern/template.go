package pattern

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene/kleene/internal/nfa"
)

// A template makes the substitute of a match.
type template struct {
	pieces      []piece
	slots       int // of a match with all its groups
	needsGroups bool
}

// A piece is text, and then what a group holds.
type piece struct {
	text  string
	group int // or noGroup
}

const noGroup = -1

// parseTemplate reads text in which $1, ${1}, $name and ${name} stand for groups,
// and $$ for a dollar sign. As in ripgrep, a group that is not there holds nothing.
func parseTemplate(text string, groups []string) *template {
	t := &template{slots: 2 * len(groups)}
	for more := true; more; {
		p := piece{group: noGroup}
		p.text, text, more = strings.Cut(text, "$")
		if name, rest := cutName(text); name != "" {
			p.group, text = groupNamed(name, groups), rest
		} else if more {
			p.text, text = p.text+"$", strings.TrimPrefix(text, "$")
		}
		t.pieces = append(t.pieces, p)
		t.needsGroups = t.needsGroups || p.group > 0
	}
	return t
}

// cutName takes a name, bare or in braces, off the start of text. It is "" if there is none.
func cutName(text string) (name, rest string) {
	text, braced := strings.CutPrefix(text, "{")
	rest = strings.TrimLeftFunc(text, nfa.ASCIIWord.Contains)
	name = text[:len(text)-len(rest)]
	if braced && !strings.HasPrefix(rest, "}") {
		return "", ""
	}
	if braced {
		rest = rest[1:]
	}
	return name, rest
}

func groupNamed(name string, groups []string) int {
	if n, err := strconv.Atoi(name); err == nil && n < len(groups) {
		return n
	}
	return slices.Index(groups, name) // noGroup if there is none
}

func (t *template) expand(out, text []byte, slots []int) []byte {
	for _, p := range t.pieces {
		out = append(out, p.text...)
		if p.group != noGroup && slots[2*p.group] >= 0 {
			out = append(out, text[slots[2*p.group]:slots[2*p.group+1]]...)
		}
	}
	return out
}

// length returns that of what expand appends, or the largest int32 if that is less.
func (t *template) length(slots []int) int {
	var n int64
	for _, p := range t.pieces {
		if n += int64(len(p.text)); p.group != noGroup && slots[2*p.group] >= 0 {
			n += int64(slots[2*p.group+1] - slots[2*p.group])
		}
	}
	return int(min(n, math.MaxInt32))
}
