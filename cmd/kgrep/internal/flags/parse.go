package flags

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"
)

// Parse reads a command line as GNU getopt does: flags may be clustered, may
// follow operands, and may be cut to any prefix that is unique.
//
// Package pflag knows neither those prefixes nor -NUM, and it links package
// net, whose dynamic loading would double the time to start.
func Parse(args []string) (*Config, error) {
	p := parser{Config: defaults(), args: args}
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
		default:
			p.Operands = append(p.Operands, arg)
		}
		if err != nil {
			return nil, err
		}
	}
	if p.Sources == nil && p.document == nil {
		if len(p.Operands) == 0 {
			return nil, errors.New("no pattern given\n" + usage + "\nTry 'kgrep --help' for more information")
		}
		p.Sources = []Source{{Text: p.Operands[0]}}
		p.Operands = p.Operands[1:]
	}
	p.settle()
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
	f, err := longFlag(name)
	switch {
	case err != nil:
		return err
	case attached && f.value == "":
		return fmt.Errorf("option '--%s' doesn't allow an argument", f.long)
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
			return fmt.Errorf("invalid option -- %q; try 'kgrep --help'", letter)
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
		return fmt.Errorf("option '%s' requires an argument", name)
	case !attached:
		value = p.next()
	}
	err := f.set(p.Config, value)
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

func shortFlag(letter byte) *flag {
	for f := range allFlags(table) {
		if f.short == letter && letter != 0 {
			return f
		}
	}
	return nil
}

// longFlag finds the flag with this name, or the only one that starts with it.
func longFlag(name string) (*flag, error) {
	var found *flag
	var candidates []string
	for f := range allFlags(table) {
		for _, long := range f.longNames() {
			if long == name {
				return f, nil
			}
			if name != "" && strings.HasPrefix(long, name) && found != f {
				found = f
				candidates = append(candidates, "--"+long)
			}
		}
	}
	switch len(candidates) {
	case 0:
		return nil, fmt.Errorf("unrecognized option '--%s'; try 'kgrep --help'", name)
	case 1:
		return found, nil
	default:
		return nil, fmt.Errorf("option '--%s' is ambiguous; possibilities: %s", name, strings.Join(candidates, " "))
	}
}
