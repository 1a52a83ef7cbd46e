package suite

import (
	"errors"
	"fmt"
	"strings"
)

// A Lexer is rules in the order in which they are tried, and a text for them.
type Lexer struct {
	Name  string
	Rules []string
	Text  []byte
}

const lexerLines = 4000

// Lexers reads the rules of chroma's Go and Python lexers from chroma.jsonl in dir.
// Each gets its root state, with the states that this includes.
func Lexers(dir string, keep Filter) (lexers []Lexer, err error) {
	if dir == "" {
		return nil, errors.New("the lexers suite needs -perl")
	}
	entries, err := readCorpus(dir, "chroma.jsonl")
	if err != nil {
		return nil, err
	}
	for _, l := range []struct {
		name, states string
		text         func() ([]byte, error)
	}{
		{"Go", "root", goSource},
		{"Python", "root keywords expr expr-keywords builtins magicfuncs magicvars name numbers", lines(pythonLine)},
	} {
		if !keep(l.name) {
			continue
		}
		var rules []string
		for state := range strings.FieldsSeq(l.states) {
			for _, e := range entries {
				if strings.HasPrefix(e.Source, l.name+"/"+state+"/") {
					rules = append(rules, "(?"+e.Flags+":"+e.Pattern+")")
				}
			}
		}
		if rules == nil {
			return nil, fmt.Errorf("chroma.jsonl in %s has no rules for %s", dir, l.name)
		}
		text, err := l.text()
		if err != nil {
			return nil, err
		}
		lexers = append(lexers, Lexer{l.name, rules, text[:lineOffset(text, lexerLines)]})
	}
	return lexers, nil
}

func pythonLine(r random) string {
	name := func() string {
		return r.pick("self|path|value|items|result|config|name|max_retries|index|reader|" + r.chars("abcdefgh", 2))
	}
	value := func() string {
		return r.pick(fmt.Sprintf(`None|True|%d|0.5|'%s'|%s.%s|len(%[3]s)|[%[3]s, %[4]s]|%[3]s[-1] + 1`, r.IntN(500), name(), name(), name()))
	}
	return strings.Repeat("    ", r.IntN(4)) + fmt.Sprintf(r.pick(
		"%s = %s|%s = %s|def %s(self, key=%s):|if %s is not %s:|for %s in sorted(%s):|return %s.get(%s)|"+
			"raise ValueError(%s, %s)|# keeps %s apart from %s|self.__dict__[%s] = %s"), name(), value())
}
