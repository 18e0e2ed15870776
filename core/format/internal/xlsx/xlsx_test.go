package xlsx

import (
	"archive/zip"
	"bytes"
	"reflect"
	"strings"
	"testing"
)

func archive(tb testing.TB, parts map[string]string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for name, content := range parts {
		part, err := w.Create(name)
		if err == nil {
			_, err = part.Write([]byte(content))
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		tb.Fatal(err)
	}
	return b.Bytes()
}

func book(tb testing.TB, sheet, shared, styles string) []byte {
	return archive(tb, map[string]string{
		"_rels/.rels": `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="xl/Book.xml"/></Relationships>`,
		"xl/book.xml": `<x:workbook><x:sheets><x:sheet name="Chart" r:id="c"/><x:sheet name="Links" state="hidden" r:id="s"/></x:sheets></x:workbook>`,
		"xl/_rels/book.xml.rels": `<Relationships><Relationship Id="s" Type="x/worksheet" Target="/xl/sheets/1.xml"/>
			<Relationship Id="c" Type="x/chartsheet" Target="chart.xml"/><Relationship Id="t" Type="x/sharedStrings" Target="text.xml"/>
			<Relationship Id="y" Type="x/styles" Target="../styles.xml"/></Relationships>`,
		"xl/sheets/1.xml": "<worksheet>" + sheet + "</worksheet>", "xl/text.xml": "<sst>" + shared + "</sst>", "styles.xml": styles,
	})
}

const (
	sampleSheet = `<sheetData>
		<row r="2"><c r="B2" t="s"><v>0</v></c><c t="inlineStr"><is><t>a_x000A_b_xyz</t></is></c><c r="E2" t="b"><v>1</v></c><c r="XFD2" s="1"/></row>
		<row hidden="1"><c><v>0.99990000000000001</v></c><c r="C3" s="1"><v>0.99990000000000001</v></c><c s="2"><v>0.25</v></c><c s="3"><v>45292</v></c></row>
		<row r="5"><c r="A5" s="1"/></row>
		<row r="9"><c><f>A3/2</f><v/></c><c t="str"><f>B2</f><v>Ort</v></c><c t="e"><v>#REF!</v></c><c s="4"><v>1.0E-7</v></c><c><v>123456789</v></c></row>
		</sheetData><mergeCells><mergeCell ref="B2:B4"/></mergeCells>`
	sampleStrings = `<si><r><t>Le </t></r><r><t>Mans</t></r><rPh><t>luh mahn</t></rPh></si>`
	sampleStyles  = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.000%"/><numFmt numFmtId="165" formatCode="0.0&quot; days %&quot;"/></numFmts>
		<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>
		<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="46"/><xf numFmtId="14"/><xf numFmtId="165"/></cellXfs></styleSheet>`
)

func TestCellsReadAsTheyAreMeant(t *testing.T) {
	got, err := Read(book(t, sampleSheet, sampleStrings, sampleStyles))
	want := []Sheet{{Name: "Links", Hidden: true, Rows: []Row{
		{2, false, []string{"", "Le Mans", "a\nb_xyz", "", "true"}},
		{3, true, []string{"0.9999", "Le Mans", "99.99%", "6 h", "2024-01-01"}},
		{9, false, []string{"=A3/2", "Ort", "#REF!", "1e-07", "123456789"}},
	}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	megabyte := strings.Repeat("x", 1<<20)
	whole := book(t, sampleSheet, sampleStrings, "")
	for _, c := range []struct {
		data []byte
		want string
	}{
		{whole[:len(whole)/2], "cut short"},
		{book(t, "", "", ""), "no cells"},
		{book(t, sampleSheet, "", ""), `row 2 of the sheet "Links" refers to text that is missing`},
		{book(t, "<row><c", "", ""), "damaged: xl/sheets/1.xml"},
		{book(t, strings.Repeat(megabyte, 21), "", ""), "limit of 20 MB"},
		{book(t, strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 21), "<si><t>"+megabyte+"</t></si>", ""), "limit of 20 MB"},
		{book(t, `<row><c r="XFD1"><v>1</v></c></row>`, "", ""), "limit of 10,000"},
		{book(t, strings.Repeat(`<row><c r="NAA1"><v>1</v></c></row>`, 600), "", ""), "limit of 5 million"},
		{archive(t, map[string]string{"content.xml": ""}), "OpenDocument"},
		{archive(t, map[string]string{"roads/Roads.SHP": ""}), "shapefile"},
		{archive(t, map[string]string{"links.csv": ""}), "unpack it"},
	} {
		if _, err := Read(c.data); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

// FuzzParts changes the XML, which a change to the packed bytes would seldom reach.
func FuzzParts(f *testing.F) {
	f.Add(sampleSheet, sampleStrings, sampleStyles)
	f.Fuzz(func(t *testing.T, sheet, shared, styles string) {
		sheets, _ := Read(book(t, sheet, shared, styles))
		for _, s := range sheets {
			for _, row := range s.Rows {
				if row.Cells[len(row.Cells)-1] == "" {
					t.Fatalf("row %d ends in an empty cell", row.Number)
				}
			}
		}
	})
}
