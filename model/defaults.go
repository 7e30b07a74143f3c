package model

import (
	"cmp"
	"math"
	"reflect"
	"slices"
)

// Resolved returns a deep copy of the model with every default filled in. Only
// values that the analysis would use are filled, so the copy passes Check if
// the model does.
func (m *Model) Resolved() *Model {
	r := m.Clone()
	r.Version = cmp.Or(r.Version, 1) // for ever: a stored file must not change its meaning
	for i := range r.Soils() {
		r.Soil(i).resolve(r.Units)
	}
	r.resolveMembers()
	r.resolveSupports()
	r.resolveOpposite()
	r.resolveWater()
	for i := range r.Buildings {
		b := &r.Buildings[i]
		b.StiffnessRatio = cmp.Or(b.StiffnessRatio, 2.6)
	}
	for i := range r.Stages {
		s := &r.Stages[i]
		s.Name = cmp.Or(s.Name, s.label(r.Units))
	}
	r.resolveMesh()
	r.resolveAnalysis()
	r.resolveDesign()
	r.resolveCode()
	return r
}

// resolveWater leaves Flow empty where nothing needs one.
func (m *Model) resolveWater() {
	w := m.Water
	if w == nil {
		return
	}
	w.UnitWeight = m.waterWeight()
	w.Pit = cmp.Or(w.Pit, Pumped)
	if m.needsFlow() {
		w.Flow = cmp.Or(w.Flow, Steady)
	}
	if w.Flow == Steady {
		w.Source = cmp.Or(w.Source, SourceTable)
	}
	if m.Analysis.Consolidation == Coupled {
		w.Floor = cmp.Or(w.Floor, WetFloor)
	}
}

// needsFlow reports whether any part of the model depends on how the pore
// pressures change.
func (m *Model) needsFlow() bool {
	for i := range m.Soils() {
		l := m.Soil(i)
		if l.Drainage != Total || l.Yield == YieldFrictional || !l.Permeability.IsZero() || l.Consolidation != nil ||
			l.WaterLevel != nil || l.Interface.frictional() {
			return true
		}
		// Such ground may pipe or lift the floor, though no law feels its water.
		if i < len(m.Layers) && m.confined(i) || l.Friction > 0 && !m.Tight(i) {
			return true
		}
	}
	for _, side := range m.Sides() {
		if w := m.WallOn(side); w != nil && (w.Leakage != nil || w.Interface.frictional()) {
			return true
		}
	}
	movesTable := slices.ContainsFunc(m.Stages, func(s Stage) bool { return s.WaterTable != nil })
	return len(m.Wells)+len(m.Slabs)+len(m.Piezometers) > 0 || m.Analysis.Consolidation == Coupled || m.Water.Source != "" || m.Water.ExitDepth != 0 ||
		movesTable || m.TableAt(-m.Excavation.Width) != m.Water.Table
}

// frictional reports whether a contact, which may be nil, has a stated friction.
func (f *Interface) frictional() bool { return f != nil && f.Friction != nil && *f.Friction > 0 }

func (m *Model) resolveSupports() {
	if w := m.Wall; w != nil {
		w.EndBearing = cmp.Or(w.EndBearing, new(true))
		w.Crack = cmp.Or(w.Crack, CrackDry)
	}
	for i := range m.Struts {
		s := &m.Struts[i]
		s.Spacing = cmp.Or(s.Spacing, 1)
		if s.Tension == nil {
			s.Tension = new(s.Crush == 0)
		}
		if s.Foot != nil {
			s.Footing = cmp.Or(s.Footing, math.Hypot(s.Foot.Distance, s.Foot.Depth-s.Depth)/4)
		}
		if slices.ContainsFunc(m.Stages, func(stage Stage) bool { return stage.Warm != "" && stage.Warm == s.Name }) {
			s.Expansion = cmp.Or(s.Expansion, 1.2e-5)
		}
	}
	for i := range m.Slabs {
		m.Slabs[i].Joint = cmp.Or(m.Slabs[i].Joint, Pinned)
	}
	for i := range m.Anchors {
		a := &m.Anchors[i]
		a.Spacing = cmp.Or(a.Spacing, 1)
		a.BondedEA = cmp.Or(a.BondedEA, a.EA)
	}
}

func (m *Model) resolveMesh() {
	depth, half := m.Height(), m.Excavation.Width/2
	if !m.HasPit() {
		m.resolveSlopeMesh()
		return
	}
	if m.Mesh.Size == 0 && m.Mesh.Growth == 0 && m.gradable() {
		m.Mesh.Grading = cmp.Or(m.Mesh.Grading, Graded)
	}
	// Forty rows down the cut and a dozen columns across it keep movements and
	// loads within 3% of their limit, unless shear bands form (docs/method.md); a
	// very narrow trench is not allowed to make the whole grid fine.
	m.Mesh.Size = cmp.Or(m.Mesh.Size, max(min(depth/40, half/12), depth/80))
	// Growth follows size, so that a smaller size refines the whole grid.
	m.Mesh.Growth = cmp.Or(m.Mesh.Growth, min(1.25, 1+4*m.Mesh.Size/depth))
	reach := 0.0
	for _, q := range m.Surcharges {
		reach = max(reach, q.From, q.To)
	}
	for _, a := range m.Anchors {
		reach = max(reach, a.FreeLength+a.BondedLength)
	}
	for _, w := range m.Wells {
		reach = max(reach, m.behindWall(m.Place(w.Side, w.Distance)))
	}
	for _, b := range m.Buildings {
		reach = max(reach, b.To)
	}
	for _, p := range m.Piezometers {
		reach = max(reach, m.behindWall(m.Place(p.Side, p.Distance)))
	}
	for i := range m.Zones {
		for _, corner := range m.OutlineOf(&m.Zones[i]) {
			reach = max(reach, m.behindWall(corner.Distance))
		}
	}
	for _, p := range m.Ground {
		reach = max(reach, m.behindWall(p.Distance))
	}
	left, right := m.Faces()
	reach = max(reach, m.behindWall(left), right)
	// Movement in a layer on a rigid base dies out over a few thicknesses.
	thickness := m.Thickness() - m.LayerTop(0)
	m.Mesh.Extent = cmp.Or(m.Mesh.Extent, max(5*thickness, reach+2*thickness))
}

// behindWall is how far a distance lies behind the nearer wall that is analysed.
func (m *Model) behindWall(distance float64) float64 {
	if m.Opposite == nil {
		return distance
	}
	return max(distance, m.Place(OppositeSide, distance))
}

// resolveSlopeMesh ends the section two thicknesses beyond the slope and its loads.
func (m *Model) resolveSlopeMesh() {
	const rows = 30 // down the slope
	m.Mesh.Size = cmp.Or(m.Mesh.Size, m.Height()/rows)
	m.Mesh.Growth = cmp.Or(m.Mesh.Growth, min(1.25, 1+4*m.Mesh.Size/m.Height()))
	reach := m.surface()[len(m.surface())-1].Distance
	for _, q := range m.Surcharges {
		reach = max(reach, q.From, q.To)
	}
	for _, b := range m.Buildings {
		reach = max(reach, b.To)
	}
	for _, w := range m.Wells {
		reach = max(reach, w.Distance)
	}
	depths := m.depthsAt(reach)
	m.Mesh.Extent = cmp.Or(m.Mesh.Extent, max(reach+2*(depths[len(depths)-1]-depths[0]), m.Height()))
}

// pitColumns returns the number of elements in a row of the pit, for a resolved model.
func (m *Model) pitColumns() int {
	const most = 1 << 30 // keeps the conversion defined for any input
	return int(max(1, min(most, math.Ceil(m.Excavation.Width/2/m.Mesh.Size-1e-6))))
}

func (m *Model) resolveAnalysis() {
	a := &m.Analysis
	a.Release = cmp.Or(a.Release, Equilibrium)
	a.Solver = cmp.Or(a.Solver, Sparse)
	a.Steps = cmp.Or(a.Steps, 4)
	a.Tolerance = cmp.Or(a.Tolerance, 1e-3)
	if a.Release == Extrapolate && a.Degree == nil {
		a.Degree = new(max(0, min(6, m.pitColumns()-2)))
	}
}

// Clone returns a copy that shares nothing with the model.
func (m *Model) Clone() *Model {
	c := *m
	detach(reflect.ValueOf(&c).Elem())
	return &c
}

// detach replaces every pointer and slice under v with a copy.
func detach(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			p := reflect.New(v.Type().Elem())
			p.Elem().Set(v.Elem())
			detach(p.Elem())
			v.Set(p)
		}
	case reflect.Slice:
		if !v.IsNil() {
			v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
			for i := range v.Len() {
				detach(v.Index(i))
			}
		}
	case reflect.Struct:
		for i := range v.NumField() {
			detach(v.Field(i))
		}
	}
}

// gradable reports whether all that needs a fine mesh lies along the walls.
func (m *Model) gradable() bool {
	shaped := func(s Stage) bool { return s.Berm != nil || s.Floor != nil }
	open := func(side Side) bool { return m.WallOn(side) == nil }
	rows := m.Analysis.Release != "" && m.Analysis.Release != Equilibrium
	return m.FinalDepth() > 0 && !rows && len(m.Zones) == 0 && !slices.ContainsFunc(m.Stages, shaped) && !slices.ContainsFunc(m.Sides(), open)
}
