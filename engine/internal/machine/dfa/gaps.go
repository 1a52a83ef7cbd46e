package dfa

// simplifyGaps keeps only the earliest of the sorted threads in each counted gap,
// since it can match all that the later ones can. So to tell whether there is a
// match, a.{0,99}b needs a hundred states, and not 2^99.
func (d *DFA) simplifyGaps(threads []thread) []thread {
	of := d.gaps()
	if of == nil {
		return threads
	}
	kept := threads[:0]
	for i, t := range threads {
		if gap := of[t.at]; gap == nil || i+1 == len(threads) || of[threads[i+1].at] != gap {
			kept = append(kept, t)
		}
	}
	return kept
}
