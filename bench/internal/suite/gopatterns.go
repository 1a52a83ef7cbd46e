package suite

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/kleene/kleene/bench/internal/workload"
)

// A Literal is a pattern, named by the file and line where it first stands.
type Literal struct{ Name, Pattern string }

var goLiterals = sync.OnceValues(func() ([]Literal, error) { return readGoTree(literalsIn) })

// GoPatterns returns the distinct string literals that the source of the Go
// installation, tests included, passes to regexp.MustCompile.
func GoPatterns(keep Filter) ([]Literal, error) {
	all, err := goLiterals()
	return slices.DeleteFunc(slices.Clone(all), func(l Literal) bool { return !keep(l.Name) }), err
}

func literalsIn(tree fs.FS) (list []Literal, err error) {
	seen := map[string]bool{}
	err = fs.WalkDir(tree, ".", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || path.Ext(name) != ".go" {
			return err
		}
		code, err := fs.ReadFile(tree, name)
		if err != nil || !bytes.Contains(code, []byte("regexp.MustCompile(")) {
			return err
		}
		// Some test data is not valid Go. What does parse of it will do.
		files := token.NewFileSet()
		file, _ := parser.ParseFile(files, name, code, parser.SkipObjectResolution)
		for node := range ast.Preorder(file) {
			if pattern, ok := compiledLiteral(node); ok && !seen[pattern] {
				seen[pattern] = true
				list = append(list, Literal{fmt.Sprint(name, ":", files.Position(node.Pos()).Line), pattern})
			}
		}
		return nil
	})
	return list, err
}

// compiledLiteral returns the valid pattern in regexp.MustCompile("pattern").
func compiledLiteral(node ast.Node) (string, bool) {
	call, ok := node.(*ast.CallExpr)
	if !ok || len(call.Args) != 1 {
		return "", false
	}
	function, ok := call.Fun.(*ast.SelectorExpr)
	if !ok || function.Sel.Name != "MustCompile" {
		return "", false
	}
	literal, ok := call.Args[0].(*ast.BasicLit)
	if !ok {
		return "", false
	}
	pattern, err := strconv.Unquote(literal.Value)
	if err == nil {
		_, err = regexp.Compile(pattern)
	}
	return pattern, err == nil
}

// Lines returns two cases for each of [GoPatterns], on a thousand of its
// [Subjects]: one that asks for groups, and one that asks only for a match.
func Lines(keep Filter) (cases []*Case, err error) {
	literals, err := GoPatterns(func(name string) bool { return keep("match/"+name) || keep("groups/"+name) })
	for _, l := range literals {
		text := []byte(strings.Join(Subjects(l.Pattern, 1000), "\n"))
		cases = append(cases,
			newCase("match/"+l.Name, workload.Grep, l.Pattern, text),
			newCase("groups/"+l.Name, workload.GrepCaptures, l.Pattern, text))
	}
	return slices.DeleteFunc(cases, func(c *Case) bool { return !keep(c.Name) }), err
}
