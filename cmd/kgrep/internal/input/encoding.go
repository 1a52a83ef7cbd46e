package input

import (
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// An Encoding is a way to write text. The zero value is none in particular,
// and is read as UTF-8.
type Encoding struct {
	names   string // with spaces between; the first is the usual one
	mark    string // its byte-order mark
	decoder encoding.Encoding
}

// unicodeEncodings returns the encodings that have marks, each before those
// whose mark starts its own.
func unicodeEncodings() []Encoding {
	return []Encoding{
		{"utf-8 ascii us-ascii", "\xef\xbb\xbf", nil},
		{"utf-32le utf-32", "\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"utf-32be", "\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"utf-16le utf-16 ucs-2", "\xff\xfe", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		{"utf-16be", "\xfe\xff", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	}
}

// encodings returns all that are known. The index packages of x/text know
// more names, but build their maps at the start of every run.
func encodings() []Encoding {
	all := unicodeEncodings()
	for names, decoder := range map[string]encoding.Encoding{
		"iso-8859-1 latin1": charmap.ISO8859_1, "iso-8859-2 latin2": charmap.ISO8859_2,
		"iso-8859-3 latin3": charmap.ISO8859_3, "iso-8859-4 latin4": charmap.ISO8859_4,
		"iso-8859-5": charmap.ISO8859_5, "iso-8859-6": charmap.ISO8859_6,
		"iso-8859-7": charmap.ISO8859_7, "iso-8859-8": charmap.ISO8859_8,
		"iso-8859-9 latin5": charmap.ISO8859_9, "iso-8859-10 latin6": charmap.ISO8859_10,
		"iso-8859-13 latin7": charmap.ISO8859_13, "iso-8859-14 latin8": charmap.ISO8859_14,
		"iso-8859-15 latin9": charmap.ISO8859_15, "iso-8859-16 latin10": charmap.ISO8859_16,

		"windows-874 cp874 tis-620": charmap.Windows874,
		"windows-1250 cp1250":       charmap.Windows1250, "windows-1251 cp1251": charmap.Windows1251,
		"windows-1252 cp1252": charmap.Windows1252, "windows-1253 cp1253": charmap.Windows1253,
		"windows-1254 cp1254": charmap.Windows1254, "windows-1255 cp1255": charmap.Windows1255,
		"windows-1256 cp1256": charmap.Windows1256, "windows-1257 cp1257": charmap.Windows1257,
		"windows-1258 cp1258": charmap.Windows1258,

		"cp037 ibm037": charmap.CodePage037, "cp1047 ibm1047": charmap.CodePage1047,
		"cp437 ibm437": charmap.CodePage437, "cp850 ibm850": charmap.CodePage850,
		"cp852 ibm852": charmap.CodePage852, "cp866 ibm866": charmap.CodePage866,
		"koi8-r": charmap.KOI8R, "koi8-u": charmap.KOI8U,
		"macintosh mac-roman": charmap.Macintosh, "mac-cyrillic x-mac-cyrillic": charmap.MacintoshCyrillic,

		"shift_jis sjis cp932": japanese.ShiftJIS, "euc-jp": japanese.EUCJP, "iso-2022-jp": japanese.ISO2022JP,
		"gbk gb2312 cp936": simplifiedchinese.GBK, "gb18030": simplifiedchinese.GB18030,
		"big5 cp950": traditionalchinese.Big5, "euc-kr cp949": korean.EUCKR,
	} {
		all = append(all, Encoding{names: names, decoder: decoder})
	}
	return all
}

// EncodingNamed finds an encoding, whatever the case, hyphens and underscores
// of the name.
func EncodingNamed(name string) (Encoding, error) {
	bare := strings.NewReplacer("-", "", "_", "")
	name = bare.Replace(strings.ToLower(name))
	for _, e := range encodings() {
		if slices.Contains(strings.Fields(bare.Replace(e.names)), name) {
			return e, nil
		}
	}
	return Encoding{}, errors.New("unknown encoding; want one of " + strings.Join(EncodingNames(), ", "))
}

// EncodingNames returns the usual name of each encoding, sorted.
func EncodingNames() (names []string) {
	for _, e := range encodings() {
		names = append(names, strings.Fields(e.names)[0])
	}
	slices.Sort(names)
	return names
}

// marked returns the encoding whose mark text starts with, and whether more
// text could change the answer.
func marked(text []byte) (e Encoding, undecided bool) {
	if len(text) > 0 && 0 < text[0] && text[0] < 0xef {
		return Encoding{}, false // no mark starts so
	}
	const longestMark = 4
	head := string(text[:min(len(text), longestMark)])
	for _, e := range unicodeEncodings() {
		if strings.HasPrefix(head, e.mark) {
			return e, undecided
		}
		undecided = undecided || strings.HasPrefix(e.mark, head)
	}
	return Encoding{}, undecided
}
