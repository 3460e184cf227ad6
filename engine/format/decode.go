package format

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/sluice-petri/sluice/engine/internal/markup"
)

const byteOrderMark = "\uFEFF"

// decode returns a file's text as UTF-8 with LF line ends. Every reader starts here.
// A warning says so if the encoding was guessed.
func decode(data []byte) (text []byte, warnings []string, err error) {
	source, err := encodingOf(data)
	if err != nil {
		return nil, nil, err
	}
	if source == nil && !bytes.HasPrefix(data, []byte(byteOrderMark)) && declaredEncoding(data) == "" {
		var name string
		if source, name = guessEncoding(data); source != nil {
			warnings = []string{"the file is not UTF-8 and declares no encoding, so " + name + " was assumed; if names look wrong, save it as UTF-8"}
		}
	}
	if source != nil {
		if data, err = source.NewDecoder().Bytes(data); err != nil {
			return nil, nil, markup.FaultAt(1, "the text cannot be decoded: %v", err)
		}
	}
	data = bytes.TrimLeft(data, byteOrderMark)
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
	}
	number := 0
	for line := range bytes.Lines(data) {
		if number++; !utf8.Valid(line) {
			return nil, nil, markup.FaultAt(number, `the text is not UTF-8; save it as UTF-8, or in XML declare its encoding, as in <?xml version="1.0" encoding="windows-1252"?>`)
		}
	}
	return data, warnings, nil
}

// encodingOf returns nil for UTF-8. The first bytes outrank the declaration,
// since editors change a file's encoding and leave its declaration alone.
func encodingOf(data []byte) (encoding.Encoding, error) {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts(byteOrderMark):
		return nil, nil
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), nil
	case starts("\xFF\xFE"), starts("<\x00"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case starts("\xFE\xFF"), starts("\x00<"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	}
	// x/text's index of names would link every East Asian table into the browser's download.
	declared := declaredEncoding(data)
	switch strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(declared)) {
	case "", "utf8", "ascii", "usascii", "utf16":
		return nil, nil
	case "iso88591", "latin1", "windows1252", "cp1252":
		return charmap.Windows1252, nil
	case "iso88592", "latin2":
		return charmap.ISO8859_2, nil
	case "iso885915", "latin9":
		return charmap.ISO8859_15, nil
	case "windows1250", "cp1250":
		return charmap.Windows1250, nil
	case "windows1251", "cp1251":
		return charmap.Windows1251, nil
	case "gbk", "gb2312", "gb18030", "cp936":
		return simplifiedchinese.GB18030, nil
	}
	return nil, markup.FaultAt(1, "the encoding %s is not supported; save the file as UTF-8", markup.Quote(declared))
}

func declaredEncoding(data []byte) string {
	const longestDeclaration = 256
	head := strings.TrimSpace(string(data[:min(len(data), longestDeclaration)]))
	declaration, _, _ := strings.Cut(head, "?>")
	_, value, _ := strings.Cut(declaration, "encoding")
	words := strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune("=\"' \t\r\n", r) })
	if !strings.HasPrefix(declaration, "<?xml") || len(words) == 0 {
		return ""
	}
	return words[0]
}
