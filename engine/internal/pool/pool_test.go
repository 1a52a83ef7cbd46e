package pool

import (
	"runtime"
	"testing"
	"time"
)

func TestItemSurvivesCollections(t *testing.T) {
	var p Pool[int]
	item := p.Get()
	item.Value = 7
	p.Put(item, 8)
	for range 3 {
		runtime.GC()
		item = p.Get()
		if item.Value != 7 {
			t.Fatal("a collection took the item of a pool in use")
		}
		p.Put(item, 8)
	}
}

func TestTwoLoansAreTwoItems(t *testing.T) {
	var p Pool[int]
	p.Put(p.Get(), 0)
	if a, b := p.Get(), p.Get(); a == b {
		t.Fatal("one item was lent twice")
	}
}

func TestIdleItemIsGivenBack(t *testing.T) {
	var idle, busy Pool[int]
	use := func(p *Pool[int]) (uses int) {
		item := p.Get()
		item.Value++
		defer p.Put(item, 1<<20)
		return item.Value
	}
	use(&idle)
	for range 2 {
		use(&busy)
		visitAll(0)
	}
	if got := use(&idle); got != 1 {
		t.Errorf("the idle pool's item has had %d uses, want a new one", got)
	}
	if got := use(&busy); got != 3 {
		t.Errorf("the busy pool's item has had %d uses, want 3", got)
	}
}

func TestTotalHolds(t *testing.T) {
	pools := make([]Pool[int], 100)
	for i := range pools {
		pools[i].Put(pools[i].Get(), Total/10)
		if Held() > Total {
			t.Fatalf("after %d pools, %d bytes are held", i+1, Held())
		}
	}
	if Held() < Total/2 {
		t.Errorf("only %d bytes are held, so items are dropped needlessly", Held())
	}
	runtime.KeepAlive(pools)

	// Freed pools give their part back.
	for range 500 {
		if runtime.GC(); Held() < Total/10 {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Errorf("%d bytes are still held", Held())
}
