package movex

import (
	"cmp"
	"slices"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// Estimate applies the method to a model that has passed its Check. If the model
// limits the wall's deflection, the result says what would meet that limit.
func Estimate(m *model.Model) Result {
	site := ground.New(m)
	result := Result{Reason: unfit(site), Stages: []Stage{}}
	if result.Reason != "" {
		return result
	}
	s := system{width: site.Excavation.Width, firm: site.Firm(), safety: ground.Ceiling, waterWeight: waterWeight(site)}
	braced := false
	for _, step := range site.Steps() {
		s.depth = step.Depth
		// The least factor so far governs the movement (thesis, section 2.6). A layer
		// that will be dug into is no firm ground, so no block stops on it.
		if zone := site.Block(step.State, site.FinalDepth()); zone > 0 {
			s.safety = min(s.safety, site.Terzaghi(step.State, bearingFactor(site.Aspect()), zone))
		}
		stage := Stage{Stage: step.Number, Depth: step.Depth, SafetyFactor: s.safety}
		supports := ground.Supports(step.State)
		switch braced = site.Wall != nil && len(supports) > 0; {
		case braced:
			s.wall = site.Wall.EI
			s.spacing, s.strut = meanSpacing(supports, step.Depth), meanStiffness(supports, s)
			s.estimate(&stage, true)
		case site.Wall == nil:
			stage.Reason = "the cut has no wall"
		default:
			stage.Reason = cantilever
		}
		stage.Depth = site.Floor(step.State)
		result.Stages = append(result.Stages, stage)
	}
	result.Warnings = softStruts(result.Stages)
	if allowed := site.Limits.WallDeflection; allowed > 0 && braced {
		result.Required = &Required{
			AllowedMovement: allowed,
			WallStiffness:   s.requiredWall(allowed),
			StrutSpacing:    s.requiredSpacing(allowed),
			StrutStiffness:  s.requiredStrut(allowed),
		}
	}
	return result
}

// unfit says why the method does not apply, or is empty.
func unfit(site *ground.Site) string {
	if site.Unfit != "" {
		return site.Unfit
	}
	depth := site.FinalDepth()
	if depth == 0 {
		return ground.NothingDug
	}
	if reason := site.MissingStrength(depth + site.HeaveZone(depth)); reason != "" {
		return reason
	}
	below := min(site.Base(), depth+0.7*site.Breadth())
	if !site.Mostly(ground.Clay, 0, depth) && !site.Mostly(ground.Clay, depth, below) {
		return "the ground is mostly sand, whose movement does not follow from base heave"
	}
	return ""
}

// bearingFactor is equation 2.10, for the pit's width over its length.
func bearingFactor(aspect float64) float64 { return 5 * (1 + 0.2*aspect) }

// waterWeight only makes the stiffnesses dimensionless, so dry ground needs it too.
func waterWeight(site *ground.Site) float64 {
	const fresh = 9810 // N/m³
	weight := 0.0
	if site.Water != nil {
		weight = site.Water.UnitWeight
	}
	return cmp.Or(weight, fresh*site.Units.Metres()/site.Units.Pascals())
}

// meanSpacing is the program's, the depth over the number of gaps between the
// ground, the supports and the floor, except that a gap of less than half the
// answer counts only in proportion. Otherwise a strut just below the ground, just
// above the floor or beside another would add a whole gap, and the fourth power
// of the spacing would make the system look several times stiffer.
func meanSpacing(supports []ground.Support, depth float64) float64 {
	var gaps []float64
	above := 0.0
	for _, support := range supports {
		gaps, above = append(gaps, support.Depth-above), support.Depth
	}
	gaps = append(gaps, max(0, depth-above))
	slices.Sort(gaps)
	// With h the answer, depth = h·(whole gaps + 2·short/h).
	short, spacing := 0.0, 0.0
	for i, gap := range gaps {
		spacing = (depth - 2*short) / float64(len(gaps)-i)
		if gap >= spacing/2 {
			break
		}
		short += gap
	}
	return spacing
}

// meanStiffness counts a rigid strut as one at the stiff end of the chart.
func meanStiffness(supports []ground.Support, s system) float64 {
	sum := 0.0
	for _, support := range supports {
		sum += cmp.Or(support.Stiffness, stiffestStrut*s.waterWeight*s.depth)
	}
	return sum / float64(len(supports))
}
