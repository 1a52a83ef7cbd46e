// Package fuzz holds the differential tests of the matcher. They compare it with
// package regexp, which is the specification, and with regexp2, which shares no
// parser with either. For Perl's syntax the specification is a plain backtracker,
// the reference, which is in turn compared with those two and with PCRE2.
//
// Plain go test runs the generators from fixed seeds. To search further:
//
//	go test ./fuzz -run '^$' -fuzz FuzzGenerated
package fuzz
