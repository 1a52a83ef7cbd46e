//go:build purego || !amd64

package vector

import "testing"

// eachLevel runs test at the one level of this build.
func eachLevel(t *testing.T, test func(*testing.T)) { t.Run(Name(), test) }
