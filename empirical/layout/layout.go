// Package layout sets a braced cut in sand beside the proportions that Chowdhury,
// Deb and Sengupta (2013) found best in a parametric study of concrete walls. It
// is advice on economy, not a check of safety.
package layout

import (
	"math"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// Result is the advice for one model.
type Result struct {
	// Reason says why the study has nothing to say; there is then no advice.
	Reason string   `json:"reason,omitempty"`
	Advice []Advice `json:"advice,omitempty"`
}

// Advice is one value of the model beside the range that the study recommends.
type Advice struct {
	// Topic is "embedment", "wall thickness", "strut levels", "strut depth" or "strut stiffness".
	Topic string  `json:"topic"`
	Strut string  `json:"strut,omitempty"`
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
	// Within allows 5% beyond either end, as the study's ranges are round figures.
	Within bool `json:"within"`
}

// strutDepths are the best depths as shares of the cut's, for cuts down to 10, 15
// and 20 m (the study's conclusions).
var strutDepths = [][][2]float64{
	{{0.2, 0.2}, {0.6, 0.7}},
	{{0.13, 0.13}, {0.4, 0.47}, {0.67, 0.8}},
	{{0.1, 0.1}, {0.3, 0.35}, {0.5, 0.6}, {0.8, 0.85}},
}

// Advise applies the guidance to a model that has passed its Check.
func Advise(m *model.Model) Result {
	site := ground.New(m)
	state, layouts := site.FullDepth()
	depth, metres := state.Depth, site.Units.Metres()
	switch {
	case site.Unfit != "":
		return Result{Reason: site.Unfit}
	case depth == 0:
		return Result{Reason: ground.NothingDug}
	case site.Wall == nil || len(layouts) == 0:
		return Result{Reason: "the study is of braced walls"}
	case !site.Mostly(ground.Sand, 0, site.Wall.Length):
		return Result{Reason: "the study is of walls in sand"}
	case ground.Exceeds(depth*metres, 20):
		return Result{Reason: "the study is of cuts down to 20 m"}
	}
	var result Result
	add := func(topic, strut string, value, low, high float64) {
		within := !ground.Exceeds(0.95*low, value) && !ground.Exceeds(value, 1.05*high)
		result.Advice = append(result.Advice, Advice{topic, strut, value, low, high, within})
	}
	add("embedment", "", site.Wall.Length-depth, 0.8*depth, depth)
	// The thickness of a wall of the study's concrete with the same EI.
	concrete := 25e9 / site.Units.Pascals()
	add("wall thickness", "", math.Cbrt(12*site.Wall.EI/concrete), 0.06*depth, 0.07*depth)

	class := 0
	for ground.Exceeds(depth*metres, 10+5*float64(class)) {
		class++
	}
	supports, best := layouts[0], strutDepths[class]
	add("strut levels", "", float64(len(supports)), float64(len(best)), float64(len(best)))
	for i, support := range supports {
		if len(supports) == len(best) {
			add("strut depth", support.Name, support.Depth, best[i][0]*depth, best[i][1]*depth)
			advice := &result.Advice[len(result.Advice)-1]
			advice.Value, advice.Low, advice.High = advice.Value+site.Top, advice.Low+site.Top, advice.High+site.Top
		}
		if support.Stiffness > 0 {
			add("strut stiffness", support.Name, support.Stiffness, 5e8/site.Units.Pascals(), 25e8/site.Units.Pascals())
		}
	}
	return result
}
