package parse

import (
	"math"
	"regexp/syntax"
	"testing"
)

func TestPerlOperators(t *testing.T) {
	checkOutlines(t, perl, map[string]string{
		`(?=a)(?!b)(?<=c)(?<!d)`: `Concat(Ahead("a") NotAhead("b") Behind("c") NotBehind("d"))`,
		`(?<=(a)(?=(b))+)`:       `Behind(Concat(Group1("a") Plus(Ahead(Group2("b")))))`,
		`(?=a)b|(?=a)c`:          `Alternate(Concat(Ahead("a") "b") Concat(Ahead("a") "c"))`,
		`(?>a|bc)`:               `Atomic(Alternate("a" "bc"))`,
		`ab*+`:                   `Concat("a" Atomic(Star("b")))`,
		`(?:ab){2,3}+`:           `Atomic({2,3}("ab"))`,
		`(?U)a++b?+c+`:           `Concat(Atomic(Plus("a")) Atomic(Quest("b")) Plus?("c"))`,
		`(?=a)\Kb`:               `Concat(Ahead("a") Keep "b")`,
		`\Z`:                     `Ahead(Concat(Quest("\n") EndText))`,
		`\R+`:                    `Plus(Atomic(Alternate("\r\n" [a d 85 85 2028 2029])))`,
		`(?i)(?#why)\Ga`:         `Concat(Resume "A"i)`,
		`(\Ga|\Gb)`:              `Group1(Alternate(Concat(Resume "a") Concat(Resume "b")))`,
		`(?'id'a)`:               `Group1id("a")`,
	})
}

func TestPerlSpellings(t *testing.T) {
	for expr, inGo := range map[string]string{
		`\h`:                    `[\t \xa0\x{1680}\x{180e}\x{2000}-\x{200a}\x{202f}\x{205f}\x{3000}]`,
		`[^\H ]`:                `[\t\xa0\x{1680}\x{180e}\x{2000}-\x{200a}\x{202f}\x{205f}\x{3000}]`,
		`(?s)\N\N{2}`:           `..{2}`,
		`\e\cA\cz\c?[\c@-\e]`:   `\x1b\x01\x1a\x7f[\x00-\x1b]`,
		`\u00e9a\o{351}\N{U+A}`: `éaé\n`,
		`\é[\’]`:                `é’`,
		`[\b]\b`:                `\x08\b`,
		`\p{L&}[\P{^L&}]`:       `[\p{Lu}\p{Ll}\p{Lt}]\p{LC}`,
		`\12\101`:               `\nA`,
		`a(?#(\)+b(?#)`:         `a+b`,
		"(?x) a b # c )\n d #":  `abd`,
		`(?x)[ #]\ \#\Q #\E`:    `[ #] # #`,
		`(?x)a + ? b {2} c{ 2}`: `a+?b{2}c\{2\}`,
		`(?x: a ) b(?x) (?-x) `: `a b `,
		"(?x)a\v\u2028\u00a0":   `a\xa0`,
	} {
		if got, want := outlineOf(t, expr, perl), outlineOf(t, inGo, Options{}); got != want {
			t.Errorf("%#q: got %.200s, want %.200s", expr, got, want)
		}
	}
}

func TestPerlSpellingsUnderBytes(t *testing.T) {
	checkOutlines(t, Options{PerlSyntax: true, Bytes: true}, map[string]string{
		`\h`:      `[9 9 20 20 a0 a0]`,
		`\R`:      `Atomic(Alternate("\r\n" [a d 85 85]))`,
		`\o{351}`: `"\u00e9"`,
		`\u00e9`:  `"\u00c3\u00a9"`,
	})
}

func TestPerlErrors(t *testing.T) {
	for expr, want := range map[string]syntax.Error{
		`(a)\1b`:         {Code: errBackReference, Expr: `\1`},
		`\81`:            {Code: errBackReference, Expr: `\81`},
		`\g-1a`:          {Code: errBackReference, Expr: `\g-1`},
		`\g{1}a`:         {Code: errBackReference, Expr: `\g{1}`},
		`\k<id>a`:        {Code: errBackReference, Expr: `\k<id>`},
		`(?P=id)a`:       {Code: errBackReference, Expr: `(?P=id)`},
		`a(?R)b`:         {Code: errRecursion, Expr: `(?R)`},
		`(?-1)`:          {Code: errRecursion, Expr: `(?-1)`},
		`(?&id)`:         {Code: errRecursion, Expr: `(?&id)`},
		`\g'1'a`:         {Code: errRecursion, Expr: `\g'1'`},
		`(?(1)a|b)`:      {Code: errConditional, Expr: `(?(1)`},
		`(?=a(?>\K))`:    {Code: errKeepInLook, Expr: `\K`},
		`a\G`:            {Code: errLateResume, Expr: `a\G`},
		`\Ga|b`:          {Code: errLateResume, Expr: `\Ga|b`},
		`(?:\Ga)+`:       {Code: errLateResume, Expr: `(?:\Ga)+`},
		`(?=\G)`:         {Code: errLateResume, Expr: `(?=\G)`},
		`\Ga\G`:          {Code: errLateResume, Expr: `\Ga\G`},
		`a(?#b`:          {Code: errOpenComment, Expr: `(?#b`},
		`(?<=a`:          {Code: syntax.ErrMissingParen, Expr: `(?<=a`},
		`a*?+`:           {Code: syntax.ErrInvalidRepeatOp, Expr: `*?+`},
		`a+++`:           {Code: syntax.ErrInvalidRepeatOp, Expr: `+++`},
		`(?x)a* *`:       {Code: syntax.ErrInvalidRepeatOp, Expr: `* *`},
		`(?xx)a`:         {Code: syntax.ErrInvalidPerlOp, Expr: `(?xx`},
		`(?'a-b'c)`:      {Code: syntax.ErrInvalidNamedCapture, Expr: `(?'a-b'`},
		`\u12`:           {Code: syntax.ErrInvalidEscape, Expr: `\u12`},
		`\o{8}`:          {Code: syntax.ErrInvalidEscape, Expr: `\o{8`},
		`\cé`:            {Code: syntax.ErrInvalidEscape, Expr: `\cé`},
		`\N{DASH}`:       {Code: syntax.ErrInvalidEscape, Expr: `\N`},
		`[\R]`:           {Code: syntax.ErrInvalidEscape, Expr: `\R`},
		"(?x)#\xff":      {Code: syntax.ErrInvalidUTF8, Expr: "\xff"},
		`(?=a{99}){999}`: {Code: syntax.ErrInvalidRepeatSize, Expr: `{999}`},
	} {
		if _, err := Pattern(expr, perl, math.MaxInt64); codeOf(err) == "" || err.Error() != want.Error() {
			t.Errorf("%#q: got %v, want %v", expr, err, &want)
		}
	}
}
