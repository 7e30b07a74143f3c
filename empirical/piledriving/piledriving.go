// Package piledriving estimates how far loose ground settles while a wall is
// driven through it, as in chapter 5 of the MOVEX thesis: the acceleration at a
// distance gives each layer's strain, and strain times thickness is settlement.
// Both curves are the site's own; none is built in.
package piledriving

import (
	"fmt"
	"math"

	"github.com/brace-fem/brace/empirical/internal/curve"
	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// Result is the settlement over the distances that the attenuation curve covers.
type Result struct {
	// Reason says why there is no estimate; the rest is then empty.
	Reason       string    `json:"reason,omitempty"`
	Distance     []float64 `json:"distance,omitempty"`
	Acceleration []float64 `json:"acceleration,omitempty"` // in g
	Settlement   []float64 `json:"settlement,omitempty"`
	Warnings     []string  `json:"warnings,omitempty"`
}

// Estimate applies the method to a model that has passed its Check.
func Estimate(m *model.Model) Result {
	if len(m.Design.PileDriving) < 2 || m.Wall == nil {
		return Result{Reason: "no vibration is given in design.pile_driving"}
	}
	site := ground.ForSafety(m) // the wall is driven before any stage
	if site.Unfit != "" {
		return Result{Reason: site.Unfit}
	}
	var result Result
	result.attenuate(site.Design.PileDriving)
	result.Settlement = make([]float64, len(result.Distance))
	for i := range site.Layers {
		top, bottom := site.Extent(i)
		if driven := min(bottom, site.Wall.Length) - top; driven > site.Slack {
			result.densify(site.Extra(i), driven)
		}
	}
	return result
}

// attenuate joins the points by lines that are straight on logarithmic axes.
func (r *Result) attenuate(points []model.Vibration) {
	const parts = 8
	r.Distance, r.Acceleration = []float64{points[0].Distance}, []float64{points[0].Acceleration}
	for i, far := range points[1:] {
		near := points[i]
		for part := 1; part <= parts; part++ {
			share := float64(part) / parts
			r.Distance = append(r.Distance, near.Distance*math.Pow(far.Distance/near.Distance, share))
			r.Acceleration = append(r.Acceleration, near.Acceleration*math.Pow(far.Acceleration/near.Acceleration, share))
		}
	}
}

// densify adds one layer. Its curve starts from no strain at no acceleration.
func (r *Result) densify(layer model.DesignLayer, thickness float64) {
	if len(layer.Densification) == 0 {
		return
	}
	accelerations, strains := []float64{0}, []float64{0}
	for _, point := range layer.Densification {
		accelerations, strains = append(accelerations, point.Acceleration), append(strains, point.Strain)
	}
	strongest := 0.0
	for i, acceleration := range r.Acceleration {
		r.Settlement[i] += thickness * curve.Linear(accelerations, strains, acceleration)
		strongest = max(strongest, acceleration)
	}
	if last := accelerations[len(accelerations)-1]; ground.Exceeds(strongest, last) {
		r.Warnings = append(r.Warnings, fmt.Sprintf(
			"the densification of layer %q ends at %g g but the ground feels %.3g g; its last strain is used, which may be too little", layer.Name, last, strongest))
	}
}
