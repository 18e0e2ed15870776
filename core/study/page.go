package study

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/netrel/netrel/core/internal/words"
)

//go:embed report.css
var stylesheet string

// page is HTML under way. The template packages would add megabytes to the wasm,
// so all text goes through escape instead, and the page's own policy forbids
// scripts and requests besides.
type page struct{ b strings.Builder }

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "'", "&#39;").Replace

func newPage(title string) *page {
	p := &page{}
	p.raw(`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
`)
	p.text("title", title)
	p.raw("<style>\n" + stylesheet + "</style>\n<main>\n")
	p.text("h1", title)
	return p
}

// raw takes markup, which must hold no text of a user's.
func (p *page) raw(markup string) { p.b.WriteString(markup) }

// text writes an element. Its tag, which may have attributes, is markup.
func (p *page) text(tag, text string) {
	name, _, _ := strings.Cut(tag, " ")
	p.raw("<" + tag + ">" + escape(text) + "</" + name + ">\n")
}

func (p *page) list(items []string) {
	p.raw("<ul>\n")
	for _, item := range items {
		p.text("li", item)
	}
	p.raw("</ul>\n")
}

func (p *page) table(t Table) {
	if len(t.Rows) > 0 {
		p.raw(`<div class="table"><table>` + "\n")
		if caption := t.Caption; len(t.Rows) < t.Total {
			p.text("caption", fmt.Sprintf("%s The first %d of %s.", caption, len(t.Rows), words.Count(int64(t.Total))))
		} else if caption != "" {
			p.text("caption", caption)
		}
		p.raw("<thead><tr>")
		for _, title := range t.Header {
			p.text(`th scope="col"`, title)
		}
		p.raw("</tr></thead>\n")
		for _, row := range t.Rows {
			p.raw("<tr>")
			for i, cell := range row {
				if i == 0 && t.Header == nil {
					p.text(`th scope="row"`, cell)
				} else {
					p.text("td", strings.ReplaceAll(cell, " × ", "\u00a0×\u00a0"))
				}
			}
			p.raw("</tr>\n")
		}
		p.raw("</table></div>\n")
	}
	for _, note := range t.Notes {
		p.text("p", note)
	}
}

func (p *page) finish() []byte {
	p.raw("</main>\n</html>\n")
	return []byte(p.b.String())
}
