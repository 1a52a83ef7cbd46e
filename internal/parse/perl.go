package parse

import (
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/tree"
)

// Here is what PerlSyntax adds. Each form is an error in Go's syntax, or can only
// follow one, so the option changes the meaning of no pattern.

// The errors for what cannot be matched in linear time, or has no meaning.
const (
	errBackReference syntax.ErrorCode = "back-references are not supported"
	errRecursion     syntax.ErrorCode = "recursion is not supported"
	errConditional   syntax.ErrorCode = "conditionals are not supported"
	errKeepInLook    syntax.ErrorCode = `\K is not allowed inside a look-ahead or a look-behind`
	errLateResume    syntax.ErrorCode = `\G is supported only at the start of a pattern, where every match begins with it`
	errOpenComment   syntax.ErrorCode = "missing closing ) of comment"
)

var (
	horizontalSpace = newTable('\t', '\t', ' ', ' ', 0xa0, 0xa0, 0x1680, 0x1680, 0x180e, 0x180e,
		0x2000, 0x200a, 0x202f, 0x202f, 0x205f, 0x205f, 0x3000, 0x3000)
	verticalSpace = []rune{'\n', '\r', 0x85, 0x85, 0x2028, 0x2029}
)

// skipIgnored passes comments, and under (?x) white space.
func (p *parser) skipIgnored() {
	for more := p.PerlSyntax; more; {
		more = p.skipOneIgnored()
	}
}

func (p *parser) skipOneIgnored() bool {
	start := p.rest
	r, size := utf8.DecodeRuneInString(start)
	switch {
	case p.skip("(?#"):
		if !p.skipComment(")") {
			p.fail(errOpenComment, start)
		}
	case !p.in(freeSpacing):
		return false
	case r == '#':
		p.skipComment("\n")
	case unicode.Is(unicode.Pattern_White_Space, r):
		p.rest = p.rest[size:]
	default:
		return false
	}
	return true
}

func (p *parser) skipComment(end string) (closed bool) {
	var comment string
	comment, p.rest, closed = strings.Cut(p.rest, end)
	p.checkUTF8(comment)
	return closed
}

// perlGroup reads what follows the (? at start, if Go's syntax lacks it.
func (p *parser) perlGroup(start string) bool {
	if op := p.lookOpening(); op != 0 {
		p.open(group{op: op})
		p.mode |= inLook
		return true
	}
	switch {
	case p.skip(">"):
		p.open(group{op: tree.OpAtomic})
	case p.skip("'"):
		p.namedGroup(start, "'")
	case p.sees("P="):
		p.referenceGroup(start)
	case p.sees("("):
		p.fail(errConditional, through(start, ")"))
	case p.sees("R"), p.sees("&"), p.sees("P>"), startsWithNumber(p.rest):
		p.fail(errRecursion, through(start, ")"))
	default:
		return false
	}
	return true
}

// lookOpening reads the mark of a look-around after its (?, or returns 0.
func (p *parser) lookOpening() syntax.Op {
	switch {
	case p.skip("="):
		return tree.OpAhead
	case p.skip("!"):
		return tree.OpNotAhead
	case p.skip("<="):
		return tree.OpBehind
	case p.skip("<!"):
		return tree.OpNotBehind
	}
	return 0
}

func startsWithNumber(s string) bool {
	if strings.HasPrefix(s, "+") || strings.HasPrefix(s, "-") {
		s = s[1:]
	}
	return s != "" && isDigit(s[0])
}

// through returns s up to and with the first mark, or all of it.
func through(s, mark string) string {
	_, after, _ := strings.Cut(s, mark)
	return s[:len(s)-len(after)]
}

// perlEscape reads an escape that is neither a character nor a class, if one is next.
func (p *parser) perlEscape(start string) bool {
	switch {
	case p.skip("K"):
		if p.in(inLook) {
			p.fail(errKeepInLook, p.since(start))
		}
		p.pushOp(tree.OpKeep)
	case p.skip("G"):
		p.resumes++
		p.pushOp(tree.OpResume)
	case p.skip("Z"):
		lastNewline := p.node(syntax.OpQuest, p.classNode(newline.members))
		p.push(p.node(tree.OpAhead, p.node(syntax.OpConcat, lastNewline, p.node(syntax.OpEndText))))
	case p.skip("R"):
		crlf := p.literalNode([]rune("\r\n"), false)
		p.push(p.node(tree.OpAtomic, p.node(syntax.OpAlternate, crlf, p.classNode(verticalSpace))))
	case p.sees("N") && !p.seesCharacterName():
		p.skip("N")
		p.pushClass(newline.others)
	case p.sees("g<"), p.sees("g'"):
		p.fail(errRecursion, reference(start))
	case p.seesBackReference():
		p.referenceEscape(start)
	default:
		return false
	}
	return true
}

// seesCharacterName tells \N{U+E9} and \N{DASH} from a repeat such as \N{3}.
func (p *parser) seesCharacterName() bool {
	name, braced := strings.CutPrefix(p.rest, "N{")
	return braced && name != "" && !isDigit(name[0])
}

// seesBackReference reports whether one follows the backslash. Two octal digits are a
// character, unless PCRE2 is followed and there have been so many groups.
func (p *parser) seesBackReference() bool {
	c := p.peek()
	isOctal := c <= '7' && len(p.rest) > 1 && digitValue(rune(p.rest[1])) < 8
	if rest := p.rest; isOctal && p.AsGNU {
		isOctal = p.number() > p.ownGroups()
		p.rest = rest
	}
	return c == 'g' || c == 'k' || '1' <= c && c <= '9' && !isOctal
}

// reference returns the escape that s starts with, such as \1, \g-1 or \k<name>.
func reference(s string) string {
	letter, rest := s[:2], s[2:]
	for _, marks := range []string{"<>", "{}", "''"} {
		if name, ok := strings.CutPrefix(rest, marks[:1]); ok && !isDigit(letter[1]) {
			return letter + marks[:1] + through(name, marks[1:])
		}
	}
	if letter == `\g` && startsWithNumber(rest) {
		rest = rest[1:]
	}
	return s[:len(s)-len(strings.TrimLeft(rest, "0123456789"))]
}

// perlCharacter is escapedCharacter for the escapes that Go's syntax lacks.
func (p *parser) perlCharacter(letter rune) rune {
	switch {
	case letter >= utf8.RuneSelf:
		return letter
	case letter == 'e':
		return 0x1b
	case letter == 'c':
		if r := p.next(); ' ' <= r && r <= '~' {
			return unicode.ToUpper(r) ^ 0x40
		}
	case letter == 'o' && p.skip("{"):
		return p.numbered(p.bracedNumber(8))
	case letter == 'u':
		return p.hexDigits(4)
	case letter == 'N' && p.skip("{U+"):
		return p.bracedNumber(16)
	}
	return endOfText
}

// inGoSpelling returns an escape such as \p{L&} as regexp/syntax knows it.
func inGoSpelling(escape string) string {
	if name := escape[2:]; name == "{L&}" || name == "{^L&}" {
		return strings.Replace(escape, "&", "C", 1)
	}
	return escape
}

// leadingResumes returns how many \G stand at the start of re, or 0 unless every
// match starts with one.
func leadingResumes(re *syntax.Regexp) (count int) {
	switch re.Op {
	case tree.OpResume:
		return 1
	case syntax.OpConcat, syntax.OpCapture, tree.OpAtomic:
		return leadingResumes(re.Sub[0])
	case syntax.OpAlternate:
		for _, branch := range re.Sub {
			n := leadingResumes(branch)
			if n == 0 {
				return 0
			}
			count += n
		}
	}
	return count
}
