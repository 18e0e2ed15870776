package xlsx

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// sheetReader follows the elements of a worksheet. Rows and cells may leave out
// their positions, and then follow the one before.
type sheetReader struct {
	*workbook
	name   string
	rows   []Row
	row    Row
	column int
	// cell is the open cell's start tag; value, formula and inline are its children.
	cell           element
	value, formula string
	inline         richText
}

func (w *workbook) readSheet(part, name string) []Row {
	r := sheetReader{workbook: w, name: name}
	w.walk(part, r.start, r.end)
	return r.rows
}

func (r *sheetReader) start(e element) {
	switch e.Name.Local {
	case "row":
		number, _ := strconv.Atoi(e.attr("r"))
		r.row, r.column = Row{Number: max(number, r.row.Number+1), Hidden: e.flag("hidden")}, -1
	case "c":
		r.column++
		if column, _, ok := position(e.attr("r")); ok {
			r.column = column
		}
		r.cell, r.value, r.formula = e, "", ""
	case "mergeCell":
		r.fillDown(e.attr("ref"))
	default:
		r.inline.start(e)
	}
}

func (r *sheetReader) end(name, content string) {
	switch name {
	case "v":
		r.value = content
	case "f":
		r.formula = "=" + content
	case "c":
		r.put(&r.row, r.column, r.text())
	case "row":
		if len(r.row.Cells) > 0 {
			r.rows, r.row.Cells = append(r.rows, r.row), nil
		}
	default:
		r.inline.end(name, content)
	}
}

// text is that of the cell that just closed.
func (r *sheetReader) text() string {
	switch kind := r.cell.attr("t"); {
	case kind == "inlineStr":
		return cmp.Or(r.inline.take(), r.value)
	case kind == "str":
		return unescape(r.value)
	case r.value == "":
		// A script saved a formula without its value. As text it cannot pass for an empty cell.
		return r.formula
	case kind == "s":
		i, err := strconv.Atoi(strings.TrimSpace(r.value))
		if err != nil || i < 0 || i >= len(r.strings) {
			r.failf("the workbook is damaged: row %d of the sheet %.40q refers to text that is missing", r.row.Number, r.name)
			return ""
		}
		return r.strings[i]
	case kind == "b":
		return strconv.FormatBool(r.value == "1" || r.value == "true")
	case kind == "" || kind == "n":
		shown := plain
		if i, _ := strconv.Atoi(r.cell.attr("s")); i >= 0 && i < len(r.styles) {
			shown = r.styles[i]
		}
		return shown.format(r.value, r.from1904)
	}
	return r.value
}

func (r *sheetReader) put(row *Row, column int, text string) {
	if strings.TrimSpace(text) == "" || column < 0 {
		return
	}
	added := max(0, column+1-len(row.Cells))
	r.cells, r.textBytes = r.cells+max(added, 1), r.textBytes+len(text)
	switch {
	case column >= columnLimit:
		r.failf("row %d of the sheet %.40q has more cells than the limit of 10,000", row.Number, r.name)
	case r.cells > cellLimit:
		r.failf("the workbook has more cells than the limit of 5 million; save the sheet of links as CSV")
	case r.textBytes > byteLimit:
		r.failTooLarge()
	default:
		row.Cells = append(row.Cells, make([]string, added)...)
		row.Cells[column] = text
	}
}

// fillDown repeats a merged cell in each row that it spans, as when several
// links share a site or a duct.
func (r *sheetReader) fillDown(cells string) {
	first, last, _ := strings.Cut(cells, ":")
	column, top, _ := position(first)
	_, bottom, _ := position(last)
	i, found := slices.BinarySearchFunc(r.rows, top, func(row Row, number int) int { return cmp.Compare(row.Number, number) })
	if !found || column < 0 || column >= len(r.rows[i].Cells) || strings.TrimSpace(r.rows[i].Cells[column]) == "" {
		return
	}
	for k := i + 1; k < len(r.rows) && r.rows[k].Number <= bottom && r.err == nil; k++ {
		r.put(&r.rows[k], column, r.rows[i].Cells[column])
	}
}

// position reads a reference such as "AB12". Columns count from 0.
func position(reference string) (column, row int, ok bool) {
	digits := strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := reference[:len(reference)-len(digits)]
	row, err := strconv.Atoi(digits)
	if err != nil || letters == "" || len(letters) > 3 {
		return -1, 0, false
	}
	for _, letter := range letters {
		column = 26*column + int(letter-'A') + 1
	}
	return column - 1, row, true
}

// richText joins the runs of a string, without the phonetic guides beside them.
type richText struct {
	text     []byte
	phonetic bool
}

func (t *richText) start(e element) { t.phonetic = t.phonetic || e.Name.Local == "rPh" }

func (t *richText) end(name, content string) {
	if name == "rPh" {
		t.phonetic = false
	} else if name == "t" && !t.phonetic {
		t.text = append(t.text, content...)
	}
}

func (t *richText) take() string {
	text := unescape(string(t.text))
	t.text = t.text[:0]
	return text
}

// unescape decodes _x000D_, which stands for a character that XML cannot hold.
func unescape(text string) string {
	var b strings.Builder
	for {
		before, after, found := strings.Cut(text, "_x")
		if !found {
			return b.String() + text
		}
		b.WriteString(before)
		if len(after) > 4 && after[4] == '_' {
			if code, err := strconv.ParseUint(after[:4], 16, 16); err == nil {
				b.WriteRune(rune(code))
				text = after[5:]
				continue
			}
		}
		b.WriteString("_x")
		text = after
	}
}
