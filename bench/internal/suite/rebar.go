package suite

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/kleene/kleene/bench/internal/workload"
)

// A definition is one [[bench]] table. Its last three fields each have a short
// and a long form.
type definition struct {
	Name            string
	Model           workload.Model
	CaseInsensitive bool `toml:"case-insensitive"`
	Unicode         bool
	Regex           toml.Primitive
	Haystack        toml.Primitive
	Count           toml.Primitive
}

type regexTable struct {
	Patterns        toml.Primitive
	Path            string
	Literal         bool
	PerLine         string `toml:"per-line"`
	Prepend, Append string
}

type haystackTable struct {
	Contents        *string
	Path            string
	Lossy           bool `toml:"utf8-lossy"`
	Trim            bool
	LineStart       int  `toml:"line-start"`
	LineEnd         *int `toml:"line-end"`
	Repeat          *int
	Prepend, Append string
}

// maxHaystack stops a mistyped repeat from exhausting memory.
const maxHaystack = 1 << 30

// Rebar reads the suite in dir, which holds definitions/, haystacks/ and
// regexes/. Go's source stands in for a haystack that is absent.
func Rebar(dir string, keep Filter) ([]*Case, error) {
	root := os.DirFS(dir)
	var cases []*Case
	err := fs.WalkDir(root, "definitions", func(name string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() || path.Ext(name) != ".toml" {
			return err
		}
		more, err := readDefinitions(root, name, keep)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		cases = append(cases, more...)
		return nil
	})
	if err != nil {
		return nil, fmt.Errorf("suite %s: %w", dir, err)
	}
	return cases, nil
}

// A definitionFile resolves the definitions of one TOML file.
type definitionFile struct {
	root fs.FS
	toml.MetaData
}

func readDefinitions(root fs.FS, name string, keep Filter) (cases []*Case, err error) {
	var doc struct{ Bench []definition }
	meta, err := toml.DecodeFS(root, name, &doc)
	if err != nil {
		return nil, err
	}
	file := definitionFile{root, meta}
	group := strings.TrimSuffix(strings.TrimPrefix(name, "definitions/"), ".toml")
	for _, d := range doc.Bench {
		d.Name = group + "/" + d.Name
		if !keep(d.Name) {
			continue
		}
		c, err := file.resolve(d)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", d.Name, err)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

func (f *definitionFile) resolve(d definition) (c *Case, err error) {
	c = &Case{Workload: workload.Workload{Name: d.Name, Model: d.Model, IgnoreCase: d.CaseInsensitive, Unicode: d.Unicode}}
	if c.Patterns, err = f.patterns(d.Regex); err != nil {
		return nil, fmt.Errorf("regex: %w", err)
	}
	if c.Haystack, c.StandsFor, err = f.haystack(d.Haystack); err != nil {
		return nil, fmt.Errorf("haystack: %w", err)
	}
	if c.StandsFor == "" {
		if c.Counts, err = f.counts(d.Count); err != nil {
			return nil, fmt.Errorf("count: %w", err)
		}
	}
	return c, nil
}

// strings decodes a string or an array of them.
func (f *definitionFile) strings(p toml.Primitive) (list []string, ok bool) {
	var one string
	if f.PrimitiveDecode(p, &one) == nil {
		return []string{one}, true
	}
	return list, f.PrimitiveDecode(p, &list) == nil && list != nil
}

func (f *definitionFile) patterns(p toml.Primitive) ([]string, error) {
	if list, ok := f.strings(p); ok {
		return list, nil
	}
	var t regexTable
	if err := f.PrimitiveDecode(p, &t); err != nil {
		return nil, err
	}
	list, inline := f.strings(t.Patterns)
	if inline == (t.Path != "") {
		return nil, errors.New("needs either patterns or a path")
	}
	if !inline {
		data, err := fs.ReadFile(f.root, path.Join("regexes", t.Path))
		if err != nil {
			return nil, err
		}
		text, err := decodeText(data)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", t.Path, err)
		}
		switch t.PerLine {
		case "":
			list = []string{strings.TrimSpace(text)}
		case "alternate", "pattern":
			list = splitLines(text)
		default:
			return nil, fmt.Errorf("per-line is %q, not alternate or pattern", t.PerLine)
		}
	}
	for i, pattern := range list {
		if t.Literal {
			pattern = regexp.QuoteMeta(pattern)
		}
		list[i] = t.Prepend + pattern + t.Append
	}
	if !inline && t.PerLine == "alternate" {
		return []string{workload.Alternate(list)}, nil
	}
	return list, nil
}

func (f *definitionFile) haystack(p toml.Primitive) (text []byte, standsFor string, err error) {
	var t haystackTable
	if f.PrimitiveDecode(p, &t.Contents) != nil {
		t.Contents = nil
		if err := f.PrimitiveDecode(p, &t); err != nil {
			return nil, "", err
		}
	}
	if (t.Contents != nil) == (t.Path != "") {
		return nil, "", errors.New("needs either contents or a path")
	}
	if t.Contents != nil {
		text = []byte(*t.Contents)
	} else {
		text, err = fs.ReadFile(f.root, path.Join("haystacks", t.Path))
		if errors.Is(err, fs.ErrNotExist) {
			standsFor = t.Path
			text, err = goSource()
		}
		if err != nil {
			return nil, "", err
		}
	}
	text, err = t.shape(text)
	return text, standsFor, err
}

// shape applies the table's options in the order that the format gives.
func (t *haystackTable) shape(text []byte) ([]byte, error) {
	if t.Lossy {
		text = bytes.ToValidUTF8(text, []byte("\uFFFD"))
	}
	if t.Trim {
		text = bytes.TrimSpace(text)
	}
	if t.LineEnd != nil {
		text = text[:lineOffset(text, *t.LineEnd)]
	}
	text = text[lineOffset(text, t.LineStart):]
	if t.Repeat != nil {
		if *t.Repeat < 0 || *t.Repeat > maxHaystack/max(len(text), 1) {
			return nil, fmt.Errorf("repeat is %d, which is negative or gives over %d bytes", *t.Repeat, maxHaystack)
		}
		text = bytes.Repeat(text, *t.Repeat)
	}
	return slices.Concat([]byte(t.Prepend), text, []byte(t.Append)), nil
}

func (f *definitionFile) counts(p toml.Primitive) (counts []Count, err error) {
	type entry struct {
		Engine string
		Count  int
	}
	entries := []entry{{Engine: ".*"}}
	if f.PrimitiveDecode(p, &entries[0].Count) != nil {
		entries = nil
		if f.PrimitiveDecode(p, &entries) != nil || len(entries) == 0 {
			return nil, errors.New("needs a number, or an array of engines and counts")
		}
	}
	for _, e := range entries {
		re, err := regexp.Compile("^(?:" + e.Engine + ")$")
		if err != nil {
			return nil, err
		}
		counts = append(counts, Count{re, e.Count})
	}
	return counts, nil
}
