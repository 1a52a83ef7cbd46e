package kleene

import "sync/atomic"

// A cell holds what a Regexp or a Set builds and learns as it runs. The value
// lies in the spare capacity of an empty slice, where reflection does not look.
// So [reflect.DeepEqual] ignores it, as it does the caches of package regexp,
// and a deep copy neither shares it nor reads it while a search changes it.
//
// A deep copy gets a zero value, or no room for one if the copier drops spare
// capacity. All that a cell holds must therefore follow from its owner's other
// fields.
type cell[T any] []T

func newCell[T any]() cell[T] { return make(cell[T], 0, 1) }

// value returns the value in c. A cell with no room gives a new zero value each
// time: to store one in its owner would race with other goroutines.
func (c cell[T]) value() *T {
	if cap(c) == 0 {
		return new(T)
	}
	return &c[:1][0]
}

// orElse returns known, or if that is nil what build makes for owner. The
// compiler counts the call of a parameter as cheap, so its callers are inlined
// where they would not be with a plain call.
func orElse[T, Owner any](known *T, owner *Owner, build func(*Owner) *T) *T {
	if known != nil {
		return known
	}
	return build(owner)
}

// publish stores built unless another goroutine was first, and returns what is
// stored.
func publish[T any](place *atomic.Pointer[T], built *T) *T {
	place.CompareAndSwap(nil, built)
	return place.Load()
}
