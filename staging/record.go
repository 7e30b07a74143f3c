package staging

import (
	"slices"

	"github.com/brace-fem/brace/fem"
)

// record reads a stage's results off the site.
func (r *run) record(index int, outcome *fem.Outcome) Stage {
	first := r.faces[0]
	stage := Stage{
		Name: r.model.Stages[index].Name, Depth: r.state.Depth,
		Converged: outcome.Ending == fem.Balanced, Reached: outcome.Reached, OutOfBalance: outcome.OutOfBalance,
		Steps: outcome.Steps, Iterations: outcome.Iterations,
		CentreHeave: r.system.Displacement(r.points[r.top(r.mesh.VerticalAt(r.section.Centre()))][1]),
		Struts:      []Support{}, Wall: first.profiles(), Surface: first.retained(), Toe: first.toeState(),
	}
	stage.MaxWallDeflection = max(0, slices.Max(stage.Wall.Deflection))
	stage.MaxSettlement = max(0, slices.Max(stage.Surface.Settlement))
	stage.MaxMoment = stage.Wall.greatestMoment()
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
	if r.consolidator != nil && stage.Converged {
		stage.Consolidation = r.consolidator.record(index, &stage.Surface)
	}
	if r.options.Fields {
		stage.Fields = r.fields()
	}
	return stage
}

// backward is an unknown's movement against its axis: toward the pit, or down.
// Subtracting from zero avoids a negative zero.
func (s *site) backward(u fem.Unknown) float64 { return 0 - s.system.Displacement(u) }

// retained reads the surface behind the face.
func (f *face) retained() (surface Surface) {
	for i := range f.mesh.Verticals {
		if v := &f.mesh.Verticals[i]; !v.InPit {
			u := f.points[v.Nodes[0]]
			surface.Distance = append(surface.Distance, v.Distance)
			surface.Lateral = append(surface.Lateral, f.backward(u[0]))
			surface.Settlement = append(surface.Settlement, f.backward(u[1]))
		}
	}
	return surface
}
