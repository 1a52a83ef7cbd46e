package source

import (
	"fmt"
	"iter"
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/automata/internal/ast"
	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
	"github.com/kleene/kleene/automata/internal/textbook"
	"github.com/kleene/kleene/internal/parse"
)

// Machine returns the machine for the strings that a pattern matches whole or,
// with search, for those that contain a match.
func (o Options) Machine(budget *limit.Budget, b *fa.Builder, pattern string, search bool) (*fa.Machine, error) {
	n, err := o.Compile(budget, pattern)
	if err != nil {
		return nil, err
	}
	if t := o.Term(budget, pattern); t != nil {
		return b.Construct(t, search)
	}
	return b.FromPattern(n, search)
}

// Term returns a pattern that Compile has taken, as it was written. The result is
// nil without o.AsWritten, and if the pattern is no [ast.Term].
func (o Options) Term(b *limit.Budget, pattern string) *ast.Term {
	if !o.AsWritten {
		return nil
	}
	o.Warn = func(string) {} // Compile has warned
	pattern = o.normalize(pattern)
	read, maxSize := parseAsWritten, b.MaxBytes()/unitBytes/2 // room for the tree and the term
	if o.Textbook {
		read = textbook.ParseAsWritten
	}
	tree, size, err := read(pattern, maxSize)
	if err != nil {
		return nil
	}
	b.Keep(int(size) * unitBytes)
	t := ast.OfSyntax(tree)
	if t != nil {
		t.Spelling, t.Textbook = strings.TrimSpace(pattern), o.Textbook
	}
	return t
}

// parseAsWritten is [textbook.ParseAsWritten] for Go's syntax. The parser would
// turn ab|ac into a[bc], so an empty group goes after each bar.
func parseAsWritten(pattern string, maxSize int64) (_ *syntax.Regexp, size int64, err error) {
	opts := parse.Options{PerlSyntax: true}
	tree, err := parse.Pattern(pattern, opts, maxSize)
	if err != nil {
		return nil, 0, err
	}
	var spread strings.Builder
	done, groups := 0, len(tree.Names)
	for i := range operators(pattern) {
		if pattern[i] == '|' {
			spread.WriteString(pattern[done:i] + "|()")
			done, groups = i+1, groups+1
		}
	}
	// The count shows that each bar was an operator, and not text in a comment or a quotation.
	if done > 0 {
		if other, err := parse.Pattern(spread.String()+pattern[done:], opts, maxSize); err == nil && len(other.Names) == groups {
			tree = other
		}
	}
	return tree.Root, int64(utf8.RuneCountInString(pattern)) + tree.Classes, nil
}

// operators yields the index of each byte of a pattern in Go's syntax that is
// neither escaped nor in a class.
func operators(pattern string) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < len(pattern); i++ {
			switch pattern[i] {
			case '\\':
				i++
			case '[':
				width, _ := charset.ClassWidth(pattern[i:])
				i += width - 1
			default:
				if !yield(i) {
					return
				}
			}
		}
	}
}

// doubtGo warns of what looks like the notation of courses in a pattern in Go's.
func (o Options) doubtGo(pattern string) {
	const advice = "it has its meaning from courses only in textbook notation"
	if i := strings.IndexAny(pattern, "∪⋃∘∅Σεϵ"); i >= 0 && !isGreek(pattern) {
		o.Warn(fmt.Sprintf("%.1s in `%.40s` stands for itself; %s", pattern[i:], pattern, advice))
		return
	}
	if !strings.Contains(pattern, "^") {
		return
	}
	for i := range operators(pattern) {
		if pattern[i] == '^' && isExponent(pattern[:i], pattern[i+1:]) {
			o.Warn(fmt.Sprintf("^ in `%.40s` is the start of the text; %s", pattern, advice))
			return
		}
	}
}

// isExponent reports whether a caret between two texts looks as in (aa)^* or a^2.
func isExponent(before, after string) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	flags := strings.HasSuffix(strings.TrimRight(before[max(len(before)-len("(?imsU-imsU)"), 0):], "imsxU-)"), "(?") // as in (?i)^1
	return after != "" && strings.ContainsAny(after[:1], "*+{0123456789") && !flags &&
		(last == ')' || last == ']' || unicode.IsLetter(last) || unicode.IsDigit(last))
}

// isGreek reports whether text has Greek letters that are not notation.
func isGreek(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return !strings.ContainsRune("Σεϵ", r) && unicode.Is(unicode.Greek, r) })
}
