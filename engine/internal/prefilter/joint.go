package prefilter

import (
	"unicode/utf8"

	"github.com/kleene/kleene/engine/internal/vector"
	"github.com/kleene/kleene/internal/nfa"
	"github.com/kleene/kleene/internal/probe"
)

// A Joint is the prefilter of many patterns for a long text. It has one required
// literal for each, and tells whose each hit is. It never changes.
type Joint struct {
	Rules    []Rule  // by pattern
	Always   []int32 // the patterns that have no literal worth looking for
	Anchored []int32 // those of the others whose Rule says so
	Reach    int     // the most bytes that a hit spans

	ScanCost float64 // for each byte
	parts    []part

	// Under (?i), k and s each match a wider character too. Needles that spelt those out
	// would be several times as many, and short. So they do not, and where a text has
	// one of the two, every pattern that could match it is given a hit.
	odd      *Prefilter
	foldsOdd []int32
}

// A Rule is what is known of one pattern's literal.
type Rule struct {
	Lead
	Always bool // there is none
	Exact  bool // it is the pattern's only match
	// Anchored says that the pattern matches only at an end of the text, so its own
	// search need not read the rest.
	Anchored bool
}

// A part is a scan for the needles of some of the patterns.
type part struct {
	*Prefilter
	owners []int32 // by needle
}

// NewJoint returns the prefilter of the patterns.
func NewJoint(patterns []*nfa.NFA) *Joint {
	j, r := &Joint{Rules: make([]Rule, len(patterns))}, &reader{plain: true}
	var needles [2][]needle // those that suit grams, and those of the other patterns
	var owners [2][]int32
	var steer *probe.Probe
	for i, n := range patterns {
		r.bind(n)
		facts := n.Facts()
		l := r.jointLiteral(facts)
		j.Rules[i].Anchored = facts.AtStart || facts.AtEnd
		if steer = n.Probe; l == nil {
			j.Rules[i].Always, j.Always = true, append(j.Always, int32(i))
			continue
		}
		if j.Rules[i].Exact = l.cut == nil; l.cut != nil {
			j.Rules[i].Lead = newLead(n.LeadTo(l.cut))
		}
		if j.Rules[i].Anchored {
			j.Anchored = append(j.Anchored, int32(i))
		}
		if r.skippedOdd {
			j.foldsOdd = append(j.foldsOdd, int32(i))
		}
		k := 0
		if sharedGramWidth(l.needles) < minGram {
			k = 1
		}
		for _, each := range l.needles {
			needles[k], owners[k] = append(needles[k], each), append(owners[k], int32(i))
		}
	}
	if len(needles[0])+len(needles[1]) <= vector.NumBuckets {
		needles, owners = [2][]needle{append(needles[0], needles[1]...)}, [2][]int32{append(owners[0], owners[1]...)}
	}
	for k := range needles {
		if needles[k] != nil {
			f := forNeedles(needles[k]).withTables(needles[k], rareEnough, steer)
			j.parts, j.Reach, j.ScanCost = append(j.parts, part{f, owners[k]}), max(j.Reach, f.Reach), j.ScanCost+f.ScanCost
		}
	}
	if j.foldsOdd != nil {
		odd := []needle{spellRune(longS, nfa.UTF8)[0].bytes, spellRune(kelvin, nfa.UTF8)[0].bytes}
		j.odd = forNeedles(odd).withBuckets(odd, rareEnough)
		j.Reach, j.ScanCost = j.Reach+j.odd.Reach, j.ScanCost+j.odd.ScanCost
	}
	return j
}

// jointLiteral returns the pattern's best literal, or nil if none is worth its hits.
func (r *reader) jointLiteral(facts nfa.Facts) *literal {
	const tooCommon = 2e-3
	pays := func(l *literal) bool { return r.Probe.Takes(probe.Prefilter, usual.ofNeedles(l.needles) < tooCommon) }
	if r.Sticky {
		return nil
	}
	if r.Probe.Takes(probe.Exact, facts.MinLen > 0) && r.isChain() {
		if l := r.exactLiteral(false); l != nil && len(l.needles) == 1 && pays(l) {
			return l
		}
	}
	for l := range r.literals() {
		if pays(l) {
			return l
		}
	}
	return nil
}

// isChain reports whether the pattern has no choices.
func (r *reader) isChain() bool {
	for _, s := range r.States {
		if s.Op == nfa.Split {
			return false
		}
	}
	return true
}

var beyondASCII = vector.NewPair(vector.Probe{Mask: utf8.RuneSelf, Value: utf8.RuneSelf}, vector.Probe{})

// A Hit says that a pattern's literal starts somewhere in [First, Last].
type Hit struct {
	Pattern     int32
	First, Last int
	Length      int // if it is known to start at First, or else 0
}

// Scan gives visit the hits at the positions in [from, until), and returns the steps that
// it has taken to choose them. The hits of one pattern come in order, but for some
// that an earlier hit has covered.
func (j *Joint) Scan(text []byte, from, until int, visit func(Hit)) (steps int) {
	if j.odd != nil {
		ahead := text[:until+min(j.Reach, len(text)-until)]
		wide := beyondASCII.Find(ahead, from) // a faster scan, for the many texts that have none
		for next := wide.First(); wide.Mask != 0; {
			pos, length := j.odd.First(ahead, j.odd.Scan(ahead, next))
			first := max(pos-j.Reach, from)
			if length == None || first >= until {
				break
			}
			steps += j.scanParts(text, from, first, visit) + len(j.foldsOdd)*compareCost
			for _, i := range j.foldsOdd {
				visit(Hit{i, first, pos, 0})
			}
			from, next = first, pos+length
		}
	}
	return steps + j.scanParts(text, from, until, visit)
}

func (j *Joint) scanParts(text []byte, from, until int, visit func(Hit)) (steps int) {
	for i := 0; i < len(j.parts) && from < until; i++ {
		f, owners := j.parts[i].Prefilter, j.parts[i].owners
		ahead := text[:until+min(f.Reach, len(text)-until)]
		for hits := f.scanner.Find(ahead, from); hits.Mask != 0 && hits.First() < until; hits = f.scanner.Find(ahead, hits.End()) {
			for each := hits; each.Mask != 0 && each.First() < until; each.Mask &= each.Mask - 1 {
				pos := each.First()
				head := load(text, pos)
				steps += alarmCost
				f.candidates(text, pos, head, func(needles []int32) {
					for _, n := range needles {
						if steps += compareCost; f.holds(n, head, text[pos:]) {
							visit(Hit{owners[n], pos, pos, int(f.needles[n].length)})
						}
					}
				})
			}
		}
	}
	return steps
}
