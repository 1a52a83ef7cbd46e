module github.com/kleene/kleene/bench/runners/gore2

go 1.26.0

require (
	github.com/kleene/kleene v0.0.0
	github.com/wasilibs/go-re2 v1.13.0
)

require golang.org/x/sys v0.50.0 // indirect

replace github.com/kleene/kleene => ../../..
