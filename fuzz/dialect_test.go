package fuzz

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"testing"

	"github.com/kleene/kleene"
)

// Patterns are made of tokens from one of these lists.
var dialectTokens = [][]string{
	// What the parser must tell apart.
	strings.Fields(`a b k é ſ - ^ ] [ [^ [: :] [:alpha:] ( ) ( ) (?: (?i) (?U) (?P<n> (?< (? > | * + ? . $
	{ } , 0 1 2 {2} {0,1} {1,} {0} {02} {3,2} {1001} \ \\ \Q \E \Q\E \w \W \d \D \s \S \b \B \< \> {start-half} {end-half}
	\pL \p{Greek} \P \x \x41 \xe9 \x{ \x{ff} \x{100} \101 \351 \- \[ \]`),
	// Branches that it joins, in loops whose rounds can be empty.
	strings.Fields(`a a b aa ab A [ab] [Aa] . a* a*? b? a{2} a{0} | | | | (?:a|) (|a) (?:ab|a) (?:) () ^ \b (?i) (?:a|b*)+`),
	// Perl's.
	strings.Fields(`a b . | ( ) ) ) (?= (?! (?<= (?<! (?> (?'n' (?# (?x) (?-x) # * + ? {2} [ ] \K \G \Z \R \h \N \c \u0061 \o{141} \b \1 \g`),
}

func TestDialects(t *testing.T) {
	forSeeds(t, 15_000, func(t *testing.T, seed uint64) {
		g := newGenerator(seed)
		var pattern, text strings.Builder
		tokens := dialectTokens[g.IntN(len(dialectTokens))]
		for range 1 + g.IntN(8) {
			pattern.WriteString(g.pick(tokens))
		}
		for range 12 {
			text.WriteString(g.pick([]string{"a", "aa", "ab", "A", "b", "k", "0", "2", " ", "-", "{", "}", "]", "<", "\n"}))
		}
		frame := g.pick([]string{"%s", "%s", "(?:%s)*", "(%s)+", "(?:%s)*?b"})
		checkDialects(t, fmt.Sprintf(frame, &pattern), text.String(), uint8(g.Uint32()))
	})
}

func FuzzDialects(f *testing.F) {
	for i, pattern := range []string{
		`a*\Q\E*`, `(\Q\E?i)`, `a{2}(?i)*`, `a{2}\Q\E{3}b`, `[a-`, `[^\W\d-]+`, `[]-\xff]é`, `\<a{1,3}?\b{end-half}`,
		`\x{` + strings.Repeat("0", 70) + `61}`, `(?i:[[:^alpha:]\s]|\pL{2,})`, `(a*|ab|ac||\d{2}b|\d{2})+?$`,
		`(?x) \G (?<= (?'n'a+) ) b*+ \K (?! \R | \h ) # c`, `(?>[\b\e\cA]|\u0061\o{141}\p{L&}(?#c))\N\Z`,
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

// An outcome is what comes of compiling a pattern and searching a text.
type outcome struct {
	err     error
	names   []string
	matches [][]int
}

type submatcher interface {
	SubexpNames() []string
	FindAllStringSubmatchIndex(text string, n int) [][]int
}

func outcomeOf(re submatcher, err error, text string) outcome {
	if err != nil {
		return outcome{err: err}
	}
	return outcome{nil, re.SubexpNames(), re.FindAllStringSubmatchIndex(text, -1)}
}

func (o outcome) String() string { return fmt.Sprintf("%v %q %v", o.err, o.names, o.matches) }

// checkDialects compiles any text in any dialect.
func checkDialects(t *testing.T, pattern, text string, flags uint8) {
	opts := kleene.Options{Bytes: flags&1 != 0, UnicodeClasses: flags&3 == 2, WordEdges: flags&4 != 0, MaxRepeat: int(flags&8) * 125}
	if opts.MaxRepeat > 0 {
		opts.MaxSize = 20_000 // or nested counts take seconds
	}
	got := outcomeWith(t, pattern, text, opts)
	if e, ok := errors.AsType[*syntax.Error](got.err); ok && e.Code == syntax.ErrLarge && opts.MaxSize > 0 {
		return
	}
	checkAsRegexp(t, pattern, text, opts, got)
	checkPOSIXAsRegexp(t, pattern, text)

	opts.PerlSyntax = true
	if perl := outcomeWith(t, pattern, text, opts); got.err == nil && perl.String() != got.String() {
		t.Fatalf("%q with %+v in %q: got %v, but %v without PerlSyntax", pattern, opts, text, perl, got)
	}
}

// outcomeWith also checks that an error quotes the pattern.
func outcomeWith(t *testing.T, pattern, text string, opts kleene.Options) outcome {
	re, err := kleene.CompileWith(pattern, opts)
	if e, ok := errors.AsType[*syntax.Error](err); err != nil && (!ok || !strings.Contains(pattern, e.Expr)) {
		t.Fatalf("%q with %+v: the error %q is not about the pattern", pattern, opts, err)
	}
	return outcomeOf(re, err, text)
}

// checkAsRegexp compares with package regexp, unless an extension is in play.
func checkAsRegexp(t *testing.T, pattern, text string, opts kleene.Options, got outcome) {
	oracle, err := regexp.Compile(pattern)
	if opts.WordEdges && wordEdge.MatchString(pattern) || opts.Bytes && beyondASCII.MatchString(pattern) ||
		opts.MaxRepeat > 0 && exceedsProduct(err) {
		return
	}
	want := outcome{err: err}
	if err == nil {
		want.names, want.matches = oracle.SubexpNames(), withoutPrefix(pattern, oracle).FindAllStringSubmatchIndex(text, -1)
	}
	if (opts.Bytes || opts.UnicodeClasses) && unicodeShows.MatchString(text) {
		want.matches = got.matches
	}
	if got.String() != want.String() {
		t.Fatalf("%q with %+v in %q: got %v, want %v", pattern, opts, text, got, want)
	}
}

func checkPOSIXAsRegexp(t *testing.T, pattern, text string) {
	text = strings.ToValidUTF8(text, "")
	re, err := kleene.CompilePOSIX(pattern)
	oracle, wantErr := regexp.CompilePOSIX(pattern)
	if got, want := outcomeOf(re, err, text), outcomeOf(oracle, wantErr, text); got.String() != want.String() {
		t.Fatalf("%q as POSIX in %q: got %v, want %v", pattern, text, got, want)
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
