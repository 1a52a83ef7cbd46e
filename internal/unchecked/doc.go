// Package unchecked holds the engine's only loads without a bounds check. They
// are for the tight loops, where a check would take a register and a branch from
// every byte.
//
// The caller must prove each index. Under the build tag purego every load is
// checked after all, so running the tests that way tries those proofs.
package unchecked

// An Element is what the engine's tables and texts are made of.
type Element interface{ byte | int32 | uint32 }
