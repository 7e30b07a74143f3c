package readings

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// moved is a wall's movement in metres; its toe moves too.
func moved(depth float64) float64 { return 0.004 + 0.03*math.Exp(-(depth-6)*(depth-6)/16) }

// surveyOf reads a crooked casing that has moved by a share of moved, with a
// probe of 25,000 counts to the sine and a bias of 7. Each reading spans the half
// metre above it. edit may change a row's cells.
func surveyOf(date string, share, toe float64, edit func(depth, plus, minus float64) string) string {
	rows := fmt.Sprintf("Site,Pit A,,\nBorehole,I2\nReading Date,%s\nProbe constant,25000\n\nDepth (m),Face A+,Face A-,Face B+,Face B-,\n", date)
	casing := func(depth float64) float64 { return 0.01*depth + 0.005*math.Sin(depth/2) + share*moved(depth) }
	for depth := 0.5; depth <= toe; depth += 0.5 {
		counts := 25000 * (casing(depth-0.5) - casing(depth)) / 0.5
		row := fmt.Sprintf("%g,%.6f,%.6f,1,1,", -depth, counts+7, -counts+7)
		if edit != nil {
			row = edit(depth, counts+7, -counts+7)
		}
		rows += row + "\n"
	}
	return rows
}

func expectProfile(t *testing.T, s *Set, count int, datum, tolerance float64) {
	t.Helper()
	p := s.Place(pit())
	if len(p.Readings) != count {
		t.Fatalf("%d readings, want %d; %q", len(p.Readings), count, p.Unplaced)
	}
	for _, r := range p.Readings {
		want := moved(r.Depth)
		if datum > 0 {
			want -= moved(datum)
		}
		if r.Stage != 3 || r.Datum != datum || math.Abs(r.Value-want) > tolerance {
			t.Fatalf("want %g from depth %g, got %+v", want, datum, r)
		}
	}
}

func TestSurveysGiveTheMovement(t *testing.T) {
	first, later := surveyOf("2025-03-01", 0, 15, nil), surveyOf("2025-04-15", 1, 15, nil)
	rescaled := func(scale string, by float64) string {
		return strings.Replace(surveyOf("2025-04-15", 1, 15, func(depth, plus, minus float64) string {
			return fmt.Sprintf("%g,%.12f,%.12f", depth, plus*by, minus*by)
		}), "Probe constant,25000", scale, 1)
	}
	long := "Constant: 25000\nDepth unit: m\ndate,depth,A0,A180\n"
	for share, date := range []string{"2025-03-01", "2025-04-15"} {
		_, rows, _ := strings.Cut(surveyOf(date, float64(share), 15, func(depth, plus, minus float64) string {
			return fmt.Sprintf("%s,%g,%.6f,%.6f", date, depth, plus, minus)
		}), "B-,\n")
		long += rows
	}
	for name, files := range map[string][]string{
		"a file each": {later, first}, "one file": {first + later}, "a column of dates": {long},
		"another probe":   {first, rescaled("Calibration,0.0002", 0.2)},
		"offsets":         {first, rescaled("Reading Units,meters", 2e-5)},
		"a row of units":  {first, strings.NewReplacer(" (m)", "", "B-,\n", "B-\nm,counts,counts\n").Replace(later)},
		"offset counts":   {first, rescaled("Constant,0.02,mm", 1)},
		"grooves swapped": {first, later, "instrument,sign,constant\nI2,-1,-0.02 mm\n"},
	} {
		t.Run(name, func(t *testing.T) {
			s := parsed(t, files...)
			if expectProfile(t, s, 30, 15, 1e-8); len(s.Warnings) > 0 {
				t.Errorf("warnings: %q", s.Warnings)
			}
		})
	}
	t.Run("surveyed ends", func(t *testing.T) {
		expectProfile(t, parsed(t, first, fmt.Sprintf("Top movement,%g mm\n%s", 1000*moved(0), later)), 31, 0, 1e-8)
		expectProfile(t, parsed(t, first, fmt.Sprintf("Toe movement (m),%g\n%s", moved(15), later)), 31, 0, 1e-8)
	})
	t.Run("silted casing", func(t *testing.T) {
		s := parsed(t, first, surveyOf("2025-04-15", 1, 10, nil))
		expectProfile(t, s, 20, 10, 1e-8)
		expectLines(t, s.Warnings, "depth of 15, at 10 or below")
	})
}

// A slip of 900 counts would move everything above it by 9 mm.
func TestASlipIsMendedAndMeasured(t *testing.T) {
	slip := func(depths ...float64) string {
		return surveyOf("2025-04-15", 1, 15, func(depth, plus, minus float64) string {
			if depth >= depths[0] && depth <= depths[len(depths)-1] {
				plus += 900
			}
			switch depth {
			case 3:
				return fmt.Sprintf("3,%.6f,", plus)
			case 12:
				return "12,-,-"
			}
			return fmt.Sprintf("%g,%.6f,%.6f", depth, plus, minus)
		})
	}
	s := parsed(t, surveyOf("2025-03-01", 0, 15, nil), slip(8))
	expectProfile(t, s, 30, 15, 1e-4)
	expectLines(t, s.Warnings, "b row 22: the checksum is out of line", "by up to 9.00 mm", "b row 12: a face is missing", "b row 30: here or in the baseline a depth has no reading")
	expectLines(t, parsed(t, surveyOf("2025-03-01", 0, 15, nil), slip(0, 15)).Warnings, "bias has moved")
	var page strings.Builder
	if err := s.WriteReport(&page, nil); err != nil || !strings.Contains(page.String(), "I2: moved by mending") {
		t.Errorf("the page has no checksums: %v", err)
	}
}

// crooked is a casing's tilt as it was built, for each half metre down.
func crooked(random *rand.Rand, depths int) []float64 {
	tilts := make([]float64, depths)
	for i := range tilts {
		tilts[i] = 0.01 * random.NormFloat64()
	}
	return tilts
}

// surveyWith has readings in sine; noise returns what is added to each face.
func surveyWith(name string, day int, tilts []float64, noise func() (plus, minus float64)) string {
	rows := fmt.Sprintf("Borehole,%s\nDate,2025-03-%02d\nCalibration,1\nDepth (m),A+,A-\n", name, day)
	for i, tilt := range tilts {
		var plus, minus float64
		if noise != nil {
			plus, minus = noise()
		}
		rows += fmt.Sprintf("%g,%.12f,%.12f\n", 0.5*float64(i+1), tilt+plus, minus-tilt)
	}
	return rows
}

func TestNoiseInTheChecksumsNeverMovesTheResultByMoreThanItself(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 1))
	mended := 0
	for trial := range 300 {
		built := crooked(random, 4+random.IntN(40))
		later, shear := slices.Clone(built), random.IntN(len(built))
		for i := range later {
			later[i] += 0.002 * math.Sin(float64(i)/5)
		}
		later[shear] += 0.02 * random.Float64()
		size, share, total := math.Pow(10, -4+3*random.Float64()), random.Float64()/2, 0.0
		noise := func() (plus, minus float64) {
			if random.Float64() < share {
				slip := size * random.NormFloat64()
				plus, minus = slip*float64(random.IntN(2)), slip*float64(random.IntN(2))
			}
			total += 0.5 * (math.Abs(plus) + math.Abs(minus))
			return plus, minus
		}
		s := parsed(t, surveyWith("I1", 1, built, noise), surveyWith("I1", 2, later, noise))
		for _, e := range s.entries {
			want := 0.0
			for i := int(2 * e.depth.Value); i < len(built); i++ {
				want += 0.5 * (later[i] - built[i])
			}
			if math.Abs(e.value.Value-want) > total+1e-9 {
				t.Fatalf("trial %d: noise of %g m moved depth %g from %g to %g", trial, total, e.depth.Value, want, e.value.Value)
			}
		}
		if s.probes[0].surveys[1].mended > 0 {
			mended++
		}
	}
	if mended < 100 {
		t.Errorf("only %d trials were mended", mended)
	}
}

func TestACasingIsKnownByItsBends(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 2))
	one, other := crooked(random, 30), crooked(random, 30)
	scatter := func() (float64, float64) { return 5e-5 * random.NormFloat64(), 5e-5 * random.NormFloat64() }
	read := func(name string, tilts []float64, days ...int) (rows string) {
		for _, day := range days {
			rows += surveyWith(name, day, tilts, scatter)
		}
		return rows
	}
	for name, c := range map[string]struct {
		files   []string
		casings int
	}{
		"retyped":            {[]string{read("IN-E12-15", one, 1, 2), read("P 15", one, 3, 4)}, 1},
		"two casings":        {[]string{read("I1", one, 1, 2), read("I2", other, 3, 4)}, 2},
		"alike, but in step": {[]string{read("I1", one, 1, 2), read("I2", one, 1, 2)}, 2},
		"listed apart":       {[]string{read("W-1", one, 1, 2), read("W1", one, 3, 4), "instrument,sign\nW-1,1\nW1,1\n"}, 2},
		"listed as one":      {[]string{read("I1", one[:4], 1, 2), read("X", one[:4], 3, 4), "instrument,same as\nX,I1\n"}, 1},
		"W-1-1 is not W-11":  {[]string{read("W-1-1", one[:4], 1, 2), read("W-11", one[:4], 3, 4)}, 2},
	} {
		if got := len(parsed(t, c.files...).histories()); got != c.casings {
			t.Errorf("%s: %d casings, want %d", name, got, c.casings)
		}
	}
	reversed := slices.Clone(one)
	for i := range reversed {
		reversed[i] *= -1
	}
	expectLines(t, parsed(t, read("I1", one, 1), read("I1", other, 2), read("I1", reversed, 3)).Warnings, "b row 5: the casing's bends are unlike", "c row 5: the casing's bends are the reverse")
}

func TestCopiesOfASurveyCountOnce(t *testing.T) {
	first, later := surveyOf("2025-03-01", 0, 15, nil), surveyOf("2025-04-15", 1, 15, nil)
	s := parsed(t, first, surveyOf("2025-04-15", 0.9, 15, nil), later, later, "Saved again\n"+later)
	expectProfile(t, s, 30, 15, 1e-8)
	expectLines(t, s.Warnings, "d is the same as c", "differs by up to 2.98 mm")
	expectLines(t, s.Unused(), "c rows 7-36: the survey was saved again")
}

func TestACasingsOtherSurveysSettleDayAndMonth(t *testing.T) {
	expectProfile(t, parsed(t, surveyOf("01/03/25", 0, 15, nil), surveyOf("15/04/25", 1, 15, nil)), 30, 15, 1e-8)
	if _, err := parse(surveyOf("01/03/25", 0, 15, nil), surveyOf("05/04/25", 1, 15, nil)); err == nil || !strings.Contains(err.Error(), "--date-order") {
		t.Errorf("got %v", err)
	}
}

func TestBadSurveysAreErrors(t *testing.T) {
	good := surveyOf("2025-03-01", 0, 3, nil)
	for want, content := range map[string]string{
		"have no scale":      strings.Replace(good, "25000", "0.5", 1),
		"more than 30 deg":   strings.Replace(good, "25000", "25 mm", 1),
		"has no date":        good + strings.Replace(good, "Reading Date", "Read by", 1),
		"has another survey": strings.ReplaceAll(good+surveyOf("2025-03-01", 1, 3, nil), "Borehole", "By"),
		"is read twice":      good + "-3,1,1\n",
		"row 7: depth":       strings.Replace(good, "\n-0.5,", "\n,", 1),
		"both signs":         good + "4,1,1\n",
		"row 13: depth":      good + "x4,1,1\n",
		"depths need a unit": strings.NewReplacer("25000", "0.02 mm", " (m)", "").Replace(good),
	} {
		if _, err := parse(content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
