package parse

import (
	"regexp/syntax"
	"slices"
)

// The engine is fastest on long literals, on classes rather than choices between
// characters, and on branches that start differently. Nothing here changes which
// match is preferred, since only neighbours are joined, and what they share
// holds no choice.

// sequence returns the node for items in a row. It overwrites items.
func (p *parser) sequence(items []*syntax.Regexp) *syntax.Regexp {
	return p.list(syntax.OpConcat, joinRuns(items, areLiterals, p.joinLiterals))
}

// alternation returns the node for the choice between branches, which it overwrites.
func (p *parser) alternation(branches []*syntax.Regexp) *syntax.Regexp {
	return p.factor(joinRuns(branches, areCharacters, p.joinCharacters), 0)
}

// factor is alternation for branches that have shared so many starts already.
func (p *parser) factor(branches []*syntax.Regexp, depth int) *syntax.Regexp {
	if depth > MaxHeight {
		p.fail(syntax.ErrNestingDepth, p.whole)
	}
	if len(branches) == 1 || p.err != nil {
		return branches[0]
	}
	// A long list is left to withTries. To copy it at each level of (?:a*|(?:a*|... would be quadratic.
	branches = joinRuns(flattened(branches, MinTrie), startWithSameRune, func(run []*syntax.Regexp) *syntax.Regexp {
		return p.node(syntax.OpConcat, p.cutText(run), p.factor(run, depth+1))
	})
	branches = joinRuns(branches, startWithSameClass, func(run []*syntax.Regexp) *syntax.Regexp {
		return p.node(syntax.OpConcat, p.cutHead(run), p.factor(run, depth+1))
	})
	branches = joinRuns(branches, areCharacters, p.joinCharacters)
	return p.list(syntax.OpAlternate, slices.CompactFunc(branches, areEmpty))
}

func (p *parser) list(op syntax.Op, subs []*syntax.Regexp) *syntax.Regexp {
	switch len(subs) {
	case 0:
		return p.node(syntax.OpEmptyMatch)
	case 1:
		return subs[0]
	}
	return p.node(op, subs...)
}

// joinRuns replaces, in place, each run of nodes that are like its first by one node.
func joinRuns(list []*syntax.Regexp, alike func(a, b *syntax.Regexp) bool, join func(run []*syntax.Regexp) *syntax.Regexp) []*syntax.Regexp {
	joined := list[:0]
	for len(list) > 0 {
		re, n := list[0], 1
		for n < len(list) && alike(re, list[n]) {
			n++
		}
		if n > 1 {
			re = join(list[:n])
		}
		joined, list = append(joined, re), list[n:]
	}
	return joined
}

// flattened replaces each branch that is an alternation of at most so many by its own branches.
func flattened(branches []*syntax.Regexp, most int) []*syntax.Regexp {
	if !slices.ContainsFunc(branches, func(re *syntax.Regexp) bool { return re.Op == syntax.OpAlternate }) {
		return branches
	}
	return appendFlat(nil, branches, most)
}

func appendFlat(flat, branches []*syntax.Regexp, most int) []*syntax.Regexp {
	for _, re := range branches {
		if re.Op == syntax.OpAlternate && len(re.Sub) <= most {
			flat = appendFlat(flat, re.Sub, most)
		} else {
			flat = append(flat, re)
		}
	}
	return flat
}

func areEmpty(a, b *syntax.Regexp) bool { return a.Op == syntax.OpEmptyMatch && b.Op == a.Op }

func areLiterals(a, b *syntax.Regexp) bool {
	return a.Op == syntax.OpLiteral && b.Op == a.Op && (a.Flags^b.Flags)&syntax.FoldCase == 0
}

func (p *parser) joinLiterals(run []*syntax.Regexp) *syntax.Regexp {
	length := 0
	for _, re := range run {
		length += len(re.Rune)
	}
	text := p.runes.take(length)[:0]
	for _, re := range run {
		text = append(text, re.Rune...)
	}
	run[0].Rune = text
	return run[0]
}

func isCharacter(re *syntax.Regexp) bool {
	return re.Op == syntax.OpCharClass || re.Op == syntax.OpLiteral && len(re.Rune) == 1
}

func areCharacters(a, b *syntax.Regexp) bool { return isCharacter(a) && isCharacter(b) }

func (p *parser) joinCharacters(run []*syntax.Regexp) *syntax.Regexp {
	if run = slices.CompactFunc(run, (*syntax.Regexp).Equal); len(run) == 1 {
		return run[0]
	}
	for _, re := range run {
		switch {
		case re.Op == syntax.OpCharClass:
			p.include(re.Rune)
		case re.Flags&syntax.FoldCase != 0:
			addCases(&p.set, re.Rune[0])
		default:
			p.set.Add(re.Rune[0], re.Rune[0])
		}
	}
	p.spare = append(p.spare, run...) // in a list of numbers, these are nine nodes in ten
	return p.classNode(p.endSet(false))
}

// head returns the node that a branch starts with.
func head(branch *syntax.Regexp) *syntax.Regexp {
	if branch.Op == syntax.OpConcat {
		return branch.Sub[0]
	}
	return branch
}

// tail returns a branch without its head.
func (p *parser) tail(branch *syntax.Regexp) *syntax.Regexp {
	switch {
	case branch.Op != syntax.OpConcat:
		return p.node(syntax.OpEmptyMatch)
	case len(branch.Sub) == 2:
		return branch.Sub[1]
	}
	branch.Sub = branch.Sub[1:]
	return branch
}

func startWithSameRune(a, b *syntax.Regexp) bool {
	a, b = head(a), head(b)
	return areLiterals(a, b) && a.Rune[0] == b.Rune[0]
}

// cutText takes off the text that all the branches start with, and returns it.
func (p *parser) cutText(branches []*syntax.Regexp) *syntax.Regexp {
	first := head(branches[0])
	shared := len(first.Rune)
	for _, branch := range branches[1:] {
		text, n := head(branch).Rune, 0
		for n < min(shared, len(text)) && text[n] == first.Rune[n] {
			n++
		}
		shared = n
	}
	prefix := p.node(syntax.OpLiteral)
	prefix.Rune, prefix.Flags = first.Rune[:shared], first.Flags
	for i, branch := range branches {
		if literal := head(branch); len(literal.Rune) > shared {
			literal.Rune = literal.Rune[shared:]
		} else {
			branches[i] = p.tail(branch)
		}
	}
	return prefix
}

// startWithSameClass also holds for a fixed number of one class, as in \d{4}.
func startWithSameClass(a, b *syntax.Regexp) bool {
	a = head(a)
	return (a.Op == syntax.OpCharClass || a.Op == syntax.OpRepeat && a.Min == a.Max && isCharacter(a.Sub[0])) && a.Equal(head(b))
}

// cutHead takes off the head that all the branches have, and returns it.
func (p *parser) cutHead(branches []*syntax.Regexp) *syntax.Regexp {
	shared := head(branches[0])
	for i, branch := range branches {
		branches[i] = p.tail(branch)
	}
	return shared
}
