package automata_test

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// A model is a pattern with an evaluator for it, which shares no code with the
// parser or the NFA. It reads ASCII.
type model struct {
	pattern string
	ends    reading
}

// A reading lists where matches from a cursor end, the preferred one first.
type reading func(from cursor) []cursor

// A cursor is a position in a text, and the way to read from it: 1 or -1.
type cursor struct {
	text     string
	pos, way int
}

// onward lists where next leads from each of the cursors, without repeats.
func onward(cursors []cursor, next reading) (ends []cursor) {
	for _, at := range cursors {
		for _, end := range next(at) {
			if !slices.Contains(ends, end) {
				ends = append(ends, end)
			}
		}
	}
	return ends
}

func always(cursor) bool { return true }

// sees reports whether the character on one side of c is among chars.
func (c cursor) sees(way int, chars string) bool {
	i := min(c.pos, c.pos+way)
	return 0 <= i && i < len(c.text) && strings.IndexByte(chars, c.text[i]) >= 0
}

func oneOf(pattern, chars string) model {
	return model{pattern, func(at cursor) []cursor {
		if !at.sees(at.way, chars) {
			return nil
		}
		return []cursor{{at.text, at.pos + at.way, at.way}}
	}}
}

func where(pattern string, holds func(cursor) bool) model {
	return model{pattern, func(at cursor) []cursor {
		if !holds(at) {
			return nil
		}
		return []cursor{at}
	}}
}

func sequence(x, y model) model {
	return model{x.pattern + y.pattern, func(at cursor) []cursor {
		if at.way < 0 {
			return onward(y.ends(at), x.ends)
		}
		return onward(x.ends(at), y.ends)
	}}
}

func either(x, y model) model {
	return model{"(?:" + x.pattern + "|" + y.pattern + ")", func(at cursor) []cursor { return append(x.ends(at), y.ends(at)...) }}
}

// repeated takes one of * + ? *? +? and ??. As in Perl, an empty round is the last.
func repeated(x model, op string) model {
	var round, choose reading
	round = func(from cursor) []cursor {
		return onward(x.ends(from), func(at cursor) []cursor {
			if op[0] == '?' || at == from {
				return []cursor{at}
			}
			return choose(at)
		})
	}
	choose = func(at cursor) []cursor {
		if op[1:] == "?" {
			return append([]cursor{at}, round(at)...)
		}
		return append(round(at), at)
	}
	if op[0] == '+' {
		return model{"(" + x.pattern + ")" + op, round}
	}
	return model{"(?:" + x.pattern + ")" + op, choose}
}

func atomically(pattern string, x model) model {
	return model{pattern, func(at cursor) []cursor {
		ends := x.ends(at)
		return ends[:min(len(ends), 1)]
	}}
}

// looking takes one of = ! <= and <!.
func looking(op string, x model) model {
	return where("(?"+op+x.pattern+")", func(at cursor) bool {
		if at.way = 1; op[0] == '<' {
			at.way = -1
		}
		return len(x.ends(at)) > 0 == strings.HasSuffix(op, "=")
	})
}

func (m model) matches(text string, search bool) bool {
	if !search {
		return slices.Contains(m.ends(cursor{text, 0, 1}), cursor{text, len(text), 1})
	}
	for pos := range len(text) + 1 {
		if len(m.ends(cursor{text, pos, 1})) > 0 {
			return true
		}
	}
	return false
}

var (
	anyCharacter = oneOf("(?s:.)", "ab \n")
	characters   = []model{
		oneOf("a", "a"), oneOf("a", "a"), oneOf("b", "b"), oneOf("[ab]", "ab"), oneOf("[^a]", "b \n"), oneOf(".", "ab "), oneOf(`\s`, " \n"), anyCharacter,
	}
	assertions = []model{
		where("(?:)", always),
		where("^", func(at cursor) bool { return at.pos == 0 }),
		where("$", func(at cursor) bool { return at.pos == len(at.text) }),
		where("(?m:^)", func(at cursor) bool { return at.pos == 0 || at.sees(-1, "\n") }),
		where("(?m:$)", func(at cursor) bool { return at.pos == len(at.text) || at.sees(1, "\n") }),
		where(`\b`, func(at cursor) bool { return at.sees(-1, "ab") != at.sees(1, "ab") }),
		where(`\B`, func(at cursor) bool { return at.sees(-1, "ab") == at.sees(1, "ab") }),
		where(`\Z`, func(at cursor) bool { return at.pos == len(at.text) || at.text[at.pos:] == "\n" }),
	}
)

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func randomModel(r *rand.Rand, depth int) model {
	if depth == 0 {
		if r.IntN(6) == 0 {
			return pick(r, assertions...)
		}
		return pick(r, characters...)
	}
	x, y := randomModel(r, depth-1), randomModel(r, r.IntN(depth))
	if r.IntN(2) == 0 {
		x, y = y, x
	}
	switch r.IntN(10) {
	case 0, 1:
		return sequence(x, y)
	case 2:
		return either(x, y)
	case 3:
		return sequence(repeated(x, pick(r, "*", "+", "?", "*?", "+?", "??")), y)
	case 4:
		return repeated(either(x, y), pick(r, "*", "+", "?", "*?", "+?", "??"))
	case 5:
		return sequence(atomically("(?>"+x.pattern+")", x), y)
	case 6:
		x = repeated(x, pick(r, "*", "+", "?"))
		return sequence(atomically(x.pattern+"+", x), y)
	case 7:
		return sequence(y, looking(pick(r, "=", "!", "<=", "<!"), x))
	}
	return sequence(looking(pick(r, "=", "!", "<=", "<!"), x), y)
}
