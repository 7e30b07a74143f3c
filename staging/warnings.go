package staging

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// warn adds warnings that the result does not have yet.
func (r *run) warn(warnings ...string) {
	for _, w := range warnings {
		if !slices.Contains(r.result.Warnings, w) {
			r.result.Warnings = append(r.result.Warnings, w)
		}
	}
}

// review looks through the finished stages for results that should not be taken
// at face value. Each kind is raised once. What bears on safety comes first, then
// doubtful input, then what bears on accuracy, and last how the mesh was laid.
func (r *run) review(input []model.Fault) {
	var floor, flow []string
	if r.seepage != nil {
		floor, flow = r.seepage.last.floor, r.seepage.last.others
	}
	r.warn(floor...)
	r.firstOfEachSide(r.doubtHinge)
	for _, p := range r.supports {
		r.first(func(stage *Stage) string { return r.doubtSupport(stage, p.Name) })
	}
	r.warn(r.safetyWarnings...)
	r.first(r.doubtEdge)
	for _, fault := range input {
		r.warn(fault.String())
	}
	r.firstOfEachSide(r.doubtTension)
	r.doubtRelease()
	r.warn(flow...)
	for _, c := range r.consolidators {
		r.warn(c.warnings()...)
	}
	r.doubtRise()
	r.warn(r.mesh.Warnings...)
}

func (r *run) first(doubt func(*Stage) string) {
	for i := range r.result.Stages {
		if message := doubt(&r.result.Stages[i]); message != "" {
			r.warn(fmt.Sprintf("stage %d: %s", i+1, message))
			return
		}
	}
}

func (r *run) firstOfEachSide(doubt func(f *face, w *Wall, floor float64) string) {
	for i, f := range r.faces {
		r.first(func(stage *Stage) string { return doubt(f, &stage.Sides()[i].Wall, stage.Depth) })
	}
}

// thrustScale is twice the thrust of a fluid as heavy as the ground, on a cut to a depth.
func (f *face) thrustScale(floor float64) float64 {
	return f.geostatic(f.at(behind, floor)).Vertical * max(0, floor-f.depths[0])
}

func (r *run) doubtSupport(stage *Stage, name string) string {
	// Loads below this share of the thrust on the wall are within the solution's noise.
	noise := 1e-4 * r.faces[0].thrustScale(stage.Depth)
	for _, p := range slices.Concat(stage.Struts, stage.Anchors) {
		switch u := r.model.Units; {
		case p.Name != name:
		case p.Yielded:
			return fmt.Sprintf("%s has reached its capacity and is yielding", name)
		case p.Load < -noise:
			return fmt.Sprintf("strut %s is in tension (%.3g %s/%s); if it cannot pull, give it tension: false", name, p.Load, u.Force, u.Length)
		}
	}
	return ""
}

func (r *run) doubtHinge(f *face, w *Wall, _ float64) string {
	if len(w.Hinges) == 0 {
		return ""
	}
	return fmt.Sprintf("%s has reached its yield moment at %s", f.name(), f.deep(w.Hinges[0]))
}

// doubtTension notices soil that holds the wall back by pulling on it.
func (r *run) doubtTension(f *face, w *Wall, floor float64) string {
	var push, pull float64
	for i := 1; i < len(w.PressureBehind) && w.Depth[i] <= floor; i++ {
		force := (w.PressureBehind[i-1] + w.PressureBehind[i]) / 2 * (w.Depth[i] - w.Depth[i-1])
		push, pull = push+max(force, 0), pull+max(-force, 0)
	}
	if pull > 0.1*push && pull > 0.01*f.thrustScale(floor) {
		return "the soil behind is pulling on " + f.name() + ", which real soil does not do for long; " +
			"movements and moments may be too low. Give the wall an interface, so that a gap can open"
	}
	return ""
}

// doubtEdge notices a failure that is confined to the edge of a load on a surface
// with no strength. A fine enough mesh finds one under any pressure.
func (r *run) doubtEdge(stage *Stage) string {
	const elements, marked = 6, 0.25
	m := stage.Collapse
	if stage.Safety != nil {
		m = stage.Safety.Mechanism
	}
	if m == nil || len(m.Shear) == 0 {
		return ""
	}
	ground := r.mesh.Body(nil)
	for _, q := range r.section.Loads {
		for _, edge := range []float64{q.From, q.To} {
			if math.IsInf(edge, 0) {
				continue
			}
			cell, _ := ground.Locate(mesh.Point{Distance: edge + q.Back*1e-9*r.model.Mesh.Size, Depth: math.Inf(-1)})
			top := r.geostatic(mesh.Point{Distance: edge, Depth: r.section.Ground().At(edge)})
			cohesion, _, _, _ := r.soils[r.mesh.Cells[cell].Layer].Strength(top)
			_, height := r.mesh.Size(cell)
			size, confined := r.widthBeyond(edge, q.Back), cohesion == 0
			aloof := true // of the pit
			for i, shear := range m.Shear {
				atEdge := m.Depth[i]-top.Depth < elements*height && math.Abs(m.Distance[i]-edge) < 2*elements*size
				confined = confined && (shear < marked || atEdge)
				aloof = aloof && slices.ContainsFunc(r.faces, func(f *face) bool { return f.Back*(m.Distance[i]-f.Distance) > r.widthBeyond(f.Distance, f.Back) })
			}
			if confined && (stage.Depth == 0 || aloof) {
				return fmt.Sprintf("only the surface fails, at the edge of %s. It has no strength there, so the result depends on mesh.size "+
					"and says nothing of the pit; give the top layer a little cohesion, or a crust with su above 0", q.Name)
			}
		}
	}
	return ""
}

// doubtRise notices ground that comes up behind the wall at the deepest dig. With
// one modulus most pits do a little, which matters only if settlement is judged.
func (r *run) doubtRise() {
	var deepest *Stage
	number := 0
	for i := range r.result.Stages {
		if stage := &r.result.Stages[i]; stage.Converged && r.model.Stages[i].Digs() {
			deepest, number = stage, i+1
		}
	}
	if deepest == nil {
		return
	}
	rise := 0.0
	for _, side := range deepest.Sides() {
		allowed := max(side.MaxSettlement, 1.5e-3*deepest.Depth) // as much as real ground would settle
		if r.model.Limits.Settlement > 0 || len(r.model.Buildings) > 0 {
			allowed = max(0.25*side.MaxSettlement, 1e-4*deepest.Depth)
		}
		if own := -slices.Min(side.Surface.Settlement); own > allowed {
			rise = max(rise, own)
		}
	}
	if rise == 0 {
		return
	}
	cure := "use model: hardening-soil with g0, or a modulus that grows with depth, or end the layers at a firm stratum"
	if slices.ContainsFunc(r.model.Layers, func(l model.Layer) bool { return l.Model.Hardens() }) {
		cure = "check eur, g0 and m in the deep layers, or end the layers at a firm stratum"
	}
	unit, per := r.model.Units.Movement()
	r.warn(fmt.Sprintf("stage %d: the ground behind the wall rises by %.3g %s, which real ground seldom does, so settlements are too low. "+
		"The stiffness is too low at depth, where the soil unloads; %s", number, rise*per, unit, cure))
}
