package fuzz

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene"
)

// dialectTokens are what the rewriter in front of the parser must tell apart.
var dialectTokens = strings.Fields(`a b k é ſ - ^ ] [ [^ [: :] [:alpha:] ( ) ( ) (?: (?i) (?U) (?P<n> (?P<m0_0> (?< > | * + ? . $
	{ } , 0 1 2 {2} {0,1} {1,} {0} {02} {3,2} {1001} \ \\ \Q \E \Q\E \w \W \d \D \s \S \b \B \< \> {start-half} {end-half}
	\pL \p{Greek} \P \x \x41 \xe9 \x{ \x{ff} \x{100} \101 \351 \- \[ \]`)

func TestDialects(t *testing.T) {
	forSeeds(t, 10_000, func(t *testing.T, seed uint64) {
		g := newGenerator(seed)
		var pattern, text strings.Builder
		for range 1 + g.IntN(7) {
			pattern.WriteString(g.pick(dialectTokens))
		}
		for range 12 {
			text.WriteString(g.pick([]string{"a", "aa", "A", "b", "k", "0", "2", " ", "-", "{", "}", "]", "<", "\n"}))
		}
		checkDialects(t, pattern.String(), text.String(), uint8(g.Uint32()))
	})
}

func FuzzDialects(f *testing.F) {
	for i, pattern := range []string{
		`a*\Q\E*`, `(\Q\E?i)`, `a{2}(?i)*`, `a{2}\Q\E{3}b`, `[a-`, `[^\W\d-]+`, `[]-\xff]é`, `\<a{1,3}?\b{end-half}`,
		`\x{` + strings.Repeat("0", 70) + `61}`, `(?i:[[:^alpha:]\s]|\pL{2,})`,
	} {
		for flags := range uint8(16) {
			f.Add(pattern, strings.Repeat("a", i)+"b -", flags)
		}
	}
	f.Fuzz(func(t *testing.T, pattern, text string, flags uint8) {
		if len(pattern) <= 100 && len(text) <= 100 {
			checkDialects(t, pattern, text, flags)
		}
	})
}

// These find what may be an extension, or a text on which one shows.
var (
	wordEdge     = regexp.MustCompile(`\\[<>]|-half`)
	beyondASCII  = regexp.MustCompile(`[^\x00-\x7f]|\\([pP2-7]|x[89a-fA-F]|x\{0*([89a-fA-F].|[1-9a-fA-F]..))`)
	unicodeShows = regexp.MustCompile(`[^\x00-\x7f]|\v`)
)

// checkDialects compiles any text under any options, and compares with package
// regexp unless an extension is in play.
func checkDialects(t *testing.T, pattern, text string, flags uint8) {
	opts := kleene.Options{Bytes: flags&1 != 0, UnicodeClasses: flags&3 == 2, WordEdges: flags&4 != 0, MaxRepeat: int(flags&8) * 125}
	re, err := kleene.CompileWith(pattern, opts)
	var got [][]int
	if err == nil {
		got = re.FindAllStringSubmatchIndex(text, -1)
	} else if e, ok := errors.AsType[*syntax.Error](err); !ok || !strings.Contains(pattern, e.Expr) {
		t.Fatalf("%q with %+v: the error %q is not about the pattern", pattern, opts, err)
	}

	oracle, wantErr := regexp.Compile(pattern)
	if opts.WordEdges && wordEdge.MatchString(pattern) || opts.Bytes && beyondASCII.MatchString(pattern) ||
		opts.MaxRepeat > 0 && exceedsProduct(wantErr) {
		return
	}
	if fmt.Sprint(err) != fmt.Sprint(wantErr) {
		t.Fatalf("%q with %+v: error %v, want %v", pattern, opts, err, wantErr)
	}
	if err != nil || (opts.Bytes || opts.UnicodeClasses) && unicodeShows.MatchString(text) {
		return
	}
	want := withoutPrefix(pattern, oracle).FindAllStringSubmatchIndex(text, -1)
	if !slices.EqualFunc(got, want, slices.Equal) || !slices.Equal(re.SubexpNames(), oracle.SubexpNames()) {
		t.Fatalf("%q with %+v in %q: got %v, want %v", pattern, opts, text, got, want)
	}
}

// exceedsProduct reports whether err is about counts that are valid on their own.
func exceedsProduct(err error) bool {
	e, ok := errors.AsType[*syntax.Error](err)
	if !ok || e.Code != syntax.ErrInvalidRepeatSize {
		return false
	}
	_, err = syntax.Parse("a"+e.Expr, syntax.Perl)
	return err == nil
}
