package flags

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/search"
)

// Called as grep, egrep or fgrep, kgrep has GNU grep's defaults, locales and words.

// NameOf returns the name under which a command gives its messages.
func NameOf(command string) string {
	c := defaults()
	c.calledAs(command)
	return c.Name
}

func (c *Config) calledAs(command string) {
	name := filepath.Base(command)
	if runtime.GOOS == "windows" {
		name = strings.TrimSuffix(strings.ToLower(name), ".exe")
	}
	switch name {
	case "grep":
	case "egrep":
		c.Pattern.Syntax = pattern.Extended
	case "fgrep":
		c.Pattern.Syntax = pattern.Fixed
	default:
		return
	}
	c.Name, c.AsGNU = name, true
}

func (c *Config) settleGNU() {
	if !c.AsGNU {
		return
	}
	language, utf8 := locale("LC_CTYPE")
	collation, _ := locale("LC_COLLATE")
	c.Pattern.Syntax = cmp.Or(c.Pattern.Syntax, pattern.Basic)
	c.Pattern.AsGNU, c.Pattern.KeepCR, c.Input.Raw = true, true, true
	c.Pattern.Bytes = c.Pattern.Bytes || !utf8
	c.Pattern.Locale = &pattern.Locale{
		Collates: collation != "" && collation != "C" && collation != "POSIX",
		Turkic:   strings.HasPrefix(language, "tr_") || strings.HasPrefix(language, "az_"),
	}
	c.Print.OnlyUTF8 = !c.Pattern.Bytes && c.Binary != search.BinaryAsText
}

// locale returns the language that the environment names for a category, and whether
// its text is UTF-8. Windows names none, and has UTF-8.
func locale(category string) (language string, utf8 bool) {
	name := cmp.Or(os.Getenv("LC_ALL"), os.Getenv(category), os.Getenv("LANG"))
	name, _, _ = strings.Cut(name, "@")
	language, _, _ = strings.Cut(name, ".")
	bare := strings.ReplaceAll(strings.ToLower(name), "-", "")
	return language, strings.HasSuffix(bare, "utf8") || name == "" && runtime.GOOS == "windows"
}

func isSet(variable string) bool {
	_, ok := os.LookupEnv(variable)
	return ok
}

// A Usage is an error whose text is complete, with the command's name where that belongs.
type Usage string

func (u Usage) Error() string { return string(u) }

// misuse returns an error in the command line, in our words or in GNU's.
func (p *parser) misuse(ours, gnus string) error {
	if !p.AsGNU {
		return errors.New(ours)
	}
	if gnus != "" {
		gnus = p.Name + ": " + gnus + "\n"
	}
	return Usage(gnus + usage(p.Name) + "\nTry '" + p.Name + " --help' for more information.")
}

func (p *parser) badValueForGNU(f *flag, value string) error {
	switch f.long {
	case "color":
		p.document = help
		return nil
	case "max-count":
		return errors.New("invalid max count")
	case "devices":
		return errors.New("unknown devices method")
	case "binary-files":
		return errors.New("unknown binary-files type")
	case "directories":
		fault := "invalid"
		if value == "" || value == "r" || value == "re" {
			fault = "ambiguous"
		}
		return p.misuse("", fmt.Sprintf("%s argument '%s' for '--directories'\nValid arguments are:\n"+
			"  - 'read'\n  - 'recurse'\n  - 'skip'", fault, value))
	}
	return errors.New(value + ": invalid context length argument")
}
