package flags

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/filetype"
)

func usage(name string) string { return "Usage: " + name + " [OPTION]... PATTERNS [FILE]..." }

func version(name string, _ []section) string {
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	if name != "kgrep" {
		name += " (kgrep)"
	}
	return name + " " + number + "\n"
}

func typeList(string, []section) string { return filetype.List() }

func help(name string, table []section) string {
	const namesWidth = 28
	var b strings.Builder
	b.WriteString(usage(name) + `
Print the lines of each FILE that match one of PATTERNS.
With no FILE, read standard input, or with -r or -p the working directory.
`)
	for _, s := range table {
		fmt.Fprintf(&b, "\n%s:\n", s.title)
		for _, f := range s.shown() {
			names := strings.Join(f.names(), ", ") + f.valueSuffix(f.value)
			if f.short == 0 {
				names = "    " + names
			}
			if len(names) > namesWidth {
				fmt.Fprintf(&b, "  %s\n", names)
				names = ""
			}
			fmt.Fprintf(&b, "  %-*s %s\n", namesWidth, names, f.help)
			if f.choices != nil {
				fmt.Fprintf(&b, "  %-*s (%s)\n", namesWidth, "", f.listChoices())
			}
		}
	}
	b.WriteString("\nThe exit status is 0 if a line is selected, 1 if none is, and 2 after an error.\n")
	return b.String()
}

// names returns each way to write the flag, the short one first.
func (f *flag) names() (names []string) {
	if f.short != 0 {
		names = append(names, "-"+string(rune(f.short)))
	}
	for _, long := range f.longNames() {
		names = append(names, "--"+long)
	}
	return names
}

// valueSuffix returns what follows a long name, with value for its value.
func (f *flag) valueSuffix(value string) string {
	switch {
	case f.value == "":
		return ""
	case f.implied != "":
		return "[=" + value + "]"
	default:
		return "=" + value
	}
}

func (f *flag) listChoices() string {
	last := len(f.choices) - 1
	return strings.Join(f.choices[:last], ", ") + " or " + f.choices[last]
}
