package text

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for _, data := range []string{
		"é,1\n", "\xef\xbb\xbfé,1\r\n", "\xe9,1\r", "\xe9,1\r\r\n\x1a", "\xff\xfe\xe9\x00,\x001\x00\n\x00", "\x00\xe9\x00,\x001\x00\n",
		"\xff\xfe\x00\x00\xe9\x00\x00\x00,\x00\x00\x001\x00\x00\x00\n\x00\x00\x00",
	} {
		if got, err := Decode([]byte(data)); got != "é,1\n" {
			t.Errorf("%q is %q, %v", data, got, err)
		}
	}
	if _, err := Decode([]byte("some text\nand \x00")); err == nil || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("binary data gave %v", err)
	}
}

func TestReadFileKeepsToItsLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "five")
	if err := os.WriteFile(path, []byte("12345"), 0o666); err != nil {
		t.Fatal(err)
	}
	if data, err := ReadFile(path, 5); string(data) != "12345" {
		t.Errorf("got %q, %v", data, err)
	}
	for _, bad := range []string{path, path + "x", filepath.Dir(path)} {
		if _, err := ReadFile(bad, 4); err == nil || !strings.HasPrefix(err.Error(), bad) {
			t.Errorf("%s gave %v", bad, err)
		}
	}
}

func TestNumber(t *testing.T) {
	for typed, want := range map[string]float64{
		"010": 10, "1.500": 1.5, "2,5": 2.5, "0,125": 0.125, "1234,567": 1234.567, "1,500.0": 1500, "1.500,5": 1500.5, "1,234,567": 1234567,
		"12 000": 12000, "12'000.5": 12000.5, "−3": -3, "+.5": 0.5, "5.": 5, "1,5E-03": 0.0015, " 7 ": 7,
	} {
		if got, err := Number(typed); err != nil || got != want {
			t.Errorf("%q is %v, %v; want %v", typed, got, err, want)
		}
	}
	for _, typed := range []string{"", "1,500", "-12,345", "NaN", "inf", "0x10", "1_000", "1 2", "1,2,3", "1.2.3", "1e999", "1e-999", "1:30"} {
		if got, err := Number(typed); err == nil {
			t.Errorf("%q is %v, want an error", typed, got)
		}
	}
}

func TestTheShortCutForNumbersAgreesWithThePatterns(t *testing.T) {
	var try func(s string)
	try = func(s string) {
		if got, want := marksOf(s), marksByPattern(s); got != want {
			t.Fatalf("%q fits %b, not %b", s, got, want)
		}
		for _, next := range "01.,-e" {
			if len(s) < 6 {
				try(s + string(next))
			}
		}
	}
	try("")
}

func TestTableFindsItsSeparatorAndDecimalMark(t *testing.T) {
	for content, want := range map[string]string{
		"depth,value\n2.5,1.500\n":                             "2 1.5",
		"depth,value\n2,1.500\n":                               "2 1.5",
		"depth,value\n2.5,\"1,500\"\n":                         "2 1500",
		"depth,value\n2,\"1,500\"\n":                           "2 ambiguous",
		"Site 4, north\n\n;;\nDepth; Value;\n2,5; 1,500\n":     "5 1.5",
		"depth;value\n2,5;1.500\n":                             "2 1500",
		"depth;value\n2;1.500\n":                               "2 ambiguous",
		"depth;value\n2.5;1,500\n3,5;1\n":                      "2 ambiguous",
		"depth\tnote\tvalue\n2,5\t\t1,500\n":                   "2 1.5",
		"depth,value,note\n2,7,a; b\n3,8,c; d\n":               "2 7",
		"depth,value,note\n2,7,a;b\n3,8,c;d\n":                 "2 7",
		"Pit A, north\nBy us, 2025\ndepth, m;value\n2,5;1,5\n": "4 1.5",
		"depth,value,note\n2,1.500,\"1,2\"\n":                  "2 1.5",
		"depth\tvalue\tnote\n2\t1.500\t1,2\n":                  "2 1.5",
		"\"depth\",\"value\"  \n\"2\",\"7\" \n":                "2 7",
		"sep=|\ndepth|value\n2|7\n":                            "3 7",
		"depth,note,value\n2,6\" pipe; bent,7\n":               "2 7",
		"\"two\nlines\"\ndepth,value\n2,7\n":                   "4 7",
	} {
		table, err := ParseTable(content)
		if err != nil {
			t.Fatal(err)
		}
		header := slices.IndexFunc(table.Rows, func(r Row) bool { return r.Column("value") >= 0 })
		table.SettleDecimals(table.Rows, 0, table.Rows[header].Column("value"))
		row := table.Rows[header+1]
		value, err := table.Number(row.Cell(table.Rows[header].Column("value")))
		got := fmt.Sprint(row.Line, value)
		if err != nil && strings.Contains(err.Error(), "ambiguous") {
			got = fmt.Sprint(row.Line, " ambiguous")
		}
		if got != want {
			t.Errorf("%q gives line and value %s, want %s", content, got, want)
		}
	}
	if _, err := ParseTable("a,b\n1,\"2\n3,4\n"); err == nil || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("an open quote gave %v", err)
	}
}

func TestDate(t *testing.T) {
	for _, typed := range []string{"2025-03-31", "2025/3/31", "20250331", "31.03.2025", "3/31/2025 2:05 PM", "31st March 2025", "MAR 31, 2025", "31-Mar-2025", "2025-03-31T23:00:00-05:00"} {
		if got, err := Date(typed); got.Format(time.DateOnly) != "2025-03-31" {
			t.Errorf("%q is %v, %v", typed, got, err)
		}
	}
	for _, typed := range []string{"03/04/2025", "31/03/25", "2025-02-30", "soon"} {
		if got, err := Date(typed); err == nil {
			t.Errorf("%q is %v, want an error", typed, got)
		}
	}
}

func TestNearest(t *testing.T) {
	var got []string
	for _, word := range []string{"Thikcness", "weight", "poissons_ratio", "ez", "colour", "k"} {
		got = append(got, Nearest(word, []string{"thickness", "unit_weight", "poisson", "ei", "k0"}))
	}
	if want := []string{"thickness", "unit_weight", "poisson", "ei", "", ""}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzTable(f *testing.F) {
	f.Add([]byte("\xef\xbb\xbfsep=;\ntitle\na;\"b\"\r\n1,5;1.500\n"))
	f.Add([]byte("sep=\"\n\""))
	f.Fuzz(func(t *testing.T, data []byte) {
		content, err := Decode(data)
		if err != nil {
			return
		}
		if !utf8.ValidString(content) {
			t.Fatalf("decoded to %q", content)
		}
		table, err := ParseTable(content)
		if err != nil {
			return
		}
		for _, row := range table.Rows {
			if value, _ := table.Number(row.Cells[0]); math.IsNaN(value) || math.IsInf(value, 0) || row.Line > 1+strings.Count(content, "\n") {
				t.Errorf("line %d holds %v", row.Line, value)
			}
		}
	})
}
