package flags

import (
	"slices"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/input"
	"github.com/kleene/kleene/cmd/kgrep/internal/pattern"
	"github.com/kleene/kleene/cmd/kgrep/internal/search"
	"github.com/kleene/kleene/cmd/kgrep/internal/walk"
)

// A flag has either on, or set if it takes a value or can fail.
type flag struct {
	short   byte
	long    string
	alias   string   // another long name
	value   string   // what the help calls the value
	implied string   // the value if none is attached; without one, a value is required
	choices []string // for help and completion
	help    string
	on      func(c *Config)
	set     func(c *Config, value string) error
}

// longNames returns the flag's long names, without dashes.
func (f *flag) longNames() []string {
	return slices.DeleteFunc([]string{f.long, f.alias}, func(name string) bool { return name == "" })
}

type section struct {
	title string
	flags []flag
}

// table is plain data, which costs nothing at start-up.
var table = []section{
	{"Patterns", []flag{
		{short: 'E', long: "extended-regexp", help: "patterns are POSIX extended regular expressions",
			set: func(c *Config, _ string) error { return c.setSyntax(pattern.Extended) }},
		{short: 'F', long: "fixed-strings", help: "patterns are plain strings",
			set: func(c *Config, _ string) error { return c.setSyntax(pattern.Fixed) }},
		{short: 'G', long: "basic-regexp", help: "patterns are POSIX basic regular expressions",
			set: func(c *Config, _ string) error { return c.setSyntax(pattern.Basic) }},
		{short: 'P', long: "perl-regexp", help: "patterns are in Go's syntax (the default)",
			set: func(c *Config, _ string) error { return c.setSyntax(pattern.Go) }},
		{short: 'e', long: "regexp", value: "PATTERNS", help: "search for PATTERNS, one to a line",
			set: func(c *Config, v string) error { return c.addSource(Source{Text: v}) }},
		{short: 'f', long: "file", value: "FILE", help: "take patterns from FILE, one to a line",
			set: func(c *Config, v string) error { return c.addSource(Source{Text: v, IsFile: true}) }},
		{short: 'i', long: "ignore-case", help: "ignore case",
			on: func(c *Config) { c.Pattern.IgnoreCase = true }},
		{long: "no-ignore-case", help: "undo an earlier -i",
			on: func(c *Config) { c.Pattern.IgnoreCase = false }},
		{short: 'v', long: "invert-match", help: "select the lines that do not match",
			on: func(c *Config) { c.Search.Invert = true }},
		{short: 'w', long: "word-regexp", help: "match whole words only",
			on: func(c *Config) { c.Pattern.WholeWords = true }},
		{short: 'x', long: "line-regexp", help: "match whole lines only",
			on: func(c *Config) { c.Pattern.WholeLines = true }},
	}},
	{"What to print", []flag{
		{short: 'c', long: "count", help: "print each file's number of selected lines",
			on: func(c *Config) { c.count = true }},
		{short: 'l', long: "files-with-matches", help: "print the names of files with a selected line",
			on: func(c *Config) { c.Report = NameIfMatch }},
		{short: 'L', long: "files-without-match", help: "print the names of files with no selected line",
			on: func(c *Config) { c.Report = NameIfNoMatch }},
		{short: 'm', long: "max-count", value: "NUM", help: "leave a file after NUM selected lines",
			set: (*Config).setMaxCount},
		{short: 'o', long: "only-matching", help: "print each non-empty match on its own line",
			on: func(c *Config) { c.Print.OnlyMatching = true }},
		{short: 'q', long: "quiet", alias: "silent", help: "print nothing; stop at the first selected line",
			on: func(c *Config) { c.quiet = true }},
		{short: 's', long: "no-messages", help: "say nothing about files that cannot be read",
			on: func(c *Config) { c.NoMessages = true }},
		{long: "color", alias: "colour", value: "WHEN", implied: "auto", choices: []string{"auto", "always", "never"},
			help: "colour matches, names and numbers", set: (*Config).setColor},
		{long: "line-buffered", help: "write lines as soon as they are found",
			on: func(c *Config) { c.LineBuffered = true }},
	}},
	{"Line prefixes", []flag{
		{short: 'b', long: "byte-offset", help: "print the byte offset of each line or match",
			on: func(c *Config) { c.Print.ByteOffsets = true }},
		{short: 'H', long: "with-filename", help: "print the file's name",
			on: func(c *Config) { c.Names = Always }},
		{short: 'h', long: "no-filename", help: "do not print the file's name",
			on: func(c *Config) { c.Names = Never }},
		{long: "label", value: "LABEL", help: "call standard input LABEL",
			set: func(c *Config, v string) error { c.Label = v; return nil }},
		{short: 'n', long: "line-number", help: "print the line number",
			on: func(c *Config) { c.Print.LineNumbers = true }},
		{short: 'T', long: "initial-tab", help: "line up the text on a tab stop",
			on: func(c *Config) { c.Print.InitialTab = true }},
		{short: 'Z', long: "null", help: "end each file name with a NUL",
			on: func(c *Config) { c.Print.NullNames = true }},
	}},
	{"Context", []flag{
		{short: 'A', long: "after-context", value: "NUM", help: "print NUM lines after each selected line",
			set: func(c *Config, v string) error { return setLength(&c.Search.After, v) }},
		{short: 'B', long: "before-context", value: "NUM", help: "print NUM lines before each selected line",
			set: func(c *Config, v string) error { return setLength(&c.Search.Before, v) }},
		{short: 'C', long: "context", value: "NUM", help: "print NUM lines on both sides; so does -NUM",
			set: func(c *Config, v string) error { return setLength(&c.context, v) }},
		{long: "group-separator", value: "SEP", help: "print SEP between groups, in place of --",
			set: func(c *Config, v string) error { c.Print.Separator, c.Print.Separate = v, true; return nil }},
		{long: "no-group-separator", help: "print nothing between groups",
			on: func(c *Config) { c.Print.Separate = false }},
	}},
	{"Which files", []flag{
		{short: 'r', long: "recursive", help: "search directories, passing over links in them",
			on: func(c *Config) { c.Walk.Directories = walk.Recurse }},
		{short: 'R', long: "dereference-recursive", help: "search directories, following every link",
			on: func(c *Config) { c.Walk.Directories, c.Walk.FollowLinks = walk.Recurse, true }},
		{short: 'd', long: "directories", value: "ACTION", choices: []string{"read", "skip", "recurse"},
			help: "what to do with a directory", set: (*Config).setDirectories},
		{short: 'D', long: "devices", value: "ACTION", choices: []string{"read", "skip"},
			help: "what to do with a device, FIFO or socket", set: (*Config).setDevices},
		{long: "include", value: "GLOB", help: "search only files whose names match GLOB",
			set: func(c *Config, v string) error { return c.addRule(Rule{Source: Source{Text: v}, Include: true}) }},
		{long: "exclude", value: "GLOB", help: "skip files whose names match GLOB",
			set: func(c *Config, v string) error { return c.addRule(Rule{Source: Source{Text: v}}) }},
		{long: "exclude-from", value: "FILE", help: "skip files whose names match a glob in FILE",
			set: func(c *Config, v string) error { return c.addRule(Rule{Source: Source{Text: v, IsFile: true}}) }},
		{long: "exclude-dir", value: "GLOB", help: "skip directories whose names match GLOB",
			set: func(c *Config, v string) error { c.Walk.Dirs.Add(strings.TrimRight(v, "/"), false); return nil }},
		{long: "gitignore", help: "skip what git ignores, and .git itself",
			on: func(c *Config) { c.Walk.GitIgnore = true }},
	}},
	{"How to read them", []flag{
		{short: 'a', long: "text", help: "the same as --binary-files=text",
			on: func(c *Config) { c.Search.Binary = search.BinaryAsText }},
		{short: 'I', help: "the same as --binary-files=without-match",
			on: func(c *Config) { c.Search.Binary = search.BinaryNeverMatches }},
		{long: "binary-files", value: "TYPE", choices: []string{"binary", "text", "without-match"},
			help: "what a file with a NUL counts as", set: (*Config).setBinaryFiles},
		{short: 'U', long: "binary", help: "take byte-order marks and CRs as plain bytes",
			on: func(c *Config) { c.Input.Raw = true }},
		{long: "encoding", value: "NAME", help: "decode files without a byte-order mark as NAME",
			set: func(c *Config, v string) (err error) { c.Input.Encoding, err = input.EncodingNamed(v); return err }},
		{short: 'z', long: "null-data", help: "lines end with a NUL, not a newline",
			on: func(c *Config) { c.Pattern.NullData = true }},
		{short: 'j', long: "threads", value: "NUM", help: "use NUM threads; 0, the default, is one a core",
			set: func(c *Config, v string) error { return setLength(&c.Search.Threads, v) }},
	}},
	{"About kgrep", []flag{
		{long: "help", help: "print this list of options",
			on: func(c *Config) { c.document = help }},
		{short: 'V', long: "version", help: "print the version",
			on: func(c *Config) { c.document = version }},
		{long: "generate", value: "WHAT", choices: []string{"man", "bash", "zsh", "fish"},
			help: "print the man page or a shell's completion", set: (*Config).setGenerate},
	}},
}
