package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene/kleene/bench/internal/contest"
	"github.com/kleene/kleene/bench/internal/stats"
	"github.com/kleene/kleene/bench/internal/workload"
)

// Standings are the rows of a contest. Ratios compare the first engine, the
// subject, with the others.
type Standings struct {
	Engines  []string
	Featured []string // the engines whose ratios are shown on every row
	Rows     []contest.Row
}

// OwnBuild reports whether the engine of that name is a build of Kleene, which
// never counts as the fastest peer.
func OwnBuild(name string) bool { return strings.HasPrefix(name, "kleene") || name == "purego" }

// A rival picks from a row the result to compare with.
type rival struct {
	name string
	pick func(contest.Row) contest.Result
}

func (s *Standings) engine(i int) rival {
	return rival{s.Engines[i], func(row contest.Row) contest.Result { return row.Results[i] }}
}

// rivals returns the engines after the first that are wanted and, if there is
// a choice, the fastest peer of each row.
func (s *Standings) rivals(want func(name string) bool) (list []rival) {
	var peers []int
	for i := 1; i < len(s.Engines); i++ {
		if want(s.Engines[i]) {
			list = append(list, s.engine(i))
		}
		if !OwnBuild(s.Engines[i]) {
			peers = append(peers, i)
		}
	}
	if len(peers) < 2 && len(list) > 0 || len(peers) == 0 {
		return list
	}
	return append(list, rival{"fastest peer", func(row contest.Row) (best contest.Result) {
		for _, i := range peers {
			if r := row.Results[i]; r.Ranks() && (!best.Ranks() || r.Seconds < best.Seconds) {
				best = r
			}
		}
		return best
	}})
}

func (s *Standings) featured() []rival {
	return s.rivals(func(name string) bool { return slices.Contains(s.Featured, name) })
}

// speedUp returns how many times faster the subject is on row, if both rank.
func speedUp(row contest.Row, subject, other rival) (float64, bool) {
	a, b := subject.pick(row), other.pick(row)
	return b.Seconds / a.Seconds, a.Ranks() && b.Ranks()
}

func (s *Standings) where(keep func(contest.Row) bool) []contest.Row {
	return slices.DeleteFunc(slices.Clone(s.Rows), func(row contest.Row) bool { return !keep(row) })
}

func isCompile(row contest.Row) bool { return row.Model == workload.Compile }
func isSet(row contest.Row) bool     { return !isCompile(row) && row.IsSet() }
func isSearch(row contest.Row) bool  { return !isCompile(row) && !row.IsSet() }

func throughput(row contest.Row, r contest.Result) float64 {
	return float64(len(row.Haystack)) / 1e6 / r.Seconds
}

func microseconds(_ contest.Row, r contest.Result) float64 { return r.Seconds * 1e6 }

// Report returns the summaries, and the tables with their footnotes.
func (s *Standings) Report() (r Report) {
	add := func(title, unit string, keep func(contest.Row) bool, figure func(contest.Row, contest.Result) float64) {
		if rows := s.where(keep); len(rows) > 0 {
			r = r.Join(Report{s.summary(title, rows), s.table(title+", "+unit, rows, figure)})
		}
	}
	add("Searches", "MB/s", isSearch, throughput)
	add("Many patterns", "MB/s", isSet, throughput)
	add("Compiling", "µs", isCompile, microseconds)
	return r.Join(Report{Rows: Paragraphs(s.footnotes()...)})
}

var marks = map[contest.Verdict]string{contest.Wrong: "†", contest.OtherWork: "‡"}

func label(row contest.Row) string { return strings.TrimPrefix(row.Name, "curated/") }

func (s *Standings) table(title string, rows []contest.Row, figure func(contest.Row, contest.Result) float64) string {
	rivals := s.featured()
	head := []string{title}
	for _, name := range s.Engines {
		head = append(head, Text(name))
	}
	for _, r := range rivals {
		head = append(head, "vs "+Text(r.name))
	}
	t := Table{head}
	for _, row := range rows {
		cells := []string{Text(label(row))}
		if row.StandsFor != "" {
			cells[0] += " §"
		}
		for _, r := range row.Results {
			cell := "-"
			if r.Verdict != contest.NoAnswer {
				cell = Number(figure(row, r)) + marks[r.Verdict]
			}
			cells = append(cells, cell)
		}
		for _, r := range rivals {
			cell := "-"
			if ratio, ok := speedUp(row, s.engine(0), r); ok {
				cell = Times(ratio)
			}
			cells = append(cells, cell)
		}
		t.Add(cells...)
	}
	return t.String()
}

func (s *Standings) summary(title string, rows []contest.Row) string {
	if t := s.summaryTable(title, rows); len(t) > 1 {
		return t.withoutEmptyColumns().String()
	}
	return ""
}

// summaryTable sets the subject against every rival, and each other build of
// Kleene against regexp.
func (s *Standings) summaryTable(title string, rows []contest.Row) Table {
	t := Table{{title + ", times as fast", "rows", "geometric mean", "median", "with groups", "rows lost", "worst", "worst row"}}
	for _, r := range s.rivals(func(string) bool { return true }) {
		summarise(&t, rows, s.engine(0), r)
	}
	if std := slices.Index(s.Engines, "regexp"); std >= 0 {
		for i, name := range s.Engines[1:] {
			if OwnBuild(name) {
				summarise(&t, rows, s.engine(i+1), s.engine(std))
			}
		}
	}
	return t
}

func summarise(t *Table, rows []contest.Row, subject, other rival) {
	var all, withGroups []float64
	var names []string
	lost := 0
	for _, row := range rows {
		ratio, ok := speedUp(row, subject, other)
		if !ok {
			continue
		}
		all = append(all, ratio)
		names = append(names, label(row))
		if row.Model.HasGroups() {
			withGroups = append(withGroups, ratio)
		}
		if ratio < 1 {
			lost++
		}
	}
	if len(all) == 0 {
		return
	}
	worst := slices.Min(all)
	groups := "-"
	if len(withGroups) > 0 {
		groups = Times(GeoMean(withGroups))
	}
	t.Add(Text(subject.name+" vs "+other.name), fmt.Sprint(len(all)), Times(GeoMean(all)), Times(stats.Median(all)), groups,
		fmt.Sprint(lost), Times(worst), Text(names[slices.Index(all, worst)]))
}

func (s *Standings) footnotes() (notes []string) {
	var absent []string
	seen := map[contest.Verdict]bool{}
	for _, row := range s.Rows {
		if row.StandsFor != "" && !slices.Contains(absent, row.StandsFor) {
			absent = append(absent, row.StandsFor)
		}
		for _, r := range row.Results {
			seen[r.Verdict] = true
		}
	}
	note := func(wanted bool, text string) {
		if wanted {
			notes = append(notes, text+"\n")
		}
	}
	note(len(absent) > 0, "§ Go's own source stands in for an absent haystack ("+Text(strings.Join(absent, ", "))+"), and the count comes from `regexp`.")
	note(seen[contest.Wrong], "† The count is not the expected one. The figure is left out of ratios and means.")
	note(seen[contest.OtherWork], "‡ The engine reports every match end, by design.")
	note(seen[contest.NoAnswer], "A dash is no answer: the engine refused the workload or ran out of time.")
	return notes
}
