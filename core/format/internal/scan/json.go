package scan

import (
	"iter"
	"strings"

	"github.com/netrel/netrel/core/internal/number"
	"github.com/netrel/netrel/internal/json"
)

// JSON is a stretch of checked JSON text that knows its line, which a
// decoder would not tell. It builds no tree, so what a reader skips costs no
// memory. The zero value stands for a member that is absent.
type JSON struct {
	Raw  string
	Line int
}

// ParseJSON checks the syntax of text. It also takes what scripts and hand
// edits leave: NaN and Infinity, comments, and a comma before a closing bracket.
func ParseJSON(text string) (JSON, error) {
	s := jsonScanner{Cursor: Cursor{Text: text, Line: 1}}
	v := s.value()
	if s.SkipFiller(); s.err == nil && !s.Done() {
		s.fail("the end of the file")
	}
	return v, s.err
}

// IsObject reports whether v is in braces.
func (v JSON) IsObject() bool { return strings.HasPrefix(v.Raw, "{") }

// IsArray reports whether v is in brackets.
func (v JSON) IsArray() bool  { return strings.HasPrefix(v.Raw, "[") }
func (v JSON) isString() bool { return strings.HasPrefix(v.Raw, `"`) }

// IsNull reports whether v is null or absent.
func (v JSON) IsNull() bool { return v.Raw == "" || v.Raw == "null" }

// Text returns a string's content, nothing for null, and anything else as written.
func (v JSON) Text() string {
	switch {
	case v.IsNull():
		return ""
	case !v.isString():
		return v.Raw
	}
	var s string
	if !strings.Contains(v.Raw, `\`) || json.Unmarshal([]byte(v.Raw), &s) != nil {
		return v.Raw[1 : len(v.Raw)-1]
	}
	return s
}

// Members yields an object's members, or an array's items with empty keys.
func (v JSON) Members() iter.Seq2[string, JSON] {
	return func(yield func(string, JSON) bool) {
		if v.IsObject() || v.IsArray() {
			s := jsonScanner{Cursor: Cursor{Text: v.Raw, Line: v.Line}}
			s.container(func(key, item JSON) bool { return yield(key.Text(), item) })
		}
	}
}

// Fields returns an object's members by their names in lower case.
func (v JSON) Fields() map[string]JSON {
	fields := map[string]JSON{}
	for key, item := range v.Members() {
		fields[strings.ToLower(key)] = item
	}
	return fields
}

type jsonScanner struct {
	Cursor
	depth int
	err   error
}

func (s *jsonScanner) fail(wanted string) {
	if s.err == nil {
		s.err = s.Unexpected(wanted)
	}
}

func (s *jsonScanner) value() JSON {
	s.SkipFiller()
	start, line := s.At, s.Line
	switch s.Peek() {
	case '{', '[':
		s.container(func(_, _ JSON) bool { return true })
	case '"':
		s.string()
	default:
		switch word := s.Until(" \t\n,:[]{}\"/"); word {
		case "true", "false", "null", "NaN", "Infinity", "-Infinity":
		default:
			if !number.Valid(word) {
				s.At = start
				s.fail("a value, with text in double quotes,")
			}
		}
	}
	return JSON{s.Text[start:s.At], line}
}

func (s *jsonScanner) string() {
	for s.At++; !s.Done() && s.Peek() != '\n'; s.At++ {
		switch s.Peek() {
		case '"':
			s.At++
			return
		case '\\':
			if s.At++; !s.isEscape() {
				s.fail(`an escape such as \\ or \n`)
				return
			}
		}
	}
	s.fail("a closing quote")
}

func (s *jsonScanner) isEscape() bool {
	if rest := s.Text[s.At:]; s.Peek() == 'u' {
		return len(rest) > 4 && strings.Trim(rest[1:5], "0123456789abcdefABCDEF") == ""
	}
	return strings.IndexByte(`"\/bfnrt`, s.Peek()) >= 0
}

func (s *jsonScanner) container(visit func(key, item JSON) bool) {
	if s.depth++; s.depth > DepthLimit {
		s.err = TooDeep(s.Line)
		return
	}
	closer, wanted := byte(']'), `"," or "]"`
	if s.Peek() == '{' {
		closer, wanted = '}', `"," or "}"`
	}
	s.At++
	for s.SkipFiller(); s.err == nil && !s.Take(closer); s.SkipFiller() {
		var key JSON
		if closer == '}' {
			key = s.key()
		}
		if s.err != nil || !visit(key, s.value()) {
			return
		}
		if s.SkipFiller(); !s.Take(',') && s.Peek() != closer {
			s.fail(wanted)
		}
	}
	s.depth--
}

func (s *jsonScanner) key() JSON {
	if s.Peek() != '"' {
		s.fail("a name in double quotes")
		return JSON{}
	}
	key := s.value()
	if s.SkipFiller(); !s.Take(':') {
		s.fail(`":"`)
	}
	return key
}
