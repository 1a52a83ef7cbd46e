//go:build !windows

package main

import "os"

// showsColor reports whether a terminal understands escape sequences.
func showsColor(*os.File) bool {
	kind := os.Getenv("TERM")
	return kind != "" && kind != "dumb"
}
