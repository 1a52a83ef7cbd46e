package flags

import (
	"fmt"
	"strings"

	"github.com/kleene/kleene/cmd/kgrep/internal/filetype"
	"github.com/kleene/kleene/cmd/kgrep/internal/input"
)

// completions returns the words that a shell may offer for the flag's value.
func (f *flag) completions() string {
	switch f.long {
	case "encoding":
		return strings.Join(input.EncodingNames(), " ")
	case "type", "type-not":
		return strings.Join(filetype.Names(), " ")
	}
	return strings.Join(f.choices, " ")
}

func (f *flag) takesFile() bool { return f.value == "FILE" }

func bashCompletion(_ string, table []section) string {
	var cases strings.Builder
	var names []string
	for f := range shownFlags(table) {
		names = append(names, f.names()...)
		if words := f.completions(); words != "" {
			test := ""
			if f.implied != "" {
				test = "[[ $attached ]] && "
			}
			fmt.Fprintf(&cases, "\t%s) %swords='%s' ;;\n", strings.Join(f.names(), " | "), test, words)
		}
	}
	return `# bash completion for kgrep, from kgrep --generate=bash
_kgrep() {
	local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD-1]} attached= words=
	if [[ $word == = ]]; then
		word= attached=yes
	elif [[ $flag == = ]]; then
		flag=${COMP_WORDS[COMP_CWORD-2]} attached=yes
	fi
	case $flag in
` + cases.String() + `	esac
	if [[ -z $words && $word == -* ]]; then
		words='` + strings.Join(names, " ") + `'
	fi
	COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _kgrep kgrep
`
}

func zshCompletion(_ string, table []section) string {
	quote := strings.NewReplacer("'", `'\''`, "[", `\[`, "]", `\]`)
	var b strings.Builder
	b.WriteString("#compdef kgrep\n# zsh completion for kgrep, from kgrep --generate=zsh\n_arguments -s -S \\\n")
	for f := range shownFlags(table) {
		action := " "
		switch words := f.completions(); {
		case words != "":
			action = "(" + words + ")"
		case f.takesFile():
			action = "_files"
		}
		for _, name := range f.names() {
			joint, value := "", ":"+f.value+":"+action
			switch {
			case f.value == "":
				value = ""
			case f.implied != "":
				joint, value = "=-", ":"+value
			case strings.HasPrefix(name, "--"):
				joint = "="
			default:
				joint = "+"
			}
			fmt.Fprintf(&b, "\t'*%s%s[%s]%s' \\\n", name, joint, quote.Replace(f.help), value)
		}
	}
	b.WriteString("\t'*:file:_files'\n")
	return b.String()
}

func fishCompletion(_ string, table []section) string {
	var b strings.Builder
	b.WriteString("# fish completion for kgrep, from kgrep --generate=fish\n")
	for f := range shownFlags(table) {
		b.WriteString("complete -c kgrep")
		if f.short != 0 {
			fmt.Fprintf(&b, " -s %c", f.short)
		}
		for _, long := range f.longNames() {
			b.WriteString(" -l " + long)
		}
		switch {
		case f.takesFile():
			b.WriteString(" -r")
		case f.implied != "":
			b.WriteString(" -f")
		case f.value != "":
			b.WriteString(" -x")
		}
		if words := f.completions(); words != "" {
			fmt.Fprintf(&b, " -a '%s'", words)
		}
		fmt.Fprintf(&b, " -d '%s'\n", strings.ReplaceAll(f.help, "'", `\'`))
	}
	return b.String()
}
