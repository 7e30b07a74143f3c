package server

import (
	"bytes"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/cmd/internal/budget"
	"github.com/brace-fem/brace/cmd/internal/job"
	"github.com/brace-fem/brace/io/scenario"
)

type noProgress struct{}

func (noProgress) Update(string, float64) {}
func (noProgress) Clear()                 {}
func (noProgress) Shown() bool            { return false }

func stiffness(value float64) setting { return setting{"wall.ei", &value} }

// reportOfRun is what brace run makes of a file.
func reportOfRun(t *testing.T, file string) string {
	run := &job.Run{Files: []string{file}, Output: job.Output{Folder: filepath.Join(t.TempDir(), "out")}, Threads: 1}
	if err := run.Do(t.Context(), &job.Console{Out: io.Discard, Err: io.Discard, Progress: noProgress{}}); err != nil {
		t.Fatal(err)
	}
	return string(must(os.ReadFile(filepath.Join(run.Folder, "report.html"))))
}

func TestASliderShowsWhatRunWillGive(t *testing.T) {
	windows := "\ufeff" + strings.ReplaceAll(pit, "\n", "\r\n")
	s := serve(t, windows)
	first := s.until(settled)
	values := func(page string) []string {
		return regexp.MustCompile(`<dd .*?</dd>|SHA-256 \w+`).FindAllString(page, -1)
	}
	was := values(s.report(first.Report))

	s.post("/sliders", 1, stiffness(4e5))
	slid := s.until(settled)
	coarse, full := s.report(slid.Report-1), s.report(slid.Report)
	if !strings.Contains(coarse, "NO VERDICT") || strings.Contains(coarse, "STANDS") || strings.Contains(coarse, "of the limit") {
		t.Error("the first answer is no preview, or gives a verdict")
	}
	if !strings.Contains(coarse, ">before<") || !strings.Contains(full, ">before<") || !strings.Contains(full, "not saved") || s.content() != windows {
		t.Error("the earlier result is not drawn, or the change is not plainly unsaved")
	}

	moment := regexp.MustCompile(`Largest bending moment</span><b>(\S+)`).FindStringSubmatch(s.report(first.Report))
	if moment == nil || !strings.Contains(full, "before: "+moment[1]+" kN·m/m") {
		t.Errorf("the moment before the change is not given as %q", moment)
	}

	if status, body := s.post("/write", 1, stiffness(4e5)); status != http.StatusOK || s.content() != strings.Replace(windows, "50000 ", "400000 ", 1) {
		t.Fatalf("%d %s, and the file is\n%q", status, body, s.content())
	}
	want := reportOfRun(t, s.file)
	if !slices.Equal(values(full), values(want)) || slices.Equal(was, values(want)) {
		t.Errorf("the slider gave %q, and run gives %q", values(full), values(want))
	}
	if s.report(s.until(settled).Report) != want {
		t.Error("the saved file's page is not the report of brace run")
	}
}

func TestACollapseIsAResult(t *testing.T) {
	s := serve(t, strings.NewReplacer("linear", "tresca", "k0: 0.8", "k0: 1", "size: 0.6", "size: 2").Replace(pit))
	s.until(settled)
	s.post("/sliders", 1, setting{"layers.1.su", new(4.0)})
	now := s.until(func(now state) bool { return settled(now) || len(now.Faults) > 0 })
	if len(now.Faults) > 0 || !strings.Contains(s.report(now.Report), `class="verdict failed"`) || !strings.Contains(s.report(now.Report-1), "is not carried") {
		t.Errorf("the page does not show the collapse; its faults are %v", now.Faults)
	}
}

// idle is a session with no watcher and no worker, so that a test orders what happens.
func idle(t *testing.T) (*session, *served) {
	file := &served{T: t, file: filepath.Join(t.TempDir(), "pit.yaml")}
	file.save(pit)
	return must(newSession(&Serve{File: file.file, Threads: 1})), file
}

func TestWritingSparesAnEdit(t *testing.T) {
	s, file := idle(t)
	edited := strings.Replace(pit, "length: 8", "length: 9", 1)
	file.save(edited)
	for _, when := range []string{"before the edit is seen", "after"} {
		if _, err := s.write(order{1, []setting{stiffness(1e5)}}); err == nil || !strings.Contains(err.Error(), "edited meanwhile") || file.content() != edited {
			t.Errorf("%s: %v, and the file is\n%s", when, err, file.content())
		}
		s.load(read(file.file), "")
	}
	if left := must(os.ReadDir(filepath.Dir(file.file))); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestBadSlidersAreFaultsAndAreNeverWritten(t *testing.T) {
	s, file := idle(t)
	for want, sliders := range map[string][]setting{
		"struts.S1.depth": {{"struts.S1.depth", new(20.0)}},
		"0 is not":        {{"mesh.size", new(0.0)}},
		"another slider":  {{"struts.*.stiffness", new(1e4)}, {"struts.S1.stiffness", new(2e4)}},
	} {
		now := must(s.slide(order{1, sliders}))
		if _, err := s.write(order{1, sliders}); err == nil || !strings.Contains(err.Error(), want) || len(now.Faults) == 0 || !now.Stale || now.Writable {
			t.Errorf("%s: %v, with the faults %v", want, err, now.Faults)
		}
	}
	if _, err := s.slide(order{1, []setting{{Path: "wall.eii"}}}); err == nil || file.content() != pit {
		t.Errorf("%v, and the file is\n%s", err, file.content())
	}
}

func TestANewerChangeCancelsTheOlder(t *testing.T) {
	s, _ := idle(t)
	must(s.slide(order{1, []setting{stiffness(1e5)}}))
	older := <-s.tasks
	must(s.slide(order{1, []setting{stiffness(2e5)}}))
	var base baseline
	s.answer(older, &base, budget.New())
	s.show(older, []byte("finished just too late"), false, nil)
	if !s.now.Stale || s.now.Report != 0 || base.of != nil {
		t.Fatalf("the older run left report %d", s.now.Report)
	}
	// The file's own run never finished, yet it is what the change is compared with.
	if s.answer(<-s.tasks, &base, budget.New()); !settled(s.now) || !bytes.Contains(s.page(s.now.Report), []byte(">before<")) {
		t.Error("the newer run did not end with the saved file behind it")
	}
}

func TestStoppingAmongWritesLeavesTheFileWhole(t *testing.T) {
	s := serve(t, pit)
	begun, ended := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(ended)
		for revision, status := 1, http.StatusOK; revision < 100 && (status == http.StatusOK || revision <= 3); revision++ {
			if status, _ = s.post("/write", revision, stiffness(float64(60000+revision))); revision == 3 {
				close(begun)
			}
		}
	}()
	<-begun
	s.stop()
	left, content := must(os.ReadDir(filepath.Dir(s.file))), s.content()
	<-ended
	if len(left) != 1 || regexp.MustCompile(`ei: 600\d\d`).ReplaceAllString(content, "ei: 50000") != pit || content == pit || s.content() != content {
		t.Errorf("the folder holds %v, and the file is\n%s", left, content)
	}
}

func TestEveryNumberOnOfferTakesASlider(t *testing.T) {
	for _, path := range must(filepath.Glob("../../../examples/*.yaml")) {
		m := must(scenario.ReadFile(path)).Model
		paths := pathsOf(m)
		if !slices.Contains(paths, "mesh.size") || len(paths) < 15 {
			t.Errorf("%s offers only %q", path, paths)
		}
		for _, number := range paths {
			if s, err := newSlider(m, number); err != nil || s.Low > s.Saved || s.High < s.Saved || !(s.Step > 0) {
				t.Errorf("%s: %+v, %v", path, s, err)
			}
		}
	}
	m := must(scenario.Parse("pit.yaml", []byte(strings.Replace(pit, "su: 80", "su: {gradient: 9}", 1)+"design: {code: ec7-da1}"))).Model
	for _, number := range pathsOf(m) {
		must(newSlider(m, number))
	}
	if su, modulus := must(newSlider(m, "layers.1.su")), must(newSlider(m, "layers.1.modulus")); su.Unit != "kN/m³" || modulus.Unit != "kN/m²" || modulus.Saved != 20000 {
		t.Errorf("%+v\n%+v", su, modulus)
	}
}
