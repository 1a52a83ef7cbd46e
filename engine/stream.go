package engine

import "github.com/kleene/kleene/engine/internal/stream"

// A Stream finds the matches of a text that arrives in pieces, each as soon as
// no preferred match is still under way. It belongs to one goroutine.
//
// The caller owns the buffer. Each round, it calls Feed, and then Next until that
// reports false.
type Stream struct{ stream stream.Stream }

// NewStream starts a search of a stream.
func (p *Program) NewStream() *Stream {
	s := new(Stream)
	s.stream.Init(&p.pattern)
	return s
}

// NewStream starts a search of a stream.
func (s *Set) NewStream() *Stream {
	stream := new(Stream)
	stream.stream.InitSet(&s.set)
	return stream
}

// Feed starts a round. text is that of the round before, less so many dropped
// bytes at its start, and with any new bytes. final says that no more will come.
//
// Of the bytes that are Settled, all may be dropped but the last utf8.UTFMax,
// which assertions look at.
func (s *Stream) Feed(text []byte, dropped int, final bool) { s.stream.Feed(text, dropped, final) }

// Next returns the next match of the round, and the index of its pattern.
func (s *Stream) Next() (pattern, start, end int, ok bool) { return s.stream.Next() }

// Groups fills all slots of the match that Next has just returned.
func (s *Stream) Groups(slots []int) { s.stream.Groups(slots) }

// Settled returns the offset in the text of the last whole round before which
// no further match starts. It reads that text, and small rounds are faster if it
// is called only when bytes are to be dropped.
func (s *Stream) Settled() int { return s.stream.Settled(false) }

// SettledRoughly is Settled, but may be a few kilobytes short of it. For a set of many
// patterns it is far faster.
func (s *Stream) SettledRoughly() int { return s.stream.Settled(true) }
