// Package testsize tells tests how much work to do.
package testsize

import "os"

// Long reports whether the long runs are wanted, as they are in CI. Without them, all
// the tests together take less than a minute.
func Long() bool { return os.Getenv("KLEENE_TESTS") == "long" }
