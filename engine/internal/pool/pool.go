// Package pool lends each search its scratch memory, and keeps the sum of that
// memory in the whole process within bounds.
package pool

import (
	"sync"
	"sync/atomic"

	"golang.org/x/sys/cpu"
)

// A Pool lends out items. Its zero value is empty and ready.
//
// While one goroutine at a time uses it, its item rests in a slot of its own,
// which is cheap and survives garbage collections. Once two have met there, it
// moves to a sync.Pool, which scales but is emptied when it is not used.
type Pool[T any] struct {
	slot  atomic.Pointer[Item[T]]
	crowd atomic.Pointer[sync.Pool]
	lent  atomic.Bool // an item has been made, and the janitor has not taken it
}

// An Item is a value on loan.
type Item[T any] struct {
	_       cpu.CacheLinePad // from what other goroutines read
	account *account
	idle    bool // since the janitor's last visit

	Value T
}

// Get lends an item, whose value is zero if it is new.
func (p *Pool[T]) Get() *Item[T] {
	if p.crowd.Load() == nil {
		if item := p.slot.Swap(nil); item != nil {
			return item
		}
	}
	return p.getShared()
}

func (p *Pool[T]) getShared() *Item[T] {
	crowd := p.crowd.Load()
	if crowd == nil {
		if !p.lent.Swap(true) {
			watch(p)
			return new(Item[T])
		}
		p.crowd.CompareAndSwap(nil, new(sync.Pool))
		crowd = p.crowd.Load()
	}
	if item, ok := crowd.Get().(*Item[T]); ok {
		return item
	}
	return new(Item[T])
}

// Put takes an item back. size is the bytes that it now holds. If it has grown
// and the process is over its total, the item is dropped instead.
func (p *Pool[T]) Put(item *Item[T], size int) {
	item.idle = false
	if (item.account == nil || item.account.size != size) && !item.resize(size) {
		item = new(Item[T])
	}
	if crowd := p.crowd.Load(); crowd != nil {
		crowd.Put(item)
	} else {
		p.slot.Store(item)
	}
}

// visit drops the item in the slot if it has been idle since the last visit, and
// reports whether p needs further visits.
func (p *Pool[T]) visit() (again bool) {
	item := p.slot.Swap(nil)
	switch {
	case item == nil:
		return p.crowd.Load() == nil
	case !item.idle:
		item.idle = true
		p.slot.Store(item)
		return true
	}
	item.resize(0)
	p.lent.Store(false)
	return false
}
