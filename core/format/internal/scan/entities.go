package scan

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"
)

var markupEntities = map[string]string{"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'"}

// UnescapeEntities decodes &eacute; and &#233; in GML and DOT, and leaves any
// other ampersand. Package html would add its 2,000 names to the download.
func UnescapeEntities(text string) string {
	parts := strings.Split(text, "&")
	for i, part := range parts[1:] {
		name, rest, closed := strings.Cut(part, ";")
		value := cmp.Or(markupEntities[name], xml.HTMLEntity[name])
		if digits, numeric := strings.CutPrefix(strings.ToLower(name), "#"); numeric {
			base := 10
			if hex, ok := strings.CutPrefix(digits, "x"); ok {
				digits, base = hex, 16
			}
			if code, err := strconv.ParseUint(digits, base, 21); err == nil {
				value = string(rune(code))
			}
		}
		if parts[i+1] = "&" + part; closed && value != "" {
			parts[i+1] = value + rest
		}
	}
	return strings.Join(parts, "")
}
