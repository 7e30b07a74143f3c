package seepage

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// Solver finds the ground water for the stages of one model. It is for one
// goroutine at a time.
type Solver struct {
	model   *model.Model
	domain  *domain
	threads int
	trials  int
	// measured is false if the layers have no permeabilities but those that they imply.
	measured  bool
	initial   *undisturbed
	geostatic cellPressures
	network   *network   // made when the water is first disturbed
	sides     []cellSide // made for a coupled analysis

	last     *Field
	lastSite model.State
	// Of the fields so far: the warning of the worst uplift and of the worst piping, and all the others.
	uplift, piping lowFactor
	others         []string
}

// New returns a solver for a resolved model that passes Check and has water. It
// uses at most threads cores. The error, if any, is a [model.Faults].
func New(m *model.Model, g *mesh.Grid, threads int) (*Solver, error) {
	return OnMesh(m, g.Mesh(), threads)
}

// OnMesh is [New] for any mesh of the model.
func OnMesh(m *model.Model, elements *mesh.Mesh, threads int) (*Solver, error) {
	if m.Water == nil {
		return nil, model.Faults{{Path: "water", Message: "the ground is dry, so nothing seeps; give water.table"}}
	}
	s := &Solver{model: m, domain: newDomain(section.New(m), elements), threads: threads, trials: maxTrials}
	s.measured = slices.ContainsFunc(m.Layers, func(l model.Layer) bool { return !l.Permeability.IsZero() })
	if faults := s.check(); len(faults) > 0 {
		return nil, faults
	}
	s.initial = newUndisturbed(s.domain, s.domain.section)
	s.geostatic = s.domain.geostaticPressures()
	return s, nil
}

// check refuses permeabilities that are given for only some layers.
func (s *Solver) check() (faults model.Faults) {
	for i := range s.model.Soils() {
		l, list := s.model.Soil(i), "layers."
		if i >= len(s.model.Layers) {
			list = "zones."
		}
		if k := l.Permeability; s.measured && !(k.Horizontal > 0 && k.Vertical > 0) {
			faults = append(faults, model.Fault{Path: list + l.Name + ".permeability",
				Message: "it is missing or not positive, but another layer has one; give it for every layer or for none"})
		}
	}
	return faults
}

// Solve returns the ground water for a state of the site. If nothing that
// matters to the water has changed since the last call, it returns the same
// Field. For the initial state the pressures are exactly the geostatic ones.
func (s *Solver) Solve(ctx context.Context, site model.State) (*Field, error) {
	if s.last != nil && sameWater(site, s.lastSite) {
		return s.last, nil
	}
	f, err := s.find(ctx, site)
	if err != nil {
		return nil, err
	}
	s.gather(f)
	site.Wells = slices.Clone(site.Wells)
	s.last, s.lastSite = f, site
	return f, nil
}

// Warnings sums up those of the fields so far. The floor's come first, and of its
// worst state alone; each of the others comes once.
func (s *Solver) Warnings() (floor, others []string) {
	for _, low := range []lowFactor{s.uplift, s.piping} {
		if low.warning != "" {
			floor = append(floor, low.warning)
		}
	}
	return floor, slices.Clone(s.others)
}

func (s *Solver) gather(f *Field) {
	s.uplift, s.piping = s.uplift.worse(f.uplift), s.piping.worse(f.piping)
	for _, w := range f.Warnings {
		if w != f.uplift.warning && w != f.piping.warning && !slices.Contains(s.others, w) {
			s.others = append(s.others, w)
		}
	}
}

func (s *Solver) find(ctx context.Context, site model.State) (*Field, error) {
	m, steady := s.model, s.undisturbedField(site)
	if m.Water.Flow == "" {
		steady.fillPit()
		return steady, nil
	}
	steady.Flow = &Flow{}
	if s.disturbs(site) {
		err := s.solveSteady(ctx, site, steady)
		if err != nil && m.Water.Flow == model.Static && ctx.Err() == nil {
			s.network = nil // it is left half solved
			f := s.staticField(site, steady)
			f.describe()
			f.Flow.Unchecked = true
			return f, nil
		}
		if err != nil {
			return nil, err
		}
	} else {
		s.setDischarges(steady.Flow, 0, 0, 0)
	}
	steady.fillPit()
	steady.checkPiping(m)
	steady.checkUplift(m)
	f := steady
	if m.Water.Flow == model.Static {
		f = s.staticField(site, steady)
	}
	f.describe()
	f.Warnings = append(f.Warnings, s.cautions(site)...)
	return f, nil
}

// undisturbedField has the initial heads.
func (s *Solver) undisturbedField(site model.State) *Field {
	return &Field{
		soil: s.domain.soil(site), weight: s.model.Water.UnitWeight, pitLevel: site.PitLevel,
		head: slices.Clone(s.initial.head), base: s.geostatic,
	}
}

func sameWater(a, b model.State) bool {
	return a.Depth == b.Depth && a.PitLevel == b.PitLevel && len(a.Placed) == len(b.Placed) &&
		slices.Equal(a.Surface, b.Surface) && reflect.DeepEqual(a.Tables, b.Tables) &&
		slices.EqualFunc(a.Slabs, b.Slabs, func(a, b model.Slab) bool { return a.Name == b.Name }) &&
		slices.EqualFunc(a.Wells, b.Wells, func(a, b model.Well) bool { return a.Name == b.Name })
}

// disturbs reports whether the works, or two different tables, can have moved the water at all.
func (s *Solver) disturbs(site model.State) bool {
	table := s.model.Water.Table
	worked := site.Depth > 0 || len(site.Placed) > 0
	return site.PitLevel != table || s.model.Tables(site) != [2]float64{table, table} || s.model.TableAt(s.domain.section.Left) != table ||
		len(site.Wells) > 0 || worked && s.initial.supply != nil
}

// lay gives the network the soil and the boundaries of a field.
func (s *Solver) lay(f *Field) error {
	site := *f.soil.site
	if s.network == nil {
		n, err := newNetwork(s.domain, s.initial, s.threads)
		if err != nil {
			return err
		}
		s.network = n
	}
	n := s.network
	if tables := s.model.Tables(site); tables != n.initial.in.Model.Tables(model.State{}) {
		n.initial = newUndisturbed(s.domain, s.domain.section.WithTables(tables))
	}
	n.connect(f.soil)
	n.bound(site, s.measured)
	return nil
}

func (s *Solver) solveSteady(ctx context.Context, site model.State, f *Field) error {
	if err := s.lay(f); err != nil {
		return err
	}
	n := s.network
	if err := n.findWetRegion(ctx, s.trials); err != nil {
		return err
	}
	n.signedHeads(f.head)
	f.start = s.initial.head
	s.measure(site, f)
	return nil
}

// narrowGap returns the gap under a toe, and whether the cells beside it are
// too wide to follow the flow into it.
func (d *domain) narrowGap(f *face) (gap float64, narrow bool) {
	if f.twin < 0 {
		return 0, false
	}
	depths := f.behind.Depths
	gap = depths[len(depths)-1] - depths[f.toe]
	width, _ := d.Size(f.behind.Cells[0])
	return gap, 3*gap < width
}

// cautions are the warnings about how the flow was modelled.
func (s *Solver) cautions(site model.State) (warnings []string) {
	m := s.model
	if !s.disturbs(site) {
		return nil
	}
	for i := range s.domain.faces {
		gap, narrow := s.domain.narrowGap(&s.domain.faces[i])
		if !narrow {
			continue
		}
		warnings = append(warnings, fmt.Sprintf("the gap of %.3g %s under the toe is too narrow for the mesh, so the flow through it "+
			"is too high; take the wall to the base, or make mesh.size less than three times the gap", gap, m.Units.Length))
	}
	for _, w := range site.Wells {
		if m.Water.Source == model.SourceTable && !s.domain.lineOfWell(w).InPit {
			warnings = append(warnings, fmt.Sprintf("well %s cannot move the water table, which water.source: table holds; "+
				"use source: far unless the ground is recharged from above", w.Name))
		}
	}
	for i := 1; i < len(m.Layers); i++ {
		above, below := &m.Layers[i-1], &m.Layers[i]
		if above.WaterLevel != nil && below.WaterLevel != nil && *above.WaterLevel != *below.WaterLevel {
			warnings = append(warnings, fmt.Sprintf("%s and %s touch but have different water levels, so discharges near their "+
				"boundary depend on the mesh; put the tight layer that parts them in the model", above.Name, below.Name))
		}
	}
	return warnings
}
