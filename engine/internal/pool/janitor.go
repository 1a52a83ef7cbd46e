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
	return false
}

// The janitor visits the pools after a garbage collection, at most once in an
// interval, and takes the items that were idle since its last visit. The runtime
// collects at least every two minutes, so it needs no goroutine or timer.
var janitor struct {
	sync.Mutex
	visits []func(patience int) bool
	last   time.Time
}

const interval = 30 * time.Second

// watch has the janitor visit p, without keeping p alive.
func watch[T any](p *Pool[T]) {
	ref := weak.Make(p)
	janitor.Lock()
	defer janitor.Unlock()
	if janitor.visits == nil {
		afterNextCollection()
	}
	if len(janitor.visits) == cap(janitor.visits) {
		// A program that compiles without end leaves mostly dead pools here.
		janitor.visits = slices.DeleteFunc(janitor.visits, func(visit func(int) bool) bool { return !visit(never) })
		janitor.visits = slices.Grow(janitor.visits, len(janitor.visits))
	}
	janitor.visits = append(janitor.visits, func(patience int) bool {
		p := ref.Value()
		return p != nil && (patience == never || p.visit(patience))
	})
}

// never is the patience of a visit that only asks whether the pool is alive.
const never = -1

func afterNextCollection() {
	runtime.AddCleanup(new(*byte), func(struct{}) {
		janitor.Lock()
		defer janitor.Unlock()
		if time.Since(janitor.last) >= interval {
			janitor.last = time.Now()
			round()
		}
		afterNextCollection()
	}, struct{}{})
}

// round visits every pool. The janitor must be locked.
func round() {
	janitor.visits = slices.DeleteFunc(janitor.visits, func(visit func(int) bool) bool { return !visit(1) })
}
