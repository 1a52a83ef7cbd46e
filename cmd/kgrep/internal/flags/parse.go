package flags

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// Parse reads a command line as GNU getopt does: flags may be clustered, may
// follow operands, and may be cut to any prefix that is unique.
//
// Package pflag knows neither those prefixes nor -NUM, and it links package
// net, whose dynamic loading would double the time to start.
func Parse(command string, args []string) (*Config, error) {
	p := parser{Config: defaults(), args: args}
	p.calledAs(command)
	for len(p.args) > 0 {
		var err error
		switch arg := p.next(); {
		case arg == "--":
			p.Operands = append(p.Operands, p.args...)
			p.args = nil
		case strings.HasPrefix(arg, "--"):
			err = p.long(arg[2:])
		case len(arg) > 1 && arg[0] == '-':
			err = p.cluster(arg[1:])
		case p.AsGNU && isSet("POSIXLY_CORRECT"):
			p.Operands = append([]string{arg}, p.args...)
			p.args = nil
		default:
			p.Operands = append(p.Operands, arg)
		}
		if err != nil {
			return nil, err
		}
	}
	if p.Sources == nil && p.document == nil && !p.listFiles {
		if len(p.Operands) == 0 {
			return nil, p.misuse("no pattern given\n"+usage(p.Name)+"\nTry 'kgrep --help' for more information", "")
		}
		p.Sources = []Source{{Text: p.Operands[0]}}
		p.Operands = p.Operands[1:]
	}
	if p.Pattern.MultiLine && p.Pattern.NullData {
		return nil, errors.New("--multiline cannot be combined with -z, under which a match can span newlines already")
	}
	p.settle()
	p.settleGNU()
	return p.Config, nil
}

type parser struct {
	*Config
	args []string
}

func (p *parser) next() (arg string) {
	arg, p.args = p.args[0], p.args[1:]
	return arg
}

func (p *parser) long(arg string) error {
	name, value, attached := strings.Cut(arg, "=")
	f, err := p.longFlag(name, arg)
	switch {
	case err != nil:
		return err
	case attached && f.value == "":
		text := "option '--" + f.long + "' doesn't allow an argument"
		return p.misuse(text, text)
	case !attached && f.implied != "":
		value, attached = f.implied, true
	}
	return p.apply(f, "--"+f.long, value, attached)
}

func (p *parser) cluster(letters string) error {
	for letters != "" {
		if rest := strings.TrimLeft(letters, "0123456789"); rest != letters {
			if err := setLength(&p.context, letters[:len(letters)-len(rest)]); err != nil {
				return err
			}
			letters = rest
			continue
		}
		f, name := shortFlag(letters[0]), "-"+letters[:1]
		switch {
		case f == nil:
			letter, _ := utf8.DecodeRuneInString(letters)
			return p.misuse(fmt.Sprintf("invalid option -- %q; try 'kgrep --help'", letter), "invalid option -- '"+letters[:1]+"'")
		case f.value != "":
			return p.apply(f, name, letters[1:], len(letters) > 1)
		}
		if err := p.apply(f, name, "", false); err != nil {
			return err
		}
		letters = letters[1:]
	}
	return nil
}

// apply carries out a flag. A value that is not attached is the next argument.
func (p *parser) apply(f *flag, name, value string, attached bool) error {
	switch {
	case f.on != nil:
		f.on(p.Config)
		return nil
	case f.value == "":
		return f.set(p.Config, "")
	case !attached && len(p.args) == 0:
		ours := "option '" + name + "' requires an argument"
		if !strings.HasPrefix(name, "--") {
			return p.misuse(ours, "option requires an argument -- '"+name[1:]+"'")
		}
		return p.misuse(ours, ours)
	case !attached:
		value = p.next()
	}
	err := f.set(p.Config, value)
	if err != nil && p.AsGNU && f.age == ofGNU {
		return p.badValueForGNU(f, value)
	}
	if errors.Is(err, errChoice) {
		err = errors.New("want " + f.listChoices())
	}
	if err != nil {
		return fmt.Errorf("invalid argument %q for '%s': %w", value, name, err)
	}
	return nil
}

func allFlags(table []section) iter.Seq[*flag] {
	return func(yield func(*flag) bool) {
		for _, s := range table {
			for i := range s.flags {
				if !yield(&s.flags[i]) {
					return
				}
			}
		}
	}
}

func shownFlags(table []section) iter.Seq[*flag] {
	return func(yield func(*flag) bool) {
		for f := range allFlags(table) {
			if f.help != "" && !yield(f) {
				return
			}
		}
	}
}

func shortFlag(letter byte) *flag {
	for f := range allFlags(table) {
		if f.short == letter && letter != 0 {
			return f
		}
	}
	return nil
}

// longFlag finds the flag with this name, or the only one of the earliest age that starts with it.
func (p *parser) longFlag(name, arg string) (*flag, error) {
	var found [ages][]*flag
	for f := range allFlags(table) {
		switch {
		case name == "":
		case f.long == name || f.alias == name:
			return f, nil
		case strings.HasPrefix(f.long, name) || strings.HasPrefix(f.alias, name):
			found[f.age] = append(found[f.age], f)
		}
	}
	for _, candidates := range found {
		var names []string
		for _, f := range candidates {
			i := slices.IndexFunc(f.longNames(), func(long string) bool { return strings.HasPrefix(long, name) })
			names = append(names, "--"+f.longNames()[i])
		}
		switch {
		case len(candidates) == 1:
			return candidates[0], nil
		case len(candidates) > 1:
			const ambiguous = "option '--%s' is ambiguous; possibilities: %s"
			return nil, p.misuse(fmt.Sprintf(ambiguous, name, strings.Join(names, " ")),
				fmt.Sprintf(ambiguous, arg, "'"+strings.Join(slices.Sorted(slices.Values(names)), "' '")+"'"))
		}
	}
	return nil, p.misuse("unrecognized option '--"+name+"'; try 'kgrep --help'", "unrecognized option '--"+arg+"'")
}
