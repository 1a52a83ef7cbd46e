package suite

import "slices"

// Shortcuts returns the everyday cases, and then a few for the shortcuts that those seldom take.
func Shortcuts(keep Filter) ([]*Case, error) {
	cases, err := Everyday(keep)
	prose := english.prose()
	more := append(Family(func(name string) bool { return name == "whole/k=20" || name == "find/k=20" || name == "other/gap" }),
		newCase("english/long-run", count, `[a-z]{14,}`, prose), newCase("english/common-word", count, `with|that`, prose))
	return append(cases, slices.DeleteFunc(more, func(c *Case) bool { return !keep(c.Name) })...), err
}
