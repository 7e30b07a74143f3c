package movex

import (
	"fmt"
	"math"

	"github.com/brace-fem/brace/empirical/internal/curve"
)

// system is all that the charts need to know of one stage.
type system struct {
	depth, width, firm float64
	safety             float64
	waterWeight        float64
	wall               float64 // EI
	spacing, strut     float64 // mean spacing and stiffness of the struts
	// stepped takes the curve at or below the factor of safety, as the program
	// does; otherwise the two either side are blended.
	stepped bool
}

const (
	cantilever = "the wall is a cantilever, and the charts are for braced walls"
	unstable   = "the factor of safety is below 1, where the charts end: the base may fail"
)

func (s system) stiffness() float64 { return s.wall / (s.waterWeight * math.Pow(s.spacing, 4)) }

func (s system) strutFactor() float64 { return strutFactor(s.strut / (s.waterWeight * s.depth)) }

// scale turns a percentage from figure 3.3 into a movement, but for the strut factor.
func (s system) scale() float64 {
	return s.depth / 100 * depthFactor(s.firm/s.depth) * widthFactor(s.width/s.depth)
}

// softest returns the logarithm of the least system stiffness on the chart.
func (s system) softest() float64 {
	index, _ := curve.Bracket(movementFactors, s.safety)
	return movementCurves[index].softest
}

// percentage reads figure 3.3 at the logarithm of a system stiffness.
func (s system) percentage(stiffness float64) float64 {
	index, share := curve.Bracket(movementFactors, s.safety)
	lower := movementCurves[index]
	value := curve.Cubic(lower.stiffness, lower.movement, stiffness)
	if share > 0 && !s.stepped {
		upper := movementCurves[index+1]
		value += share * (curve.Cubic(upper.stiffness, upper.movement, stiffness) - value)
	}
	return value
}

// offChart says why figure 3.3 gives no movement, or is empty.
func (s system) offChart() string {
	if s.safety < 1 {
		return unstable
	}
	const rounding = 1e-9 // keeps a required value at a chart's end on the chart
	if stiffness := math.Log10(s.stiffness()); stiffness < s.softest()-rounding || stiffness > stiffest+rounding {
		return fmt.Sprintf("the system stiffness, %.4g, is off the chart, which runs from %.0f to %.0f at this factor of safety",
			s.stiffness(), math.Pow(10, s.softest()), math.Pow(10, stiffest))
	}
	return ""
}

// estimate fills in a braced stage by equation 3.3.
func (s system) estimate(stage *Stage, withSurface bool) {
	stage.StrutSpacing, stage.SystemStiffness = s.spacing, s.stiffness()
	stage.Reason = s.offChart()
	if stage.Reason != "" {
		return
	}
	stage.DepthFactor, stage.WidthFactor, stage.StrutFactor = depthFactor(s.firm/s.depth), widthFactor(s.width/s.depth), s.strutFactor()
	movement := s.percentage(math.Log10(s.stiffness())) * s.scale() * stage.StrutFactor
	stage.MaxWallDeflection = &movement
	if !withSurface {
		return
	}
	stage.Surface = &Surface{
		Settlement: settlementProfiles.at(s.safety, movement, s.stepped),
		Lateral:    lateralProfiles.at(s.safety, movement, s.stepped),
	}
	for i := range stage.Surface.Settlement {
		stage.Surface.Distance = append(stage.Surface.Distance, float64(i)*s.depth/2)
	}
}

// least finds the smallest logarithm, from low to high, whose movement is
// allowed, and turns it into the value that was asked for.
func least(low, high, allowed float64, movement, value func(logarithm float64) float64) *Requirement {
	const steps, halvings = 64, 40
	logarithm, found := curve.FirstTrue(low, high, steps, halvings, func(x float64) bool { return movement(x) <= allowed*(1+1e-12) })
	if !found {
		return &Requirement{Reason: fmt.Sprintf("none will do: the stiff end of the chart still gives %.2f times the allowed movement", movement(high)/allowed)}
	}
	required := &Requirement{Value: new(value(logarithm))}
	if logarithm == low {
		required.Reason = fmt.Sprintf("this is the soft end of the chart, where the movement is only %.0f%% of that allowed", 100*movement(low)/allowed)
	}
	return required
}

// requiredSystem inverts figure 3.3; value turns the system stiffness into what was asked for.
func (s system) requiredSystem(allowed float64, value func(stiffness float64) float64) *Requirement {
	if s.safety < 1 {
		return &Requirement{Reason: unstable}
	}
	scale := s.scale() * s.strutFactor()
	return least(s.softest(), stiffest, allowed,
		func(x float64) float64 { return s.percentage(x) * scale },
		func(x float64) float64 { return value(math.Pow(10, x)) })
}

func (s system) requiredWall(allowed float64) *Requirement {
	return s.requiredSystem(allowed, func(stiffness float64) float64 { return stiffness * s.waterWeight * math.Pow(s.spacing, 4) })
}

func (s system) requiredSpacing(allowed float64) *Requirement {
	return s.requiredSystem(allowed, func(stiffness float64) float64 { return math.Pow(s.wall/(stiffness*s.waterWeight), 0.25) })
}

// requiredStrut inverts figure 3.4, and returns a mean stiffness.
func (s system) requiredStrut(allowed float64) *Requirement {
	if reason := s.offChart(); reason != "" {
		return &Requirement{Reason: reason}
	}
	scale := s.percentage(math.Log10(s.stiffness())) * s.scale()
	return least(math.Log10(softestStrut), math.Log10(stiffestStrut), allowed,
		func(x float64) float64 { return strutFactor(math.Pow(10, x)) * scale },
		func(x float64) float64 { return math.Pow(10, x) * s.waterWeight * s.depth })
}

// softStruts warns of the first stage whose struts are off the soft end of figure 3.4.
func softStruts(stages []Stage) []string {
	for _, stage := range stages {
		if stage.StrutFactor >= strutFactor(softestStrut) {
			return []string{fmt.Sprintf("at stage %d the supports are as soft as MOVEX's chart goes, or softer; the wall may move more than it says", stage.Stage)}
		}
	}
	return nil
}
