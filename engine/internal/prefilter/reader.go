package prefilter

import (
	"slices"
	"unicode/utf8"

	"github.com/kleene/kleene/internal/nfa"
)

// Limits on needles.
const (
	minNeedles    = 48  // that a literal may have; a large pattern may have more
	maxLength     = 255 // of an exact needle
	inexactLength = 16  // more bytes would rule out little more
)

// A reader reads needles off an NFA.
type reader struct {
	*nfa.NFA
	sets    []*speltSet // the NFA's
	known   [256]*speltSet
	runes   map[rune][]spelling // beyond ASCII
	shares  [][depth]float32    // see findShares
	used    []bool              // the states that an earlier literal has read
	read    int                 // how many literals have been read, which numbers them
	stepper nfa.Stepper

	// If plain, needles do not spell out the two odd characters that fold to ASCII.
	plain, skippedOdd bool

	// If edges, a needle that ends a match goes on with what assertions say of the next byte.
	edges  bool
	leaves nfa.ID // the Split of a loop that needles do not go round

	exact    bool    // needles must be whole matches
	branches int     // needles may branch within this many bytes
	room     int     // how many more needles may be made
	effort   int     // the stepper's work at which to give up
	prefix   needle  // the needle in hand
	chance   float32 // that a position of a text holds the prefix
	arena    needle  // the memory of the needles
	needles  []needle
	pending  []nfa.Move // a stack of the moves that after has yet to follow
}

// bind makes r read n, and keeps what it can.
func (r *reader) bind(n *nfa.NFA) {
	if r.NFA != nil && r.Encoding != n.Encoding {
		r.known, r.runes = [256]*speltSet{}, nil // é is two bytes in one, and one in another
	}
	r.NFA, r.sets, r.skippedOdd = n, r.sets[:0], false
	r.stepper.Bind(n)
	for _, set := range n.Sets {
		r.sets = append(r.sets, r.spell(set.Ranges))
	}
}

// A speltSet is the spellings of a set of characters, and its share of a text.
type speltSet struct {
	ranges    []rune
	spellings []spelling
	share     float32
	odd       bool       // it has ASCII, and beyond that only what folds to ASCII
	each      []spelling // one for each character, if they are few
}

// solid reports whether the set is about as telling as one letter in two cases.
func (s *speltSet) solid() bool {
	return len(s.spellings) > 0 && s.spellings[0].bytes[0].caseless <= 2
}

// spell remembers the last few sets, since the patterns of a Set share many.
func (r *reader) spell(ranges []rune) *speltSet {
	var hash uint8
	for _, c := range ranges {
		hash = 37*hash + uint8(c)
	}
	slot := &r.known[hash]
	if *slot == nil || !slices.Equal((*slot).ranges, ranges) {
		spellings := spellSet(ranges, r.Encoding)
		*slot = &speltSet{ranges: ranges, spellings: spellings, share: usual.ofSpellings(spellings), odd: r.Encoding != nfa.Bytes && isOdd(ranges)}
	}
	return *slot
}

func (r *reader) spellChar(char rune) []spelling {
	if char < utf8.RuneSelf {
		return spellRune(char, r.Encoding)
	}
	if r.runes == nil {
		r.runes = map[rune][]spelling{}
	}
	if r.runes[char] == nil {
		r.runes[char] = spellRune(char, r.Encoding)
	}
	return r.runes[char]
}

func (r *reader) spellings(s nfa.State) []spelling {
	if s.Op == nfa.Rune {
		return r.spellChar(s.Arg)
	}
	set := r.sets[s.Arg]
	if r.plain && set.odd {
		r.skippedOdd = true
		return set.spellings[:1]
	}
	if !r.exact || !slices.ContainsFunc(set.spellings, func(s spelling) bool { return !s.exact }) {
		return set.spellings
	}
	// The parser makes ab[cd] of abc|abd, and larger classes in a longer list.
	if set.each == nil {
		set.each = spellEach(set.ranges, r.Encoding, 26+len(r.States)/64)
	}
	return set.each
}

func (r *reader) reset(exact bool, branches int) {
	r.exact = exact
	r.branches = branches
	r.room = r.maxNeedles()
	r.effort = r.stepper.Work + 2*inexactLength*r.room
	r.needles, r.chance = nil, 1
}

func (r *reader) maxNeedles() int { return minNeedles + len(r.States)/2 }

// exactLiteral lists the matches, if they are few and can be told by their bytes.
func (r *reader) exactLiteral(longest bool) *literal {
	for q, s := range r.States {
		if s.Op == nfa.Assert || s.Op == nfa.Looks || s.Op == nfa.Split && s.Loops(nfa.ID(q)) {
			return nil
		}
	}
	r.reset(true, maxLength)
	if !r.after(r.Start) {
		return nil
	}
	if longest {
		slices.SortStableFunc(r.needles, func(a, b needle) int { return byLength(b, a) })
	}
	return &literal{needles: r.needles}
}

// readAt reads the needles that start at a cut, as long as their limits allow.
func (r *reader) readAt(cut nfa.Cut) bool {
	for _, branches := range []int{8, 5, 3, 2, 1} {
		r.reset(false, branches)
		if !slices.ContainsFunc(cut, func(q nfa.ID) bool { return !r.through(q) }) {
			return true
		}
	}
	return false
}

// through extends the needle in hand through the consuming state q, in every
// way. It reports whether the needles stay within their limits.
func (r *reader) through(q nfa.ID) bool {
	if length := len(r.prefix); r.exact {
		defer func() { r.prefix = r.prefix[:length] }()
		q = r.throughPlain(q)
	}
	s, length, chance := r.States[q], len(r.prefix), r.chance
	spellings := r.spellings(s)
	if len(spellings) > 1 && !r.mayBranch(r.multiplies(nfa.Move{To: q})) {
		return !r.exact && r.emit()
	}
	if !r.exact {
		r.used[q] = true
	}
	for _, spelling := range spellings {
		r.prefix = append(r.prefix, spelling.bytes...)
		r.chance = chance * r.share(s)
		var ok bool
		switch {
		case r.exact:
			ok = spelling.exact && len(r.prefix) <= maxLength && r.after(s.Next)
		case spelling.whole && len(r.prefix) < inexactLength:
			ok = r.after(s.Next)
		default:
			ok = r.emit()
		}
		r.prefix, r.chance = r.prefix[:length], chance
		if !ok {
			return false
		}
	}
	return true
}

// throughPlain takes all but the last of a row of ASCII characters, and returns the last.
// Most of a long list is such rows.
func (r *reader) throughPlain(q nfa.ID) nfa.ID {
	all := singles()
	for s := r.States[q]; s.Op == nfa.Rune && s.Arg < utf8.RuneSelf && r.States[s.Next].Consumes(); s = r.States[q] {
		r.prefix, q = append(r.prefix, all[s.Arg].bytes[0]), s.Next
	}
	return q
}

// mayBranch reports whether more bytes are worth splitting the needle in hand.
// Where they would multiply the needles, only a weak one needs them.
func (r *reader) mayBranch(multiplies bool) bool {
	const leastBytes, enoughBytes, rare = 4, 6, 1e-5
	weak := len(r.prefix) < leastBytes || len(r.prefix) < enoughBytes && r.chance > rare
	return len(r.prefix) < r.branches && (r.exact || !multiplies || weak)
}

// multiplies reports whether a move leads to a broad class, or to where another
// needle has been. The branches of a list of words do neither.
func (r *reader) multiplies(m nfa.Move) bool {
	return m.To != nfa.Accepted && !r.exact && (r.used[m.To] || r.share(r.States[m.To]) > 0.2)
}

func accepts(m nfa.Move) bool { return m.To == nfa.Accepted }

// after is through for a thread that rests at q.
func (r *reader) after(q nfa.ID) bool {
	if q == r.leaves && q != nfa.FailID {
		q = r.States[q].Exit()
	}
	r.stepper.Begin(nfa.Anywhere, nfa.AnyRune)
	base := len(r.pending)
	r.pending = append(r.pending, r.stepper.From(q)...)
	defer func() { r.pending = r.pending[:base] }()
	moves, ends := r.pending[base:], slices.ContainsFunc(r.pending[base:], accepts)
	var next *byteClass
	if ends {
		next = r.byteAfter(q)
	}
	switch {
	case r.stepper.Work > r.effort:
		return false
	case !r.exact && (ends && next == nil || len(moves) > 1 && !r.mayBranch(slices.ContainsFunc(moves, r.multiplies))):
		return r.emit()
	case base > r.maxNeedles()+maxLength: // each that is pending has a needle of its own, but for those in hand
		return false
	}
	for _, m := range moves {
		if accepts(m) && !r.emitWith(next) || !accepts(m) && !r.through(m.To) {
			return false
		}
	}
	return true
}

// emitWith is emit with one more byte, unless that is nil.
func (r *reader) emitWith(last *byteClass) bool {
	if last == nil {
		return r.emit()
	}
	r.prefix = append(r.prefix, last)
	ok := r.emit()
	r.prefix = r.prefix[:len(r.prefix)-1]
	return ok
}

func (r *reader) emit() bool {
	if cap(r.arena)-len(r.arena) < len(r.prefix) {
		r.arena = make(needle, 0, max(len(r.prefix), min(2*cap(r.arena), 1<<14)))
	}
	r.arena = append(r.arena, r.prefix...)
	r.needles = append(r.needles, r.arena[len(r.arena)-len(r.prefix):])
	r.room--
	return r.room >= 0 && len(r.prefix) > 0
}
