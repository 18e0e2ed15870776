package format

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
)

// workbook packs sheets written as "name:row/row", with commas between the cells.
func workbook(t *testing.T, sheets ...string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	add := func(name, content string) {
		part, err := w.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(part, content)
	}
	var list, targets strings.Builder
	for i, sheet := range sheets {
		name, rows, _ := strings.Cut(sheet, ":")
		fmt.Fprintf(&list, `<sheet name=%q id="%d"/>`, name, i)
		fmt.Fprintf(&targets, `<Relationship Id="%d" Type="worksheet" Target="%[1]d.xml"/>`, i)
		cells := strings.NewReplacer(",", `</v></c><c t="str"><v>`, "/", `</v></c></row><row><c t="str"><v>`).Replace(rows)
		add(fmt.Sprintf("%d.xml", i), `<row><c t="str"><v>`+cells+"</v></c></row>")
	}
	add("_rels/.rels", `<Relationship Type="officeDocument" Target="book.xml"/>`)
	add("book.xml", "<workbook>"+list.String()+"</workbook>")
	add("_rels/book.xml.rels", targets.String())
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestWorkbooks(t *testing.T) {
	const (
		lines        = "Lines:Our grid//from,to,q/a,b,0.1/b,c,0.2"
		transformers = "Transformers:from,to,q/c,d,0.3"
		sites        = "Places:Site,Latitude (°),Longitude (°),q/a,48,2,/b,49,3,0.5/c,50,4,/e,51,5,//Checked in May,by us"
		notes        = "Notes:Read me/a/b"
	)
	for _, c := range []struct {
		sheets []string
		o      Options
		want   string
	}{
		{[]string{notes, sites, lines}, Options{}, "a-b:0.1 b-c:0.2 | b:0.5 e"},
		{[]string{sites, lines}, Options{NodeSheet: "none"}, "a-b:0.1 b-c:0.2"},
		{[]string{lines, transformers}, Options{Sheet: "lines, Transformers"}, "a-b:0.1 b-c:0.2 c-d:0.3"},
		{[]string{transformers, "Links:from,to/x,y"}, Options{}, "x-y"},
		{[]string{"Sheet1:from,to/1,2/2,3", "Costs:No,Price/1,50/2,60/3,70/4,80"}, Options{}, "1-2 2-3"},
		{[]string{lines, transformers}, Options{Sheet: "Cables"}, `no sheet to read is named "Cables"; the workbook has "Lines", "Transformers"`},
		{[]string{"Links:from,to/a,b/c,/a,c"}, Options{}, `sheet "Links": line 3: a link needs`},
	} {
		got, err := Read(workbook(t, c.sheets...), "", c.o)
		if err != nil && !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%v: %v", c.sheets, err)
		} else if err == nil && describe(got.Network) != c.want {
			t.Errorf("%v: got %s, want %s", c.sheets, describe(got.Network), c.want)
		}
	}
	if got, err := Read(workbook(t, sites, lines), "", Options{}); err != nil || describeMeasures(got.Network) != "a-b, b-c | a@48,2, b@49,3, c@50,4, e@51,5" {
		t.Errorf("got %+v, %v", got, err)
	}
	_, err := Read(workbook(t, notes, lines, transformers), "", Options{})
	if choice, asks := errors.AsType[*SheetError](err); !asks || fmt.Sprint(choice.Candidates) != "[Lines Transformers]" {
		t.Errorf("got %v", err)
	}
}
