//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/input"
)

// A generator makes patterns, texts and flags on which kgrep and GNU grep are
// meant to agree. So its texts have no CR, mark or invalid UTF-8, unless kgrep is
// to be called as grep in a locale.
type generator struct {
	*rand.Rand
	locale string
}

func (g generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) word(length int) string {
	var b strings.Builder
	for range length {
		b.WriteString(g.pick("a", "a", "a", "b", "b", "c", "A", "B", " ", " ", "-", "_", "1", "é", "Ж", "ж", ".", "@", "\t"))
	}
	return b.String()
}

func (g generator) text(terminator string) string {
	var b strings.Builder
	for range g.IntN(25) {
		b.WriteString(g.word(g.IntN(9)))
		if g.oneIn(8) {
			b.WriteString(g.pick("*", "+", "{", "(", ")", "|", "^", "$", `\`, "]", "\n") + g.word(g.IntN(3)))
		}
		if g.locale != "" && g.oneIn(6) {
			b.WriteString(g.pick("\r", "\ufeff", "\xe9"))
		}
		b.WriteString(terminator)
	}
	if g.oneIn(4) {
		b.WriteString(g.word(3))
	}
	return b.String()
}

// longText puts short texts across the edges of blocks, with dull lines between.
func (g generator) longText(terminator string, blocks int) string {
	var b strings.Builder
	for block := 1; block <= blocks; block++ {
		dull := strings.Repeat("z", 300+g.IntN(3000)) + terminator
		if g.oneIn(8) {
			dull = "z" // a line longer than a block
		}
		gap := block*input.BlockSize - b.Len() - g.IntN(40)
		b.WriteString(strings.Repeat(dull, gap/len(dull)+1)[:gap])
		if !g.oneIn(4) {
			b.WriteString(g.text(terminator))
		}
	}
	return b.String()
}

// pattern makes a pattern for the flag -E, -G, -F or -P, or for "" one that
// means the same by default and with -E. A solid one has no empty match, and a
// simple one is a word with at most an anchor.
func (g generator) pattern(syntax string, solid, simple bool) string {
	if (syntax == "-E" || syntax == "-P") && !simple && !solid && g.oneIn(8) {
		return "(" + g.pick(".", "[ab]+", "a|ж", "..?b") + ")" + g.pick("", ".", "[^c]*") + `\1` + g.pick("", "+", "$")
	}
	if syntax != "-F" && !simple && !g.oneIn(5) {
		return g.alternatives(syntax, 2, solid)
	}
	word := g.word(g.IntN(4))
	if solid && word == "" {
		word = g.word(1)
	}
	if syntax == "-F" {
		return word
	}
	return g.pick(word, word, word, "^"+word, word+"$")
}

func (g generator) alternatives(syntax string, depth int, solid bool) string {
	op := func(s string) string {
		if syntax == "-G" && s != "*" {
			return `\` + strings.ReplaceAll(s, "}", `\}`)
		}
		return s
	}
	// Glibc's matcher errs on assertions in repeated groups, and in its usual
	// build PCRE's \w and classes know only ASCII.
	assertions := []string{"^", "$"}
	atoms := []string{"a", "a", "b", "b", "c", "A", "ж", "é", " ", "-", "@", ".", `\.`, `\*`, `\\`, "[ab]", "[^a]", "[a-c]", "[]a]", "[^]ж-]"}
	if syntax != "-P" {
		assertions = append(assertions, `\b`, `\B`)
		atoms = append(atoms, `\w`, `\W`, `\s`, `\S`, "[[:alpha:]]", "[[:upper:]1]", "[^[:lower:]]", "[[:punct:][:digit:]]", "[[:space:]]")
	}
	if syntax == "-E" || syntax == "-G" {
		assertions = append(assertions, `\<`, `\>`)
		atoms = append(atoms, `[\a]`, `[a\]`, "[[.-.]b]", "[[=b=]]", "]", "}")
	}
	if g.locale == "C.UTF-8" {
		assertions = assertions[:2] // to glibc's word boundaries, an invalid byte is a letter of Latin-1
	}
	if syntax == "-G" {
		atoms = append(atoms, "+", "{", "(", ")", "|", "a^b", "a$b")
	}
	repeats := []string{"*", "*", "+", "?", "{2}", "{1,2}", "{0,1}", "{2,}"}
	if syntax == "-E" || syntax == "-G" {
		repeats = append(repeats, "{,2}")
	}

	var b strings.Builder
	for branch := 0; branch == 0 || g.oneIn(4); branch++ {
		if branch > 0 {
			b.WriteString(op("|"))
		}
		for piece := 0; piece == 0 || g.oneIn(2); piece++ {
			switch {
			case depth == 2 && g.oneIn(5):
				b.WriteString(g.pick(assertions...))
				continue
			case depth > 0 && g.oneIn(6):
				b.WriteString(op("(") + g.alternatives(syntax, depth-1, false) + op(")"))
			default:
				b.WriteString(g.pick(atoms...))
			}
			if g.oneIn(3) {
				b.WriteString(op(g.pick(repeats...)))
			}
		}
		if solid {
			b.WriteString(g.pick(atoms...))
		}
	}
	return b.String()
}

// flags makes flags that do not bear on the syntax or on the line's end.
func (g generator) flags() (flags []string) {
	small := func() string { return fmt.Sprint(g.IntN(4)) }
	for _, f := range []struct {
		oneIn int
		flag  string
	}{
		{4, "-i"}, {20, "--no-ignore-case"}, {4, "-v"}, {5, "-w"}, {10, "-x"},
		{10, "-c"}, {20, "-l"}, {20, "-L"}, {25, "-q"}, {4, "-o"}, {5, "-m" + small()}, {10, "-s"},
		{3, "-n"}, {4, "-b"}, {8, "-H"}, {10, "-h"}, {10, "-T"}, {12, "-Z"}, {8, "--label=in"},
		{6, "-A" + small()}, {6, "-B" + small()}, {12, "-C" + small()}, {20, "-" + small()}, {30, "-B700"},
		{12, "--group-separator=" + g.pick("", "==")}, {20, "--no-group-separator"},
		{4, "--color=always"}, {15, "-a"}, {15, "-I"}, {20, "-U"}, {20, "--line-buffered"},
	} {
		if g.oneIn(f.oneIn) {
			flags = append(flags, f.flag)
		}
	}
	g.Shuffle(len(flags), func(i, j int) { flags[i], flags[j] = flags[j], flags[i] })
	return flags
}

func (g generator) colors() string {
	var entries []string
	for g.IntN(3) > 0 {
		name := g.pick("mt", "ms", "mc", "sl", "sl", "cx", "cx", "fn", "ln", "bn", "se", "rv", "ne", "zz", "")
		entries = append(entries, name+g.pick("", "=", "=4", "=1;33", "=7", "=7", "=x"))
	}
	return strings.Join(entries, ":")
}

// treeFlags makes flags that choose among the files of a tree.
func (g generator) treeFlags() []string {
	flags := []string{g.pick("-r", "-r", "-R", "--directories=recurse", "-dskip", "-dread")}
	for g.oneIn(2) {
		glob := g.pick("*.go", "*.txt", "a*", "?.*", "[ab].go", "[!a]*", "sub", "s*b/", "sub/a.go", "*/b.txt", "deep", "*", "link*")
		flags = append(flags, g.pick("--include=", "--exclude=", "--exclude-dir=")+glob)
	}
	return flags
}
