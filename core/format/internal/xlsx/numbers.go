package xlsx

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// numberKind is what a cell's format makes of its number. The stored number
// alone would mislead: 99.9% is kept as 0.999, and 6:00 hours as 0.25.
type numberKind uint8

const (
	plain numberKind = iota
	percent
	duration
	date
)

func (w *workbook) readStyles(part string) {
	custom := map[string]numberKind{}
	inCellFormats := false
	w.walk(part, func(e element) {
		id := e.attr("numFmtId")
		switch name := e.Name.Local; {
		case name == "numFmt" && len(w.styles) == 0: // later ones belong to conditional formats
			custom[id] = kindOfCode(e.attr("formatCode"))
		case name == "cellXfs":
			inCellFormats = true
		case name == "xf" && inCellFormats:
			kind, isCustom := custom[id]
			if !isCustom {
				kind = builtInKind(id)
			}
			w.styles = append(w.styles, kind)
		}
	}, func(name, _ string) { inCellFormats = inCellFormats && name != "cellXfs" })
}

// builtInKind follows the list in ECMA-376, part 1, 18.8.30.
func builtInKind(id string) numberKind {
	switch n, _ := strconv.Atoi(id); {
	case n == 9, n == 10:
		return percent
	case n >= 14 && n <= 17, n == 22:
		return date
	case n >= 18 && n <= 21, n >= 45 && n <= 47:
		return duration
	}
	return plain
}

// kindOfCode reads a format such as 0.000% or [h]:mm, past its quoted text,
// colours and locales.
func kindOfCode(code string) numberKind {
	var signs []byte
	code = strings.ToLower(code)
	for i := 0; i < len(code) && code[i] != ';'; i++ {
		switch code[i] {
		case '\\', '_', '*':
			i++
		case '"':
			quoted, _, _ := strings.Cut(code[i+1:], `"`)
			i += len(quoted) + 1
		case '[':
			inside, _, _ := strings.Cut(code[i+1:], "]")
			if i += len(inside) + 1; inside != "" && strings.Trim(inside, "hms") == "" {
				return duration
			}
		default:
			signs = append(signs, code[i])
		}
	}
	switch rest := strings.ReplaceAll(string(signs), "general", ""); {
	case strings.Contains(rest, "%"):
		return percent
	case strings.ContainsAny(rest, "0#") && !strings.Contains(rest, "ss"):
		return plain
	case strings.ContainsAny(rest, "yd"):
		return date
	case strings.ContainsAny(rest, "hs"):
		return duration
	}
	return plain
}

// format writes a stored number with the 15 digits that a spreadsheet keeps,
// however few it shows.
func (k numberKind) format(stored string, from1904 bool) string {
	x, err := strconv.ParseFloat(strings.TrimSpace(stored), 64)
	if err != nil {
		return stored
	}
	digits := func(x float64) string { return strconv.FormatFloat(x, 'g', 15, 64) }
	switch {
	case k == percent:
		return digits(100*x) + "%"
	case k == duration:
		return digits(24*x) + " h"
	case k == date && x >= 0 && x < 3e6:
		start := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
		if from1904 {
			start = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
		}
		return start.AddDate(0, 0, int(math.Floor(x))).Format(time.DateOnly)
	}
	return digits(x)
}
