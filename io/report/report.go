// Package report draws a run as one HTML page that needs no other file, and as
// SVG figures for other documents.
package report

import (
	"cmp"
	_ "embed"
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/brace-fem/brace/internal/numeric/parallel"
	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/results"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

var (
	//go:embed report.css
	style string
	//go:embed report.js
	script string
)

// Options adjust the making of a report.
type Options struct {
	_ struct{}

	// Threads is the most cores to use; zero means all.
	Threads int
	// Store holds the run's fields, if its stages do not.
	Store *staging.FieldStore
	// Before, if set, is a run of the same stages before some change, to draw faintly behind.
	Before *Report
	// Preview marks a run on a mesh too coarse to rely on. The page gives no verdict and no checks.
	Preview bool
}

// Report is a run that has been drawn.
type Report struct {
	run    *digest.Run
	stated *model.Model // without its defaults
	file   *results.File
	before *digest.Run // nil if there is none
	coarse bool

	sheets  []sheet  // one for each stage
	loads   []Figure // the supports over all the stages
	history []Figure // against time
	mesh    []Figure
}

// Figure is one drawing.
type Figure struct {
	Name string // a file name such as "deflection.svg"
	SVG  []byte
}

// sheet holds the figures that change with the stage.
type sheet struct {
	section, wall, surface, supports, slabs func() []Figure
	ground                                  []Figure
}

// drawnNow returns a drawing that is made once and kept.
func drawnNow(draw func() []Figure) func() []Figure {
	figures := draw()
	return func() []Figure { return figures }
}

// New draws a run of a model. Options may be nil. The maps of the ground need a
// run that kept its fields, and are left out of any other.
func New(m *model.Model, f *results.File, options *Options) (*Report, error) {
	if _, err := m.Check(); err != nil {
		return nil, err
	}
	if len(f.Stages) > len(m.Stages) || f.Units != m.Units {
		return nil, fmt.Errorf("the results, with %d stages in %s and %s, are not those of this model",
			len(f.Stages), f.Units.Length, f.Units.Force)
	}
	options, threads := cmp.Or(options, &Options{}), runtime.GOMAXPROCS(0)
	if options.Threads > 0 {
		threads = options.Threads
	}
	r := &Report{run: digest.New(m, &f.Result), stated: m, file: f, coarse: options.Preview, sheets: make([]sheet, len(f.Stages))}
	site := section.New(r.run.Model)
	maps, err := newGround(r.run, site, options.Store)
	if err != nil {
		return nil, err
	}
	var sides []profiles
	for i, side := range r.run.Sides() {
		sides = append(sides, newProfiles(side, site, site.Faces[i]))
	}
	for i, side := range r.earlier(options.Before) {
		if i < len(sides) {
			sides[i].before, sides[i].faceBefore = side, section.New(side.Model).Faces[i]
		}
	}
	eachSide := func(draw func(profiles, int) []Figure, stage int) (figures []Figure) {
		for _, side := range sides {
			figures = append(figures, draw(side, stage)...)
		}
		return figures
	}
	lines, faults := sides[0], make([]error, len(r.sheets))
	parallel.For(threads, len(r.sheets), func(_, i int) {
		s := sheet{
			section:  func() []Figure { return []Figure{drawSection(site, i+1, &f.Stages[i])} },
			wall:     func() []Figure { return eachSide(profiles.wall, i) },
			surface:  func() []Figure { return eachSide(profiles.surface, i) },
			supports: func() []Figure { return lines.supports(i) },
			slabs:    func() []Figure { return lines.slabs(i) },
		}
		// A usual run is drawn now, on every core. Earlier stages of a long one are
		// drawn as they are written, so that memory does not grow with them.
		if len(r.sheets)-i <= mostMaps {
			s.section, s.wall, s.surface, s.supports = drawnNow(s.section), drawnNow(s.wall), drawnNow(s.surface), drawnNow(s.supports)
			s.slabs = drawnNow(s.slabs)
		}
		s.ground, faults[i] = maps.figures(i)
		r.sheets[i] = s
	})
	if err := cmp.Or(faults...); err != nil {
		return nil, err
	}
	r.loads, r.history = lines.envelopes(), drawHistory(r.run)
	if elements := f.Elements(); elements != nil {
		r.mesh = drawMeshes(site, elements, across(2))
	}
	return r, nil
}

// Figures returns the drawings of the last stage, and those of the whole run.
func (r *Report) Figures() []Figure {
	var all []Figure
	if n := len(r.sheets); n > 0 {
		s := r.sheets[n-1]
		for _, group := range [][]Figure{s.section(), s.wall(), s.surface(), s.supports(), s.slabs(), s.ground} {
			all = append(all, group...)
		}
	}
	return slices.Concat(all, r.loads, r.history, r.codeFigures(), r.mesh)
}

// Write writes the page.
func (r *Report) Write(w io.Writer) error {
	f := r.file
	p := &chart.Page{Title: f.Title, Style: style, Script: script,
		Subtitle: fmt.Sprintf("%s · plane-strain finite element analysis in %s and %s · %s",
			f.Scenario.File, f.Units.Length, f.Units.Force, f.Program),
		Footer: fmt.Sprintf("%s · %s · SHA-256 %s", f.Program, f.Scenario.File, f.Scenario.SHA256)}
	if p.Title == "" {
		p.Title = "Excavation analysis"
		if !r.run.Model.HasPit() {
			p.Title = "Slope analysis"
		}
	}
	r.verdict(p)
	if len(r.sheets) > 0 {
		p.Markup(`<div class="staged">`)
		r.control(p)
		r.staged(p, r.overview)
		r.wall(p)
		r.surface(p)
		r.supports(p)
		r.slabs(p)
		r.time(p)
		r.stages(p)
		r.ground(p)
		p.Markup("</div>")
	}
	if r.coarse {
		return p.Write(w)
	}
	r.code(p)
	r.checks(p)
	r.readings(p)
	writeInputs(p, r.stated)
	r.numerics(p)
	return p.Write(w)
}
