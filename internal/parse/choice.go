package parse

import (
	"regexp/syntax"
	"strings"
	"unicode/utf8"
)

// Choice is [Pattern] for the alternation of several patterns, each read on its
// own, and then of plain words. The words must be sorted and distinct.
func Choice(exprs, words []string, opts Options, limit int64) (*Tree, error) {
	p := newParser(opts, limit)
	for i := 0; i < len(exprs) && p.err == nil; i++ {
		if p.read(exprs[i]); i < len(exprs)-1 || len(words) > 0 {
			p.endBranch()
			p.chargeToken()
		}
	}
	if len(exprs)+len(words) == 0 {
		p.pushOp(syntax.OpNoMatch)
	}
	p.mode = p.firstMode()
	p.words(words, 0)
	p.finish()
	return p.result()
}

// maxWordDepth bounds the recursion of words. Below it they are added in full.
const maxWordDepth = 100

// words adds branches for sorted words, which agree before offset, from there on.
//
// Closing the group would share their prefixes too, but only after each word had
// been spelled out, and a list of URLs is mostly prefixes.
func (p *parser) words(words []string, offset int) {
	for len(words) > 0 && p.err == nil {
		first := words[0][offset:]
		_, size := utf8.DecodeRuneInString(first)
		n := 1
		for size > 0 && len(p.groups) < maxWordDepth && n < len(words) && startsWith(words[n][offset:], first[:size]) {
			n++
		}
		if n == 1 {
			p.plainText(first)
		} else {
			shared := SharedPrefix(first, words[n-1][offset:])
			p.plainText(shared)
			p.open(group{})
			p.words(words[:n], offset+len(shared))
			p.close()
		}
		if words = words[n:]; len(words) > 0 {
			p.endBranch()
			p.chargeToken()
		}
	}
}

// startsWith reports whether the first character of s is c, which may be an invalid byte.
func startsWith(s, c string) bool {
	_, size := utf8.DecodeRuneInString(s)
	return size == len(c) && strings.HasPrefix(s, c)
}

// SharedPrefix returns the whole characters that a and b both start with.
func SharedPrefix(a, b string) string {
	end := 0
	for end < len(a) {
		_, size := utf8.DecodeRuneInString(a[end:])
		if !startsWith(b[end:], a[end:end+size]) {
			break
		}
		end += size
	}
	return a[:end]
}
