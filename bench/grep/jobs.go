package main

import (
	"slices"
	"strings"
)

// A job is a command line that means the same to every tool.
type job struct {
	name    string
	flags   string
	pattern string // "" if the flags give it
	input   string
}

// A suite is jobs that are summed up together.
type suite struct {
	title string
	jobs  []job
}

func (b *bench) suites() []suite {
	return []suite{{"What grep does", b.grepJobs()}, {"Perl's syntax, and what ripgrep adds", b.furtherJobs()}}
}

func (b *bench) furtherJobs() []job {
	return []job{
		{"perl/keep", "-o -P", `you \K[a-z]+`, "english"},
		{"perl/behind", "-o -P", `(?<=Sherlock )[A-Z][a-z]+`, "english"},
		{"perl/around", "-o -P", `(?<![A-Za-z])[A-Z][a-z]+(?=\?)`, "english"},
		{"project/literal", "-p", "ErrUnexpectedEOF", b.tree},
		{"project/word", "-p -w -t go", "err", b.tree},
		{"json/tree", "-p --json", `func \w+Reader\(`, b.tree},
		{"json/dense", "--json", "you", "english"},
		{"multiline/literal", "--multiline -n", `Holmes\.\n[A-Z]`, "english"},
		{"multiline/space", "--multiline -n", `\?\s+You\s`, "english"},
		{"multiline/tree", "-p --multiline", `err != nil \{\s+panic`, b.tree},
		{"zip/gzip", "--search-zip", "ErrUnexpectedEOF", "source.gz"},
		{"zip/zstd", "--search-zip", "ErrUnexpectedEOF", "source.zst"},
		{"zip/bzip2", "--search-zip", "ErrUnexpectedEOF", "source.bz2"},
		{"zip/xz", "--search-zip", "ErrUnexpectedEOF", "source.xz"},
	}
}

func (b *bench) grepJobs() []job {
	return []job{
		{"en/literal", "", "Sherlock Holmes", "english"},
		{"en/case", "-i", "sherlock holmes", "english"},
		{"en/word", "-w", "know", "english"},
		{"en/names", "", "Sherlock|Watson|Adler|Lestrade|Moriarty", "english"},
		{"en/inner", "", `\w+\s+Holmes`, "english"},
		{"en/no-literal", "", `\w{5}\s+\w{5}\s+\w{5}\s+\w{5}`, "english"},
		{"en/invert", "-v -c", "the", "english"},
		{"en/only", "-o", `[A-Z][a-z]+`, "english"},
		{"en/numbers", "-n", "you", "english"},
		{"en/context", "-n -C2", "Holmes", "english"},
		{"en/5000-words", "-F -f 5000-words", "", "english"},
		{"en/100k-words", "-F -f 100k-words", "", "english"},
		{"en/300-regexps", "-f 300-regexps", "", "english"},
		{"ru/literal", "", "Шерлок Холмс", "russian"},
		{"ru/case", "-i", "шерлок холмс", "russian"},
		{"ru/word", "-w", "меня", "russian"},
		{"ru/inner", "", `\w+\s+Холмс`, "russian"},
		{"ru/no-literal", "", `\w{5}\s+\w{5}\s+\w{5}\s+\w{5}`, "russian"},
		{"go/literal", "-r -I -n", "ErrUnexpectedEOF", b.tree},
		{"go/case", "-r -I -l -i", "deadline", b.tree},
		{"go/word", "-r -I -n -w", "err", b.tree},
		{"go/regexp", "-r -I -n", `func \w+Reader\(`, b.tree},
		{"tiny/literal", "", "Holmes", "tiny"},
	}
}

// suits reports whether a tool has the job's flags.
func (j job) suits(t tool) bool {
	onlyRipgreps := strings.Contains(j.flags, "--") || strings.HasPrefix(j.flags, "-p")
	return !onlyRipgreps || strings.HasPrefix(t.name, kgrepName) || strings.HasPrefix(t.name, ripgrepName)
}

// args returns the job's arguments for a tool.
func (j job) args(t tool) []string {
	flags := strings.Fields(j.flags)
	switch {
	case strings.HasPrefix(t.name, ripgrepName) && slices.Contains(flags, "-p"):
		flags[0] = "-n" // the rest it does unasked
	case strings.HasPrefix(t.name, ripgrepName):
		// It does both unasked, and has other uses for the letters.
		flags = slices.DeleteFunc(flags, func(f string) bool { return f == "-r" || f == "-I" })
		flags = append(flags, "-uu")
	case t.name == gnuName && !slices.Contains(flags, "-F") && !slices.Contains(flags, "-P"):
		flags = append(flags, "-E")
	}
	if j.pattern != "" {
		flags = append(flags, "-e", j.pattern)
	}
	return slices.Concat(t.flags, flags, []string{j.input})
}
