package report

import (
	"encoding/xml"
	"fmt"
	"math"
	"strings"
)

// palette is Okabe and Ito's, which stays distinct for colour-blind readers.
var palette = []string{"#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999"}

// An svg is a drawing on white, so that it reads on a dark page too.
type svg struct{ strings.Builder }

func newSVG(width, height float64, title string) *svg {
	s := new(svg)
	fmt.Fprintf(s, `<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" font-family="sans-serif" font-size="12" fill="#222">`+"\n", width, height)
	fmt.Fprintf(s, "<title>%s</title>\n", escapeXML(title))
	s.rect(0, 0, width, height, "#fff")
	fmt.Fprintf(s, `<text x="16" y="26" font-size="15" font-weight="bold">%s</text>`+"\n", escapeXML(title))
	return s
}

func (s *svg) finish() []byte { return []byte(s.String() + "</svg>\n") }

func escapeXML(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}

// text is centred on y, and anchored at x by its start, middle or end.
func (s *svg) text(x, y float64, anchor, text string) {
	fmt.Fprintf(s, `<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", x, y+4, anchor, escapeXML(text))
}

func (s *svg) rect(x, y, width, height float64, colour string) {
	fmt.Fprintf(s, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"/>`+"\n", x, y, width, height, colour)
}

func (s *svg) line(x1, y1, x2, y2, width float64, colour string) {
	fmt.Fprintf(s, `<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="%g"/>`+"\n", x1, y1, x2, y2, colour, width)
}

// mark draws a point of a series. The shapes are hollow but for the first, so
// that points which coincide can both be seen.
func (s *svg) mark(x, y float64, series int) {
	shapes := []string{"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0", "m-4 -4h8v8h-8z", "m0 -6l6 6l-6 6l-6 -6z"}
	fill := "none"
	if series == 0 {
		fill = colour(series)
	}
	fmt.Fprintf(s, `<path d="M%.1f %.1f%s" fill="%s" stroke="%s" stroke-width="1.5"/>`+"\n", x, y, shapes[series%len(shapes)], fill, colour(series))
}

func colour(series int) string { return palette[series%len(palette)] }

func (s *svg) legend(y float64, names []string) {
	x := 22.0
	for i, name := range names {
		s.mark(x, y, i)
		s.text(x+11, y, "start", name)
		x += 36 + 7*float64(len(name))
	}
}

// A scale maps values from low to high onto coordinates, logarithmically.
type scale struct{ low, high, from, to float64 }

// decades returns a scale between the powers of ten around low and high.
func decades(low, high, from, to float64) scale {
	low = math.Pow(10, math.Floor(math.Log10(low)))
	return scale{low, max(10*low, math.Pow(10, math.Ceil(math.Log10(high)))), from, to}
}

func (sc scale) at(value float64) float64 {
	return sc.from + (sc.to-sc.from)*math.Log(value/sc.low)/math.Log(sc.high/sc.low)
}

// ticks returns the scale's powers of ten.
func (sc scale) ticks() (values []float64) {
	for power := int(math.Round(math.Log10(sc.low))); math.Pow10(power) <= sc.high*1.01; power++ {
		values = append(values, math.Pow10(power))
	}
	return values
}
