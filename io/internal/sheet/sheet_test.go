package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"
)

func only(t *testing.T, data []byte) *Sheet {
	t.Helper()
	sheets, _, err := Read("f", data)
	if err != nil || len(sheets) != 1 {
		t.Fatalf("%d sheets, %v", len(sheets), err)
	}
	return sheets[0]
}

func TestDateSpellings(t *testing.T) {
	s := only(t, []byte("x"))
	for _, cell := range []string{"2025-03-31", "2025/3/31", "20250331", "31/03/2025", "3/31/25", "31.03.2025", "31-03-2025", "31-Mar-25",
		"31 March 2025", "31st March 2025", "March 31, 2025", "Mon, 31 Mar 2025", "2025-Mar-31", "45747", "31MAR2025"} {
		if got, err := s.Date(cell, 0); err != nil || got.Format(time.DateTime) != "2025-03-31 00:00:00" {
			t.Errorf("%q gave %v, %v", cell, got, err)
		}
	}
	for _, cell := range []string{"2025-03-31T18:00:00Z", "2025-03-31 18:00", "2025-03-31T18:00:00.000-08:00", "3/31/2025 6:00 PM", "45747.75", "18:00 ON 31/03/25"} {
		if got, err := s.Date(cell, 0); err != nil || got.Format(time.DateTime) != "2025-03-31 18:00:00" {
			t.Errorf("%q gave %v, %v", cell, got, err)
		}
	}
	for _, cell := range []string{"2025-02-30", "25-03-31", "3", "31/13/2025", "2025-03-31 25:00", "soon", "31 Mxr 2025"} {
		if got, err := s.Date(cell, 0); err == nil {
			t.Errorf("%q gave %v", cell, got)
		}
	}
}

func TestDayAndMonthAreNeverGuessed(t *testing.T) {
	for _, c := range []struct {
		others string
		stated Order
		want   string
	}{{"x", 0, "ambiguous"}, {"13/04/2025", 0, "April"}, {"04/13/2025", 0, "March"}, {"13/04/2025,04/13/2025", 0, "ambiguous"},
		{"x", DayFirst, "April"}, {"x", MonthFirst, "March"}} {
		date, err := only(t, []byte(c.others)).Date("03/04/2025", c.stated)
		got := date.Month().String()
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%+v gave %s", c, got)
		}
	}
}

func TestMeasures(t *testing.T) {
	s := only(t, []byte("x"))
	for cell, want := range map[string]Measure{"12.5": {12.5, "m"}, "12,5 mm": {12.5, "mm"}, "1e-3": {0.001, "m"}, "1E3": {1000, "m"}, "2e3kN/m": {2000, "kN/m"}} {
		if got, err := s.Measure(cell, "m"); err != nil || got != want {
			t.Errorf("%q gave %v, %v", cell, got, err)
		}
	}
}

// workbook returns a file that another program wrote.
func workbook(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name + ".xlsx")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// From B3, each workbook has a date, a number that is shown as 0.01, and " S1 ".
func TestWorkbookKeepsHiddenDigitsAndDates(t *testing.T) {
	for _, name := range []string{"from1900", "from1904"} {
		s := only(t, workbook(t, name))
		row := s.Rows[0]
		date, _ := s.Date(row.Cell(1), 0)
		if value, _ := s.Measure(row.Cell(2), ""); row.Line != 3 || date.Format(time.DateOnly) != "2025-04-03" || value.Value != 0.01234 || row.Cell(3) != "S1" {
			t.Errorf("got %v, dated %v", row, date)
		}
	}
}

func TestANumberIsReadAsItsFormatShowsIt(t *testing.T) {
	for code, want := range map[string]string{
		`0.00`: "1500.5", `0%`: "150050 %", `0"%"`: "1500.5 %", `0.0 "mm"`: "1500.5 mm", `0.0\ \k\N;[Red]-0.0`: "1500.5 kN", `General" m"`: "1500.5 m",
		`#,##0.0,"MN"`: "1.5005 MN", `0,,`: "0.0015005", `#\ ##0.0`: "1500.5", `+0.0;-0.0;0`: "1500.5", `"S"0`: "S1500.5", `@`: "1500.5",
		`[>=2000]0.0,"MN";0" kN"`: "1500.5 kN", `[>=1000]0.0,"MN";0" kN"`: "1.5005 MN", `_(* #,##0_);_(* \(#,##0\);_(* "-"_);_(@_)`: "1500.5",
		`[$-409]d\-mmm\-yy;@`: "1904-02-08 12:00:00",
	} {
		if got := parseFormat(code).show(&Sheet{}, "1500.5"); got != want {
			t.Errorf("%s shows %q, want %q", code, got, want)
		}
	}
}

// The workbook merges A1:C1 and B2:C5, hides row 2, where B2 is 7, and has no saved value for D4.
func TestMergedCellsHoldForTheRowsThatAreShown(t *testing.T) {
	sheets, warnings, err := Read("f", workbook(t, "dressed"))
	if err != nil {
		t.Fatal(err)
	}
	if got, want := fmt.Sprint(sheets[0].Rows, warnings), "[{1 [A title]} {3 [x 7 7 TRUE]} {4 [y 7 7 =B2*2]}] [f row 2: hidden or filtered out, and so not read]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// FuzzWorksheet alters a sheet inside its archive, where altering the file would only break the checksum.
func FuzzWorksheet(f *testing.F) {
	data := workbook(f, "dressed")
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(`<worksheet><sheetData><row r="2" hidden="1"><c r="B2" s="0"><v>7</v></c></row><row><c t="str"><f>A1</f><v></v></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="B2:C5"/></mergeCells></worksheet>`)
	f.Fuzz(func(t *testing.T, worksheet string) {
		var altered bytes.Buffer
		w := zip.NewWriter(&altered)
		for _, part := range archive.File {
			var err error
			if part.Name != "xl/worksheets/sheet1.xml" {
				err = w.Copy(part)
			} else if own, unmade := w.CreateHeader(&zip.FileHeader{Name: part.Name}); unmade == nil {
				_, err = own.Write([]byte(worksheet))
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		w.Close()
		sheets, _, _ := Read("f", altered.Bytes())
		for _, s := range sheets {
			for _, row := range s.Rows {
				if len(row.Cells) > maxColumns || row.Cell(len(row.Cells)-1) == "" {
					t.Errorf("row %d is %q", row.Line, row.Cells)
				}
			}
		}
	})
}

func TestLimitsAndStrangers(t *testing.T) {
	var swollen bytes.Buffer
	archive := zip.NewWriter(&swollen)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: maxUnpacked + 1}); err != nil {
		t.Fatal(err)
	}
	archive.Close()
	for want, data := range map[string]string{
		"unpacks to more than": swollen.String(), "is damaged": string(workbook(t, "from1900")[:500]), "save it as .xlsx": "\xd0\xcf\x11\xe0\xa1\xb1",
		"rows": strings.Repeat("1\n", maxRows+1), "columns": strings.Repeat("1,", maxColumns+1),
	} {
		if _, _, err := Read("f", []byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(workbook(f, "from1900"))
	f.Add([]byte("a;b\n1,5 mm;3/31/25 6:00 PM\n31 Mar 2025;45747"))
	f.Fuzz(func(t *testing.T, data []byte) {
		sheets, _, _ := Read("f", data)
		for _, s := range sheets {
			for _, row := range s.Rows {
				for _, cell := range row.Cells {
					if date, err := s.Date(cell, 0); err == nil && (date.Year() < 1900 || date.Year() > 2201) {
						t.Errorf("%q is %v", cell, date)
					}
				}
			}
		}
	})
}
