package compile_test

import (
	"fmt"

	"github.com/kleene/kleene/compile"
)

func ExamplePattern() {
	n, err := compile.Pattern(`(?P<key>\w+)=(\d+)`, compile.Options{UnicodeClasses: true})
	if err != nil {
		panic(err)
	}
	fmt.Printf("%q\n", n.Groups())
	// Output: ["" "key" ""]
}

func ExamplePatterns() {
	_, fault, err := compile.Patterns([]string{`\d+`, `(x`}, compile.Options{})
	fmt.Println(fault, err)
	// Output: 1 error parsing regexp: missing closing ): `(x`
}

func ExampleOptions() {
	_, err := compile.Pattern(`a{1024}`, compile.Options{})
	fmt.Println(err)
	_, err = compile.Pattern(`a{1024}`, compile.Options{MaxRepeat: 2000})
	fmt.Println(err)
	// Output:
	// error parsing regexp: invalid repeat count: `{1024}`
	// <nil>
}
