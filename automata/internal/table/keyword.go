package table

import (
	"strings"
	"unicode"
)

// A directive is a line that is neither an edge nor a row.
type directive uint8

const (
	noDirective directive = iota
	startLine
	acceptLine
	otherLine // lists the states or the symbols, which the edges show anyway
)

// synonyms holds the words, in lower case, that can start a directive.
var synonyms = map[string]directive{
	"start": startLine, "initial": startLine, "init": startLine,
	"accept": acceptLine, "accepts": acceptLine, "accepting": acceptLine, "final": acceptLine, "finals": acceptLine,
	"states": otherLine, "alphabet": otherLine, "symbols": otherLine, "transitions": otherLine,
}

// letters holds the names that a formal definition gives its sets, as in F = {q1}.
var letters = map[string]directive{"F": acceptLine, "Q": otherLine, "Σ": otherLine}

const longestSynonym = len("transitions")

// keywords tells the directives of a file without a header. Only start and
// accept are reserved: "final a q1" is an edge if final is a state.
type keywords struct {
	states   map[string]bool     // the words like final or state that name a state in this file
	reserved [otherLine + 1]bool // by directive: some line uses start or accept for it, not a synonym
	hasStart bool
}

func newKeywords(d *document) *keywords {
	k := &keywords{states: map[string]bool{}}
	for l := range d.lines {
		// A state that matters is the start or a target, and so ends some line.
		rest, last := cutLastField(l.text)
		if word := strings.ToLower(last[:min(len(last), longestSynonym+1)]); rest != "" && (synonyms[word] != noDirective || word == "state") {
			first, more := cutField(rest)
			k.states[last] = k.states[last] || more != "" || keyword(first) != "" || synonyms[strings.ToLower(first)] == startLine
		}
		if first, _ := cutField(l.text); keyword(first) != "" {
			k.reserved[synonyms[keyword(first)]] = true
		}
	}
	for l := range d.lines {
		if kind, _ := k.cut(l.text); kind == startLine {
			k.hasStart = true
			break
		}
	}
	return k
}

// cut returns the kind of directive that a line is, if any, and its list of names.
func (k *keywords) cut(text string) (kind directive, names string) {
	word, rest := cutWord(text)
	if len(word) > longestSynonym {
		return noDirective, ""
	}
	if set, ok := strings.CutPrefix(strings.TrimSpace(rest), "="); ok && strings.HasPrefix(strings.TrimSpace(set), "{") && letters[word] != noDirective {
		return letters[word], strings.TrimSpace(set)
	}
	kind = synonyms[strings.ToLower(word)]
	if kind == noDirective || k.states[word] && keyword(word) == "" {
		return noDirective, ""
	}
	if noun, after := cutWord(strings.TrimSpace(rest)); after != "" && !k.states[noun] && (strings.EqualFold(noun, "state") || strings.EqualFold(noun, "states")) {
		rest = after
	}
	if _, more := cutField(strings.TrimSpace(rest)); keyword(word) == "" && k.reserved[kind] && more != "" && !strings.ContainsAny(rest, ":={") {
		return noDirective, "" // an edge out of a state that nothing leads to
	}
	if rest != "" && (rest[0] == ':' || rest[0] == '=') {
		rest = rest[1:]
	}
	return kind, strings.TrimSpace(rest)
}

// cutWord splits text before its first space or separator, and drops the quotes
// that a spreadsheet may have put around the word.
func cutWord(text string) (word, rest string) {
	i := strings.IndexFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(":=,;{", r) })
	if i < 0 {
		i = len(text)
	}
	return unquote(text[:i]), text[i:]
}

func unquote(text string) string {
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}
