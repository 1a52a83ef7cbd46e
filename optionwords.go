package kleene

import (
	"fmt"
	"strconv"
	"strings"
)

// An optionWord ties an option to the word that stands for it in a marshalled
// Regexp or Set. The words are a stored format: they can be added to, but never
// changed.
type optionWord struct {
	name   string
	flag   *bool
	number *int
}

func (o *Options) vocabulary() []optionWord {
	return []optionWord{
		{name: "Longest", flag: &o.Longest},
		{name: "UnicodeClasses", flag: &o.UnicodeClasses},
		{name: "Bytes", flag: &o.Bytes},
		{name: "CacheSize", number: &o.CacheSize},
		{name: "MaxRepeat", number: &o.MaxRepeat},
		{name: "WordEdges", flag: &o.WordEdges},
		{name: "StrictUTF8", flag: &o.StrictUTF8},
		{name: "MaxSize", number: &o.MaxSize},
		{name: "PerlSyntax", flag: &o.PerlSyntax},
	}
}

// words returns a word for each option that is set, such as Longest or
// MaxRepeat=4096.
func (o Options) words() (words []string) {
	for _, w := range o.vocabulary() {
		switch {
		case w.flag != nil && *w.flag:
			words = append(words, w.name)
		case w.number != nil && *w.number != 0:
			words = append(words, w.name+"="+strconv.Itoa(*w.number))
		}
	}
	return words
}

// setWords sets the options that the words stand for.
func (o *Options) setWords(words []string) error {
	for _, word := range words {
		if !o.setWord(word) {
			return fmt.Errorf("unknown or malformed option %q", word)
		}
	}
	return nil
}

func (o *Options) setWord(word string) (valid bool) {
	name, value, hasValue := strings.Cut(word, "=")
	for _, w := range o.vocabulary() {
		switch {
		case w.name != name:
		case w.flag != nil:
			*w.flag = true
			return !hasValue
		default:
			var err error
			*w.number, err = strconv.Atoi(value)
			return err == nil
		}
	}
	return false
}
