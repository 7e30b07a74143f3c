package table

import (
	"strings"
	"testing"
)

func TestLayouts(t *testing.T) {
	table := Table{Columns: []Column{{Name: "strut", Text: true}, {Name: "@load", Unit: "kN/m"}}}
	table.Add("=1+1", "-12.5")
	table.Add(" +a,\x1bb")
	if want := "strut   @load\n         kN/m\n=1+1    -12.5\n +a, b\n"; table.String() != want {
		t.Errorf("got\n%s", table.String())
	}
	const want = "strut,'@load (kN/m)\n'=1+1,-12.5\n\"' +a, b\",\n"
	var b strings.Builder
	if err := table.WriteCSV(&b); err != nil || b.String() != want {
		t.Errorf("got %q, %v", b.String(), err)
	}
	table.Add("argile verte à silex")
	b.Reset()
	if err := table.WriteCSV(&b); err != nil || !strings.HasPrefix(b.String(), "\uFEFF"+want) {
		t.Errorf("got %q, %v", b.String(), err)
	}
}
