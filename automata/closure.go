package automata

import (
	"context"
	"slices"

	"github.com/kleene/kleene/automata/internal/charset"
	"github.com/kleene/kleene/automata/internal/fa"
	"github.com/kleene/kleene/automata/internal/limit"
)

// Union returns an automaton for the strings of a and those of b.
//
// Here and in the other methods that combine two automata, the alphabet of the
// result has the characters of both.
func (a *Automaton) Union(ctx context.Context, b *Automaton) (*Automaton, error) {
	if a.opts.AsWritten {
		return a.combine(ctx, b, fa.CourseUnion)
	}
	return a.combine(ctx, b, fa.Union)
}

// Concat returns an automaton for a string of a followed by a string of b.
// These are languages, so an assertion or a look in one pattern does not see the
// other.
func (a *Automaton) Concat(ctx context.Context, b *Automaton) (*Automaton, error) {
	if a.opts.AsWritten {
		return a.combine(ctx, b, fa.CourseConcat)
	}
	return a.combine(ctx, b, fa.Concat)
}

// Intersect returns an automaton for the strings that a and b both accept.
func (a *Automaton) Intersect(ctx context.Context, b *Automaton) (*Automaton, error) {
	return a.combine(ctx, b, fa.Product)
}

// Minus returns an automaton for the strings that a accepts and b rejects.
func (a *Automaton) Minus(ctx context.Context, b *Automaton) (*Automaton, error) {
	return a.combine(ctx, b, fa.Difference)
}

func (a *Automaton) combine(ctx context.Context, b *Automaton, op func(*limit.Budget, *fa.Machine, *fa.Machine) (*fa.Machine, error)) (*Automaton, error) {
	out, err := a.with(op(a.opts.budget(ctx), a.m, b.m))
	if err != nil || a.opts.Alphabet == b.opts.Alphabet {
		return out, err
	}
	out.opts.Alphabet = ""
	if a.opts.Alphabet != "" && b.opts.Alphabet != "" {
		out.opts.Alphabet = string(slices.Collect(charset.Of(a.opts.Alphabet + b.opts.Alphabet).Chars()))
	}
	return out, nil
}

// Star returns an automaton for zero or more strings of a in a row.
func (a *Automaton) Star(ctx context.Context) (*Automaton, error) {
	if a.opts.AsWritten {
		return a.with(fa.CourseStar(a.opts.budget(ctx), a.m))
	}
	return a.with(fa.Star(a.opts.budget(ctx), a.m))
}

// Reverse returns an automaton for the strings of a, each read backwards.
func (a *Automaton) Reverse(ctx context.Context) (*Automaton, error) {
	return a.with(fa.Reverse(a.opts.budget(ctx), a.m))
}

// Complement returns a DFA for the strings over the alphabet that a rejects.
func (a *Automaton) Complement(ctx context.Context) (*Automaton, error) {
	return a.with(fa.Complement(a.opts.budget(ctx), a.m, a.opts.sigma()))
}
