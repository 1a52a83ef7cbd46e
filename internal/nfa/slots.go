package nfa

// Unset sets all slots to -1.
func Unset(slots []int) {
	if len(slots) <= 8 {
		for i := range slots {
			slots[i] = -1
		}
		return
	}
	for len(slots) > 0 {
		slots = slots[copy(slots, unset[:]):]
	}
}

var unset = func() (all [256]int) {
	for i := range all {
		all[i] = -1
	}
	return all
}()
