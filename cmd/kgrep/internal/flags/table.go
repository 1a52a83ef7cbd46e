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
	help    string   // "" if the flag is obsolete, and is not shown
	age     age
	on      func(c *Config)
	set     func(c *Config, value string) error
}

// An age says when a flag came. A prefix names a flag of the earliest age that has
// one, so that a new flag takes no prefix from an old one.
type age uint8

const (
	ofGNU age = iota
	ofFirstRelease
	ofProjects
	ages
)

// longNames returns the flag's long names, without dashes.
func (f *flag) longNames() []string {
	return slices.DeleteFunc([]string{f.long, f.alias}, func(name string) bool { return name == "" })
}

type section struct {
	title string
	flags []flag
}

func (s section) shown() []flag {
	return slices.DeleteFunc(slices.Clone(s.flags), func(f flag) bool { return f.help == "" })
}

// table is plain data, which costs nothing at start-up.
var table = []section{
	{"Patterns", []flag{
		{short: 'E', long: "extended-regexp", help: "patterns are POSIX extended regular expressions",
			set: func(c *Config, _ string) error { return c.setSyntax(pattern.Extended) }},
		{short: 'F', long: "fixed-strings", alias: "fixed-regexp", help: "patterns are plain strings",
			set: func(c *Config, _ string) error { return c.setSyntax(pattern.Fixed) }},
		{short: 'G', long: "basic-regexp", help: "patterns are POSIX basic regular expressions",
			set: func(c *Config, _ string) error { return c.setSyntax(pattern.Basic) }},
		{short: 'P', long: "perl-regexp", help: "patterns are in Go's and Perl's syntax (kgrep's default)",
			set: func(c *Config, _ string) error { return c.setSyntax(pattern.Go) }},
		{short: 'e', long: "regexp", value: "PATTERNS", help: "search for PATTERNS, one to a line",
			set: func(c *Config, v string) error { return c.addSource(Source{Text: v}) }},
		{short: 'f', long: "file", value: "FILE", help: "take patterns from FILE, one to a line",
			set: func(c *Config, v string) error { return c.addSource(Source{Text: v, IsFile: true}) }},
		{long: "and", age: ofProjects, value: "PATTERN", help: "a line must also match PATTERN",
			set: func(c *Config, v string) error { c.Pattern.And = append(c.Pattern.And, v); return nil }},
		{long: "not", age: ofProjects, value: "PATTERN", help: "a line must not match PATTERN",
			set: func(c *Config, v string) error { c.Pattern.Not = append(c.Pattern.Not, v); return nil }},
		{short: 'i', long: "ignore-case", help: "ignore case",
			on: func(c *Config) { c.Pattern.IgnoreCase, c.Pattern.SmartCase = true, false }},
		{short: 'y', on: func(c *Config) { c.Pattern.IgnoreCase, c.Pattern.SmartCase = true, false }},
		{short: 'S', long: "smart-case", age: ofProjects, help: "ignore case unless a pattern has a capital",
			on: func(c *Config) { c.Pattern.SmartCase = true }},
		{long: "no-ignore-case", help: "undo an earlier -i or -S",
			on: func(c *Config) { c.Pattern.IgnoreCase, c.Pattern.SmartCase = false, false }},
		{short: 'v', long: "invert-match", help: "select the lines that do not match",
			on: func(c *Config) { c.Search.Invert = true }},
		{short: 'w', long: "word-regexp", help: "match whole words only",
			on: func(c *Config) { c.Pattern.WholeWords = true }},
		{short: 'x', long: "line-regexp", help: "match whole lines only",
			on: func(c *Config) { c.Pattern.WholeLines = true }},
		{long: "multiline", age: ofProjects, help: "let a match span lines",
			on: func(c *Config) { c.Pattern.MultiLine = true }},
	}},
	{"What to print", []flag{
		{short: 'c', long: "count", help: "print each file's number of selected lines",
			on: func(c *Config) { c.count, c.countMatches = true, false }},
		{long: "count-matches", age: ofProjects, help: "print the number of matches of each file with any",
			on: func(c *Config) { c.countMatches = true }},
		{short: 'l', long: "files-with-matches", help: "print the names of files with a selected line",
			on: func(c *Config) { c.Report = NameIfMatch }},
		{short: 'L', long: "files-without-match", help: "print the names of files with no selected line",
			on: func(c *Config) { c.Report = NameIfNoMatch }},
		{short: 'm', long: "max-count", value: "NUM", help: "leave a file after NUM selected lines",
			set: (*Config).setMaxCount},
		{short: 'o', long: "only-matching", help: "print each non-empty match on its own line",
			on: func(c *Config) { c.Print.OnlyMatching = true }},
		{long: "replace", age: ofProjects, value: "TEXT", help: "print TEXT for each match; $1 or ${name} is a group",
			set: func(c *Config, v string) error { c.Pattern.Replace, c.Pattern.Template = true, v; return nil }},
		{short: 'M', long: "max-columns", age: ofProjects, value: "NUM", help: "print a note for a line of more than NUM bytes",
			set: func(c *Config, v string) error { return setLength(&c.Print.MaxColumns, v) }},
		{long: "json", age: ofProjects, help: "print ripgrep's JSON messages",
			on: func(c *Config) { c.Print.JSON = true }},
		{long: "vimgrep", age: ofProjects, help: "print name, line, column and text for each match",
			on: func(c *Config) { c.Print.PerMatch = true }},
		{long: "stats", age: ofProjects, help: "print totals at the end",
			on: func(c *Config) { c.Stats = true }},
		{short: 'q', long: "quiet", alias: "silent", help: "print nothing; stop at the first selected line",
			on: func(c *Config) { c.quiet = true }},
		{short: 's', long: "no-messages", help: "give no hints, and no errors about files",
			on: func(c *Config) { c.NoMessages = true }},
		{long: "color", alias: "colour", value: "WHEN", implied: "auto", choices: []string{"auto", "always", "never"},
			help: "colour matches, names and numbers", set: (*Config).setColor},
		{long: "line-buffered", help: "write lines as soon as they are found",
			on: func(c *Config) { c.LineBuffered = true }},
	}},
	{"Line prefixes", []flag{
		{short: 'b', long: "byte-offset", help: "print the byte offset of each line or match",
			on: func(c *Config) { c.Print.ByteOffsets = true }},
		{short: 'u', long: "unix-byte-offsets",
			on: func(c *Config) { c.Warnings = append(c.Warnings, "--unix-byte-offsets (-u) is obsolete") }},
		{long: "column", age: ofProjects, help: "print the line number and the first match's column",
			on: func(c *Config) { c.Print.Columns = true }},
		{short: 'H', long: "with-filename", help: "print the file's name",
			on: func(c *Config) { c.Names = Always }},
		{short: 'h', long: "no-filename", help: "do not print the file's name",
			on: func(c *Config) { c.Names = Never }},
		{long: "heading", age: ofProjects, help: "print the file's name above its lines",
			on: func(c *Config) { c.Heading = Always }},
		{long: "no-heading", age: ofProjects, help: "print the file's name before each line",
			on: func(c *Config) { c.Heading = Never }},
		{long: "label", value: "LABEL", help: "call standard input LABEL",
			set: func(c *Config, v string) error { c.Label, c.labelled = v, true; return nil }},
		{short: 'n', long: "line-number", help: "print the line number",
			on: func(c *Config) { c.numbers = Always }},
		{short: 'N', long: "no-line-number", age: ofProjects, help: "do not print the line number",
			on: func(c *Config) { c.numbers = Never }},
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
		{long: "gitignore", age: ofFirstRelease, help: "skip what git ignores, and .git itself",
			on: func(c *Config) { c.Walk.Ignore.Git = true }},
	}},
	{"Projects", []flag{
		{short: 'p', long: "project", age: ofProjects, help: "as ripgrep: recurse; skip ignored, hidden and binary files",
			on: func(c *Config) { c.Project = true }},
		{long: "hidden", age: ofProjects, help: "with -p, search hidden files and directories too",
			on: func(c *Config) { c.hidden = true }},
		{short: 'g', long: "glob", age: ofProjects, value: "GLOB", help: "search only paths that match GLOB; skip those of !GLOB",
			set: func(c *Config, v string) error { return c.Walk.Globs.Add(v) }},
		{short: 't', long: "type", age: ofProjects, value: "TYPE", help: "search only files of TYPE",
			set: func(c *Config, v string) error { return c.Walk.Types.Add(v, true) }},
		{long: "type-not", age: ofProjects, value: "TYPE", help: "skip files of TYPE",
			set: func(c *Config, v string) error { return c.Walk.Types.Add(v, false) }},
		{long: "type-list", age: ofProjects, help: "print the types",
			on: func(c *Config) { c.document = typeList }},
		{long: "max-depth", age: ofProjects, value: "NUM", help: "go at most NUM levels below an operand",
			set: (*Config).setMaxDepth},
		{long: "max-filesize", age: ofProjects, value: "SIZE", help: "skip files larger than SIZE, such as 500K or 2M",
			set: (*Config).setMaxSize},
		{long: "sort", age: ofProjects, value: "KEY", choices: []string{"path", "modified", "accessed", "created", "none"},
			help: "take the files in this order", set: (*Config).setSort},
		{long: "files", age: ofProjects, help: "print the files that -p, or -r, would search",
			on: func(c *Config) { c.listFiles = true }},
	}},
	{"How to read them", []flag{
		{short: 'a', long: "text", help: "the same as --binary-files=text",
			on: func(c *Config) { c.Binary, c.binaryGiven = search.BinaryAsText, true }},
		{short: 'I', help: "the same as --binary-files=without-match",
			on: func(c *Config) { c.Binary, c.binaryGiven = search.BinaryNeverMatches, true }},
		{long: "binary-files", value: "TYPE", choices: []string{"binary", "text", "without-match"},
			help: "what a file with a NUL counts as", set: (*Config).setBinaryFiles},
		{short: 'U', long: "binary", help: "take byte-order marks and CRs as plain bytes",
			on: func(c *Config) { c.Input.Raw = true }},
		{long: "bytes", age: ofProjects, help: "take patterns and text as bytes; implies -U",
			on: func(c *Config) { c.Pattern.Bytes = true }},
		{long: "search-zip", age: ofProjects, help: "decompress gzip, bzip2, xz and zstd",
			on: func(c *Config) { c.Input.Decompress = true }},
		{long: "encoding", age: ofFirstRelease, value: "NAME", help: "decode files without a byte-order mark as NAME",
			set: func(c *Config, v string) (err error) { c.Input.Encoding, err = input.EncodingNamed(v); return err }},
		{short: 'z', long: "null-data", help: "lines end with a NUL, not a newline",
			on: func(c *Config) { c.Pattern.NullData = true }},
		{short: 'j', long: "threads", age: ofFirstRelease, value: "NUM", help: "use NUM threads; 0, the default, is one a core",
			set: func(c *Config, v string) error { return setLength(&c.Search.Threads, v) }},
	}},
	{"About kgrep", []flag{
		{long: "help", help: "print this list of options",
			on: func(c *Config) { c.document = help }},
		{short: 'V', long: "version", help: "print the version",
			on: func(c *Config) { c.document = version }},
		{long: "generate", age: ofFirstRelease, value: "WHAT", choices: []string{"man", "bash", "zsh", "fish"},
			help: "print the man page or a shell's completion", set: (*Config).setGenerate},
	}},
}
