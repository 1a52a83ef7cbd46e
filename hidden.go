package kleene

import "unsafe"

// A hidden is a *T that [reflect.DeepEqual] cannot see through. What a Regexp
// learns as it runs is kept behind one, so that two compiled from the same
// pattern stay deeply equal, as those of package regexp do.
type hidden[T any] struct{ pointer *struct{} }

func hide[T any](p *T) hidden[T] { return hidden[T]{(*struct{})(unsafe.Pointer(p))} }

func (h hidden[T]) get() *T { return (*T)(unsafe.Pointer(h.pointer)) }
