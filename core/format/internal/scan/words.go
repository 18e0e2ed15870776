package scan

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Words splits a name in lower case at punctuation, at a capital after a small
// letter, and between letters and digits: "FromNode_1" is from, node, 1.
func Words(name string) []string {
	var list []string
	var word []rune
	var previous rune
	for _, r := range name + " " {
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		breaks := unicode.IsLower(previous) && unicode.IsUpper(r) || unicode.IsDigit(previous) != unicode.IsDigit(r)
		if len(word) > 0 && (!inWord || breaks) {
			list, word = append(list, string(word)), word[:0]
		}
		if previous = r; inWord {
			word = append(word, unicode.ToLower(r))
		}
	}
	return list
}

// IsOneOf reports whether word is among the space-separated choices.
func IsOneOf(word, choices string) bool {
	for choice := range strings.SplitSeq(choices, " ") {
		if word == choice {
			return true
		}
	}
	return false
}

// IsMissing knows the ways in which programs and people write "no value".
func IsMissing(value string) bool {
	if value == "" || value[0] >= '0' && value[0] <= '9' {
		return value == ""
	}
	return IsOneOf(strings.ToLower(value), "- – — ? na n/a #n/a nan null none")
}

// IsTrue knows the ways in which files write yes.
func IsTrue(value string) bool {
	return value == "1" || strings.EqualFold(value, "true") || strings.EqualFold(value, "yes")
}

// CellAt returns a cell, or nothing beyond the end of its row.
func CellAt(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	return cells[i]
}

// SplitWords cuts a line at white space. Quotes, and the brackets of NetworkX's
// tuples and attributes, hold a cell together; an arrow between the first two is dropped.
func SplitWords(line string, cells []string) []string {
	tuples := strings.HasPrefix(line, "(") && (strings.Contains(line, ") (") || strings.Contains(line, ", "))
	for line = strings.TrimRight(line, ",; \t"); ; {
		if line = strings.TrimLeftFunc(line, unicode.IsSpace); line == "" {
			return cells
		}
		end := strings.IndexFunc(line, unicode.IsSpace)
		if tuples && line[0] == '(' && strings.Contains(line[:min(len(line), NameLimit)], ")") {
			end = strings.IndexByte(line, ')') + 1
		} else if end < 0 {
			end = len(line)
		}
		word, rest := line[:end], line[end:]
		switch {
		case len(cells) >= 2 && (line[0] == '#' || word == "//"):
			return cells
		case len(cells) >= 2 && line[0] == '{':
			return append(cells, line)
		case len(cells) >= 3 && word == "%" && strings.TrimSpace(rest) == "":
			cells[len(cells)-1] += word
			return cells
		case len(cells) == 1 && rest != "" && IsOneOf(word, "-- -> <-> --> → ↔"):
		case line[0] == '"' && strings.Contains(line[1:], `"`):
			word, rest, _ = strings.Cut(line[1:], `"`)
			fallthrough
		default:
			cells = append(cells, word)
		}
		line = rest
	}
}

// Narrow rewrites full-width letters and signs, such as the brackets of Chinese and Japanese, in ASCII.
func Narrow(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= '！' && r <= '～' {
			return r - '！' + '!'
		}
		return r
	}, text)
}

// PlainWords is [Words] without the accents of Latin letters.
func PlainWords(name string) []string {
	words := Words(Narrow(name))
	for i, word := range words {
		if strings.ContainsFunc(word, func(r rune) bool { return r > unicode.MaxASCII && unicode.Is(unicode.Latin, r) }) {
			words[i] = strings.Map(func(r rune) rune {
				if unicode.Is(unicode.Mn, r) {
					return -1
				}
				return r
			}, norm.NFD.String(word))
		}
	}
	return words
}

// Synonyms turns lists of space-separated words into a map from each word to its list's key.
func Synonyms(lists map[string]string) map[string]string {
	keys := map[string]string{}
	for key, list := range lists {
		for word := range strings.FieldsSeq(list) {
			keys[word] = key
		}
	}
	return keys
}
