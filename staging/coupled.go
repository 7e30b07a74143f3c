package staging

import (
	"cmp"
	"math"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// coupling is the water of a site whose undrained soils drain with time. Their
// cells have the laws of their skeletons, and the pores hold their water.
type coupling struct {
	pores *fem.Pores
	// connected is the field whose boundaries the pores have.
	connected *seepage.Field
	// started is set once the initial state is found, and aged once any time has passed.
	started, aged bool
	// from is the steady water at the start of the stage, and share how much of the stage has come on.
	from  *seepage.Field
	share float64
}

// addPores gives water to every cell that is not drained at some stage.
func (s *site) addPores() {
	slow := make([]bool, len(s.mesh.Cells))
	some := false
	for i, state := range s.section.States() {
		if i > 0 && !s.section.Stages[i-1].Places {
			continue
		}
		body := s.mesh.BodyOf(s.model, state)
		for cell := range slow {
			soil := s.model.Soil(body.Soil(cell))
			slow[cell] = slow[cell] || soil.Drainage != model.Drained
			some = some || s.model.Consolidates(soil)
		}
	}
	if !some {
		return
	}
	site := func(cell int) (column, row int, ok bool) {
		column, row = s.mesh.Site(s.mesh.Cells[cell].Nodes[3])
		return column, row, slow[cell]
	}
	s.coupling = &coupling{pores: s.system.AddPores(site, s.seepage.solver.Neighbours()), share: 1}
}

// consolidates reports whether a cell's water is in the pores.
func (s *site) consolidates(cell int) bool {
	fresh := s.placed[cell] != nil && s.placed[cell].fresh
	return s.coupling != nil && s.coupling.started && s.model.Consolidates(s.layerOf(cell)) && !fresh
}

// working is the law that a soil has in the stages.
func (s *site) working(soil *material.Soil, g model.Geostatic) material.Law {
	if s.coupling != nil {
		return soil.Settling(g)
	}
	return soil.At(g)
}

// startCoupling moves the water of the initial state into the pores.
func (s *site) startCoupling() {
	if s.coupling == nil {
		return
	}
	s.coupling.started, s.coupling.from = true, s.water
	s.setLaws(s.working)
	for i := range s.kinds {
		for cell := s.kinds[i].first; cell < s.kinds[i].end; cell++ {
			s.trap(cell, &s.kinds[i])
		}
	}
	s.followPores(1)
}

// stifferWater multiplies the stiffness that an undrained law gives its water. That
// law's would let a layer settle at once by 0.4% to 0.7% of what it does in the end.
const stifferWater = 4

// trap gives a cell the water of its present soil.
func (s *site) trap(cell int, kind *cellKind) {
	if s.coupling == nil {
		return
	}
	var water fem.Water
	if s.consolidates(cell) {
		states := s.system.States(cell)
		skeletons := kind.laws((*material.Soil).Settling)
		for t, law := range kind.laws((*material.Soil).At) {
			whole, _ := law.Elastic(&states[t])
			skeleton, _ := skeletons[t].Elastic(&states[t])
			water.Bulk[t] = stifferWater * (whole - skeleton)
		}
		l, k := s.layerOf(cell), s.model.Permeability(s.body.Soil(cell))
		width, height := s.mesh.Size(cell)
		water.Permeance = (k.Horizontal/(width*width) + k.Vertical/(height*height)) / s.model.Water.UnitWeight
		if water.Least = math.Inf(-1); l.Cavitation != nil && !l.Model.IsLinear() {
			water.Least = -*l.Cavitation
		}
	}
	s.coupling.pores.Trap(cell, water)
	s.coupling.connected = nil
}

// connectPores readies the water for a stage that takes some days, and returns them in seconds.
func (s *site) connectPores(days float64) (seconds float64, err error) {
	c := s.coupling
	if c == nil || days == 0 {
		return 0, nil
	}
	if c.connected != s.water {
		free := func(cell int) bool {
			l := s.layerOf(cell)
			return l.Drainage == model.Drained || l.Drainage == model.Undrained && !s.consolidates(cell)
		}
		passages, err := s.seepage.solver.Passages(s.water, c.from, free)
		if err == nil {
			err = c.pores.Connect(passages)
		}
		if err != nil {
			return 0, err
		}
		c.connected = s.water
	}
	return days * secondsPerDay, nil
}

// followPores brings the joints up to date with the water beside them, at a share of the stage.
func (s *site) followPores(share float64) {
	if s.coupling == nil {
		return
	}
	if s.coupling.share = share; share == 1 {
		s.coupling.from = s.water
	}
	for _, f := range s.faces {
		f.setContacts(1)
	}
	for _, slab := range s.slabs {
		slab.setContacts(1)
	}
}

// coupledContact returns the law of a joint beside a consolidating cell, given that of the
// cell's skeleton. Total and pore pressure fall together as clay is unloaded, so friction
// goes by the effective pressure of the last step, which changes slowly. Water
// enters a gap only once it has had time to, and the skeleton has begun to pull.
func (s *site) coupledContact(law material.Interface, j *fem.Joint, cell int, flooded float64) material.Interface {
	if law.Bonded {
		return law
	}
	state := s.meanState(cell)
	effective := j.Contact.Pressure - max(0, state.pore)
	water := flooded
	if s.coupling.aged && (effective <= 0 || j.Contact.Gap > 0) {
		water = max(water, min(state.pore, state.steady))
	}
	j.HoldPore(max(0, water))
	law.Cohesion += max(0, j.Contact.Pressure-state.pore) * law.TanFriction
	law.TanFriction, law.Effective, law.Drained = 0, true, false
	return law
}

// steadyIn is the steady pressure at a cell's centroids, part of the way through a coupled stage.
func (s *site) steadyIn(cell int) [4]float64 {
	pressures := s.water.InCell(cell)
	if c := s.coupling; c != nil && c.share < 1 && c.from != s.water && c.from.Body().Has(cell) {
		for t, was := range c.from.InCell(cell) {
			pressures[t] = was + c.share*(pressures[t]-was)
		}
	}
	return pressures
}

// inflow is that to the pit, part of the way through a coupled stage.
func (s *site) inflow() float64 {
	c := s.coupling
	steady := func(f *seepage.Field) float64 { return *cmp.Or(f.Flow.Inflow, new(0.0)) }
	return steady(c.from) + c.share*(steady(s.water)-steady(c.from)) + c.pores.Metered()
}
