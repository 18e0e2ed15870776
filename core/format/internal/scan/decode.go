package scan

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// Decode returns a file as UTF-8 with "\n" for every line ending.
func Decode(data []byte) (text string, notices []Notice, err error) {
	if len(data) > ByteLimit {
		return "", nil, errors.New("the file is larger than the limit of 20 MB")
	}
	if kind := binaryKind(data); kind != "" {
		return "", nil, errors.New("the file is " + kind)
	}
	text = string(data)
	if order := utf16Order(data); order != nil {
		units := make([]uint16, len(data)/2)
		for i := range units {
			units[i] = order.Uint16(data[2*i:])
		}
		text = string(utf16.Decode(units))
	}
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x00\x1a")
	if head := text[:min(len(text), 1024)]; strings.Count(head, "\x00") > 2+len(head)/50 {
		return "", nil, errors.New("the file is not text in UTF-8, UTF-16 or Windows-1252")
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	notices = []Notice{}
	if !utf8.ValidString(text) {
		var line int
		text, line = fromWindows1252(text)
		notices = append(notices, Noticef("encoding",
			"Line %d is not UTF-8, so the file was read as Windows-1252. If names look wrong, save it as UTF-8.", line))
	}
	if text = unfence(text); strings.TrimSpace(text) == "" {
		return "", nil, errors.New("the file is empty")
	}
	return text, notices, nil
}

func binaryKind(data []byte) string {
	for _, k := range [...]struct{ start, kind string }{
		{"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or an Office document with a password; save it as .xlsx or CSV, with no password"},
		{"\x00\x00\x27\x0a", "a shapefile; export the layer of lines as GeoJSON"},
		{"SQLite format 3", "a GeoPackage or another SQLite database; export the lines as GeoJSON, or the table as CSV"},
		{"MATLAB 5.0 MAT", "a MAT-file; write a case with MATPOWER's savecase as .m, or a matrix with writematrix"},
		{"MATLAB 7.3 MAT", "a MAT-file; write a case with MATPOWER's savecase as .m, or a matrix with writematrix"},
		{"\x89HDF", "HDF5 or netCDF; export the table of links as CSV"},
		{"PAR1\x15", "a Parquet table; export it as CSV"},
		{"\x80\x04\x95", "a Python pickle; load it there, and write GraphML"},
		{"\x80\x05\x95", "a Python pickle; load it there, and write GraphML"},
		{"\x93NUMPY", "a NumPy array; write it with savetxt"},
		{"\xfd7zXZ", "compressed with xz; unpack it first"},
		{"7z\xbc\xaf", "a 7-Zip archive; unpack it first"},
		{"\x1f\x8b", "compressed with gzip; unpack it first"},
		{"%PDF-", "a PDF document, not a network"},
		{"\x89PNG", "a picture, not a network"},
		{"\xff\xd8\xff", "a picture, not a network"},
	} {
		if bytes.HasPrefix(data, []byte(k.start)) {
			return k.kind
		}
	}
	return ""
}

// utf16Order goes by the byte-order mark, or else by the zero halves of the
// first two characters. It is nil for other encodings.
func utf16Order(data []byte) binary.ByteOrder {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(data) >= 2 && order.Uint16(data) == 0xfeff ||
			len(data) >= 4 && order.Uint16(data) < 0x100 && order.Uint16(data[2:]) < 0x100 {
			return order
		}
	}
	return nil
}

// fromWindows1252 decodes the bytes that are not UTF-8, so that a file edited
// in both encodings reads well too. It also returns the line of the first.
func fromWindows1252(text string) (decoded string, line int) {
	out := make([]byte, 0, len(text)+len(text)/8)
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], string(utf8.RuneError)) {
			r = charmap.Windows1252.DecodeByte(text[i])
			if line == 0 {
				line = 1 + strings.Count(text[:i], "\n")
			}
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out), line
}

// unfence blanks the Markdown code fence around pasted text. Lines keep their numbers.
func unfence(text string) string {
	c := Cursor{Text: text}
	if c.SkipSpace(); !strings.HasPrefix(text[c.At:], "```") {
		return text
	}
	c.Until("\n")
	body, _, _ := strings.Cut(text[c.At:], "\n```")
	return strings.Repeat("\n", c.Line) + body
}

// Tidy makes names that look alike equal: accents are composed, invisible
// characters go, and each run of spaces becomes one, or none at either end.
func Tidy(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return name
	}
	visible := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && !unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' || r == '\ufffe' || r == '\uffff' {
			return -1
		}
		return r
	}, name)
	return norm.NFC.String(strings.Join(strings.Fields(visible), " "))
}
