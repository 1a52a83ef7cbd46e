package automata_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/kleene/kleene/automata"
)

func of(pattern string) *automata.Automaton {
	a, err := automata.Compile(context.Background(), pattern, automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return a
}

// show prints the pattern of a result.
func show(a *automata.Automaton, err error) {
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Pattern(context.Background()))
}

// "Does not contain ab", for a tool that has no look-ahead.
func Example() {
	ctx := context.Background()
	contains, err := automata.Compile(ctx, "ab", automata.Options{Search: true})
	if err != nil {
		log.Fatal(err)
	}
	lacks, err := contains.Complement(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(lacks.Pattern(ctx))
	// Output: ^([^a]|a+[^ab])*a*$ <nil>
}

func ExampleCompile() {
	a, err := automata.Compile(context.Background(), `\bcat\b`, automata.Options{Search: true})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Accepts("a cat!"), a.Accepts("concatenate"))
	// Output: true false
}

// A rewritten password rule lets through more than the old one did.
func ExampleCompile_lookAround() {
	before := of(`(?=.*\d)(?=.*[a-z])(?!.*\s).{8,}`)
	after := of(`(?=.*\d)(?=.*[a-z]).{8,}`)
	same, witness, err := before.Equivalent(context.Background(), after)
	fmt.Printf("%v %q %v\n", same, witness.Text, err)
	// Output: false "000000a " <nil>
}

func ExampleOptions_textbook() {
	opts := automata.Options{Textbook: true, Alphabet: "01"}
	a, err := automata.Compile(context.Background(), "(0+1)* 1", opts)
	if err != nil {
		log.Fatal(err)
	}
	show(a.Reverse(context.Background()))
	// Output: 1Σ* <nil>
}

func ExampleOptions_steps() {
	opts := automata.Options{Steps: func(line string) { fmt.Println(line) }}
	a, err := automata.Compile(context.Background(), "ab", opts)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Accepts("ab"))
	// Output:
	// start in {1}
	// read "a", now in {2}
	// read "b", now in {3}
	// true
}

func ExampleOptions_maxStates() {
	a, err := automata.Compile(context.Background(), "[ab]*b[ab]{20}", automata.Options{MaxStates: 1000})
	if err != nil {
		log.Fatal(err)
	}
	_, err = a.Minimize(context.Background())
	fmt.Println(errors.Is(err, automata.ErrTooManyStates), err)
	// Output: true too many states: more than 1000
}

func ExampleOptions_asWritten() {
	a, err := automata.Compile(context.Background(), "a*", automata.Options{AsWritten: true})
	if err != nil {
		log.Fatal(err)
	}
	if err := a.Encode(os.Stdout, automata.Grid); err != nil {
		log.Fatal(err)
	}
	// Output:
	// # kleene grid 1 go
	// state  a  ε
	// ->* 1  -  2
	//     2  3  -
	//   * 3  -  2
}

func ExampleOptions_nameSubsets() {
	const table = "start p \n accept q \n p a p \n p a q"
	nfa, err := automata.Read(context.Background(), strings.NewReader(table), automata.Options{NameSubsets: true})
	if err != nil {
		log.Fatal(err)
	}
	dfa, err := nfa.Determinize(context.Background())
	fmt.Println(dfa.Name(0), dfa.Name(1), err)
	// Output: {p} {p,q} <nil>
}

func ExampleOptions_laTeX() {
	show(automata.Compile(context.Background(), "(0|10)*", automata.Options{LaTeX: true}))
	// Output: (0 \cup 10)^{*} <nil>
}

func ExampleFromTextbook() {
	fmt.Println(automata.FromTextbook("(0 + 10)* 1^3"))
	// Output: (?:0|10)*1{3} <nil>
}

func ExampleRead() {
	const table = `
		start even
		accept even
		even a odd
		odd  a even`
	show(automata.Read(context.Background(), strings.NewReader(table), automata.Options{}))
	// Output: (aa)* <nil>
}

func ExampleAutomaton_Encode() {
	dfa, err := of("[0-9]+").Minimize(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	if err := dfa.Encode(os.Stdout, automata.Table); err != nil {
		log.Fatal(err)
	}
	// Output:
	// # kleene table 1 go
	// start 1
	// accept 2
	// 1 \d 2
	// 2 \d 2
}

func ExampleRead_grid() {
	const grid = `
		state    a     b
		->* even odd   even
		    odd  even  odd`
	a, err := automata.Read(context.Background(), strings.NewReader(grid), automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Accepts("aba"), a.Accepts("ab"))
	// Output: true false
}

func ExampleAutomaton_Encode_tikZ() {
	if err := of("a").Encode(os.Stdout, automata.TikZ); err != nil {
		log.Fatal(err)
	}
	// Output:
	// % Needs \usepackage{tikz} and \usetikzlibrary{automata}.
	// \begin{tikzpicture}[->, >=stealth, shorten >=1pt, auto, initial text=]
	//   \node[state, initial] (s1) at (0.0, 0.0) {$1$};
	//   \node[state, accepting] (s2) at (2.2, 0.0) {$2$};
	//   \path (s1) edge node {$a$} (s2);
	// \end{tikzpicture}
}

func ExampleAutomaton_Len() {
	fmt.Println(of("abc").Len())
	// Output: 4
}

func ExampleAutomaton_Size() {
	fmt.Println(of("a[bc]").Size())
	// Output: 3 2
}

func ExampleAutomaton_Start() {
	a := of("abc")
	for _, ranges := range a.Edges(a.Start()) {
		fmt.Printf("%q\n", ranges)
	}
	// Output: ['a' 'a']
}

func ExampleAutomaton_Accepting() {
	dfa, err := of("a*").Minimize(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(dfa.Accepting(dfa.Start()))
	// Output: true
}

func ExampleAutomaton_Name() {
	a, err := automata.Read(context.Background(), strings.NewReader("start idle"), automata.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.Name(a.Start()))
	// Output: idle
}

func ExampleAutomaton_Edges() {
	a := of("[a-cx]z")
	fmt.Println("start", a.Name(a.Start()))
	for q := range a.Len() {
		for to, ranges := range a.Edges(q) {
			fmt.Printf("%s %q %s %v\n", a.Name(q), ranges, a.Name(to), a.Accepting(to))
		}
	}
	// Output:
	// start 1
	// 1 ['a' 'c' 'x' 'x'] 2 false
	// 2 ['z' 'z'] 3 true
}

func ExampleAutomaton_RemoveEpsilon() {
	nfa, err := of("[ab]*b[ab]{9}").RemoveEpsilon(context.Background())
	fmt.Println(nfa.Len(), err)
	// Output: 11 <nil>
}

func ExampleAutomaton_Determinize() {
	dfa, err := of("ax|bx").Determinize(context.Background())
	fmt.Println(dfa.Len(), err)
	// Output: 4 <nil>
}

func ExampleAutomaton_Minimize() {
	dfa, err := of("ax|bx").Minimize(context.Background())
	fmt.Println(dfa.Len(), err)
	// Output: 3 <nil>
}

func ExampleAutomaton_Pattern() {
	fmt.Println(of("[0-9][0-9]*|[0-9]+x").Pattern(context.Background()))
	// Output: \d+x? <nil>
}

func ExampleAutomaton_Eliminate() {
	for step, err := range of("ab").Eliminate(context.Background(), "2") {
		if err != nil {
			log.Fatal(err)
		}
		if states, _ := step.Size(); states == 4 { // the two added ones, 1 and 3
			if err := step.Encode(os.Stdout, automata.Table); err != nil {
				log.Fatal(err)
			}
		}
	}
	// Output:
	// # kleene table 1 go
	// start START_1
	// accept ACCEPT_4
	// START_1 ε 1
	// 1 ab 3
	// 3 ε ACCEPT_4
}

func ExampleAutomaton_Accepts() {
	fmt.Println(of("a+").Accepts("aa"), of("a+").Accepts("aab"))
	// Output: true false
}

func ExampleAutomaton_Union() {
	show(of("gray").Union(context.Background(), of("grey")))
	// Output: gr[ae]y <nil>
}

func ExampleAutomaton_Concat() {
	show(of("a|b").Concat(context.Background(), of("c*")))
	// Output: [ab]c* <nil>
}

func ExampleAutomaton_Intersect() {
	show(of(`\w{3}`).Intersect(context.Background(), of(`.*\d`)))
	// Output: \w\w\d <nil>
}

func ExampleAutomaton_Minus() {
	show(of(`\d+`).Minus(context.Background(), of(`0.*`)))
	// Output: [1-9]\d* <nil>
}

func ExampleAutomaton_Star() {
	show(of("ab").Star(context.Background()))
	// Output: (ab)* <nil>
}

func ExampleAutomaton_Reverse() {
	show(of("ab+c").Reverse(context.Background()))
	// Output: cb+a <nil>
}

func ExampleAutomaton_Complement() {
	show(of("a*").Complement(context.Background()))
	// Output: a*[^a][\s\S]* <nil>
}

func ExampleAutomaton_Empty() {
	fmt.Println(of(`a\bb`).Empty(context.Background()))
	fmt.Println(of(`a\b.`).Empty(context.Background()))
	// Output:
	// true { false false} <nil>
	// false {a! true false} <nil>
}

func ExampleAutomaton_Subset() {
	ok, w, err := of(`\d+`).Subset(context.Background(), of(`[1-9]\d*`))
	fmt.Println(ok, w.Text, err)
	// Output: false 0 <nil>
}

func ExampleAutomaton_Equivalent() {
	ok, w, err := of("(ab)*a").Equivalent(context.Background(), of("a(b|ba)*"))
	fmt.Printf("%v %+v %v\n", ok, w, err)
	// Output: false {Text:ab InLeft:false InRight:true} <nil>
}

func ExampleAutomaton_Overlaps() {
	ok, w, err := of(`/users/\w+`).Overlaps(context.Background(), of(`.*/me`))
	fmt.Println(ok, w.Text, err)
	// Output: true /users/me <nil>
}

func ExampleAutomaton_Strings() {
	for text, err := range of("[ab]c?").Strings(context.Background()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(text, " ")
	}
	// Output: a b ac bc
}

func ExampleAutomaton_RandomStrings() {
	for text, err := range of("(get|put) /[ab]").RandomStrings(context.Background(), 1) {
		fmt.Println(text, err)
	}
	// Unordered output:
	// get /a <nil>
	// get /b <nil>
	// put /a <nil>
	// put /b <nil>
}

func ExampleAutomaton_Count() {
	fmt.Println(of(`[01]?\d|2[0-3]`).Count(context.Background()))
	// Output: 34 true <nil>
}

func ExampleAutomaton_CountLength() {
	fmt.Println(of("(0|10)*").CountLength(context.Background(), 10))
	// Output: 89 <nil>
}
