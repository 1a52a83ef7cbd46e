package pool

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
	"weak"
)

// Total is the most bytes that all items together hold between loans.
const Total = 256 << 20

// held is the sum of all accounts.
var held atomic.Int64

// Held returns the bytes that all items held when they last came back.
func Held() int { return int(held.Load()) }

// An account is an item's part of held. It outlives the item, so that the part
// can be taken off when the collector frees the item.
type account struct{ size int }

func (a *account) settle(size int) (total int64) {
	total, a.size = held.Add(int64(size-a.size)), size
	return total
}

// resize books the item's new size, and reports whether the total allows it.
func (item *Item[T]) resize(size int) bool {
	if item.account == nil {
		item.account = new(account)
		runtime.AddCleanup(item, func(a *account) { a.settle(0) }, item.account)
	}
	grew := size > item.account.size
	if item.account.settle(size) <= Total || !grew {
		return true
	}
	item.account.settle(0)
	visitAll(urgently) // or idle items would keep the busy ones from ever growing
	return false
}

// The janitor visits the pools after a garbage collection, and takes the items
// that were idle since its last visit. The runtime collects at least every two
// minutes, so it needs no goroutine or timer.
var janitor struct {
	sync.Mutex
	pools []func() visitable // each gives nil once its pool is freed
	last  time.Time
}

// The least time between rounds: as a rule, and when the total is used up.
const (
	routinely = 30 * time.Second
	urgently  = 100 * time.Millisecond
)

type visitable interface{ visit() (again bool) }

// watch has the janitor visit p, without keeping p alive.
func watch[T any](p *Pool[T]) {
	ref := weak.Make(p)
	janitor.Lock()
	defer janitor.Unlock()
	if janitor.pools == nil {
		afterNextCollection()
	}
	if len(janitor.pools) == cap(janitor.pools) {
		// A program that compiles without end leaves mostly freed pools here.
		janitor.pools = slices.DeleteFunc(janitor.pools, func(find func() visitable) bool { return find() == nil })
		janitor.pools = slices.Grow(janitor.pools, len(janitor.pools))
	}
	janitor.pools = append(janitor.pools, func() visitable {
		if p := ref.Value(); p != nil {
			return p
		}
		return nil
	})
}

func afterNextCollection() {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		visitAll(routinely)
		afterNextCollection()
	}, struct{}{})
}

// visitAll visits every pool, unless that was done within the interval.
func visitAll(interval time.Duration) {
	janitor.Lock()
	defer janitor.Unlock()
	if time.Since(janitor.last) >= interval {
		janitor.last = time.Now()
		janitor.pools = slices.DeleteFunc(janitor.pools, func(find func() visitable) bool {
			p := find()
			return p == nil || !p.visit()
		})
	}
}
