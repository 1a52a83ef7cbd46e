package kleene_test

import (
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"unsafe"

	"github.com/kleene/kleene"
)

// A copier copies values deeply by reflection, unexported fields included. It
// gives the capacity for the copy of a slice.
type copier func(slice reflect.Value) int

var copiers = map[string]copier{"keeps capacity": reflect.Value.Cap, "drops capacity": reflect.Value.Len}

// unshare replaces all that v points to with copies.
func (c copier) unshare(v reflect.Value) {
	v = reflect.NewAt(v.Type(), unsafe.Pointer(v.UnsafeAddr())).Elem() // which may be set
	switch kind := v.Kind(); {
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			c.unshare(field)
		}
	case kind == reflect.Pointer && !v.IsNil():
		fresh := reflect.New(v.Type().Elem())
		fresh.Elem().Set(v.Elem())
		v.Set(fresh)
		c.unshare(fresh.Elem())
	case kind == reflect.Slice && !v.IsNil():
		fresh := reflect.MakeSlice(v.Type(), v.Len(), c(v))
		reflect.Copy(fresh, v)
		v.Set(fresh)
		for i := range fresh.Len() {
			c.unshare(fresh.Index(i))
		}
	}
}

func deepCopy[T any](c copier, p *T) *T {
	c.unshare(reflect.ValueOf(&p).Elem())
	return p
}

// checkDeepCopies has goroutines use copies of original, made before it has
// been used, while it is, and after.
func checkDeepCopies[T any](t *testing.T, compile func() *T, use func(*T)) {
	t.Helper()
	for name, c := range copiers {
		original := compile()
		for range 2 {
			var users sync.WaitGroup
			users.Go(func() { use(original) })
			copied := deepCopy(c, original)
			for range 4 {
				users.Go(func() { use(copied) })
			}
			users.Wait()
			if !reflect.DeepEqual(original, compile()) || !reflect.DeepEqual(copied, original) {
				t.Errorf("with a copier that %s, use has made a difference to reflect.DeepEqual", name)
			}
		}
	}
}

func TestDeepCopyOfARegexp(t *testing.T) {
	text := strings.Repeat("ab abc1 ", 200)
	compile := func() *kleene.Regexp {
		re := kleene.MustCompile(`a(b|bc\d)`)
		re.Longest()
		return re
	}
	checkDeepCopies(t, compile, func(re *kleene.Regexp) {
		prefix, _ := re.LiteralPrefix()
		groups, scanned := re.FindStringSubmatch("abc1"), scannedTexts(re.NewScanner(strings.NewReader(text)))
		if prefix != "ab" || !slices.Equal(groups, []string{"abc1", "bc1"}) || re.CountString(text) != 400 || len(scanned) != 400 {
			t.Errorf("got the prefix %q, the groups %q, and %d and %d matches", prefix, groups, re.CountString(text), len(scanned))
		}
	})
}

func TestDeepCopyOfASet(t *testing.T) {
	text := strings.Repeat("é ab ", 500)
	compile := func() *kleene.Set {
		return mustCompileSet(t, []string{`a|ab`, `x`, `\bé\b`}, kleene.Options{Longest: true, UnicodeClasses: true})
	}
	checkDeepCopies(t, compile, func(set *kleene.Set) {
		spans := slices.Collect(set.SpansString("ab"))
		if which := set.WhichString(text); !slices.Equal(which, []int{0, 2}) || !slices.Equal(spans, []kleene.SetMatch{{End: 2}}) {
			t.Errorf("got the patterns %v and the spans %v", which, spans)
		}
	})
}

func TestDeepCopyKeepsWhatItLearns(t *testing.T) {
	re := deepCopy(copiers["keeps capacity"], kleene.MustCompile(`\w+@\w+`))
	for range 1000 {
		re.MatchString(everydayLine)
	}
	if allocs := testing.AllocsPerRun(20, func() { re.MatchString(everydayLine) }); allocs > 0 && !raceDetector() {
		t.Errorf("a search makes %v allocations", allocs)
	}
}

func TestDifferentSetsAreNotDeeplyEqual(t *testing.T) {
	set := mustCompileSet(t, []string{`a|ab`}, kleene.Options{})
	for _, other := range []*kleene.Set{
		mustCompileSet(t, []string{`a|ab`}, kleene.Options{Longest: true}),
		mustCompileSet(t, []string{`a`}, kleene.Options{}),
	} {
		if reflect.DeepEqual(set, other) {
			t.Errorf("%v equals %v", set, other)
		}
	}
}
