package dot

import (
	"strings"

	"github.com/netrel/netrel/core/format/internal/scan"
)

// token is an ID or, when sign is set, punctuation or a keyword in lower case.
type token struct {
	sign, id string
	line     int
}

const dotEnd = "the end of the file"

// scanDOT returns the next token. It takes 1e-4 and 0.1% as IDs, which Graphviz
// would split in two.
func scanDOT(c *scan.Cursor) (token, error) {
	c.SkipFiller()
	t := token{line: c.Line}
	var err error
	switch rest := c.Text[c.At:]; {
	case rest == "":
		t.sign = dotEnd
	case strings.HasPrefix(rest, "--"), strings.HasPrefix(rest, "->"):
		t.sign = c.Advance(2)
	case strings.IndexByte("{}[]=;,:", rest[0]) >= 0:
		t.sign = c.Advance(1)
	case rest[0] == '"':
		t.id, err = scanDOTString(c)
	case rest[0] == '<':
		t.id, err = scanDOTMarkup(c)
	default:
		if t.id = c.Advance(dotWordLength(rest)); t.id == "" {
			return t, c.Unexpected("a name")
		}
		if word := strings.ToLower(t.id); scan.IsOneOf(word, "strict graph digraph subgraph node edge") {
			t.sign = word
		}
	}
	return t, err
}

func dotWordLength(text string) int {
	for i := range len(text) {
		b := text[i]
		inWord := b >= 0x80 || b|0x20 >= 'a' && b|0x20 <= 'z' || b >= '0' && b <= '9' || b == '_' || b == '.' || b == '%'
		isSign := (b == '-' || b == '+') && i+1 < len(text) && text[i+1] != '-' && text[i+1] != '>'
		if !inWord && !isSign {
			return i
		}
	}
	return len(text)
}

// scanDOTString reads "a" + "b". Line breaks in labels become spaces, and \N,
// which stands for the node's name, nothing.
func scanDOTString(c *scan.Cursor) (string, error) {
	var out []byte
	for line := c.Line; c.Take('"'); {
		for !c.Take('"') {
			if c.Done() {
				return "", scan.ErrorAt(line, "a quote is never closed")
			}
			b := c.Advance(1)[0]
			if b != '\\' || c.Done() {
				out = append(out, b)
				continue
			}
			switch b = c.Advance(1)[0]; b {
			case '"', '\\':
				out = append(out, b)
			case 'n', 'l', 'r':
				out = append(out, ' ')
			case '\n', 'N':
			default:
				out = append(out, '\\', b)
			}
		}
		if c.SkipFiller(); !c.Take('+') {
			break
		}
		c.SkipFiller()
	}
	return string(out), nil
}

// scanDOTMarkup returns the text of an HTML string.
func scanDOTMarkup(c *scan.Cursor) (string, error) {
	var out []byte
	line := c.Line
	c.At++
	for depth := 1; depth > 0; {
		if c.Done() {
			return "", scan.ErrorAt(line, `a "<" is never closed`)
		}
		switch b := c.Advance(1)[0]; {
		case b == '<':
			depth++
		case b == '>':
			depth, out = depth-1, append(out, ' ')
		case depth == 1:
			out = append(out, b)
		}
	}
	return scan.UnescapeEntities(string(out)), nil
}
