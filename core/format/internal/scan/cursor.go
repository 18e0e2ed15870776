// Package scan holds what every reader needs below the level of a network: decoding
// text, cutting it into lines, words and JSON values, the limits on size, and
// messages that name a line.
package scan

import (
	"iter"
	"strings"
)

// Cursor is a position in a text whose lines end in "\n".
type Cursor struct {
	Text     string
	At, Line int
}

// Done reports whether the text is at its end.
func (c *Cursor) Done() bool { return c.At >= len(c.Text) }

// Peek returns the next byte, or 0 at the end.
func (c *Cursor) Peek() byte {
	if c.Done() {
		return 0
	}
	return c.Text[c.At]
}

// Take passes the next byte if it is b.
func (c *Cursor) Take(b byte) bool {
	if c.Peek() != b {
		return false
	}
	c.At++
	return true
}

// Advance passes and returns the next n bytes.
func (c *Cursor) Advance(n int) string {
	passed := c.Text[c.At : c.At+n]
	c.At, c.Line = c.At+n, c.Line+strings.Count(passed, "\n")
	return passed
}

// Until passes and returns the text before the first of stops, which include "\n".
func (c *Cursor) Until(stops string) string {
	start := c.At
	if n := strings.IndexAny(c.Text[start:], stops); n >= 0 {
		c.At += n
	} else {
		c.At = len(c.Text)
	}
	return c.Text[start:c.At]
}

// SkipSpace passes spaces, line ends and control characters.
func (c *Cursor) SkipSpace() {
	for ; !c.Done() && c.Text[c.At] <= ' '; c.At++ {
		if c.Text[c.At] == '\n' {
			c.Line++
		}
	}
}

// SkipFiller passes spaces and comments, in the style of C or of a shell.
func (c *Cursor) SkipFiller() {
	for {
		if c.SkipSpace(); c.Peek() == '#' {
			c.Until("\n")
		} else if c.Peek() != '/' || !c.skipComment() {
			return
		}
	}
}

// skipComment passes a comment in the style of C, if one is next.
func (c *Cursor) skipComment() bool {
	rest := c.Text[c.At:]
	if strings.HasPrefix(rest, "//") {
		c.Until("\n")
		return true
	}
	if strings.HasPrefix(rest, "/*") {
		_, after, _ := strings.Cut(rest[2:], "*/")
		c.Advance(len(rest) - len(after))
		return true
	}
	return false
}

// Unexpected returns the error for finding something else than what is wanted.
func (c *Cursor) Unexpected(wanted string) error {
	if c.Done() {
		return ErrorAt(c.Line, "the file ends where %s should be; is it cut short?", wanted)
	}
	found, _, _ := strings.Cut(c.Text[c.At:], "\n")
	if found == "" {
		return ErrorAt(c.Line, "the line ends where %s should be", wanted)
	}
	return ErrorAt(c.Line, "found %.20q where %s should be", found, wanted)
}

// ContentLines yields the trimmed lines with their numbers, but not those that
// are empty or start with one of the comment signs.
func ContentLines(text, commentSigns string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			line = strings.TrimSpace(line)
			if line != "" && strings.IndexByte(commentSigns, line[0]) < 0 && !yield(number, line) {
				return
			}
		}
	}
}
