package engine_test

import (
	"fmt"
	"log"
	"strings"
	"unicode/utf8"

	"github.com/kleene/kleene/compile"
	"github.com/kleene/kleene/engine"
)

func ExampleNew() {
	n, err := compile.Pattern(`(\w+)=(\d+)`, compile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	prog := engine.New(n, engine.Options{})
	text := []byte("x=1;\nnone\ny=22;")
	fmt.Println(prog.Match(text), prog.Count(text))

	slots := make([]int, 2*len(n.Groups()))
	if prog.Find(text, 3, false, slots) {
		fmt.Println("from 3:", slots)
	}
	if prog.FindReader(strings.NewReader("let z=3"), slots) {
		fmt.Println("reader:", slots)
	}
	prog.Spans(text, func(start, end int) bool {
		fmt.Println("span:", start, end)
		return true
	})
	prog.Submatches(text, func(slots []int) bool {
		fmt.Println("first:", slots)
		return false
	})
	prog.Lines(text, func(start, end int) bool {
		fmt.Printf("line: %s\n", text[start:end])
		return true
	})
	// Output:
	// true 2
	// from 3: [10 14 10 11 12 14]
	// reader: [4 7 4 5 6 7]
	// span: 0 3
	// span: 10 14
	// first: [0 3 0 1 2 3]
	// line: x=1;
	// line: y=22;
}

func ExampleNewSet() {
	var nfas []*compile.NFA
	for _, expr := range []string{`user=(\w+)`, `host=(\w+)`, `port=(\d+)`} {
		n, err := compile.Pattern(expr, compile.Options{})
		if err != nil {
			log.Fatal(err)
		}
		nfas = append(nfas, n)
	}
	set := engine.NewSet(nfas, engine.Options{})
	text := []byte("port=22 user=root")
	fmt.Println(set.Match(text), set.AppendWhich(nil, text))

	set.Spans(text, func(pattern, start, end int) bool {
		slots := make([]int, 2*len(nfas[pattern].Groups()))
		if set.Groups(pattern, text, start, end, slots) {
			fmt.Println(pattern, slots)
		}
		return true
	})
	// Output:
	// true [0 2]
	// 0 [8 17 13 17]
	// 2 [0 7 5 7]
}

func ExampleStream() {
	n, err := compile.Pattern(`\d+`, compile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	stream := engine.New(n, engine.Options{}).NewStream()
	pieces := []string{"7 sheep and 1", "02 goats and 3", "4"}

	var buf []byte
	offset, dropped := 0, 0 // of buf in the stream, and by the last round
	for round, piece := range pieces {
		buf = append(buf, piece...)
		stream.Feed(buf, dropped, round == len(pieces)-1)
		for _, start, end, ok := stream.Next(); ok; _, start, end, ok = stream.Next() {
			fmt.Printf("round %d: %s at %d\n", round, buf[start:end], offset+start)
		}
		// Assertions look at the character before a match, so that stays too.
		dropped = max(stream.Settled()-utf8.UTFMax, 0)
		buf, offset = buf[dropped:], offset+dropped
	}
	// Output:
	// round 0: 7 at 0
	// round 1: 102 at 12
	// round 2: 34 at 26
}
