package workload

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"time"
)

// A Limit ends a series of runs at whichever bound comes first. The run that
// passes Time is completed.
type Limit struct {
	Runs int
	Time time.Duration
}

// A Budget limits the runs that are thrown away, and those that are kept.
type Budget struct{ WarmUp, Timed Limit }

// A Sample is the outcome of one run.
type Sample struct {
	Time  time.Duration
	Count int
}

// Encode returns what a runner reads on its standard input.
func Encode(w *Workload, b Budget) []byte {
	var out []byte
	put := func(key, value string) { out = fmt.Appendf(out, "%s:%d:%s\n", key, len(value), value) }
	put("name", w.Name)
	put("model", string(w.Model))
	put("case-insensitive", strconv.FormatBool(w.IgnoreCase))
	put("unicode", strconv.FormatBool(w.Unicode))
	if w.Perl { // rebar's own runners refuse a key that they do not know
		put("perl", "true")
	}
	put("max-iters", strconv.Itoa(b.Timed.Runs))
	put("max-warmup-iters", strconv.Itoa(b.WarmUp.Runs))
	put("max-time", strconv.FormatInt(int64(b.Timed.Time), 10))
	put("max-warmup-time", strconv.FormatInt(int64(b.WarmUp.Time), 10))
	for _, p := range w.Patterns {
		put("pattern", p)
	}
	put("haystack", string(w.Haystack))
	return out
}

// Decode undoes [Encode]. It ignores keys that it does not know.
func Decode(data []byte) (*Workload, Budget, error) {
	w, b := new(Workload), Budget{}
	for len(data) > 0 {
		key, rest, _ := bytes.Cut(data, []byte(":"))
		size, rest, _ := bytes.Cut(rest, []byte(":"))
		n, err := strconv.Atoi(string(size))
		if err != nil || n < 0 || n >= len(rest) || rest[n] != '\n' {
			return nil, b, fmt.Errorf("KLV item %.40q is not key:length:value and a newline", data)
		}
		value := rest[:n:n]
		data = rest[n+1:]
		switch string(key) {
		case "name":
			w.Name = string(value)
		case "model":
			w.Model = Model(value)
		case "pattern":
			w.Patterns = append(w.Patterns, string(value))
		case "haystack":
			w.Haystack = value
		case "case-insensitive":
			w.IgnoreCase, err = strconv.ParseBool(string(value))
		case "unicode":
			w.Unicode, err = strconv.ParseBool(string(value))
		case "perl":
			w.Perl, err = strconv.ParseBool(string(value))
		case "max-iters":
			b.Timed.Runs, err = strconv.Atoi(string(value))
		case "max-warmup-iters":
			b.WarmUp.Runs, err = strconv.Atoi(string(value))
		case "max-time":
			b.Timed.Time, err = nanoseconds(string(value))
		case "max-warmup-time":
			b.WarmUp.Time, err = nanoseconds(string(value))
		}
		if err != nil {
			return nil, b, fmt.Errorf("KLV item %s: %w", key, err)
		}
	}
	return w, b, nil
}

func nanoseconds(s string) (time.Duration, error) {
	n, err := strconv.ParseInt(s, 10, 64)
	return time.Duration(n), err
}

// EncodeSamples returns what a runner prints.
func EncodeSamples(samples []Sample) []byte {
	var out []byte
	for _, s := range samples {
		out = fmt.Appendf(out, "%d,%d\n", s.Time.Nanoseconds(), s.Count)
	}
	return out
}

// DecodeSamples undoes [EncodeSamples]. There must be at least one sample.
func DecodeSamples(data []byte) ([]Sample, error) {
	var samples []Sample
	for line := range strings.SplitSeq(strings.TrimSpace(string(data)), "\n") {
		left, right, _ := strings.Cut(strings.TrimSpace(line), ",")
		elapsed, timeErr := nanoseconds(left)
		count, countErr := strconv.Atoi(right)
		if timeErr != nil || countErr != nil {
			return nil, fmt.Errorf("the runner printed %.40q, not nanoseconds,count", line)
		}
		samples = append(samples, Sample{elapsed, count})
	}
	return samples, nil
}
