package readings

import (
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/study"
)

func TestTablesOfEveryShapeGiveTheSameProfile(t *testing.T) {
	for name, c := range map[string]struct {
		content string
		layout  *Layout
	}{
		"dates across":    {content: "Instrument,I1\nDeflection (mm)\nDepth (m),01/03/2025,15/04/2025,Remarks\n2,0,12,bent\n9,0,0\n"},
		"negative depths": {content: "Depth;2025-03-01;2025-04-15\nm;cm;cm\n-2;0;1,2\n-9;0;0\n"},
		"counts of days":  {content: "Depth (m),45717,45762\n2,0,12\n9,0,0\n"},
		"dates down":      {content: "Unit,mm\nDate,2 m,9 m\n2025-03-01,0,0\n2025-04-15,12,0\n"},
		"long":            {content: "Date,Depth (m),Deflection (mm)\n2025-04-15,2,12\n2025-04-15,9,0\n"},
		"own headings": {"Fecha,Prof. (m),Value,Desp. A\n2025-04-15,2,7,12\n2025-04-15,9,7,0\n",
			&Layout{Columns: []string{"date=fecha", "depth=Prof.", "value (mm)=desp. a"}}},
		"no headings": {"2,-11\n9,1\n",
			&Layout{Columns: []string{"depth (m)=1", "value=2"}, Fill: []string{"date=2025-04-15", "unit=mm", "sign=-1", "datum=toe"}}},
		"raw, own headings": {"z,up,down,day\n2,0,0,2025-03-01\n9,0,0,2025-03-01\n2,0,0,2025-04-15\n9,12,-12,2025-04-15\n",
			&Layout{Columns: []string{"depth (m)=z", "a+=up", "a-=down", "date=day"}, Fill: []string{"unit=mm"}}},
	} {
		t.Run(name, func(t *testing.T) {
			s, err := parseWith(c.layout, c.content)
			if err != nil {
				t.Fatal(err)
			}
			p := s.Place(pit())
			p.Readings = slices.DeleteFunc(p.Readings, func(r study.Reading) bool { return r.Depth == 0 })
			expectReadings(t, p, study.Reading{Stage: 3, Kind: study.KindDeflection, Depth: 2, Value: 0.012, Datum: 9})
		})
	}
}

func TestPointsByDateNeedTheirSense(t *testing.T) {
	const across, down = "Point,2025-03-14,2025-04-15\nL1,31.500,31.485\n", "Date,L1 (m),Air\n2025-03-14,31.500,4\n2025-04-15,31.485,9\n"
	const described = "instrument,kind,distance,sign,baseline,unit\nL1,settlement,4,-1,first,m\n"
	for _, content := range []string{across, down} {
		expectReadings(t, parsed(t, content, described).Place(pit()), study.Reading{Stage: 3, Kind: study.KindSettlement, Distance: 4, Value: 0.015, Baseline: 1})
	}
	expectLines(t, parsed(t, down, described).Warnings, "nothing says what is in Air")
	tip := parsed(t, "Date,Point,Depth (m),Reading (m)\n2025-04-15,P1,9,3.5\n2025-04-15,P1,9,3.7\n")
	expectReadings(t, tip.Place(pit()))
	expectLines(t, tip.Warnings, "P1 has two figures for one point")
	expectLines(t, parsed(t, across).Unused(), "nothing says what is measured")
	expectLines(t, parsed(t, across, "instrument,kind,distance,unit\nL1,settlement,4,m\n").Unused(), "does not state the sign or baseline")
}

func TestAnUnknownLayoutIsRefusedWithItsHeadings(t *testing.T) {
	const content = "Site A\nFecha,Prof.,Desp. A\n2025-04-15,2,12\n"
	for want, layout := range map[string]*Layout{
		`a row 2 has the headings "Fecha", "Prof." and "Desp. A". It needs the columns`: nil,
		"no table has all the columns": {Columns: []string{"value=Desp. B"}},
		`did you mean "value"`:         {Columns: []string{"valeu=3"}},
		"--fill: sign":                 {Fill: []string{"sign=2"}},
	} {
		if _, err := parseWith(layout, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

const (
	logger = `"TOA5","QL","CR300"
"TIMESTAMP","RECORD","Tilt(1)","Tilt(2)","Tilt(3)","PZ","Batt"
"TS","RN","mm/m","mm/m","mm/m","kPa","V"
"","","Smp","Smp","Smp","Smp","Smp"
"2025-03-01 09:00:00",0,5,-7,9,"NAN",12
"2025-04-15 09:00:00",1,6,"NAN",13,49.05,12
`
	loggerInstruments = "instrument,gauge,order,kind,distance,depth\nTilt,1 m,up\nTilt(1),200 cm\nPZ,,,water-level,6,8 m\n"

	dux = "Installation v1,QL,W1,,0,0.5,1.0,0.5,0.0,0,0,0.0,100000,0,Meters,mm\n" +
		"Survey v1,2025/03/03 09:00:00,2,3,DIP1,100000,0.5,0.0,0.0,0.0,1.0,1.0,,0,False\n0.5,410,-390,1,-1\n1.0,410,-390,1,-1\n"
	sisgeo = `<?xml version="1.0"?><inclinometric casing="W1" unit="m"><instrument unit="kSinα" factor="20000"/><test date="2025-03-17T09:00:00">
<run type="A1B1"><step depth="0.5" A="122"/><step depth="1" A="122"/></run><run type="A3B3"><step depth="0.5" A="-118"/><step depth="1" A="-118"/></run></test></inclinometric>`
)

// From the top, the gauges are 1, 1 and 2 m long, and tilt by 4, an unread 3 and 1 mm/m.
func TestALoggersChainAndPiezometer(t *testing.T) {
	s := parsed(t, logger, loggerInstruments)
	deflection := func(depth, value float64) study.Reading {
		return study.Reading{Stage: 3, Kind: study.KindDeflection, Depth: depth, Value: value, Datum: 4}
	}
	expectReadings(t, s.Place(pit()), deflection(0, 0.009), deflection(1, 0.005), deflection(2, 0.002),
		study.Reading{Stage: 3, Kind: study.KindWaterLevel, Depth: 8, Distance: 6, Value: waterUnder(8, 49.05)})
	expectLines(t, s.Warnings, "Batt (V)", "a row 6: a gauge has no reading")
}

func waterUnder(tip, kilopascals float64) float64 {
	return tidy(tip - kilopascals/pit().Resolved().Water.UnitWeight)
}

func TestMakersFilesSayWhatIsWrongWithThem(t *testing.T) {
	expectLines(t, parsed(t, dux, sisgeo).Warnings, "corrections are not applied", "may have been cut short")
	for want, content := range map[string]string{
		"damaged or cut short": sisgeo[:200], "holds no survey": `<?xml version="1.0"?><a/>`,
		"only a vertical": strings.Replace(sisgeo, "casing=", `direction="horizontal" casing=`, 1),
	} {
		if _, err := parse(content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

const piezometerFile = `"GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_GL"
"UNIT","","m"
"DATA","P2","30.00"

"GROUP","MONG"
"HEADING","LOCA_ID","MONG_ID","MONG_DIS","MONG_TYPE"
"DATA","P1","a","8.00","EPIE"
"DATA","P1","b","8.00","EPCE"

"GROUP","MOND"
"HEADING","LOCA_ID","MONG_ID","MONG_DIS","MOND_DTIM","MOND_TYPE","MOND_RDNG","MOND_UNIT"
"DATA","P1","a","8.00","2025-04-15","PRES","0.5","bar"
"DATA","P1","b","8.00","2025-04-15","PRES","140","kPa"
"DATA","P1","c","5.00","2025-04-15","WHD","150","cm"
"DATA","P1","c","5.00","2025-04-15","WHD","150","cm"
"DATA","P2","a","9.00","2025-04-15","LEV","27.25","m"
"DATA","P3","a","9.00","2025-04-15","WLEV","27.25","m"
`

func TestHeadsPressuresAndElevationsBecomeDepths(t *testing.T) {
	p := parsed(t, piezometerFile, "instrument,distance,type,kind\nP1,5\nP2,5,LEV,water-level\nP3,5,WLEV,water-level\n").Place(pit())
	level := func(tip, value float64) study.Reading {
		return study.Reading{Stage: 3, Kind: study.KindWaterLevel, Depth: tip, Distance: 5, Value: value}
	}
	expectReadings(t, p, level(8, waterUnder(8, 50)), level(5, 3.5), level(9, 2.75))
	expectLines(t, p.Unplaced, "row 14: MONG does not say that the pressure is a piezometer's", "row 16: the same reading is given twice",
		"row 18: nothing says whether the figure is a depth, a head or an elevation")
}

func TestASettlementAtDepthIsWrittenWithIt(t *testing.T) {
	want := study.Reading{Stage: 3, Kind: study.KindSettlement, Distance: 4, Depth: 12, Value: 0.003}
	var written strings.Builder
	if err := Write(&written, []study.Reading{want}); err != nil {
		t.Fatal(err)
	}
	expectReadings(t, parsed(t, written.String()).Place(pit()), want)
}
