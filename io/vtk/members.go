package vtk

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// wall is a chain of lines at a distance. Its displacement is the deflection alone,
// which is toward the pit: a sense of x.
func wall(w *staging.Wall, distance, toPit float64) *piece {
	p := &piece{pointData: []array{{name: "displacement", components: 3}}}
	for i, depth := range w.Depth {
		p.extend(i > 0, distance, depth)
		p.pointData[0].values = append(p.pointData[0].values, float32(toPit*w.Deflection[i]), 0, 0)
	}
	p.pointData = slices.Concat(p.pointData, profile("moment", w.Moment), profile("shear", w.Shear), profile("axial", w.Axial),
		profile("pressure_behind", w.PressureBehind), profile("pressure_front", w.PressureFront))
	return p
}

// extend adds a point, and a line to it from the last if they are joined.
func (p *piece) extend(joined bool, distance, depth float64) {
	if next := int32(len(p.points) / 3); joined {
		p.addCell(next-1, next)
	}
	p.points = append(p.points, distance, -depth, 0)
}

// profile returns an array of values, or none if there are none.
func profile(name string, values []float64) []array {
	if len(values) == 0 {
		return nil
	}
	a := array{name: name, components: 1}
	for _, v := range values {
		a.values = append(a.values, float32(v))
	}
	return []array{a}
}

// slabs is a chain of lines for each. Its displacement is the settlement alone.
func slabs(m *model.Model, present []staging.Slab) *piece {
	p := &piece{pointData: []array{{name: "displacement", components: 3}}}
	var numbers, moment, thrust, pressure, water []float64
	for number, given := range m.Slabs {
		i := slices.IndexFunc(present, func(s staging.Slab) bool { return s.Name == given.Name })
		if i < 0 {
			continue
		}
		s := &present[i]
		for k, distance := range s.Distance {
			p.extend(k > 0, distance, given.Depth)
			p.pointData[0].values = append(p.pointData[0].values, 0, float32(-s.Settlement[k]), 0)
			if k > 0 {
				numbers = append(numbers, float64(number+1))
			}
		}
		moment, thrust = append(moment, s.Moment...), append(thrust, s.Thrust...)
		pressure, water = append(pressure, s.Pressure...), append(water, s.Water...)
	}
	p.pointData = slices.Concat(p.pointData, profile("moment", moment), profile("thrust", thrust), profile("pressure", pressure), profile("water", water))
	p.cellData = profile("slab", numbers)
	return p
}

// supports is a line for each strut, raker and anchor. An end on a wall moves with its deflection.
func supports(m *model.Model, s *staging.Stage) *piece {
	p := &piece{pointData: []array{{name: "displacement", components: 3}}}
	var numbers, loads []float64
	add := func(number int, name string, from, to model.Point) {
		present := slices.Concat(s.Struts, s.Anchors)
		i := slices.IndexFunc(present, func(held staging.Support) bool { return held.Name == name })
		if i < 0 {
			return
		}
		for end, at := range []model.Point{from, to} {
			p.extend(end > 0, at.Distance, at.Depth)
			p.pointData[0].values = append(p.pointData[0].values, float32(wallMovement(m, s, at)), 0, 0)
		}
		numbers, loads = append(numbers, float64(number+1)), append(loads, present[i].Load)
	}
	on := func(side model.Side, distance, depth float64) model.Point {
		return model.Point{Distance: m.Place(side, distance), Depth: depth}
	}
	for i, strut := range m.Struts {
		head, end := on(model.FirstSide, 0, strut.Depth), on(model.FirstSide, -m.Excavation.Width/2, strut.Depth)
		if strut.Foot != nil {
			head, end = on(strut.Side, 0, strut.Depth), on(strut.Side, strut.Foot.Distance, strut.Foot.Depth)
		} else if m.Opposite != nil {
			end = on(model.OppositeSide, 0, strut.Depth)
		}
		add(i, strut.Name, head, end)
	}
	for i, a := range m.Anchors {
		sin, cos := math.Sincos(a.Angle * math.Pi / 180)
		length := a.FreeLength + a.BondedLength
		add(len(m.Struts)+i, a.Name, on(a.Side, 0, a.Depth), on(a.Side, length*cos, a.Depth+length*sin))
	}
	p.cellData = slices.Concat(profile("support", numbers), profile("load", loads))
	return p
}

// wallMovement is that along x of a place on a wall; zero elsewhere.
func wallMovement(m *model.Model, s *staging.Stage, at model.Point) float64 {
	w, toPit := &s.Wall, -1.0
	if s.Opposite != nil && at.Distance == -m.Excavation.Width {
		w, toPit = &s.Opposite.Wall, 1
	} else if at.Distance != 0 {
		return 0
	}
	var deflection model.Line // a value for every depth, as a line has for every distance
	for i, depth := range w.Depth {
		deflection = append(deflection, model.Point{Distance: depth, Depth: w.Deflection[i]})
	}
	return toPit * deflection.At(at.Depth)
}
