package printer

import (
	"fmt"
	"time"
)

// Stats sum up the search of one file or of many.
type Stats struct {
	Elapsed                     time.Duration
	Files, FilesWithMatch       int64
	BytesSearched, BytesPrinted int64
	Lines, Matches              int64
}

// Add adds another search to s.
func (s *Stats) Add(t Stats) {
	*s = Stats{
		s.Elapsed + t.Elapsed, s.Files + t.Files, s.FilesWithMatch + t.FilesWithMatch,
		s.BytesSearched + t.BytesSearched, s.BytesPrinted + t.BytesPrinted, s.Lines + t.Lines, s.Matches + t.Matches,
	}
}

// Summary prints the stats of a whole run, which took the total time.
func (o *Output) Summary(s Stats, total time.Duration) {
	if o.opts.JSON {
		o.write([]byte(s.summaryJSON(total)))
		return
	}
	o.write(fmt.Appendf(nil, `
%d matches
%d matched lines
%d files contained matches
%d files searched
%d bytes printed
%d bytes searched
%.6f seconds spent searching
%.6f seconds total
`, s.Matches, s.Lines, s.FilesWithMatch, s.Files, s.BytesPrinted, s.BytesSearched, s.Elapsed.Seconds(), total.Seconds()))
}
