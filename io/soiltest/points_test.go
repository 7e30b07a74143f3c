package soiltest

import (
	"bytes"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

var metric = model.Units{Length: model.Metre, Force: model.Kilonewton}

var oneCurve = &study.SoilTestResult{Units: metric, Samples: []study.SoilSample{{Pressure: 100, Curves: []study.SoilCurve{{
	Test: study.Triaxial, Strain: []float64{0, 0.015}, Stress: []float64{0, 250}, Mean: []float64{100, 183}, Volume: []float64{0, 0.002}, Pore: []float64{0, 0},
}}}}}

func TestPointsAreReadAsLaboratoriesSaveThem(t *testing.T) {
	var own bytes.Buffer
	if err := WriteCSV(&own, oneCurve); err != nil {
		t.Fatal(err)
	}
	for _, content := range []string{
		own.String(),
		"test,strain,stress,pressure\ntriaxial,0.015,250,100\n",
		"\ufeffSample 4\r\n\r\nTest;Strain [%];Stress (MPa);Pressure (kPa);Remark\r\nTriaxial drained;1,5;0,25;100;peak\r\n",
		"Axial strain (%),Volumetric strain (%),Deviator stress (kPa),Cell pressure (kPa),Back pressure (kPa)\n0,0,0,400,300\n1.5,0.2,250,401,300\n",
		"test,axial_strain,axial_stress,confining_pressure\nCD,0,100,100\nCD,0.015,350,100\n",
		"test,strain,stress,pressure\n,%,MPa,kPa\ntriaxial,1.5,0.25,100\nChecked\n",
		"test,strain,stress,pressure\ntriaxial,-0.015,-250,100\n",
	} {
		points, _, err := parsePoints("lab", []byte(content), metric, &Layout{})
		if err != nil {
			t.Fatalf("%q: %v", content, err)
		}
		if p := points[len(points)-1]; p.Test != study.Triaxial || math.Abs(p.Strain-0.015)+math.Abs(p.Stress-250)+math.Abs(p.Pressure-100) > 1e-9 {
			t.Errorf("%q: read %+v", content, p)
		}
	}
}

func TestReadPointsReadsAFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lab.csv")
	if err := os.WriteFile(path, []byte("test,strain,stress\ntriaxial,0.015,250\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if points, err := ReadPoints(path, metric); err != nil || len(points) != 1 || points[0].Stress != 250 {
		t.Errorf("read %+v, %v", points, err)
	}
}

func TestBadPointsNameTheLineAndTheCure(t *testing.T) {
	for content, phrase := range map[string]string{
		"strain,stress\n0.1,2\n":                               "row 1: there is no column test",
		"test,strain\ntriaxial,0.1\n":                          `has the headings "test" and "strain"`,
		"test,strain,stress (m)\ntriaxial,0.1,2\n":             "row 2: stress",
		"test,strain,stress,Stress\ntriaxial,0.1,2,3\n":        "two columns",
		"test,strain,stress\ntriaxal,0.1,2\n":                  `row 2: "triaxal" is not a test`,
		"test,strain,stress\ntriaxial,5,200\n":                 "strain (%)",
		"test,strain,stress\ntriaxial,0.1,NaN\n":               "row 2: stress",
		"test,strain,axial stress,cell pressure\ncd,0,0,100\n": "below the cell pressure",
		"test,strain,stress\ntriaxial,,200\n":                  "needs both",
	} {
		if _, _, err := parsePoints("lab", []byte(content), metric, &Layout{}); err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("%q: got %v, want %q", content, err, phrase)
		}
	}
}

func TestAnUndrainedTestCountsFromItsFirstPorePressure(t *testing.T) {
	layout := &Layout{Columns: []string{"strain (%)=1", "stress=2", "pore pressure=3"}, Fill: []string{"cell pressure=0.4 MPa"}}
	points, warnings, err := parsePoints("lab", []byte("0,0,300\n1,80,345\n"), metric, layout)
	if err != nil {
		t.Fatal(err)
	}
	if p := points[1]; p.Test != study.TriaxialUndrained || p.Pressure != 100 || p.Strain != 0.01 || *p.Pore != 45 || len(warnings) != 1 {
		t.Errorf("read %+v, with %q", p, warnings)
	}
}

func TestTurnedSignsTakeTheVolumeWithThem(t *testing.T) {
	points, warnings, err := parsePoints("lab", []byte("test,strain,stress,volume\ntriaxial,-0.02,220,-0.003\n"), metric, &Layout{})
	if err != nil || points[0].Strain != 0.02 || points[0].Stress != 220 || *points[0].Volume != 0.003 || !strings.Contains(warnings[0], "signs are turned") {
		t.Errorf("read %+v, with %q, %v", points, warnings, err)
	}
}

func FuzzPoints(f *testing.F) {
	f.Add([]byte("Axial strain;Axial stress;Cell pressure;PWP\n%;kPa;kPa;kPa\n0;400;400;300\n-1,5;520;401;350\n"))
	f.Add([]byte("test,strain (%),stress,pressure,volume,pore\ntriaxial,1.5,250,100,0.2,\noedometer,1,0,,,\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if points, _, err := parsePoints("lab", data, metric, &Layout{}); err == nil {
			if err := WritePage(io.Discard, oneCurve, points); err != nil {
				t.Fatal(err)
			}
		}
	})
}
