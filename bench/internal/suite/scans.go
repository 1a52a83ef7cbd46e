package suite

import (
	"encoding/binary"
	"strings"
)

// scans lists searches whose time goes into finding a few places in a long text.
var scans = []search{
	{"english/rare-byte", count, `\w+~\w+`},
	{"english/rare-bracket", count, `\([^()]{0,20}[.!]\)`},
	{"english/frequent-word", count, `The`},
	{"english/line-end", count, `(?m)[,;]$`},
	{"english/line-start", count, `(?m)^the`},
	{"english/short-word", count, `\bon\b`},
	{"english/signs", count, `[#%&=~]\w`},
	{"english/digit", count, `[0-9]`},
	{"source/trailing-space", count, `(?m) +$`},
	{"source/trailing-blanks", count, `(?m)[ \t]+$`},
	{"source/blank-lines", count, `(?m)^$`},
	{"source/directive", count, `(?m)^\s*#`},
	{"source/frequent-word", count, `err`},

	{"dna/site", count, `GAATTC`},
	{"dna/primer", count, `AGGGTAAATTTACCCT`},
	{"dna/variants", count, `AGGGTAA[CGT]|[ACG]TTACCCT`},
	{"dna/sites", count, `GAATTC|GGATCC|AAGCTT|CTGCAG|GCGGCCGC`},
	{"dna/motif", count, `TATA[AT]A[AT]`},
	{"dna/repeat", count, `(?:CA){6,}`},

	{"binary/magic", count, `PK\x03\x04`},
	{"binary/zeros", count, `\x00\x00\x00\x00\x00\x07`},
	{"binary/strings", spans, `[ -~]{8,}`},
	{"binary/wide-string", count, `k\x00e\x00y\x00`},

	{"chinese/word", count, `港口`},
	{"chinese/character", count, `桥`},
	{"chinese/words", count, `港口|大桥|市场|春天`},
	{"greek/word", count, `(?i)αγορά`},
	{"hindi/word", count, `बंदरगाह`},
	{"hindi/words", count, `बंदरगाह|बाज़ार|पुराना`},
	{"hindi/suffix", spans, `[क-ह]+गाह`},
	{"arabic/word", count, `الميناء`},
	{"arabic/words", count, `الميناء|السوق|الجسر`},
}

// Scans returns those searches.
func Scans(keep Filter) ([]*Case, error) { return withTexts(scans, keep) }

func dnaLine(r random) string { return r.chars("ACGT", 60) }

// recordBytes is a part of a binary file: small numbers, noise, and now and then a name.
func recordBytes(r random) string {
	var b []byte
	for range 1 + r.IntN(8) {
		b = binary.LittleEndian.AppendUint64(b, uint64(r.skewed(1<<20)))
	}
	for range r.IntN(8) {
		b = binary.LittleEndian.AppendUint64(b, r.Uint64())
	}
	if r.IntN(20) == 0 {
		b = append(b, r.pick("PK\x03\x04|"+r.path()+"|"+strings.Join(strings.Split("api-key", ""), "\x00")+"\x00")...)
	}
	return string(b)
}
