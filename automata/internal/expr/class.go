package expr

import (
	"cmp"
	"fmt"
	"maps"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/textbook"
)

// The characters that need a backslash.
const (
	outsideClass = `\.+*?()|[]{}^$`
	insideClass  = `\[]^-`
)

// maxListed is the most symbols that a textbook union lists one by one. It
// admits printable ASCII.
const maxListed = 128

// maxPlainRanges is the most ranges that are spelled without a search among
// the classes of Unicode for a name.
const maxPlainRanges = 8

// Symbols returns the spelling of each character of set, if a textbook would
// list them, and otherwise that of the set.
func (n Notation) Symbols(set charset.Set) []string {
	if !n.Textbook || !n.listed(set) {
		return []string{n.class(nil, set)}
	}
	var symbols []string
	for r := range set.Chars() {
		symbols = append(symbols, escape(r, textbook.IsOperator(r)))
	}
	return symbols
}

func (n Notation) listed(set charset.Set) bool {
	return set.Len() == 1 || set.Len() <= maxListed && !slices.Equal(set, n.Sigma)
}

// class charges its work to b, which may be nil.
func (n Notation) class(b *limit.Budget, set charset.Set) string {
	switch {
	case n.Textbook && n.listed(set):
		return strings.Join(n.Symbols(set), "∪")
	case slices.Equal(set, charset.All) || n.Textbook && slices.Equal(set, n.Sigma):
		return n.pick(`[\s\S]`, "Σ")
	case set.Len() == 1:
		return goChar(set[0], outsideClass)
	}
	if b != nil {
		b.Step(namingSteps * len(set))
	}
	others := charset.All.Minus(set)
	negated := "[^" + strings.Join(members(others), "") + "]"
	switch {
	case n.Textbook:
		return negated
	case slices.Equal(others, charset.Set{'\n', '\n'}):
		return "."
	}
	parts := members(set)
	if len(parts) == 1 { // a name, for a single range has two or three parts
		return parts[0]
	}
	natural, contrived := "["+strings.Join(parts, "")+"]", negated
	// A double negative such as [^\Wa] has to save a lot to be worth reading.
	if set.Contains(unicode.MaxRune) {
		natural, contrived = contrived, natural
	}
	if 2*utf8.RuneCountInString(contrived) < utf8.RuneCountInString(natural) {
		return contrived
	}
	return natural
}

// members returns what goes between the brackets of a class for set.
func members(set charset.Set) []string {
	names := perlClasses()
	if len(set)/2 > maxPlainRanges {
		names = allClasses()
	}
	var parts []string
	rest := set
	for _, named := range names {
		if !set.Covers(named.set) || rest.Intersect(named.set) == nil {
			continue
		}
		if after := rest.Minus(named.set); cost(spans(set, after))+len(named.name) < cost(spans(set, rest)) {
			parts = append(parts, named.name)
			rest = after
		}
	}
	return append(parts, spans(set, rest)...)
}

func cost(parts []string) int {
	n := 0
	for _, part := range parts {
		n += utf8.RuneCountInString(part)
	}
	return n
}

// spans spells ranges that hold all of rest and nothing outside set, one for
// each range of set. A range may run across the surrogates.
func spans(set, rest charset.Set) []string {
	var parts []string
	for len(rest) > 0 {
		for set[1] < rest[0] {
			set = set[2:]
		}
		if len(set) > 2 && set[1] == charset.BeforeSurrogates && set[2] == charset.AfterSurrogates {
			set = set[2:]
		}
		lo, hi := rest[0], rest[1]
		for ; len(rest) > 0 && rest[1] <= set[1]; rest = rest[2:] {
			hi = rest[1]
		}
		parts = append(parts, goChar(lo, insideClass))
		if hi > lo+1 {
			parts = append(parts, "-")
		}
		if hi > lo {
			parts = append(parts, goChar(hi, insideClass))
		}
	}
	return parts
}

type namedClass struct {
	name string
	set  charset.Set
}

var (
	perlNames   = []string{`\d`, `\D`, `\s`, `\S`, `\w`, `\W`}
	perlClasses = sync.OnceValue(func() []namedClass { return classesNamed(perlNames...) })
	allClasses  = sync.OnceValue(func() []namedClass {
		names := slices.Clone(perlNames)
		for _, name := range slices.Concat(slices.Collect(maps.Keys(unicode.Categories)), slices.Collect(maps.Keys(unicode.Scripts))) {
			if len(name) > 1 {
				name = "{" + name + "}"
			}
			names = append(names, `\p`+name, `\P`+name)
		}
		return classesNamed(names...)
	})
)

// classesNamed asks the parser what the names mean, and returns those that it
// knows, largest first.
func classesNamed(names ...string) []namedClass {
	var classes []namedClass
	for _, name := range names {
		if re, err := syntax.Parse(name, syntax.Perl); err == nil && re.Op == syntax.OpCharClass {
			classes = append(classes, namedClass{name, charset.All.Intersect(re.Rune)})
		}
	}
	slices.SortFunc(classes, func(a, b namedClass) int {
		return cmp.Or(b.set.Len()-a.set.Len(), cmp.Compare(a.name, b.name))
	})
	return classes
}

func goChar(r rune, special string) string { return escape(r, strings.ContainsRune(special, r)) }

// escape spells r, as a number if it would not show or would pass for another
// character, as the Kelvin sign does for K.
func escape(r rune, special bool) string {
	switch i := strings.IndexRune("\t\n\f\r", r); {
	case i >= 0:
		return `\` + "tnfr"[i:i+1]
	case r == ' ' && !special:
		return " "
	case r < utf8.RuneSelf && (r == ' ' || !unicode.IsPrint(r)):
		return fmt.Sprintf(`\x%02x`, r)
	case !unicode.IsPrint(r) || unicode.IsMark(r) || r == '\u212a' || r == utf8.RuneError:
		return fmt.Sprintf(`\x{%x}`, r)
	case special:
		return `\` + string(r)
	}
	return string(r)
}
