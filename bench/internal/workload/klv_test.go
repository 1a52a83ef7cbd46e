package workload

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestRoundTrip(t *testing.T) {
	w := &Workload{"a/b", GrepCaptures, []string{"x:1:\n", ""}, true, true, true, []byte("\xff:3:\n\x00")}
	b := Budget{Limit{1, 2}, Limit{3, 4e9}}
	gotW, gotB, err := Decode(Encode(w, b))
	if err != nil || !reflect.DeepEqual(gotW, w) || gotB != b {
		t.Errorf("Decode(Encode()) = %+v, %+v, %v", gotW, gotB, err)
	}
}

func TestDecode(t *testing.T) {
	w, b, err := Decode([]byte("model:5:count\nfuture:1:x\npattern:2:é\nmax-time:4:1500\n"))
	if err != nil || w.Model != Count || !slices.Equal(w.Patterns, []string{"é"}) || b.Timed.Time != 1500 {
		t.Errorf("Decode = %+v, %+v, %v", w, b, err)
	}
	for input, want := range map[string]string{
		"model":             "not key:length:value",
		"model:-1:\n":       "not key:length:value",
		"model:9:count\n":   "not key:length:value",
		"model:4:count\n":   "not key:length:value",
		"model:5:count":     "not key:length:value",
		"unicode:3:yes\n":   "KLV item unicode",
		"max-iters:3:ten\n": "KLV item max-iters",
	} {
		if _, _, err := Decode([]byte(input)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Decode(%q) = %v, want %q", input, err, want)
		}
	}
}

func TestDecodeSamples(t *testing.T) {
	got, err := DecodeSamples([]byte("120,3\r\n90,3\r\n"))
	if want := []Sample{{120, 3}, {90, 3}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("DecodeSamples = %v, %v, want %v", got, err, want)
	}
	for _, bad := range []string{"", "120", "120,x", "hello\n1,2"} {
		if _, err := DecodeSamples([]byte(bad)); err == nil {
			t.Errorf("DecodeSamples(%q) gave no error", bad)
		}
	}
}
