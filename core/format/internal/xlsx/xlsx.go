// Package xlsx reads the cells of an Excel workbook (ECMA-376, SpreadsheetML)
// as text. Formulas are not computed: a cell gives the value that was saved.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

const (
	// byteLimit caps both the parts that are unpacked and the text of all cells,
	// which is larger where many cells share a string.
	byteLimit = 20 << 20
	// cellLimit counts the empty cells left of a filled one too.
	cellLimit   = 5_000_000
	columnLimit = 10_000
)

// Sheet is a worksheet that has cells.
type Sheet struct {
	Name   string
	Hidden bool
	// Rows are those that hold something, from the top.
	Rows []Row
}

// Row holds the cells from column A to the last that is not empty.
type Row struct {
	// Number counts from 1, as the spreadsheet does.
	Number int
	// Hidden is also set for a row that a filter hides.
	Hidden bool
	Cells  []string
}

// IsZip reports whether data starts as a workbook, or any zip archive, does.
func IsZip(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Read returns the sheets of a workbook. For any other zip archive the error
// names what it is.
func Read(data []byte) ([]Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, errors.New("the file is a workbook or a zip archive that is damaged or cut short")
	}
	w := workbook{parts: map[string]*zip.File{}}
	for _, f := range archive.File {
		w.parts[partName(f.Name)] = f
	}
	var main string
	for _, r := range w.relationships("") {
		if r.kind == "officeDocument" {
			main = r.target
		}
	}
	var sheets []Sheet
	isWorkbook := false
	if strings.HasSuffix(main, ".xml") {
		sheets, isWorkbook = w.read(main)
	}
	switch {
	case w.err != nil:
		return nil, w.err
	case !isWorkbook:
		return nil, errors.New("the file is " + otherKind(archive.File))
	case len(sheets) == 0:
		return nil, errors.New("the workbook has no cells")
	}
	return sheets, nil
}

func otherKind(files []*zip.File) string {
	for _, k := range [...]struct{ suffix, kind string }{
		{"xl/workbook.bin", "a binary Excel workbook (.xlsb); save it as .xlsx"},
		{"content.xml", "an OpenDocument file; save the spreadsheet as .xlsx or CSV"},
		{"index/document.iwa", "a Numbers or other iWork document; export it as .xlsx or CSV"},
		{"word/document.xml", "a Word document; copy the cells of its table, and paste them"},
		{"visio/document.xml", "a Visio drawing; export its connections as a table"},
		{".shp", "a zipped shapefile; export the layer of lines as GeoJSON"},
		{".kml", "a KMZ map; export its lines as GeoJSON"},
		{".npy", "a NumPy archive; save the array with savetxt"},
	} {
		for _, f := range files {
			if strings.HasSuffix(partName(f.Name), k.suffix) {
				return k.kind
			}
		}
	}
	return "a zip archive that is no workbook; unpack it first"
}

// partName is the key of a part, whose name is compared in any letter case.
func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// workbook keeps the first error, after which nothing more is read.
type workbook struct {
	parts   map[string]*zip.File
	strings []string
	// styles holds the kind of number that each cell format shows.
	styles []numberKind
	// from1904 says that dates count from 1904, as on early Macs.
	from1904                   bool
	unpacked, textBytes, cells int
	err                        error
}

func (w *workbook) failf(format string, args ...any) {
	if w.err == nil {
		w.err = fmt.Errorf(format, args...)
	}
}

func (w *workbook) read(main string) (sheets []Sheet, isWorkbook bool) {
	var listed []element
	w.walk(main, func(e element) {
		switch e.Name.Local {
		case "workbook":
			isWorkbook = true
		case "workbookPr":
			w.from1904 = e.flag("date1904")
		case "sheet":
			listed = append(listed, e)
		}
	}, nil)
	if !isWorkbook {
		return nil, false
	}
	worksheets, once := map[string]string{}, map[string]string{}
	for _, r := range w.relationships(main) {
		if once[r.kind] = r.target; r.kind == "worksheet" {
			worksheets[r.id] = r.target
		}
	}
	w.readStrings(once["sharedStrings"])
	w.readStyles(once["styles"])
	for _, e := range listed {
		part, isWorksheet := worksheets[e.attr("id")]
		if !isWorksheet { // a chart
			continue
		}
		name := unescape(e.attr("name"))
		if w.parts[part] == nil {
			w.failf("the workbook is damaged: the sheet %.40q is missing", name)
		}
		if rows := w.readSheet(part, name); len(rows) > 0 {
			sheets = append(sheets, Sheet{Name: name, Hidden: strings.HasSuffix(e.attr("state"), "idden"), Rows: rows})
		}
	}
	return sheets, true
}

type relationship struct{ id, kind, target string }

// relationships lists the parts that a part refers to, or the package if part is empty.
func (w *workbook) relationships(part string) (all []relationship) {
	folder, file := path.Split(part)
	w.walk(folder+"_rels/"+file+".rels", func(e element) {
		if e.Name.Local != "Relationship" {
			return
		}
		target := e.attr("Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(folder, target)
		}
		all = append(all, relationship{e.attr("Id"), path.Base(e.attr("Type")), partName(target)})
	}, nil)
	return all
}

func (w *workbook) readStrings(part string) {
	var text richText
	w.walk(part, text.start, func(name, content string) {
		if text.end(name, content); name == "si" {
			w.strings = append(w.strings, text.take())
		}
	})
}

type element xml.StartElement

func (e element) attr(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) flag(name string) bool { return e.attr(name) == "1" || e.attr(name) == "true" }

// walk passes over a part's elements, if there is such a part. end, which may
// be nil, gets the text just before each closing tag.
func (w *workbook) walk(part string, start func(element), end func(name, content string)) {
	decoder := xml.NewDecoder(bytes.NewReader(w.unpack(part)))
	var content []byte
	for w.err == nil {
		// RawToken keeps no stack of open elements, so that depth costs nothing.
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			w.failf("the workbook is damaged: %.80s: %.200s", part, err.Error())
		}
		switch t := token.(type) {
		case xml.StartElement:
			content = content[:0]
			start(element(t))
		case xml.CharData:
			content = append(content, t...)
		case xml.EndElement:
			if end != nil {
				end(t.Name.Local, string(content))
			}
			content = content[:0]
		}
	}
}

// unpack counts the bytes as they come, since an archive can lie about sizes.
func (w *workbook) unpack(part string) []byte {
	f := w.parts[part]
	if f == nil || w.err != nil {
		return nil
	}
	var data []byte
	reader, err := f.Open()
	if err == nil {
		defer reader.Close()
		data, err = io.ReadAll(io.LimitReader(reader, int64(byteLimit-w.unpacked+1)))
	}
	if w.unpacked += len(data); w.unpacked > byteLimit {
		w.failTooLarge()
	} else if err != nil {
		w.failf("the workbook is damaged: %.80s cannot be unpacked", part)
	}
	return data
}

func (w *workbook) failTooLarge() {
	w.failf("the workbook unpacks to more than the limit of 20 MB; save the sheet of links as CSV")
}
