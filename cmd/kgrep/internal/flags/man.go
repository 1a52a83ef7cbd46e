package flags

import (
	_ "embed"
	"fmt"
	"strings"
)

// manFrame is the man page, with a comment in place of the options.
//
//go:embed frame.roff
var manFrame string

func manPage(_ string, table []section) string {
	roff := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`)
	var b strings.Builder
	for _, s := range table {
		fmt.Fprintf(&b, ".SS %s\n", s.title)
		for _, f := range s.shown() {
			names := roff.Replace(strings.Join(f.names(), "\n"))
			fmt.Fprintf(&b, ".TP\n\\fB%s\\fR%s\n", strings.ReplaceAll(names, "\n", `\fR, \fB`), f.valueSuffix(`\fI`+f.value+`\fR`))
			text := strings.ToUpper(f.help[:1]) + f.help[1:]
			if f.choices != nil {
				text += ": " + f.listChoices()
			}
			fmt.Fprintf(&b, "%s.\n", roff.Replace(text))
		}
	}
	return strings.Replace(manFrame, ".\\\" options\n", b.String(), 1)
}
