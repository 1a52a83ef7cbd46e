package fuzz

import (
	"bytes"
	"flag"
	"fmt"
	"os/exec"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/tree"
)

var pcre2Seeds = flag.Uint64("pcre2", 0, "compare the oracles with pcre2test on `n` patterns, and fail if it is absent")

// TestOraclesAgainstPCRE2 checks the reference and regexp2, not the matcher.
func TestOraclesAgainstPCRE2(t *testing.T) {
	t.Parallel()
	const batch = 200 // patterns to a process
	if _, err := exec.LookPath("pcre2test"); err != nil && *pcre2Seeds == 0 {
		t.Skip(err)
	}
	var asked, byReference, byRegexp2 int
	for first := uint64(0); first < max(*pcre2Seeds, batch); first += batch {
		var trials []trial
		for seed := first; seed < first+batch; seed++ {
			g := newPerlGenerator(seed)
			re := g.patternThat(suitsPCRE2)
			trials = append(trials, g.trial(g.text(re), re), g.trial(g.text(re), re), g.trial(g.text(re), re))
		}
		for i, answer := range askPCRE2(t, trials...) {
			asked++
			err := answer.compare(trials[i])
			if differs(err) {
				trials[i].check(t, func(tr trial) error { return askPCRE2(t, tr)[0].compare(tr) })
				t.Fatalf("%v: %v", trials[i], err)
			}
			if err == nil {
				byReference++
				if suitsRegexp2(trials[i].trees[0]) {
					byRegexp2++
				}
			}
		}
	}
	t.Logf("of %d searches, %d were compared with the reference, and %d with regexp2 too", asked, byReference, byRegexp2)
	if byReference < asked*9/10 || byRegexp2 < asked/2 {
		t.Error("too few were compared")
	}
}

// A pcre2Answer is the first match that PCRE2 finds.
type pcre2Answer struct {
	slots  []int
	gaveUp bool
}

func (a pcre2Answer) compare(tr trial) error {
	re := tr.trees[0]
	got, ok := newReference(re, tr.opts, false).find(tr.text, 0, false)
	if a.gaveUp || !ok || !suitsPCRE2(re) {
		return errGaveUp
	}
	if !slices.Equal(got, a.slots) {
		return fmt.Errorf("the reference gives %v, and PCRE2 %v", got, a.slots)
	}
	if !suitsRegexp2(re) {
		return nil
	}
	if got, ok = firstOfRegexp2(re, tr.text); !ok {
		return errGaveUp
	}
	if !slices.Equal(got, a.slots) {
		return fmt.Errorf("regexp2 gives %v, and PCRE2 %v", got, a.slots)
	}
	return nil
}

// suitsPCRE2 reports whether PCRE2 takes re, and should give our answers.
func suitsPCRE2(re *syntax.Regexp) bool {
	return !hasGoLoop(re) && !contains(re, func(re *syntax.Regexp) bool {
		if re.Op != tree.OpBehind && re.Op != tree.OpNotBehind {
			return false
		}
		// PCRE2 reads a look-behind from left to right, so a group's last round differs.
		return fixedLength(re.Sub[0]) < 0 || contains(re, func(re *syntax.Regexp) bool { return isRepeat(re) && re.MaxCap() > 0 })
	})
}

// hasGoLoop reports whether re has an empty loop outside all looks and atomic groups.
func hasGoLoop(re *syntax.Regexp) bool {
	if _, most := counts(re); isRepeat(re) && most < 0 && canBeEmpty(re.Sub[0]) {
		return true
	}
	return !encloses(re) && slices.ContainsFunc(re.Sub, hasGoLoop)
}

// fixedLength returns the number of characters in every match of re, or -1.
func fixedLength(re *syntax.Regexp) (total int) {
	switch {
	case isLook(re):
		return 0
	case re.Op == syntax.OpLiteral:
		return len(re.Rune)
	case len(re.Sub) == 0 && !canBeEmpty(re):
		return 1
	}
	for _, sub := range re.Sub {
		n := fixedLength(sub)
		if n < 0 || re.Op == syntax.OpAlternate && n != fixedLength(re.Sub[0]) {
			return -1
		}
		total += n
	}
	switch least, most := counts(re); {
	case re.Op == syntax.OpAlternate:
		return total / len(re.Sub)
	case !isRepeat(re):
		return total
	case least == most:
		return total * least
	}
	return -1
}

// forPCRE2 keeps every spelling but \s and \S, which in Go leave out the vertical tab.
var forPCRE2 = printer{possessive: true, spell: func(re *syntax.Regexp) string {
	return strings.NewReplacer(`\s`, `[\t\n\f\r ]`, `\S`, `[^\t\n\f\r ]`).Replace(re.Name)
}}

// pcre2Modifiers give (?m:^) Go's meaning after a last newline, turn off PCRE2's own
// shortcuts, and print each group with the text after it, from which its offsets follow.
const pcre2Modifiers = "hex,utf,alt_circumflex,newline=lf,bsr=unicode,no_auto_possess,no_start_optimize,no_dotstar_anchor,allcaptures,allaftertext"

func askPCRE2(t *testing.T, trials ...trial) (answers []pcre2Answer) {
	t.Helper()
	var script bytes.Buffer
	for _, tr := range trials {
		fmt.Fprintf(&script, "#\n/%x/%s\n    ", forPCRE2.print(tr.trees[0]), pcre2Modifiers)
		for _, c := range string(tr.text) {
			fmt.Fprintf(&script, `\x{%x}`, c)
		}
		fmt.Fprintf(&script, "\\=ovector=%d,match_limit=1000000\n\n", tr.trees[0].MaxCap()+1)
	}
	cmd := exec.CommandContext(t.Context(), "pcre2test", "-q")
	cmd.Stdin = &script
	out, err := cmd.Output()
	reports := strings.Split("\n"+string(out), "\n#\n")[1:]
	if err != nil || len(reports) != len(trials) {
		t.Fatalf("pcre2test gave %d reports for %d patterns, and the error %v", len(reports), len(trials), err)
	}
	for i, report := range reports {
		answers = append(answers, readPCRE2Report(report, trials[i].text))
	}
	return answers
}

var (
	pcre2Group  = regexp.MustCompile(`(?m)^ *\d+: (?:<unset>|(.*)\n *\d+\+ (.*))$`)
	pcre2Escape = regexp.MustCompile(`\\x\{[0-9a-f]+\}`)
)

func readPCRE2Report(report string, text []byte) pcre2Answer {
	// before steps back from an offset over the characters that were printed.
	before := func(at int, printed string) int {
		for range len(pcre2Escape.ReplaceAllString(printed, ".")) {
			_, width := utf8.DecodeLastRune(text[:at])
			at -= width
		}
		return at
	}
	a := pcre2Answer{gaveUp: strings.Contains(report, "\nFailed: ")}
	for _, group := range pcre2Group.FindAllStringSubmatch(report, -1) {
		start, end := -1, -1
		if strings.Contains(group[0], "\n") {
			end = before(len(text), group[2])
			start = before(end, group[1])
		}
		a.slots = append(a.slots, start, end)
	}
	return a
}
