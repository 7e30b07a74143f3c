package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/brace-fem/brace/study"
)

// tutorialCommands returns the arguments of each brace command in the tutorial, and each echo whole.
func tutorialCommands(t *testing.T) (all [][]string) {
	page := strings.NewReplacer("\\\r\n", "", "\\\n", "").Replace(string(studyFile(t, "../../docs/tutorial.md")))
	word := regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`)
	for _, line := range regexp.MustCompile(`(?m)^(brace|echo) .*`).FindAllString(page, -1) {
		args := word.FindAllString(strings.TrimPrefix(line, "brace "), -1)
		for i := range args {
			args[i] = strings.Trim(args[i], `"'`)
		}
		all = append(all, args)
	}
	return all
}

// The tutorial runs as written, but on a coarser mesh for speed.
func TestTheTutorialRecoversTheValuesBehindItsReadings(t *testing.T) {
	steps, site := tutorialCommands(t), studyFile(t, "../../examples/synthetic-readings.csv")
	t.Chdir(t.TempDir())
	write := func(name string, data []byte) {
		if err := os.WriteFile(name, data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	write("site.csv", site)
	for _, args := range steps {
		if args[0] == "echo" { // a line, >> and a file
			write(args[3], append(studyFile(t, args[3]), args[1]+"\n"...))
			continue
		}
		if o := brace(t, args...).expect(t, exitDone); strings.Contains(o.stderr, "warning") {
			t.Errorf("%q warns:\n%s", args, o.stderr)
		}
		if args[0] == "init" {
			write("pit.yaml", regexp.MustCompile(`size: [\d.]+`).ReplaceAll(studyFile(t, "pit.yaml"), []byte("size: 1.2")))
		}
	}
	for file, want := range map[string]string{
		"summary.txt": "Design to Eurocode 7", "report.html": "Design moment", "results.json": `"combination": "DA1-1"`,
		"design.csv": "S2,load,", "design-wall.csv": "first,14,", "figures/design-shear.svg": "DA1-2",
	} {
		if !strings.Contains(string(studyFile(t, filepath.Join("pit-results", file))), want) {
			t.Errorf("%s lacks %q", file, want)
		}
	}
	var fit study.FitResult
	for _, dir := range []string{"pit-fit", "forecast"} {
		if err := json.Unmarshal(studyFile(t, filepath.Join(dir, "fit.json")), &fit); err != nil {
			t.Fatal(err)
		}
		for i, truth := range []float64{5000, 45000} {
			if p := fit.Parameters[i]; math.Abs(p.Value-truth) > 2*p.StdError || p.StdError > truth/10 {
				t.Errorf("%s: %s is %g ± %g, where the readings were made with %g", dir, p.Path, p.Value, p.StdError, truth)
			}
		}
	}
	if f := fit.Forecast; f == nil || 10*f.Covered < 9*len(f.Readings) || f.Covered == 0 {
		t.Errorf("the band misses the later readings: %+v", f)
	}
}
