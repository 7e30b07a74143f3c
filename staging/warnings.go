package staging

import (
	"cmp"
	"fmt"
	"math"
	"slices"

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
		floor, flow = r.seepage.Warnings()
	}
	r.warn(floor...)
	r.first(r.doubtHinge)
	for _, p := range r.supports {
		r.first(func(stage *Stage) string { return r.doubtSupport(stage, p.Name) })
	}
	r.warn(r.safetyWarnings...)
	r.first(r.doubtEdge)
	for _, fault := range input {
		r.warn(fault.String())
	}
	r.first(r.doubtTension)
	r.doubtRelease()
	r.warn(flow...)
	if r.consolidator != nil {
		r.warn(r.consolidator.warnings()...)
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

func (r *run) doubtSupport(stage *Stage, name string) string {
	// Loads below this share of the thrust on the wall are within the solution's noise.
	noise := 1e-4 * r.model.Geostatic(stage.Depth).Vertical * stage.Depth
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

func (r *run) doubtHinge(stage *Stage) string {
	if len(stage.Wall.Hinges) == 0 {
		return ""
	}
	return fmt.Sprintf("the wall has reached its yield moment at %.3g %s deep", stage.Wall.Hinges[0], r.model.Units.Length)
}

// doubtTension notices soil that holds the wall back by pulling on it.
func (r *run) doubtTension(stage *Stage) string {
	var push, pull float64
	w := &stage.Wall
	for i := 1; i < len(w.PressureBehind) && w.Depth[i] <= stage.Depth; i++ {
		force := (w.PressureBehind[i-1] + w.PressureBehind[i]) / 2 * (w.Depth[i] - w.Depth[i-1])
		push, pull = push+max(force, 0), pull+max(-force, 0)
	}
	if pull > 0.1*push && pull > 0.01*r.model.Geostatic(stage.Depth).Vertical*stage.Depth {
		return "the soil behind is pulling on the wall, which real soil does not do for long; " +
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
	cohesion, _, _, _ := r.soils[0].Strength(r.model.Geostatic(0))
	if m == nil || cohesion > 0 || len(m.Shear) == 0 {
		return ""
	}
	for _, q := range r.model.Surcharges {
		for _, edge := range []float64{q.From, cmp.Or(q.To, q.From)} {
			size, confined := r.surface.spanAfter(edge), true
			for i, shear := range m.Shear {
				atEdge := m.Depth[i] < elements*r.faces[0].height(0) && math.Abs(m.Distance[i]-edge) < 2*elements*size
				confined = confined && (shear < marked || atEdge)
			}
			if confined && (stage.Depth == 0 || slices.Min(m.Distance) > r.surface.spanAfter(0)) {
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
		if stage := &r.result.Stages[i]; stage.Converged && r.model.Stages[i].Excavate > 0 {
			deepest, number = stage, i+1
		}
	}
	if deepest == nil {
		return
	}
	rise := -slices.Min(deepest.Surface.Settlement)
	allowed := max(deepest.MaxSettlement, 1.5e-3*deepest.Depth) // as much as real ground would settle
	if r.model.Limits.Settlement > 0 || len(r.model.Buildings) > 0 {
		allowed = max(0.25*deepest.MaxSettlement, 1e-4*deepest.Depth)
	}
	if rise <= allowed {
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
