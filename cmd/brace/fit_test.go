package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/brace-fem/brace/study"
)

// studiedReadings are dated, in millimetres, from the pit in softer clay. Row 2 cannot be placed.
func studiedReadings(t *testing.T) string {
	var run study.Result
	truth := tempFile(t, "truth.yaml", strings.Replace(studiedPit, "20000", "12000", 1))
	if err := json.Unmarshal([]byte(brace(t, "run", truth, "--json").expect(t, exitDone).stdout), &run); err != nil {
		t.Fatal(err)
	}
	rows := "date,kind,position,value,unit\n2025-04-15,strut-force,S9,1,kN\n"
	for k, date := range []string{"2025-03-14", "2025-04-15"} {
		wall := run.Stages[2*k].Wall
		for i, depth := range wall.Depth {
			rows += fmt.Sprintf("%s,deflection,%g,%g,mm\n", date, depth, 1000*wall.Deflection[i])
		}
	}
	return tempFile(t, "site.csv", rows+fmt.Sprintf("2025-04-15,strut-load,S1,%g\n", run.Stages[2].Struts[0].Load))
}

func TestFitCommand(t *testing.T) {
	pit, site := tempFile(t, "pit.yaml", studiedPit), studiedReadings(t)
	t.Chdir(t.TempDir())
	args := []string{"fit", pit, "--readings", site, "--vary", "layers.soft clay.modulus=5 MPa:80 MPa"}
	var result study.FitResult
	err := json.Unmarshal([]byte(brace(t, append(args, "--json")...).expect(t, exitDone, `site.csv row 2: no strut or anchor "S9"`).stdout), &result)
	if left, _ := os.ReadDir("."); err != nil || math.Abs(result.Parameters[0].Value-12000) > 30 || result.Parameters[0].StdError <= 0 || len(left) > 0 {
		t.Fatalf("got %+v, %v, and files %v", result.Parameters, err, left)
	}
	brace(t, append(args, "--through", "install S1")...).expect(t, exitDone, "through stage 2", "3 formation")
	if fitted := string(studyFile(t, "pit-fit/fitted.yaml")); !strings.Contains(fitted, "# from the pressuremeter") || strings.Contains(fitted, "20000") {
		t.Errorf("the fitted scenario is:\n%s", fitted)
	}
	if page := string(studyFile(t, "pit-fit/report.html")); !strings.Contains(page, "forecast band") || !strings.Contains(page, "row 2") {
		t.Error("the report lacks the band, or the row that was not used")
	}

	var run study.Result
	err = json.Unmarshal([]byte(brace(t, "run", "pit-fit/fitted.yaml", "--readings", site, "--json").expect(t, exitDone, "row 2").stdout), &run)
	if a := run.Readings; err != nil || len(a.Unplaced) != 1 || len(a.Misfits) != 2 || a.Misfits[0].MaxError > 1e-4 {
		t.Errorf("the fitted scenario gives %+v, %v", a, err)
	}

	brace(t, "fit", "pit-fit/fitted.yaml", "--readings", site, "--vary", "wall.ei=1e4:1e5", "--out", "pit-fit").expect(t, exitInput, "is an input")
	brace(t, append(args, "--through", "formaton")...).expect(t, exitInput, `did you mean "formation"`)
	brace(t, "fit", pit, "--readings", site, "--vary", "layers.1.su=5:8").expect(t, exitUnfinished, "no trial stood")
	brace(t, "fit", pit, "--readings", site, "--vary", "wall.ei=1,2").expect(t, exitInput, "LOW:HIGH")
}

func TestReadingsCommand(t *testing.T) {
	pit, site := tempFile(t, "pit.yaml", studiedPit), studiedReadings(t)
	t.Chdir(t.TempDir())
	brace(t, "readings", site).expect(t, exitDone, "deflection", "2025-03-14  2025-04-15")
	brace(t, "readings", site, "--scenario", pit, "--out", "placed").expect(t, exitDone, "are placed", "row 2: no strut")
	if table := string(studyFile(t, "placed/readings.csv")); !strings.HasPrefix(table, "stage,date,kind,position,value\n1,2025-03-14,deflection,0,0.0") {
		t.Errorf("the table is:\n%s", table)
	}
	brace(t, "readings", "placed/readings.csv", "--out", "placed").expect(t, exitInput, "is an input")
	brace(t, "readings", pit).expect(t, exitInput, "no table of readings")
}
