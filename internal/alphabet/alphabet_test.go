package alphabet_test

import (
	"testing"
	"unicode"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

func alphabetOf(t *testing.T, pattern string) (*nfa.NFA, *alphabet.Alphabet) {
	t.Helper()
	n, err := compile.Pattern(pattern, compile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	opened := (*nfa.Sealed)(n).Open()
	return opened, alphabet.New(opened)
}

func TestClassesAreWhatThePatternTellsApart(t *testing.T) {
	for pattern, want := range map[string]int{
		``: 1, `a`: 2, `\pL{50}`: 2, `[a-m][h-z]`: 4, `(?i)k[^k]`: 3, `^a$`: 2, `(?m)^a`: 3, `\ba`: 3, `\p{Greek}\p{Lu}`: 4,
	} {
		n, a := alphabetOf(t, pattern)
		if got := a.Len() - 2; got != want {
			t.Errorf("%s has %d classes, want %d", pattern, got, want)
		}
		for r := rune(0); r <= unicode.MaxRune; r += 1 + r/2000 {
			for _, s := range n.States {
				if member := a.Members[a.Of(r)]; s.Consumes() && n.Accepts(s, r) != n.Accepts(s, member) {
					t.Fatalf("%s: %U is in the class of %U", pattern, r, member)
				}
			}
		}
	}
}

// The tables must agree with the UTF-8 decoder on every sequence, valid or not.
func TestDecoding(t *testing.T) {
	n, a := alphabetOf(t, `\pL\p{Han}[é-ж]\x{fffd}😀`)
	thirds := []byte{0, 'a', 0x7f, 0x80, 0x9f, 0xa0, 0xbd, 0xbf, 0xc0, 0xd0}
	for pair := range 1 << 16 {
		for _, third := range thirds {
			text := []byte{byte(pair >> 8), byte(pair), third}
			r, width := n.Encoding.After(text, 0)
			class, gotWidth := a.After(text, 0)
			last, lastWidth := n.Encoding.Before(text, len(text))
			lastClass, gotLastWidth := a.Before(text, len(text))
			if class != a.Of(r) || gotWidth != width || lastClass != a.Of(last) || gotLastWidth != lastWidth {
				t.Fatalf("% x is decoded wrongly", text)
			}
		}
	}
	if a.Wide() == nil {
		t.Error("the tables were never built")
	}
}

func TestSkipDecoding(t *testing.T) {
	for pattern, want := range map[string]bool{`[ -~]{8}`: true, `\bfoo\b`: true, `a.c`: false, `aé`: false, `(?i)ask`: false} {
		n, a := alphabetOf(t, pattern)
		if a.SkipDecoding(n); (a.Bytes[0xff] != alphabet.Undecoded) != want {
			t.Errorf("%s: the byte 0xff has the class %d", pattern, a.Bytes[0xff])
		}
	}
}

func TestALookHasOnlyItsOwnClasses(t *testing.T) {
	n, err := compile.Pattern(`(?=[ab]+)(?=[cd][ef])[gh]`, compile.Options{PerlSyntax: true})
	if err != nil {
		t.Fatal(err)
	}
	for _, l := range (*nfa.Sealed)(n).Open().Looks {
		if got, want := alphabet.New(l.Body).Len()-2, 1+alphabet.Edges(l.Body)/2; got != want || got > 3 {
			t.Errorf("%d classes, want %d and at most 3", got, want)
		}
	}
}

func TestAFrugalAlphabetBuildsNoTables(t *testing.T) {
	for _, frugal := range []bool{false, true} {
		_, a := alphabetOf(t, `é`)
		a.Frugal = frugal
		for range 100 {
			if class, _ := a.After([]byte("é  "), 0); class != a.Of('é') {
				t.Fatalf("class %d, want %d", class, a.Of('é'))
			}
		}
		if (a.Wide() == nil) != frugal {
			t.Errorf("frugal is %v, and the tables are %p", frugal, a.Wide())
		}
	}
}
