//go:build purego

package unchecked

import "testing"

func TestLoadsAreChecked(t *testing.T) {
	s := Of(make([]int32, 2, 8))
	for name, load := range map[string]func() int32{
		"At":     func() int32 { return s.At(2) },
		"Cell":   func() int32 { return s.Cell(4, 1) },
		"Before": func() int32 { return s.Before(0) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() { _ = recover() }()
			t.Errorf("read %d outside the slice", load())
		})
	}
}
