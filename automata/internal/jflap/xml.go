package jflap

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

const (
	// maxBytes holds some 100,000 states and edges, far more than JFLAP can
	// show, and bounds what encoding/xml keeps for one hostile tag.
	maxBytes = 16 << 20
	maxDepth = 100
	// maxElements is more than fit in maxBytes if they say anything, since the
	// shortest state or transition has over 12 bytes for each. Empty ones such as
	// <id/> would take 25 times their size.
	maxElements = maxBytes / 12
)

// An element is an XML element with the parts that JFLAP gives a meaning.
type element struct {
	tag      string
	line     int
	id, name string
	kind     string // the attribute "type"
	text     []byte
	children []*element
}

// all yields the children that have a tag.
func (e *element) all(tag string) iter.Seq[*element] {
	return func(yield func(*element) bool) {
		for _, c := range e.children {
			if c.tag == tag && !yield(c) {
				return
			}
		}
	}
}

func (e *element) child(tag string) *element {
	for c := range e.all(tag) {
		return c
	}
	return nil
}

// part returns the <structure> of a kind within one of JFLAP 8, or else an empty one.
func (e *element) part(kind string) *element {
	for c := range e.all("structure") {
		if c.kind == kind {
			return c
		}
	}
	return &element{line: e.line}
}

// value returns the text of a child, and "" if there is none.
func (e *element) value(tag string) string {
	if c := e.child(tag); c != nil {
		return string(c.text)
	}
	return ""
}

// known lists the elements worth keeping.
var known = map[string]bool{
	"structure": true, "type": true, "automaton": true, "state": true, "initial": true,
	"final": true, "transition": true, "from": true, "to": true, "read": true,
	"expression": true, "production": true, "left": true, "right": true,
	// Those of JFLAP 8.
	"fsa_trans": true, "input": true, "id": true, "name": true, "exp": true, "lhs": true, "rhs": true, "symbol": true, "value": true,
}

// parse returns the root element.
func parse(data []byte) (*element, error) {
	if len(data) > maxBytes {
		return nil, fmt.Errorf("a JFLAP file may have at most %d MB; use a table for an automaton this large", maxBytes>>20)
	}
	d := xml.NewDecoder(bytes.NewReader(data))
	d.CharsetReader = func(label string, r io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(label), "utf-16") { // decoded already
			return r, nil
		}
		encoding, err := htmlindex.Get(label)
		if err != nil {
			return nil, errors.New("unknown encoding; save the file as UTF-8")
		}
		return encoding.NewDecoder().Reader(r), nil
	}
	var open []*element
	kept := 0
	for {
		token, err := d.Token()
		line, _ := d.InputPos()
		if e, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, fmt.Errorf("line %d: malformed XML: %.200s", e.Line, e.Msg)
		}
		if errors.Is(err, io.EOF) {
			return nil, errors.New("not a JFLAP file: it has no <structure>")
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			e := &element{tag: t.Name.Local, line: line}
			for _, a := range t.Attr {
				switch a.Name.Local {
				case "id":
					e.id = a.Value
				case "name":
					e.name = a.Value
				case "type":
					e.kind = a.Value
				}
			}
			switch {
			case len(open) == 0 && e.tag != "structure":
				return nil, fmt.Errorf("line %d: not a JFLAP file: it starts with <%.40s>, not <structure>", line, e.tag)
			case len(open) == maxDepth:
				return nil, fmt.Errorf("line %d: elements nest more than %d deep", line, maxDepth)
			case kept == maxElements:
				return nil, fmt.Errorf("line %d: a JFLAP file may have at most %d elements; use a table for an automaton this large", line, maxElements)
			case len(open) > 0 && known[e.tag]:
				kept++
				parent := open[len(open)-1]
				parent.children = append(parent.children, e)
			}
			open = append(open, e)
		case xml.CharData:
			if len(open) > 0 {
				e := open[len(open)-1]
				e.text = append(e.text, t...)
			}
		case xml.EndElement:
			if len(open) == 1 {
				return open[0], nil
			}
			open = open[:len(open)-1]
		}
	}
}
