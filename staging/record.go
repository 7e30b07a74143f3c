package staging

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/model"
)

// record reads a stage's results off the site.
func (r *run) record(index int, outcome *fem.Outcome) Stage {
	stage := Stage{
		Name: r.model.Stages[index].Name, Depth: r.state.Depth,
		Converged: outcome.Ending == fem.Balanced, Reached: outcome.Reached, OutOfBalance: outcome.OutOfBalance,
		Steps: outcome.Steps, Iterations: outcome.Iterations,
		CentreHeave: r.system.Displacement(r.points[r.grid.Point(0, r.floor)][1]),
		Struts:      []Support{}, Wall: r.wallProfiles(), Surface: r.surface(), Toe: r.toeState(),
	}
	stage.MaxWallDeflection = max(0, slices.Max(stage.Wall.Deflection))
	stage.MaxSettlement = max(0, slices.Max(stage.Surface.Settlement))
	stage.MaxMoment = stage.Wall.greatestMoment()
	for _, p := range r.supports {
		if p.bar.Absent {
			continue
		}
		load := Support{Name: p.name, Load: p.bar.Load}
		if p.name == r.model.Stages[index].Install {
			load.Load *= outcome.Reached // a jack that the ground could not resist
		}
		load.Force = load.Load * p.spaced
		load.Yielded = atLimit(load.Load, p.bar.Capacity)
		if p.anchor {
			stage.Anchors = append(stage.Anchors, load)
		} else {
			stage.Struts = append(stage.Struts, load)
		}
	}
	if r.water != nil {
		stage.Seepage = r.water.Flow
	}
	if r.consolidator != nil && stage.Converged {
		stage.Consolidation = r.consolidator.record(index, r.state, r.soil, &stage.Surface)
	}
	if r.options.Fields {
		stage.Fields = r.fields()
	}
	return stage
}

// backward is an unknown's movement against its axis: toward the pit, or down.
// Subtracting from zero avoids a negative zero.
func (s *site) backward(u fem.Unknown) float64 { return 0 - s.system.Displacement(u) }

func (s *site) surface() Surface {
	g := s.grid
	surface := Surface{Distance: slices.Clone(g.Distances[g.Wall:])}
	for column := g.Wall; column <= g.Columns(); column++ {
		point := s.points[g.Point(column, 0)]
		surface.Lateral = append(surface.Lateral, s.backward(point[0]))
		surface.Settlement = append(surface.Settlement, s.backward(point[1]))
	}
	return surface
}

func (s *site) wallProfiles() Wall {
	last := s.grid.Toe
	if s.model.Wall == nil {
		last = s.floor
	}
	w := Wall{Depth: slices.Clone(s.grid.Depths[:last+1])}
	for row := range w.Depth {
		w.Deflection = append(w.Deflection, s.backward(s.face(row)[0]))
	}
	for row := range s.nodes {
		forces := s.section(row)
		w.Moment, w.Shear, w.Axial = append(w.Moment, forces.moment), append(w.Shear, forces.shear), append(w.Axial, forces.axial)
		if atLimit(forces.moment, s.model.Wall.YieldMoment) {
			w.Hinges = append(w.Hinges, w.Depth[row])
		}
		total, water := s.pressure(row, behind)
		w.PressureBehind, w.WaterBehind = append(w.PressureBehind, total), append(w.WaterBehind, water)
		total, water = s.pressure(row, front)
		w.PressureFront, w.WaterFront = append(w.PressureFront, total), append(w.WaterFront, water)
	}
	return w
}

func (w *Wall) greatestMoment() (greatest float64) {
	for _, moment := range w.Moment {
		greatest = max(greatest, math.Abs(moment))
	}
	return greatest
}

// atLimit reports whether a force has reached a limit, if there is one. The last
// iterations may unload a yielded member by a hair, so a hair is allowed.
func atLimit(force, limit float64) bool { return limit > 0 && math.Abs(force) >= 0.995*limit }

type section struct{ moment, shear, axial float64 }

// section gives the wall's forces at a grid line. The loads lumped at a beam's
// end really act along it, so they are taken back out of its end forces. What
// still differs between the two beams is a support's load: the larger is kept.
func (s *site) section(line int) (forces section) {
	for end := range 2 {
		row := line - end
		if row < 0 || row >= len(s.wall) {
			continue
		}
		part := &s.wall[row]
		push, drag := 0.0, -s.model.Wall.Weight*part.beam.Length/2 // along x and y
		for face, sense := range [2]float64{behind: 1, front: -1} {
			if j := &part.joints[face][end]; !j.Absent {
				push -= sense * j.Contact.Pressure * j.Length
				drag += sense * j.Contact.Shear * j.Length
			}
		}
		toward := float64(2*end - 1) // from the middle of the beam to this end
		forces.moment = larger(forces.moment, part.beam.Moment(end))
		forces.shear = larger(forces.shear, part.beam.Shear(end)+toward*push)
		forces.axial = larger(forces.axial, -part.beam.Tension()-toward*drag)
	}
	return forces
}

func larger(a, b float64) float64 {
	if math.Abs(b) > math.Abs(a) {
		return b
	}
	return a
}

// pressure is the mean total and water pressure on one face, over the half rows
// either side of a grid line that touch soil.
func (s *site) pressure(line, face int) (total, water float64) {
	length := 0.0
	for end := range 2 {
		row := line - end
		if row < 0 || row >= len(s.wall) || s.wall[row].joints[face][end].Absent {
			continue
		}
		j := &s.wall[row].joints[face][end]
		pore := j.Contact.Pore
		if s.model.Layers[s.grid.Layers[row]].Drainage == model.Undrained {
			pore = s.soil(s.grid.Wall-face, row).pore
		}
		total, water, length = total+j.Contact.Pressure*j.Length, water+pore*j.Length, length+j.Length
	}
	if length == 0 {
		return s.standingWater(line), s.standingWater(line)
	}
	return total / length, water / length
}
