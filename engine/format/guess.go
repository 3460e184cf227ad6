package format

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

// guessEncoding names the encoding of a file that declares none. It returns nil for UTF-8, and
// when nothing fits.
func guessEncoding(data []byte) (encoding.Encoding, string) {
	// Every format is mostly ASCII, which in UTF-16 has a zero in every other byte.
	var zeros [2]int
	head := data[:min(len(data), 1024)]
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/8 && zeros[1] > 4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16"
	case zeros[0] > len(head)/8 && zeros[0] > 4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"
	case utf8.Valid(data), damagedUTF8(data):
		return nil, ""
	}
	// Chinese comes in pairs of high bytes; Western accents stand alone, or within a word as in Größe.
	lower := func(i int) bool { return i >= 0 && i < len(data) && data[i] >= 'a' && data[i] <= 'z' }
	var chinese, western int
	for i := 0; i < len(data); i++ {
		start := i
		for i < len(data) && data[i] >= utf8.RuneSelf {
			i++
		}
		if run := i - start; run == 1 || run == 2 && lower(start-1) && lower(i) {
			western++
		} else {
			chinese += run / 2
		}
	}
	fits := func(e encoding.Encoding) bool {
		text, err := e.NewDecoder().Bytes(data)
		return err == nil && !bytes.ContainsRune(text, utf8.RuneError)
	}
	switch {
	case chinese > western && fits(simplifiedchinese.GB18030):
		return simplifiedchinese.GB18030, "GBK"
	case chinese <= western && fits(charmap.Windows1252):
		return charmap.Windows1252, "Windows-1252 (Latin-1)"
	}
	return nil, ""
}

// damagedUTF8 reports whether data is UTF-8 but for a few stray bytes. Another code page would
// garble the names that are sound. GBK passes for UTF-8 by chance, but seldom for long.
func damagedUTF8(data []byte) bool {
	var sound, stray int
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			sound += size
		} else if r == utf8.RuneError {
			stray++
		}
		data = data[size:]
	}
	return sound > 0 && (stray == 1 || sound >= 4*stray)
}
