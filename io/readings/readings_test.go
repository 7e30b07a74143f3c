package readings

import (
	"bytes"
	"io"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func pit() *model.Model {
	return &model.Model{
		Version: 1, Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Excavation: model.Excavation{Width: 10},
		Water:  &model.Water{Table: 2},
		Layers: []model.Layer{{Name: "clay", Thickness: 30, UnitWeight: 18, K0: 1, Model: model.Linear, Modulus: model.Profile{Top: 2e4}, Poisson: 0.4}},
		Wall:   &model.Wall{Length: 12, EI: 5e4, EA: 3e6}, Struts: []model.Strut{{Name: "S1", Depth: 1}},
		Stages: []model.Stage{{Excavate: 2, Date: "2025-03-14"}, {Install: "S1"}, {Name: "Formation", Excavate: 6, Date: "2025-04-15"}},
	}
}

// parse reads files called a, b and so on.
func parse(files ...string) (*Set, error) {
	return parseWith(nil, files...)
}

func parseWith(layout *Layout, files ...string) (*Set, error) {
	r, err := newReader(&Options{Layout: layout})
	if err != nil {
		return nil, err
	}
	for i, content := range files {
		r.read(string(rune('a'+i)), []byte(content))
	}
	return r.finish()
}

func parsed(t *testing.T, files ...string) *Set {
	t.Helper()
	s, err := parse(files...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// bare drops the readings' labels.
func bare(readings []study.Reading) (all []study.Reading) {
	for _, r := range readings {
		r.Source, r.Date, r.Instrument = "", "", ""
		all = append(all, r)
	}
	return all
}

func expectReadings(t *testing.T, p *Placement, want ...study.Reading) {
	t.Helper()
	if got := bare(p.Readings); !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v\n%q", got, want, p.Unplaced)
	}
}

func expectLines(t *testing.T, lines []string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if all := strings.Join(lines, "\n"); !strings.Contains(all, phrase) {
			t.Errorf("%q is not in:\n%s", phrase, all)
		}
	}
}

const plain = `stage,kind,position,value,error,distance
1,deflection,2.5,0.012,0.001
3,settlement,4,0.02
3,strut-force,S1,1500
3,water-level,8,3.5,,6
`

func TestPlainTableAsPeopleSaveIt(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(plain, ",", "\t"))
	workbook, err := os.ReadFile("testdata/plain.xlsx") // from column B, under a title, with one value as the text "0,02"
	if err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{
		"plain": plain, "utf-16 and tabs": utf16, "workbook": string(workbook),
		"mark, title and CRLF": "\ufeffPit A,,\r\n,,\r\n" + strings.ReplaceAll(strings.ToUpper(plain), "\n", ",\r\n\r\n"),
		"decimal commas":       "Fouille \xe9t\xe9\n" + strings.NewReplacer(",", ";", ".", ",").Replace(plain),
		"names and units": "Kind,Stage,Position (cm),Value,Units,Error,Distance\nDeflection,excavate to 2 m,250,12,mm,1\n" +
			"settlement,formation,4 m,2 cm\nStrut Force,Stage 3,s1,1.5,MN\nwater_level,3.0,800,3.5,-,,6\n",
		"a row of units": "stage,kind,position,value,error,distance\n-,-,[m],[mm],[mm],m\n1,deflection,2.5,12,1\n3,settlement,4,20\n" +
			"3,strut-force,S1,1500 kN\n3,water-level,8,3500,,6\n",
		"dates": "date,kind,position,value,error,distance\n14/03/2025,deflection,2.5,0.012,0.001\n01/05/2025,settlement,4,0.02\n" +
			"15 Apr 2025,strut-force,S1,1500\n2025-04-15T09:00,water-level,8,3.5,,6\n",
	} {
		t.Run(name, func(t *testing.T) {
			expectReadings(t, parsed(t, content).Place(pit()),
				study.Reading{Stage: 1, Kind: study.KindDeflection, Depth: 2.5, Value: 0.012, Error: 0.001},
				study.Reading{Stage: 3, Kind: study.KindSettlement, Distance: 4, Value: 0.02},
				study.Reading{Stage: 3, Kind: study.KindStrutForce, Strut: "S1", Value: 1500},
				study.Reading{Stage: 3, Kind: study.KindWaterLevel, Depth: 8, Distance: 6, Value: 3.5})
		})
	}
}

func TestLargestDeflectionIsReadAndWritten(t *testing.T) {
	want := study.Reading{Stage: 3, Kind: study.KindDeflection, Largest: true, Value: 0.04}
	expectReadings(t, parsed(t, "stage,kind,position,value\n3,deflection,Max,40 mm\n").Place(pit()), want)
	var written strings.Builder
	if err := Write(&written, []study.Reading{want}); err != nil {
		t.Fatal(err)
	}
	expectReadings(t, parsed(t, written.String()).Place(pit()), want)
}

func TestARuleOfDashesAndAnotherCodePageAreNamed(t *testing.T) {
	s := parsed(t, "stage,kind,position,value,instrument\n-,--,,-\n1,deflection,2.5,0.012,\xd1\xf2\xe5\xed\xe0\n")
	expectLines(t, s.Unused(), "a row 2: it is not a reading")
	expectLines(t, s.Warnings, "a row 3: the text was read as Windows-1252")
}

func TestUnreadableCellsAreErrors(t *testing.T) {
	const head = "stage,kind,position,value,unit\n"
	for content, want := range map[string]string{
		head + `3,strut-force,S1,"1,500"`:                                "a row 2: value: \"1,500\" is ambiguous",
		head + "3,deflexion,2,0.1":                                       `did you mean "deflection"`,
		head + "3,deflection,2,1,kN":                                     "wrong kind of unit",
		head + "3,deflection,2,0.0.1":                                    "a row 2: value",
		head + ",deflection,2,1":                                         "a stage or date",
		"stage,kind,position,value\n3,deflection,2,5,0,012":              "decimal comma",
		"stage,kind,position,value,value\n":                              "two columns",
		"stage,kind,position,value,error\n3,deflection,2,1,0":            "positive standard deviation",
		"stage,kind,depth,value\n":                                       "row 1 has no column position",
		"date,kind,position,value\n03/04/2025,deflection,2,1":            "--date-order",
		"date,kind,position,value,baseline\n45747,deflection,2,1,3/4/25": "--date-order",
		"": "no table",
	} {
		if _, err := parse(content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", content, err, want)
		}
	}
}

func TestEveryRowIsPlacedOrNamed(t *testing.T) {
	s := parsed(t, `stage,date,kind,position,value,eror
9,,deflection,2,1
formaton,,deflection,2,1
1,,strut-load,S1,1
3,,water-level,5,dry
3,,water-level,5,1
3,,deflection,31,1
,2025-03-01,settlement,4,1
,2025-04-10,settlement,4,0.2
,2025-04-15 08:00,settlement,4,3
,2025-04-15 17:00,settlement,4,4
,2025-04-20,settlement,4,5
Checked by the site engineer
`)
	p := s.Place(pit())
	expectReadings(t, p, study.Reading{Stage: 1, Kind: study.KindSettlement, Distance: 4, Value: 0.2}, study.Reading{Stage: 3, Kind: study.KindSettlement, Distance: 4, Value: 4})
	expectLines(t, p.Unplaced, "row 2: there is no stage 9", `row 3: there is no stage "formaton"; did you mean "Formation"`, "row 4: no strut", `row 5: the value is "dry"`,
		"row 6: a water-level needs its distance", "row 7: depth 31", "row 8: it is dated before", "rows 10, 12: the reading of 2025-04-15 17:00", "row 13: it is not a reading")
	expectLines(t, append(s.Warnings, p.Warnings...), `did you mean "error"`, "row 9: 2025-04-10 is taken as stage 1, but", "row 11: the movement is more than a tenth")

	undated := pit()
	undated.Stages[2].Date = ""
	expectLines(t, s.Place(undated).Unplaced, "rows 9-12: stage 3 (Formation) may or may not")
}

const ags = `"GROUP","MONG"
"HEADING","LOCA_ID","MONG_ID","MONG_DIS"
"UNIT","","","m"
"TYPE","ID","X","2DP"
"DATA","P1","1","8.00"

"GROUP","MOND"
"HEADING","LOCA_ID","MONG_ID","MONG_DIS","MOND_DTIM","MOND_TYPE","MOND_RDNG","MOND_UNIT"
"UNIT","","","m","yyyy-mm-ddThh:mm:ss","","",""
"TYPE","ID","X","2DP","DT","PA","XN","PU"
"DATA","P1","1","8.00","2025-04-15T10:00:00","WDEP","4.00","m"
"DATA","P1","1","8.00","2025-03-14T10:00:00","WDEP","Dry","m"
"DATA","L1","","0.00","2025-04-15T10:00:00","LEV","31.485","m"
"DATA","L1","","0.00","2025-03-14T10:00:00","LEV","31.500","m"
"DATA","I1","A","3.00","2025-03-01T10:00:00","DSPA","2.0","mm"
"DATA","I1","A","15.00","2025-03-01T10:00:00","DSPA","0.0","mm"
"DATA","I1","A","3.00","2025-04-15T10:00:00","DSPA","-18.0","mm"
"DATA","I1","A","15.00","2025-04-15T10:00:00","DSPA","0.0","mm"
"DATA","I1","A","3.00","2025-04-15T10:00:00","DSPB","1.0","mm"
"DATA","C1","","","2025-04-15T10:00:00","FORC","-620","kN"
`

const instruments = `instrument,distance,strut,top,sign,baseline,datum,error
P1,6,,-0.5 m
L1,4,,,,first
I1,,,,-1,2025-03-01,toe,1 mm
C1,,S1,,-1,none
`

func TestAGS(t *testing.T) {
	p := parsed(t, ags, instruments).Place(pit())
	expectReadings(t, p,
		study.Reading{Stage: 3, Kind: study.KindWaterLevel, Depth: 7.5, Distance: 6, Value: 3.5},
		study.Reading{Stage: 3, Kind: study.KindSettlement, Distance: 4, Value: 0.015, Baseline: 1},
		study.Reading{Stage: 3, Kind: study.KindDeflection, Depth: 3, Value: 0.02, Error: 0.001, Datum: 15},
		study.Reading{Stage: 3, Kind: study.KindStrutForce, Strut: "S1", Value: 620})
	expectLines(t, p.Unplaced, `row 12: the value is "Dry"`, "rows 14-16: it is the baseline", "row 18: it is the foot", `row 19: type "DSPB"`)

	alone := parsed(t, ags)
	expectReadings(t, alone.Place(pit()))
	expectLines(t, alone.Unused(), "rows 15-18: AGS4 does not state the sign, baseline or datum")
	expectLines(t, parsed(t, strings.Split(ags, "\n\n")[0]).Warnings, "holds no readings")
}

func TestConvertedTablesReadTheSame(t *testing.T) {
	s := parsed(t, ags, instruments, plain, surveyOf("2025-03-01", 0, 15, nil)+surveyOf("2025-04-15", 1, 15, nil))
	want := s.Place(pit()).Readings
	for _, write := range []func(io.Writer) error{s.Write, func(w io.Writer) error { return Write(w, want) }} {
		var converted bytes.Buffer
		if err := write(&converted); err != nil {
			t.Fatal(err)
		}
		got := parsed(t, converted.String()).Place(pit()).Readings
		if len(got) != len(want) {
			t.Fatalf("%d readings became %d:\n%s", len(want), len(got), &converted)
		}
		for i, r := range got {
			if math.Abs(r.Value/want[i].Value-1) < 1e-9 {
				r.Value = want[i].Value
			}
			if r.Source = want[i].Source; r != want[i] {
				t.Errorf("%+v became %+v", want[i], r)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(plain, instruments)
	f.Add(ags, instruments)
	f.Add(surveyOf("2025-03-01", 0, 2, nil), "Top movement,3 mm\n"+surveyOf("2025-04-15", 1, 2, nil))
	f.Add(piezometerFile, "instrument,distance,type,kind,reads,ground\nP1,5\nP2,5,LEV,water-level,,30 m\n")
	f.Add(logger, loggerInstruments)
	f.Add(dux, sisgeo)
	f.Add("Point,Distance (m),2025-03-01,15/04/2025\nL1,4,0,-3 mm\n", "Date,0.5 m,1 m\n2025-03-01,0,0\n2025-04-15,2,0\n")
	f.Add("Date,Time,Depth (ft),Deflection\n2025-04-15,9:00,-2,0.5\n", "HOLE NO. :W1\nDATE :03/13/25\nFLEVEL,A+,A-\n1.0,82,-78\n0.5,82,-78\n")
	f.Fuzz(func(t *testing.T, one, other string) {
		s, err := parse(one, other)
		if err != nil {
			return
		}
		p := s.Place(pit())
		for _, r := range p.Readings {
			if err := r.Check(pit()); err != nil {
				t.Error(err)
			}
		}
		if len(p.Readings) < s.Len() && len(p.Unplaced) == 0 {
			t.Error("readings were dropped in silence")
		}
		for _, h := range s.histories() { // drawing them would take all the fuzzer's time
			if len(h.plots()) == 0 {
				t.Errorf("%s has no plot", h.instrument)
			}
		}
		if err := s.Write(io.Discard); err != nil {
			t.Error(err)
		}
	})
}
