package walk

import (
	"errors"
	"iter"
	"os"
	"slices"
	"time"
)

// An Order is one in which to list files.
type Order uint8

// The orders. Those by time take the oldest first, and files of one age by path.
const (
	Unsorted Order = iota
	ByPath         // within each operand
	ByModified
	ByAccessed
	ByCreated
)

var errNoTime = errors.New("the system does not keep the time to sort by")

// sortedByTime must see all the entries before it yields one.
func sortedByTime(entries iter.Seq[Entry], order Order) iter.Seq[Entry] {
	type dated struct {
		Entry
		time time.Time
	}
	return func(yield func(Entry) bool) {
		var all []dated
		for e := range entries {
			d := dated{Entry: e}
			if e.Err == nil && !e.IsStdin() {
				d.time, d.Err = timeOf(e.Path, order)
			}
			all = append(all, d)
		}
		slices.SortStableFunc(all, func(a, b dated) int { return a.time.Compare(b.time) })
		for _, d := range all {
			if !yield(d.Entry) {
				return
			}
		}
	}
}

func timeOf(path string, order Order) (time.Time, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return time.Time{}, err
	case order == ByModified:
		return info.ModTime(), nil
	}
	return otherTime(path, info, order)
}
