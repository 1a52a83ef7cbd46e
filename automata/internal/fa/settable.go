package fa

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"

	"github.com/kleene/kleene/automata/internal/limit"
)

// A setID is the index of a set in a setTable.
type setID = int32

// A setTable numbers sets of states in the order that they are met. It stores
// the gaps between members as varints, mostly a byte each, and no pointers.
type setTable struct {
	budget *limit.Budget
	seed   maphash.Seed
	data   []byte
	ends   []int  // set i is data[ends[i]:ends[i+1]]
	slots  []slot // open addressing, at most three quarters full
}

type slot struct {
	hash    uint32
	plusOne setID // 0 if the slot is free
}

func newSetTable(budget *limit.Budget) *setTable {
	return &setTable{budget: budget, seed: maphash.MakeSeed(), ends: []int{0}, slots: make([]slot, 16)}
}

func (t *setTable) len() int { return len(t.ends) - 1 }

func (t *setTable) encoded(id setID) []byte { return t.data[t.ends[id]:t.ends[id+1]] }

// intern returns the number of a set whose members ascend.
func (t *setTable) intern(set []State) setID {
	start := len(t.data)
	var last State
	for _, q := range set {
		t.data = binary.AppendUvarint(t.data, uint64(q-last))
		last = q
	}
	key := t.data[start:]
	t.budget.Step(limit.LookupSteps + len(key))
	hash := uint32(maphash.Bytes(t.seed, key))
	mask := uint32(len(t.slots) - 1)
	i := hash & mask
	for ; t.slots[i].plusOne != 0; i = (i + 1) & mask {
		if s := t.slots[i]; s.hash == hash && bytes.Equal(t.encoded(s.plusOne-1), key) {
			t.data = t.data[:start]
			return s.plusOne - 1
		}
	}
	t.budget.Keep(setBytes + len(key))
	t.ends = append(t.ends, len(t.data))
	t.slots[i] = slot{hash, setID(t.len())}
	if t.len() > len(t.slots)/4*3 {
		t.grow()
	}
	return setID(t.len() - 1)
}

func (t *setTable) grow() {
	slots := make([]slot, 2*len(t.slots))
	mask := uint32(len(slots) - 1)
	for _, s := range t.slots {
		if s.plusOne != 0 {
			i := s.hash & mask
			for slots[i].plusOne != 0 {
				i = (i + 1) & mask
			}
			slots[i] = s
		}
	}
	t.slots = slots
}

// members returns the states of a set, ascending, in the memory of buf.
func (t *setTable) members(id setID, buf []State) []State {
	buf = buf[:0]
	last := State(0)
	for data := t.encoded(id); len(data) > 0; {
		gap, n := binary.Uvarint(data)
		last += State(gap)
		buf = append(buf, last)
		data = data[n:]
	}
	return buf
}
