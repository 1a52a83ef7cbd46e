package input

import (
	"bytes"
	"encoding/binary"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	sampleSize       = 4 << 10
	legacySampleSize = 64 << 10
	sampleReach      = 4 << 20 // how far to look for a byte that is not ASCII
)

// A Suspicion is a set of encodings that a file may have without saying so.
type Suspicion uint8

// The encodings to suspect.
const (
	UnmarkedUTF16 Suspicion = 1 << iota
	CodePage
)

// Watch makes f look for these encodings as it is read, from its start. In a file
// that is read by offset, it sees only the first block.
func (f *File) Watch(s Suspicion) { f.suspect = s }

func (f *File) watch(b *Block) {
	suspect, text := f.suspect, b.Text
	if f.suspect = 0; f.Raw || f.Encoding.names != "" {
		return
	}
	if suspect&CodePage == 0 {
		text = text[:min(len(text), sampleSize)]
	}
	for b.Offset > 0 && len(text) > 0 && !utf8.RuneStart(text[0]) {
		text = text[1:]
	}
	switch plain := plainLength(text); {
	case plain == len(text):
		if b.Offset < sampleReach {
			f.suspect = suspect & CodePage
		}
	case bytes.IndexByte(text, 0) < 0:
		f.advice = advise(text[plain:min(len(text), plain+legacySampleSize)], suspect&CodePage != 0)
	case suspect&UnmarkedUTF16 != 0:
		f.advice = advise(text, false)
	}
}

// Advice returns a line that names --encoding, if the file calls for one. All of f must
// have been read. If thorough, it reads again the blocks that Watch could not see.
func (f *File) Advice(thorough bool) string {
	if thorough && f.suspect != 0 && f.stream == nil && f.size > BlockSize {
		for b := (Block{Offset: BlockSize, buf: make([]byte, BlockSize)}); f.suspect != 0 && !b.Last; b.Offset += BlockSize {
			b.Text = nil
			f.readAt(&b)
			f.watch(&b)
		}
	}
	return f.advice
}

// plainLength returns how many bytes that are ASCII, but not NUL, text starts with.
func plainLength(text []byte) (n int) {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for ; n+8 <= len(text); n += 8 {
		if word := binary.LittleEndian.Uint64(text[n:]); (word|(word-ones))&tops != 0 {
			break
		}
	}
	for n < len(text) && text[n] != 0 && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}

func advise(text []byte, legacy bool) string {
	if bytes.IndexByte(text, 0) >= 0 {
		text = text[:min(len(text), sampleSize)]
		const advice = "looks like UTF-16 without a byte-order mark; try --encoding="
		little, big := asciiUnits(text, binary.LittleEndian), asciiUnits(text, binary.BigEndian)
		onePercent := len(text) / 2 / 100 // of the units; any script has more spaces and newlines
		switch {
		case max(little, big) <= onePercent || isNULSeparated(text):
			return ""
		case little >= big:
			return advice + "utf-16le"
		default:
			return advice + "utf-16be"
		}
	}
	if legacy && mostlyInvalid(text) {
		return "is not UTF-8; name its code page, as in --encoding=windows-1252"
	}
	return ""
}

// isNULSeparated reports whether text is UTF-8 with a NUL here and there, which
// would also pass for Chinese in UTF-16. In alphabetic UTF-16, every second byte
// is a control character.
func isNULSeparated(text []byte) bool {
	controls := 0
	for _, c := range text {
		if c < ' ' {
			controls++
		}
	}
	const nearlyHalf = 45 // percent
	return controls*100 < len(text)*nearlyHalf && !mostlyInvalid(text)
}

// asciiUnits counts the ASCII characters in UTF-16 text. It returns 0 if text
// has control characters or stray surrogates, as data that is not text would.
func asciiUnits(text []byte, order binary.ByteOrder) (n int) {
	for ; len(text) >= 2; text = text[2:] {
		switch unit := rune(order.Uint16(text)); {
		case unit < '\t' || '\r' < unit && unit < ' ' && unit != '\x1b':
			return 0
		case unit < utf8.RuneSelf:
			n++
		case utf16.IsSurrogate(unit) && len(text) >= 4:
			text = text[2:]
			if utf16.DecodeRune(unit, rune(order.Uint16(text))) == utf8.RuneError {
				return 0
			}
		}
	}
	return n
}

// mostlyInvalid reports whether text has more bytes of invalid UTF-8 than
// characters beyond ASCII. A character cut short at the end counts as neither.
func mostlyInvalid(text []byte) bool {
	balance := 0
	for utf8.FullRune(text) {
		c, size := utf8.DecodeRune(text)
		text = text[size:]
		if size > 1 {
			balance--
		} else if c == utf8.RuneError {
			balance++
		}
	}
	return balance > 0
}

// couldBeText reports whether what follows a byte-order mark is what the mark says.
// One binary file in 65,536 starts with FF FE by chance, and some formats always do.
func couldBeText(text []byte, mark string) bool {
	text = text[:min(len(text), sampleSize)]
	var order binary.ByteOrder = binary.BigEndian
	if mark[0] == 0xff {
		order = binary.LittleEndian
	}
	switch len(mark) {
	case 2:
		return couldBeUTF16(text, order)
	case 4:
		for ; len(text) >= 4; text = text[4:] {
			if order.Uint32(text) > unicode.MaxRune {
				return false
			}
		}
	}
	return true
}

// couldBeUTF16 is more lenient than asciiUnits, since a mark has said that it is.
func couldBeUTF16(text []byte, order binary.ByteOrder) bool {
	var printable, spaces, faults int
	for rest := text; len(rest) >= 2; rest = rest[2:] {
		switch unit := rune(order.Uint16(rest)); {
		case unit == 0, unit == '\x1b':
		case unit == ' ' || '\t' <= unit && unit <= '\r':
			spaces++
		case unit < ' ':
			faults++
		case unit < utf8.RuneSelf:
			printable++
		case utf16.IsSurrogate(unit) && len(rest) >= 4:
			if rest = rest[2:]; utf16.DecodeRune(unit, rune(order.Uint16(rest))) == utf8.RuneError {
				faults++
			}
		}
	}
	const asciiPerFault = 4
	return asciiPerFault*faults <= printable+spaces && (spaces > 0 || !isNULSeparated(text))
}
