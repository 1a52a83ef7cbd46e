package unchecked

import "testing"

func TestLoads(t *testing.T) {
	s := Of([]int32{10, 11, 12, 13, 14, 15})
	const row = 3 * 4 // bytes
	if got, want := [...]int32{s.At(0), s.At(5), s.Cell(row, 2), s.Before(row)}, [...]int32{10, 15, 15, 12}; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
