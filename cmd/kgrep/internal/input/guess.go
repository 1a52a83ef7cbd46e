package input

import (
	"bytes"
	"encoding/binary"
	"slices"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	sampleSize       = 4 << 10
	legacySampleSize = 64 << 10
	sampleReach      = 4 << 20 // how far to look for a byte that is not ASCII
)

// Advice returns a line that names --encoding if f looks like UTF-16 without a
// mark or, when legacy is set, like a legacy code page. It reads f again, so it
// has nothing to say of a stream.
func (f *File) Advice(legacy bool) string {
	if f.size <= 0 || f.Raw || f.Encoding.names != "" {
		return ""
	}
	size := int64(sampleSize)
	if legacy {
		size = legacySampleSize
	}
	buf := make([]byte, min(size, f.size))
	for at := int64(0); at < sampleReach; at += int64(len(buf)) {
		n, err := f.src.ReadAt(buf, at)
		if text := buf[:n]; !legacy || err != nil || !isPlainASCII(text) {
			return advise(text, legacy)
		}
	}
	return ""
}

func isPlainASCII(text []byte) bool {
	return !slices.ContainsFunc(text, func(c byte) bool { return c == 0 || c >= utf8.RuneSelf })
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
