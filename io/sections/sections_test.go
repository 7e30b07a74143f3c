package sections

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

const (
	beamTable = "shape,weight,area,d,bf,tw,tf,k,Ix,Zx,Sx,Iy,J,note\n" +
		"W8X40,40,11.7,8.25,8.07,0.36,0.56,0.954,146,39.8,35.5,49.1,1.12,–\n" +
		"W14X99,99,29.1,14.2,14.6,0.485,0.78,1.38,1110,173,157,402,5.37,–\n"
	pileTable = "name,Wel_cm3_per_m,mass_kg_per_m2\nAZ 18,1800,118.1\n"
)

func TestFiguresBecomeMetresAndKilograms(t *testing.T) {
	b, _, err := parse("beams", []byte(beamTable))
	if err != nil {
		t.Fatal(err)
	}
	s, _, err := parse("sheets", []byte(pileTable))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range [][2]float64{
		{b.Beams[0].Mass, 59.53}, {b.Beams[0].Area, 7548e-6}, {b.Beams[0].Depth, 0.20955}, {b.Beams[1].StrongInertia, 462e-6},
		{s.Sheets[0].Mass, 118.1}, {s.Sheets[0].ElasticModulus, 1.8e-3},
	} {
		if math.Abs(c[0]/c[1]-1) > 1e-3 {
			t.Errorf("got %g, want %g", c[0], c[1])
		}
	}
}

func TestSpellings(t *testing.T) {
	want, _, _ := parse("beams", []byte(beamTable))
	wide, _ := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(beamTable)
	for name, content := range map[string]string{
		"marked, CRLF":   "\uFEFF" + strings.ReplaceAll(beamTable, "\n", "\r\n"),
		"UTF-16":         wide,
		"Windows-1252":   strings.ReplaceAll(beamTable, "–", "\x96"),
		"decimal commas": strings.NewReplacer(",", ";", ".", ",").Replace(beamTable),
		"title, gaps":    "Stock list\n\n" + strings.ReplaceAll(beamTable, "\n", "\n,,\n"),
		"units":          strings.Replace(beamTable, "\n", "\n,lb/ft,in2,in,in,in,in,in,in4,in3,in3,in4,in4,\n", 1),
		"capitals":       strings.ToUpper(beamTable),
	} {
		if got, _, err := parse("beams", []byte(content)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestFaults(t *testing.T) {
	for content, want := range map[string]string{
		"a,b\n1,2\n":                                             "no row names the columns",
		strings.SplitAfter(beamTable, "\n")[0]:                   "there are 0 sections",
		strings.Replace(beamTable, ",Iy,", ",I2,", 1):            `row 1: there is no column "Iy"`,
		strings.Replace(beamTable, "note", "D", 1):               `row 1: two columns are called "d"`,
		strings.Replace(beamTable, "1110", "–", 1):               "row 3: column Ix",
		strings.Replace(beamTable, "49.1", "-49.1", 1):           "row 2: column Iy",
		strings.Replace(beamTable, "49.1", "491", 1):             "row 2: Iy is 10 times",
		strings.Replace(beamTable, "40,40", "40,60", 1):          "row 2: weight is 1.5",
		strings.Replace(beamTable, "W8X40", "", 1):               "row 2: the shape is blank",
		strings.Replace(pileTable, "118.1", "118,1", 1):          "row 2: there are more cells",
		strings.Replace(pileTable, "1800", "1.8e6", 1):           "row 2: a modulus",
		strings.Repeat(" ", 1<<20) + strings.Repeat("\n", 1<<18): "limit",
	} {
		if got, _, err := parse("table", []byte(content)); got != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

// aisc has the database's layout: inches, then the same headings in millimetres.
const (
	aiscColumns = "AISC_Manual_Label,W,A,d,Ht,h,OD,bf,b,B,tw,tf,tdes,kdes,Ix,Zx,Sx,Iy,J"
	aiscMetric  = "W200X59,59,7550,210,–,–,–,205,–,–,9.14,14.2,–,24.2,60.8,652,582,20.4,466"
	aisc        = "Type," + aiscColumns + "," + aiscColumns + "\n" +
		"W,W8X40,40,11.7,8.25,–,–,–,8.07,–,–,0.36,0.56,–,0.954,146,39.8,35.5,49.1,1.12," + aiscMetric + "\n" +
		"L,L4X4X1/2,12.8,3.75,4,–,–,–,–,4,–,–,–,–,0.875,5.52,3.5,1.96,5.52,0.322\n" +
		"HSS,HSS12X10X3/8,53,14.6,–,12,11,–,–,8.95,10,–,–,0.349,–,310,61.1,51.6,234,421\n" +
		"HSS,HSS20.000X0.500,104,28.5,–,–,–,20,–,–,–,–,–,0.465,–,13600,177,136,1360,2720\n" +
		"PIPE,Pipe10STD,40.5,11.5,–,–,–,10.75,–,–,–,–,–,0.34,–,151,36.9,28.1,151,302\n"
	tubeTable = "name,diameter (mm),thickness\nCHS 610x12.5,610,1.25 cm\n"
)

func TestTheDatabaseGivesBeamsAndTubesAndNamesTheRest(t *testing.T) {
	c, warnings, err := parse("aisc", []byte(aisc))
	if err != nil || len(c.Beams) != 1 || len(c.Tubes) != 2 {
		t.Fatalf("got %+v, %v", c, err)
	}
	if box, pipe := c.Tubes[0], c.Tubes[1]; box.Width != 10*inch || box.Yield != 0 || pipe.Width != 0 || math.Abs(pipe.Yield/241.3e6-1) > 1e-3 {
		t.Errorf("got %+v", c.Tubes)
	}
	if all := strings.Join(warnings, "\n"); !strings.Contains(all, `"L" (1)`) || !strings.Contains(all, "row 5: HSS20.000X0.500 is left out: Ix is 9.9") {
		t.Errorf("got %q", warnings)
	}
	half, _, err := parse("aisc", []byte("Type,"+aiscColumns+"\nW,"+aiscMetric))
	if err != nil {
		t.Fatal(err)
	}
	if a, b := half.Beams[0], c.Beams[0]; math.Abs(a.Torsion/b.Torsion-1)+math.Abs(a.PlasticModulus/b.PlasticModulus-1)+math.Abs(a.WeakInertia/b.WeakInertia-1) > 0.01 {
		t.Errorf("the metric half gives %+v, not %+v", a, b)
	}
}

func TestRoundTubesComeFromTheirSize(t *testing.T) {
	c, _, err := parse("tubes", []byte(tubeTable))
	if err != nil {
		t.Fatal(err)
	}
	// A thin ring has A = 2πrt, I = πr³t and Z = 4r²t.
	const r, wall = 0.29875, 0.0125
	tube := c.Tubes[0]
	for _, pair := range [][2]float64{{tube.Area, 2 * math.Pi * r * wall}, {tube.WeakInertia, math.Pi * r * r * r * wall}, {tube.PlasticModulus, 4 * r * r * wall}} {
		if math.Abs(pair[0]/pair[1]-1) > 1e-3 {
			t.Errorf("got %g, want %g", pair[0], pair[1])
		}
	}
	if _, _, err := parse("tubes", []byte(strings.Replace(tubeTable, " (mm)", "", 1))); err == nil || !strings.Contains(err.Error(), "no unit") {
		t.Errorf("a diameter with no unit gave %v", err)
	}
}

func TestATotalIsNotASheetPile(t *testing.T) {
	c, warnings, err := parse("piles", []byte(pileTable+"Total,3600,236\nAverage,1800,118\n"))
	if err != nil || len(c.Sheets) != 1 || len(warnings) != 1 || !strings.Contains(warnings[0], "rows 3-4") {
		t.Errorf("got %+v, %q, %v", c, warnings, err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(beamTable))
	f.Add([]byte(pileTable))
	f.Add([]byte(aisc))
	f.Add([]byte(tubeTable))
	f.Fuzz(func(t *testing.T, data []byte) {
		catalogue, _, err := parse("table", data)
		if err != nil {
			return
		}
		if len(catalogue.Tubes)+len(catalogue.Beams)+len(catalogue.Sheets) == 0 {
			t.Fatal("an empty table was read")
		}
		for _, b := range catalogue.Beams {
			if !(b.Area > 0 && b.WeakInertia > 0 && b.Depth > 2*b.Fillet && b.Depth > 2*b.FlangeThickness) {
				t.Fatalf("got %+v", b)
			}
		}
	})
}
