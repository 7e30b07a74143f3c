package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
)

// packed is a workbook of one sheet, spelt as few writers spell it: with prefixes,
// backslashes, capitals, and a folder of its own.
func packed(t *testing.T, rows, sharedStrings string) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, part := range [][2]string{
		{"_rels/.rels", `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="/book/Main.xml"/></Relationships>`},
		{`book\_rels\main.xml.rels`, `<Relationships><Relationship Id="b" Type="x/worksheet" Target="../one.xml"/>` +
			`<Relationship Id="c" Type="x/sharedStrings" Target="words.xml"/></Relationships>`},
		{`book\main.xml`, `<x:workbook><x:sheets><x:sheet name="One" r:id="b"/></x:sheets></x:workbook>`},
		{"book/words.xml", `<?xml version="1.0" encoding="ISO-8859-1"?><sst>` + sharedStrings + `</sst>`},
		{"book/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0&quot;mm&quot;"/></numFmts>` +
			`<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs>` +
			`<dxfs><dxf><numFmt numFmtId="164" formatCode="0%"/></dxf></dxfs></styleSheet>`},
		{"ONE.xml", `<worksheet><sheetData>` + rows + `</sheetData></worksheet>`},
	} {
		w, err := archive.Create(part[0])
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(w, part[1])
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestWorkbooksOfOtherWriters(t *testing.T) {
	const shared = "<si><r><t>d\xe9</t></r>\n<r><t>pth</t></r><rPh><t>guide</t></rPh></si><si/><si><t>a_x0009_b_x005F_x0041_</t></si>"
	for rows, want := range map[string]string{
		`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>`:                    `1 ["dépth" "" "a\tb_x0041_"]`,
		`<row r="7"><c r="b7" t="inlineStr"><is><t> in</t><t><![CDATA[line]]></t></is></c></row>`:       `7 ["" "inline"]`,
		`<row/><row><c><v>1</v></c><c s="1"><v>2</v></c><c s="9"><v>3</v></c><c r="XFD2" s="1"/></row>`: `2 ["1" "2 mm" "3"]`,
		`<row><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c t="str"><f>""</f><v/></c></row>`:                  `1 ["#DIV/0!"]`,
	} {
		row := only(t, packed(t, rows, shared)).Rows[0]
		if got := fmt.Sprintf("%d %q", row.Line, row.Cells); got != want {
			t.Errorf("%s gives %s, want %s", rows, got, want)
		}
	}
}

func TestADamagedSheetIsRefused(t *testing.T) {
	for rows, want := range map[string]string{
		`<row><c t="s"><v>0</v></c></row>`:    "is damaged",
		`<row><c r="1A"><v>0</v></c></row>`:   "is damaged",
		`<row><c><v>0</v></c>`:                "is damaged",
		`<row><c r="XFD1"><v>0</v></c></row>`: "columns",
	} {
		if _, _, err := Read("f", packed(t, rows, "")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", rows, err, want)
		}
	}
}
