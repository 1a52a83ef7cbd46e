package dfa

import (
	"slices"
	"unsafe"

	"github.com/kleene/kleene/internal/alphabet"
	"github.com/kleene/kleene/internal/nfa"
)

// Where a step meets a look that its two characters do not decide, the target
// depends on the place in the text. Its entry stays zero, so the tight loops stop
// there, and a tree of questions for the oracle leads to the target. The tree grows
// only along the answers that texts give, so k looks do not make 2^k targets.
type questions struct {
	roots []int32 // like the table: an index into nodes, plus one
	nodes []question
}

// maxQuestions bounds those of one step. Each new one takes the step anew, so a
// thousand looks in a row would take it a thousand times.
const maxQuestions = 64

// A question has, for No and for Yes, either a further question or a target.
type question struct {
	look    int32
	then    [2]int32
	targets [2]state
}

// asked is the answers for the step in hand. It stands in for the oracle while a
// state is built, since that may build states of its own in the same cache.
type asked struct {
	answers []answer
	open    int32 // the first look that was met and has no answer, plus one
	stalled bool  // the oracle could not tell
}

type answer struct {
	look    int32
	verdict nfa.Verdict
}

func (a *asked) Holds(look int32, _ int) nfa.Verdict {
	if i := slices.IndexFunc(a.answers, func(x answer) bool { return x.look == look }); i >= 0 {
		return a.answers[i].verdict
	}
	if a.open == 0 {
		a.open = look + 1
	}
	return nfa.No
}

// findQuestions sets asks and startAsks.
func (m *Automaton) findQuestions() {
	if m.asks = m.nfa.AsksItself(); !m.asks {
		return
	}
	seen := make([]bool, len(m.nfa.States))
	for todo := []nfa.ID{m.nfa.Start}; len(todo) > 0 && !m.startAsks; todo = todo[1:] {
		s := m.nfa.States[todo[0]]
		if seen[todo[0]] || s.Consumes() || s.Op <= nfa.Match {
			continue
		}
		if seen[todo[0]], todo = true, append(todo, s.Next); s.Op == nfa.Split {
			todo = append(todo, s.Arg)
		}
		m.startAsks = s.Op == nfa.Looks && !m.nfa.Looks[s.Arg].Near
	}
}

// ask is target for a DFA that has questions.
func (d *DFA) ask(s state, class alphabet.Class, pos int) state {
	a, qs, clears, cell := &d.asked, &d.questions, d.clears, int(s/entrySize)+int(class)
	if cell >= len(qs.roots) {
		d.charge(entrySize * (len(d.table) - len(qs.roots)))
		qs.roots = append(qs.roots, make([]int32, len(d.table)-len(qs.roots))...)
	}
	a.answers = a.answers[:0]
	var last int32 // the question before
	var verdict nfa.Verdict
	for node := qs.roots[cell]; ; node = qs.nodes[last-1].then[verdict] {
		if node == 0 {
			var t state
			if node, t = d.explore(s, class, last, verdict); node == 0 {
				return t
			}
		}
		look := qs.nodes[node-1].look
		last, verdict = node, d.Oracle.Holds(look, pos)
		d.Effort += skipCost
		if a.stalled = verdict == nfa.Unknown && d.clears == clears; a.stalled || d.clears != clears {
			return 0
		}
		if t := qs.nodes[node-1].targets[verdict]; t != 0 {
			return t
		}
		a.answers = append(a.answers, answer{look, verdict})
	}
}

// explore takes the step with the answers so far, of which the last was to a question.
// It returns the next question or, if there is none, the entry.
func (d *DFA) explore(s state, class alphabet.Class, last int32, verdict nfa.Verdict) (node int32, t state) {
	qs := &d.questions
	d.asked.open = 0
	k := d.successor(d.keyOf(s), class)
	if d.asked.open == 0 {
		t, kept := d.entryFor(s, k)
		if kept && last == 0 {
			d.enter(s, class, t)
		} else if kept {
			qs.nodes[last-1].targets[verdict] = t
		}
		return 0, t
	}
	const size = int(unsafe.Sizeof(question{}))
	clears := d.clears
	if d.Oracle == nil || len(d.asked.answers) >= maxQuestions {
		d.giveUp()
	}
	if d.clears != clears || !d.cache.makeRoom(d, size) || d.clears != clears {
		return 0, 0
	}
	d.charge(size)
	qs.nodes = append(qs.nodes, question{look: d.asked.open - 1})
	if node = int32(len(qs.nodes)); last == 0 {
		qs.roots[int(s/entrySize)+int(class)] = node
	} else {
		qs.nodes[last-1].then[verdict] = node
	}
	return node, 0
}
