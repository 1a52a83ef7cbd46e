package flags

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/search"
	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// errChoice is the error for a value that is not among a flag's choices.
var errChoice = errors.New("not a choice")

func (c *Config) setSyntax(s pattern.Syntax) error {
	if c.Pattern.Syntax != pattern.Default && c.Pattern.Syntax != s {
		return errors.New("conflicting matchers specified")
	}
	c.Pattern.Syntax = s
	return nil
}

func (c *Config) addSource(s Source) error {
	c.Sources = append(c.Sources, s)
	return nil
}

func (c *Config) addRule(r Rule) error {
	c.Rules = append(c.Rules, r)
	return nil
}

// number reads a decimal number. One too large to hold is as good as the
// largest.
func number(text string) (n int64, ok bool) {
	n, err := strconv.ParseInt(strings.TrimLeft(text, " \t"), 10, 64)
	return n, err == nil || errors.Is(err, strconv.ErrRange)
}

func setLength(length *int, text string) error {
	n, ok := number(text)
	if !ok || n < 0 {
		return errors.New("want a number, 0 or more")
	}
	*length = int(min(n, math.MaxInt32))
	return nil
}

func (c *Config) setMaxCount(text string) error {
	n, ok := number(text)
	if !ok {
		return errors.New("want a number")
	}
	if n < 0 {
		n = search.NoLimit
	}
	c.Search.MaxCount = n
	return nil
}

func (c *Config) setColor(when string) error {
	c.colored = true
	return choose(&c.Color, strings.ToLower(when), map[string]When{
		"auto": Auto, "tty": Auto, "if-tty": Auto,
		"always": Always, "yes": Always, "force": Always,
		"never": Never, "no": Never, "none": Never,
	})
}

// setDirectories takes a unique prefix too. GNU grep does so for no other value.
func (c *Config) setDirectories(action string) error {
	actions := map[string]walk.Action{"read": walk.Read, "skip": walk.Skip, "recurse": walk.Recurse}
	var fitting []string
	for name := range actions {
		if strings.HasPrefix(name, action) {
			fitting = append(fitting, name)
		}
	}
	if len(fitting) == 1 {
		action = fitting[0]
	}
	return choose(&c.Walk.Directories, action, actions)
}

func (c *Config) setDevices(action string) error {
	return choose(&c.Walk.Devices, action, map[string]walk.Action{"read": walk.Read, "skip": walk.Skip})
}

func (c *Config) setBinaryFiles(kind string) error {
	c.binaryGiven = true
	return choose(&c.Binary, kind, map[string]search.Binary{
		"binary": search.BinaryIsReported, "text": search.BinaryAsText, "without-match": search.BinaryNeverMatches,
	})
}

func (c *Config) setSort(order string) error {
	return choose(&c.Walk.Sort, order, map[string]walk.Order{
		"none": walk.Unsorted, "path": walk.ByPath,
		"modified": walk.ByModified, "accessed": walk.ByAccessed, "created": walk.ByCreated,
	})
}

func (c *Config) setMaxDepth(text string) error {
	var depth int
	err := setLength(&depth, text)
	c.Walk.MaxDepth = walk.Limit{Set: true, Most: int64(depth)}
	return err
}

func (c *Config) setMaxSize(text string) error {
	shift := 0
	for i, suffix := range []string{"K", "M", "G"} {
		if digits, ok := strings.CutSuffix(text, suffix); ok {
			text, shift = digits, 10*(i+1)
			break
		}
	}
	n, ok := number(text)
	if !ok || n < 0 {
		return errors.New("want a number of bytes, or one followed by K, M or G")
	}
	c.Walk.MaxSize = walk.Limit{Set: true, Most: min(n, math.MaxInt64>>shift) << shift}
	return nil
}

func (c *Config) setGenerate(what string) error {
	return choose(&c.document, what, map[string]document{
		"man": manPage, "bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion,
	})
}

func choose[T When | walk.Action | walk.Order | search.Binary | document](into *T, name string, choices map[string]T) error {
	choice, ok := choices[name]
	if !ok {
		return errChoice
	}
	*into = choice
	return nil
}
