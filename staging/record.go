package staging

import (
	"iter"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/mesh"
)

// record reads a stage's results off the site.
func (r *run) record(index int, outcome *fem.Outcome) Stage {
	stage := r.read(index, outcome)
	if r.consolidators != nil && outcome.Ending == fem.Balanced {
		stage.Consolidation = r.consolidators[0].record(index, &stage.Surface)
		if o := stage.Opposite; o != nil {
			o.Consolidation = r.consolidators[1].record(index, &o.Surface)
		}
	}
	if r.options.Fields {
		stage.Fields = r.fields()
	}
	return stage
}

// read is record for any moment of a stage, without the fields and the one-dimensional consolidation.
func (r *run) read(index int, outcome *fem.Outcome) Stage {
	sides := make([]Side, len(r.faces))
	for i, f := range r.faces {
		sides[i] = f.read()
	}
	first := &sides[0]
	stage := Stage{
		Name: r.model.Stages[index].Name, Depth: r.state.Depth,
		Converged: outcome.Ending == fem.Balanced, Reached: outcome.Reached, OutOfBalance: outcome.OutOfBalance,
		Steps: outcome.Steps, Iterations: outcome.Iterations,
		MaxWallDeflection: first.MaxWallDeflection, MaxSettlement: first.MaxSettlement, MaxMoment: first.MaxMoment,
		Struts: []Support{}, Wall: first.Wall, Surface: first.Surface, Toe: first.Toe,
		Piezometers: r.piezometers(),
	}
	if from, to := r.calendar.Span(index); r.model.Timed() {
		stage.Day = new(to - (1-outcome.Reached)*(to-from))
	}
	if r.section.HasPit() {
		stage.CentreHeave = r.displacement(r.points[r.top(r.mesh.VerticalAt(r.section.Centre()))][1])
	}
	if len(sides) > 1 {
		stage.Opposite = &sides[1]
	}
	for _, slab := range r.slabs {
		if slab.in {
			stage.Slabs = append(stage.Slabs, slab.read())
		}
	}
	for i, p := range r.supports {
		if p.bar.Absent {
			continue
		}
		load := Support{Name: p.Name, Load: p.bar.Load}
		if slices.Contains(r.section.Stages[index].On.Supports, i) {
			load.Load *= outcome.Reached // a jack that the ground could not resist
		}
		load.Force = load.Load * p.spacing
		load.Yielded = atLimit(load.Load, p.bar.Capacity)
		if p.Anchor != nil {
			stage.Anchors = append(stage.Anchors, load)
		} else {
			stage.Struts = append(stage.Struts, load)
		}
	}
	if r.water != nil {
		stage.Seepage = r.water.Flow
	}
	return stage
}

// backward is an unknown's movement against its axis: down, or toward smaller distances.
// Subtracting from zero avoids a negative zero.
func (s *site) backward(u fem.Unknown) float64 { return 0 - s.displacement(u) }

// inward is the movement of an x toward the pit.
func (f *face) inward(u fem.Unknown) float64 { return 0 - f.Back*f.displacement(u) }

func (f *face) read() Side {
	side := Side{Wall: f.profiles(), Surface: f.retained(), Toe: f.toeState()}
	side.MaxWallDeflection = max(0, slices.Max(side.Wall.Deflection))
	side.MaxSettlement = max(0, slices.Max(side.Surface.Settlement))
	side.MaxMoment = side.Wall.greatestMoment()
	return side
}

// verticals visits those behind the face or in front of it, going away from it.
// Those in front end at the centre line.
func (f *face) verticals(side int) iter.Seq[*mesh.Vertical] {
	return func(yield func(*mesh.Vertical) bool) {
		all := f.mesh.Verticals
		i := 0
		for &all[i] != f.sides[side] {
			i++
		}
		for ; i >= 0 && i < len(all); i += int(f.toward(side)) {
			beyond := side == front && (!all[i].InPit || f.Back*(all[i].Distance-f.section.Centre()) < 0)
			if beyond || !yield(&all[i]) {
				return
			}
		}
	}
}

// retained reads the surface behind the face.
func (f *face) retained() (surface Surface) {
	for v := range f.verticals(behind) {
		u := f.points[v.Nodes[0]]
		surface.Distance = append(surface.Distance, f.model.Place(f.Side, v.Distance))
		surface.Lateral = append(surface.Lateral, f.inward(u[0]))
		surface.Settlement = append(surface.Settlement, f.backward(u[1]))
	}
	return surface
}
