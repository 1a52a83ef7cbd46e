package fa

import (
	"encoding/binary"
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/limit"
)

// A Round is one pass of Moore's algorithm. After round n, two states share a block if
// no string of up to n characters tells them apart.
type Round struct {
	Blocks [][]State
	Splits []Split // none in the first round, nor in the last
}

// A Split says why two states that shared a block no longer do: a character takes
// them to different blocks of the round before.
type Split struct {
	States, Targets [2]State
	Char            rune
}

// Rounds calls visit with each round of refining the states of a complete DFA,
// until one splits nothing. It is how courses minimise, and takes quadratic time.
func Rounds(b *limit.Budget, dfa *Machine, visit func(Round)) error {
	classes, parts, err := charset.Partition(b, dfa.Labels)
	if err != nil {
		return err
	}
	targets := func(q State, row []State) []State {
		row = slices.Grow(row[:0], len(classes))[:len(classes)]
		clear(row) // a class that no edge reads tells nothing apart
		for _, e := range dfa.Edges(q) {
			for _, class := range parts[e.Label] {
				row[class] = e.To
			}
		}
		return row
	}
	var row, other []State
	var key []byte
	blockOf := make([]int32, dfa.Len())
	for first := true; ; first = false {
		var round Round
		next, numbers := make([]int32, dfa.Len()), map[string]int32{}
		leaders := map[int32]State{} // the first state of each old block
		for q := range State(dfa.Len()) {
			if b.Step(2*pairSteps + 4*len(classes)); b.Err() != nil {
				return b.Err()
			}
			if key = binary.AppendUvarint(key[:0], uint64(blockOf[q])); dfa.Accept[q] {
				key = append(key, 1)
			}
			if row = targets(q, row); !first {
				for _, to := range row {
					key = binary.AppendUvarint(key, uint64(blockOf[to]))
				}
			}
			number, ok := numbers[string(key)]
			if !ok {
				number = int32(len(round.Blocks))
				numbers[string(key)] = number
				round.Blocks = append(round.Blocks, nil)
				if leader, ok := leaders[blockOf[q]]; !ok {
					leaders[blockOf[q]] = q
				} else if other = targets(leader, other); !first {
					class := 0
					for blockOf[other[class]] == blockOf[row[class]] {
						class++
					}
					round.Splits = append(round.Splits, Split{[2]State{leader, q}, [2]State{other[class], row[class]}, classes[class].Example()})
				}
			}
			next[q], round.Blocks[number] = number, append(round.Blocks[number], q)
		}
		if visit(round); !first && round.Splits == nil {
			return nil
		}
		blockOf = next
	}
}
