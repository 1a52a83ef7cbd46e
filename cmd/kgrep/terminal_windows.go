package main

import (
	"os"

	"golang.org/x/sys/windows"
)

// showsColor reports whether a console understands escape sequences, after asking it to.
// Windows sets no TERM.
func showsColor(console *os.File) bool {
	var mode uint32
	handle := windows.Handle(console.Fd())
	return os.Getenv("TERM") != "dumb" && windows.GetConsoleMode(handle, &mode) == nil &&
		windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
