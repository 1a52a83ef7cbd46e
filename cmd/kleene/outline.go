package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/kleene/kleene/automata"
	"github.com/kleene/kleene/internal/tree"
)

var phrases = map[syntax.Op]string{
	syntax.OpNoMatch:        "nothing at all, which no string matches",
	syntax.OpEmptyMatch:     "the empty string",
	syntax.OpAnyCharNotNL:   "any character but a newline",
	syntax.OpAnyChar:        "any character",
	syntax.OpBeginLine:      "the start of a line",
	syntax.OpEndLine:        "the end of a line",
	syntax.OpBeginText:      "the start of the text",
	syntax.OpEndText:        "the end of the text",
	syntax.OpWordBoundary:   "a word boundary",
	syntax.OpNoWordBoundary: "a place that is not a word boundary",
	syntax.OpStar:           "zero or more times",
	syntax.OpPlus:           "one or more times",
	syntax.OpQuest:          "optionally",
	syntax.OpConcat:         "in sequence",
	syntax.OpAlternate:      "one of",
	tree.OpAhead:            "a place that is followed by",
	tree.OpNotAhead:         "a place that is not followed by",
	tree.OpBehind:           "a place that is preceded by",
	tree.OpNotBehind:        "a place that is not preceded by",
	tree.OpAtomic:           "the first match, giving nothing back, of",
	tree.OpKeep:             "the place where the reported match starts",
	tree.OpResume:           "the place where the search starts, which is the start of the text",
}

var classPhrases = map[string]string{
	`\d`: "an ASCII digit", `\D`: "any character but an ASCII digit",
	`\w`: "an ASCII letter, digit or underscore", `\W`: "any character but an ASCII letter, digit or underscore",
	`\s`: "ASCII white space", `\S`: "any character but ASCII white space",
	`.`: phrases[syntax.OpAnyCharNotNL], `[\s\S]`: phrases[syntax.OpAnyChar],
	`[^\s\S]`: phrases[syntax.OpNoMatch],
}

func hasCase(r rune) bool { return unicode.SimpleFold(r) != r }

// An outline says a pattern in words, a line for each part.
type outline struct {
	w       io.Writer
	classes map[string]string // the phrases found so far, by their ranges
}

func (o *outline) describe(ctx context.Context, re *syntax.Regexp, indent string) error {
	phrase := phrases[re.Op]
	switch {
	case re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase != 0 && slices.ContainsFunc(re.Rune, hasCase):
		phrase = fmt.Sprintf("%q in either case", strings.ToLower(string(re.Rune)))
	case re.Op == syntax.OpLiteral:
		phrase = fmt.Sprintf("%q", string(re.Rune))
	case re.Op == syntax.OpCharClass:
		var err error
		if phrase, err = o.class(ctx, re); err != nil {
			return err
		}
	case re.Op == syntax.OpCapture && re.Name != "":
		phrase = fmt.Sprintf("group %d, named %s", re.Cap, re.Name)
	case re.Op == syntax.OpCapture:
		phrase = fmt.Sprint("group ", re.Cap)
	case re.Op == syntax.OpRepeat && re.Min == re.Max:
		phrase = "exactly " + plural(re.Min, "time")
	case re.Op == syntax.OpRepeat && re.Max < 0:
		phrase = fmt.Sprintf("%d or more times", re.Min)
	case re.Op == syntax.OpRepeat:
		phrase = fmt.Sprintf("from %d to %d times", re.Min, re.Max)
	}
	if syntax.OpStar <= re.Op && re.Op <= syntax.OpRepeat && re.Flags&syntax.NonGreedy != 0 {
		phrase += ", preferring fewer"
	}
	if len(re.Sub) > 0 {
		phrase += ":"
	}
	fmt.Fprintln(o.w, indent+phrase)
	for _, sub := range re.Sub {
		if err := o.describe(ctx, sub, indent+"  "); err != nil {
			return err
		}
	}
	return nil
}

// class returns the phrase for a class. The parser has forgotten names such as
// \pL, and Pattern finds them again.
func (o *outline) class(ctx context.Context, re *syntax.Regexp) (string, error) {
	key := fmt.Sprint(re.Rune)
	if phrase, ok := o.classes[key]; ok {
		return phrase, nil
	}
	x, err := automata.Compile(ctx, re.String(), automata.Options{})
	if err != nil {
		return "", err
	}
	class, err := x.Pattern(ctx)
	if err != nil {
		return "", err
	}
	o.classes[key] = cmp.Or(classPhrases[class], "a character in "+brief(class))
	return o.classes[key], nil
}
