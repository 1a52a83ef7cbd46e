package report

import (
	"encoding/xml"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/suite"
	"github.com/kleene/kleene/bench/internal/workload"
)

// row makes a search of 1 MB. A negative time is a wrong count, and 0 no answer.
func row(name string, model workload.Model, seconds ...float64) contest.Row {
	r := contest.Row{Case: &suite.Case{Workload: workload.Workload{Name: name, Model: model, Patterns: []string{""}, Haystack: make([]byte, 1e6)}}}
	for _, s := range seconds {
		result := contest.Result{Verdict: contest.Right, Seconds: s}
		if s < 0 {
			result = contest.Result{Verdict: contest.Wrong, Seconds: -s}
		} else if s == 0 {
			result = contest.Result{}
		}
		r.Results = append(r.Results, result)
	}
	return r
}

var standings = Standings{
	Engines:  []string{"kleene", "regexp", "<a>", "purego"},
	Featured: []string{"regexp"},
	Rows: []contest.Row{
		row("find/k=4", workload.Count, 1, 8, 4, 2),
		row("find/k=8", workload.GrepCaptures, 1, 2, -0.1, 0.5),
		row("x|<y>", workload.Count, 1, 0, 0.125, 1),
		row("build", workload.Compile, 1e-6, 1e-3, 0, 0),
	},
}

func TestReport(t *testing.T) {
	r := standings.Report()
	doc := strings.Join(strings.Fields(r.Summary+"and then\n"+r.Rows), " ")
	for _, want := range []string{
		"| find/k=4 | 1.00 | 0.125 | 0.250 | 0.500 | 8.00× | 4.00× |",
		"| find/k=8 | 1.00 | 0.500 | 10.0† | 2.00 | 2.00× | 2.00× |",
		`| x\|&lt;y> | 1.00 | - | 8.00 | 1.00 | - | 0.125× |`,
		"| kleene vs regexp | 2 | 4.00× | 5.00× | 2.00× | 0 | 2.00× | find/k=8 |",
		`| kleene vs fastest peer | 3 | 1.00× | 2.00× | 2.00× | 1 | 0.125× | x\|&lt;y> |`,
		"| purego vs regexp | 2 | 4.00× | 4.00× | 4.00× |",
		"| build | 1.00 | 1000 | - | - | 1000× | 1000× |",
		"| kleene vs regexp | 1 | 1000× | 1000× | 0 | 1000× | build |", // no column for groups
		"build | and then | Searches, MB/s |",
		"† The count",
	} {
		if !strings.Contains(doc, want) {
			t.Errorf("no %s in\n%s", want, doc)
		}
	}
}

func TestChartsKeepNamesAsText(t *testing.T) {
	for want, chart := range map[string][]byte{"x|<y>": standings.RatioChart(), "<a>": standings.FamilyChart()} {
		var doc struct {
			Texts []string `xml:"text"`
		}
		if err := xml.Unmarshal(chart, &doc); err != nil || !slices.Contains(doc.Texts, want) || strings.Contains(string(chart), "NaN") {
			t.Errorf("want the label %q, got %v and\n%s", want, err, chart)
		}
	}
	if empty := (Standings{Engines: []string{"kleene"}}); empty.RatioChart() != nil || empty.FamilyChart() != nil {
		t.Error("drew a chart of nothing")
	}
}

func TestMachineNamesTheVectorLevel(t *testing.T) {
	if got := Machine(); !regexp.MustCompile(`with [\w-]+ scans$`).MatchString(got) {
		t.Errorf("no vector level in %q", got)
	}
}

func TestNumber(t *testing.T) {
	for x, want := range map[float64]string{0: "0", 0.01234: "0.0123", 1.5: "1.50", 99.96: "100", 0.9999: "1.00", 12345.6: "12346"} {
		if got := Number(x); got != want {
			t.Errorf("Number(%v) = %s, want %s", x, got, want)
		}
	}
}

func TestFill(t *testing.T) {
	const doc = "a\n<!-- begin x -->old<!-- end x -->\nb <!-- end y --> <!-- begin y -->"
	got, err := Fill(doc, "x", "new\n")
	if want := strings.Replace(doc, "old", "\n\nnew\n\n", 1); err != nil || got != want {
		t.Errorf("Fill = %q, %v, want %q", got, err, want)
	}
	for _, region := range []string{"y", "z"} {
		if _, err := Fill(doc, region, ""); err == nil {
			t.Errorf("filled region %s", region)
		}
	}
}
