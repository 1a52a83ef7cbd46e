// Package glob matches names against shell patterns, in the dialects of
// fnmatch and of git. A match takes at most the product of the two lengths.
package glob

import (
	"strings"
	"unicode/utf8"
)

// A Glob matches one name. Its wildcards match any character, also a slash or
// a leading dot.
type Glob struct {
	parts []part
	git   bool
	folds bool // names come in lower case, as under core.ignoreCase
}

// A part is a star, a literal text, or else one character out of a set.
type part struct {
	star    bool
	literal string
	set     *set
}

var anyCharacter = &set{negated: true}

// Compile reads a pattern as fnmatch does. It takes a bracket that is never
// closed for a plain character.
func Compile(pattern string) Glob { return compile(pattern, Glob{})[0] }

// compile returns one Glob, or in git's dialect one for each path element.
// There, a character is a byte and a malformed pattern matches nothing.
func compile(pattern string, dialect Glob) (globs []Glob) {
	g, git := dialect, dialect.git
	var text []byte
	add := func(parts ...part) {
		if len(text) > 0 {
			g.parts = append(g.parts, part{literal: string(text)})
			text = text[:0]
		}
		g.parts = append(g.parts, parts...)
	}
	closable := true // once a bracket is left open, so are all later ones
	for pattern != "" {
		c := pattern[0]
		pattern = pattern[1:]
		switch {
		case c == '*':
			if n := len(g.parts); len(text) > 0 || n < 2 || !g.parts[n-1].star || !g.parts[n-2].star { // a third adds nothing
				add(part{star: true})
			}
			continue
		case c == '?':
			add(part{set: anyCharacter})
			continue
		case c == '[' && closable:
			var s set
			if s, pattern, closable = g.parseSet(pattern); closable || git {
				add(part{set: &s})
				continue
			}
		case c == '\\' && pattern != "":
			c, pattern = pattern[0], pattern[1:]
		case c == '\\' && git:
			add(part{set: new(set)}) // which holds nothing
			continue
		case g.folds && 'A' <= c && c <= 'Z': // git folds no letter that is escaped, or alone in brackets
			c += 'a' - 'A'
		}
		if c == '/' && git {
			add()
			globs = append(globs, g)
			g = dialect
		} else {
			text = append(text, c)
		}
	}
	add()
	return append(globs, g)
}

// Wildcards returns at least the number of wildcards and brackets in the patterns of a text.
// The memory that they take, and the time of a match, grow with it.
func Wildcards(text string) int {
	return strings.Count(text, "*") + strings.Count(text, "?") + strings.Count(text, "[")
}

// Match reports whether the whole of name matches.
func (g Glob) Match(name string) bool {
	if n := len(g.parts); n > 0 && !strings.HasSuffix(name, g.parts[n-1].literal) {
		return false // the usual way out, for a pattern like *.go
	}
	// Only the latest star ever needs to take more. On a mismatch, matching
	// resumes at the part after it, with what that star has left of the name.
	afterStar, starEnd := -1, ""
	for i := 0; i < len(g.parts) || name != ""; {
		if i < len(g.parts) {
			p := &g.parts[i]
			i++
			if p.star {
				afterStar, starEnd = i, name
				continue
			}
			if size := g.consume(p, name); size > 0 {
				name = name[size:]
				continue
			}
		}
		if afterStar < 0 || starEnd == "" {
			return false
		}
		_, size := g.decode(starEnd)
		starEnd = starEnd[size:]
		i, name = afterStar, starEnd
	}
	return true
}

// consume returns how many bytes p matches at the start of name.
func (g Glob) consume(p *part, name string) int {
	if p.literal != "" && strings.HasPrefix(name, p.literal) {
		return len(p.literal)
	}
	if p.literal != "" || name == "" {
		return 0
	}
	if c, size := g.decode(name); g.holds(p.set, c) {
		return size
	}
	return 0
}

func (g Glob) decode(s string) (c rune, size int) {
	if g.git {
		return rune(s[0]), 1
	}
	return utf8.DecodeRuneInString(s)
}
