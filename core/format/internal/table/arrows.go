package table

import (
	"slices"
	"strings"

	"github.com/netrel/netrel/core/format/internal/mapping"
	"github.com/netrel/netrel/core/format/internal/scan"
	"github.com/netrel/netrel/core/internal/number"
)

// unjoin rewrites a list typed as "a-b 0.1" or "Le Mans -> Paris: 0.1" with
// spaces between quoted names. Lines keep their numbers. Unless all lines below
// a short title are of that kind it changes nothing, since names hold dashes too.
func unjoin(text string) string {
	const titleLines = 3
	// starts holds the names left of the signs, and stems the "Router" of "Router 1".
	starts, stems := map[string]bool{}, map[string]bool{}
	links, titles := 0, 0
	for line := range strings.Lines(text) {
		if isFiller(line) {
			continue
		}
		from, _, _ := cutAtSign(line)
		if from == "" {
			if titles++; links > 0 || titles > titleLines {
				return text
			}
			continue
		}
		if starts[from], links = true, links+1; links > scan.RowLimit {
			return text
		}
		if i := strings.LastIndexByte(from, ' '); i > 0 && number.Valid(from[i:]) {
			stems[from[:i]] = true
		}
	}
	if links == 0 || links == 1 && titles > 0 {
		return text
	}
	var out []byte
	for line := range strings.Lines(text) {
		if !isFiller(line) {
			if line = unjoinLine(line, starts, stems) + "\n"; line == "\n" {
				return text
			}
		}
		out = append(out, line...)
	}
	return string(out)
}

func isFiller(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || isComment(line) || isRule(line)
}

// cutAtSign cuts a line at its arrow or dash. It gives nothing if the line has cells before that.
func cutAtSign(line string) (from, sign, rest string) {
	line = withoutComment(strings.Trim(line, "; \t\n"))
	for _, sign := range [...]string{"<->", "-->", "->", "---", "--", "↔", "→", " - ", "–", "-"} {
		from, rest, found := strings.Cut(line, sign)
		if from = strings.TrimSpace(from); found && len(line) < 3*scan.NameLimit && !strings.ContainsAny(from, ",;\t|\"[{=") && (sign != "-" || !strings.Contains(from, " ")) {
			return from, sign, strings.TrimSpace(rest)
		}
	}
	return "", "", ""
}

// unjoinLine gives nothing if the line shows that the list is of another kind.
func unjoinLine(line string, starts, stems map[string]bool) string {
	from, sign, to := cutAtSign(line)
	if from == "" {
		return unjoinTitle(strings.TrimSpace(line))
	}
	value := ""
	for c := (scan.Cursor{Text: to}); !c.Done() && value == ""; {
		c.Until(":,; \t")
		name, rest := to[:c.At], strings.TrimLeft(to[c.At:], ":,; \t")
		if first, _, _ := strings.Cut(rest, " "); number.Valid(first) && (c.Peek() != ' ' || !stems[name] || mapping.IsFraction(first)) {
			to, value = name, rest
		}
		c.At = len(c.Text) - len(rest)
	}
	word, _, _ := strings.Cut(to, " ")
	switch {
	case to == "" || mapping.IsFraction(to) || strings.ContainsAny(to, ",;\t|\"[{=>") || strings.Contains(" "+to+" ", " - "):
	case starts[word] && !starts[to]: // "a -> b red"
	case sign == "-" && (strings.ContainsAny(to, " -") || value != "" && !mapping.IsFraction(value) || number.Valid(line)): // "r-1 7", "1e-4"
	default:
		return `"` + from + `" "` + to + `" ` + value
	}
	return ""
}

// unjoinTitle keeps counts and a header, and makes one cell of anything else.
func unjoinTitle(line string) string {
	names := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",; \t", r) })
	switch namesEnds := nameEnds(names).certainty > mapping.NotEnds; {
	case len(names) > 1 && mapping.IsLinkID(names[0]) && !namesEnds:
		return "from to " + strings.Join(names[1:], " ")
	case !namesEnds && !isNumbers(names, 1):
		return `"` + strings.ReplaceAll(line, `"`, "'") + `"`
	case slices.Equal(names, strings.Fields(line)):
		return line
	}
	return ""
}
