package chart

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/internal/table"
)

// labels parses a drawing strictly and returns the place of each piece of text.
func labels(t *testing.T, drawing []byte) map[string][2]float64 {
	t.Helper()
	found := map[string][2]float64{}
	decoder := xml.NewDecoder(bytes.NewReader(drawing))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		}
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == "text" {
			var text struct {
				X    float64 `xml:"x,attr"`
				Y    float64 `xml:"y,attr"`
				Text string  `xml:",chardata"`
			}
			err = decoder.DecodeElement(&text, &start)
			found[text.Text] = [2]float64{text.X, text.Y}
		}
		if err != nil {
			t.Fatalf("%v in\n%s", err, drawing)
		}
	}
}

func TestAPointLiesAgainstItsTicks(t *testing.T) {
	p := Plot{X: Axis{Log: true, Include: []float64{1e-3, 0.5}}, Y: Axis{Reversed: true, Include: []float64{0, 50}},
		Series: []Series{{X: []float64{0.01, 0.1}, Y: []float64{20, 40}}}}
	drawing := p.SVG()
	at := labels(t, drawing)
	start := regexp.MustCompile(`M([\d.]+) ([\d.]+)l[^"]*" fill="none" stroke="#0072b2"`).FindSubmatch(drawing)
	x, _ := strconv.ParseFloat(string(start[1]), 64)
	y, _ := strconv.ParseFloat(string(start[2]), 64)
	if math.Abs(x-at["0.01"][0]) > 0.2 || math.Abs(y-at["20"][1]) > tickSize/2 || at["40"][1] <= at["20"][1] {
		t.Errorf("the line starts at %v, %v; the ticks are %v", x, y, at)
	}
}

func TestNumbersOnANarrowAxisKeepApart(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		size := math.Pow(10, 8*random.Float64()-3)
		p := Plot{Width: 200 + 200*random.Float64(), X: Axis{Include: []float64{-size, size * random.Float64()}}, Y: Axis{Names: []string{"row"}}}
		at := labels(t, p.SVG())
		delete(at, "row")
		if _, zero := at["0"]; !zero || len(at) < 2 {
			t.Fatalf("%+v has only %v", p, at)
		}
		for a := range at {
			for b := range at {
				if a != b && math.Abs(at[a][0]-at[b][0]) < WiderFont*TextWidth(a+b, tickSize)/2 {
					t.Fatalf("%s runs into %s in %+v", a, b, p)
				}
			}
		}
	}
}

func TestTheKeyShowsALonePointAsThePlotDoes(t *testing.T) {
	drawn := func(style Style) []byte {
		return (&Plot{Series: []Series{{Name: "one", X: []float64{1}, Y: []float64{2}, Style: style}}}).SVG()
	}
	if !bytes.Equal(drawn(Dashed), drawn(Points)) {
		t.Error("the key shows a line where the plot has a marker")
	}
}

func TestAnyNumbersCanBeDrawn(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	awkward := []float64{0, 1, -1, 1 + 1e-15, 1 + 1e-8, 5e-324, 1e-250, 1e-7, 1e18, 1e299, -math.MaxFloat64, math.NaN(), math.Inf(1)}
	some := func() (values []float64) {
		for range random.IntN(4) {
			values = append(values, awkward[random.IntN(len(awkward))])
		}
		return values
	}
	axis := func() Axis {
		return Axis{Log: random.IntN(3) == 0, Reversed: random.IntN(2) == 0, Tight: random.IntN(2) == 0, Whole: random.IntN(4) == 0}
	}
	for range 400 {
		p := Plot{X: axis(), Y: axis(), Series: []Series{
			{Name: "a", X: some(), Y: some(), YError: some(), Style: Style(random.IntN(int(Area) + 1))}}}
		drawing := p.SVG()
		labels(t, drawing)
		if bytes.Contains(drawing, []byte("NaN")) || bytes.Contains(drawing, []byte("Inf")) || len(drawing) > 30e3 {
			t.Fatalf("%+v gives\n%s", p, drawing)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `<script>"&'%s`
	plot := &Plot{Title: name, X: Axis{Label: name + "\x01\xff", Names: []string{name}},
		Series: []Series{{Name: name, X: []float64{0}, Y: []float64{1}, Labels: []string{name}}}}
	if _, ok := labels(t, plot.SVG())[name]; !ok {
		t.Error("the name was changed")
	}
	page := Page{Title: name, Subtitle: name, Footer: name}
	page.Heading(name)
	page.Text(name)
	page.Preformatted(name)
	page.Warnings([]string{name})
	page.Plots(plot)
	page.Table(&table.Table{Columns: []table.Column{{Name: name, Unit: name}}, Rows: [][]string{{name}}})
	var b strings.Builder
	if err := page.Write(&b); err != nil {
		t.Fatal(err)
	}
	if n := strings.Count(b.String(), "<script>"); n != 1 || strings.Contains(b.String(), "%!") {
		t.Errorf("%d scripts, and only the page's own is wanted:\n%s", n, b.String())
	}
}

func BenchmarkPlot(b *testing.B) {
	s := Series{Name: "deflection"}
	for i := range 100 {
		s.X, s.Y = append(s.X, math.Sin(float64(i)/30)), append(s.Y, float64(i))
	}
	p := Plot{Title: "Wall", X: Axis{Label: "Deflection (mm)"}, Y: Axis{Label: "Depth (m)"}, Series: []Series{s, s, s}}
	for b.Loop() {
		p.SVG()
	}
}
