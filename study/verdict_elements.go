package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// checkElements looks through the finite elements' own results.
func (j *jury) checkElements(r *Result) {
	stages := r.Stages[:completedStages(&r.Result)]
	j.checkReduction(stages, r.MeshError)
	// Each is raised once, at its first stage.
	first := func(stages []staging.Stage, check func(number int, s *staging.Stage) bool) {
		for i := 0; i < min(len(stages), len(j.model.Stages)); i++ {
			if check(i+1, &stages[i]) {
				return
			}
		}
	}
	moved := sinceStart(j.model, &r.Result).Stages[:len(stages)]
	j.eachSide(func() {
		first(stages, atAnyTime(j.checkHinge))
		first(moved, atAnyTime(j.checkMovement))
		first(stages, j.checkSinking)
		first(stages, j.checkFootingInTime)
	})
	first(stages, atAnyTime(j.checkSupports))
	first(stages, atAnyTime(j.checkSlabYield))
	j.checkFlotation(stages)
	j.checkSlabWater(stages)
}

// own returns the results of the side that is being judged.
func (j *jury) own(s *staging.Stage) *staging.Side { return sideOf(s, j.model.Sides()[j.side]) }

// bestFactor is the converged estimate of a factor of safety, if there is one.
func bestFactor(s *staging.Safety) float64 { return *cmp.Or(s.Converged, &s.Factor) }

func (j *jury) checkReduction(stages []staging.Stage, e *MeshError) {
	var least weakest
	for i := range stages {
		if s := stages[i].Safety; s != nil {
			least.offer(new(bestFactor(s)), i+1)
		}
	}
	if !least.below(leastReduction) {
		if least.stage > 0 && e != nil && e.SafetyFactor != nil && stages[least.stage-1].Safety.Factor*(1-*e.SafetyFactor) < 1 {
			j.raise(doubtMesh, least.stage, hangsOnMesh, "the factor of safety of %.2f may be %.0f%% out, and so under 1; give a smaller mesh.size",
				stages[least.stage-1].Safety.Factor, 100**e.SafetyFactor)
		}
		return
	}
	brief := "with almost no margin"
	if least.factor < 1 {
		brief = "its factor of safety is under 1"
	}
	j.raise(doubtSafety, least.stage, brief, "the factor of safety by strength reduction is %.2f, below %g", math.Floor(100*least.factor+1e-9)/100, leastReduction)
}

func (j *jury) checkHinge(number int, s *staging.Stage) bool {
	hinges := j.own(s).Wall.Hinges
	// A time step has only its largest moment, which no section may pass.
	if w, own := j.model.Wall, j.own(s); w != nil && own.Wall.Depth == nil && w.YieldMoment > 0 && own.MaxMoment > 0.999*strongest(w) {
		j.raise(doubtYield, number, "the wall yields", "the wall has reached its yield moment%s", j.on(s.Day))
		return true
	}
	if len(hinges) == 0 {
		return false
	}
	j.raise(doubtYield, number, "the wall yields", "the wall has reached its yield moment, %s deep", j.length(hinges[0]))
	return true
}

// strongest is the greatest yield moment of a wall's sections.
func strongest(w *model.Wall) float64 {
	most := w.YieldMoment
	for _, s := range *cmp.Or(w.Sections, new([]model.WallSection)) {
		most = max(most, s.YieldMoment)
	}
	return most
}

func (j *jury) checkSupports(number int, s *staging.Stage) bool {
	for _, support := range slices.Concat(s.Struts, s.Anchors) {
		if support.Yielded {
			j.raise(doubtYield, number, "a support yields", "%s has reached its capacity, %s%s", support.Name, j.load(math.Abs(support.Load)), j.on(s.Day))
			return true
		}
	}
	return false
}

func (j *jury) checkMovement(number int, s *staging.Stage) bool {
	const large = 0.02 // of the depth; about the most that walls in soft clay have survived
	own := j.own(s)
	moved, depth := max(own.MaxWallDeflection, own.MaxSettlement), cutHeight(j.model)
	if floor := math.Abs(s.CentreHeave); floor > 2.5*large*depth && j.side == 0 {
		moved = max(moved, floor) // an elastic floor alone can heave by 2%
	}
	if s.Depth == 0 && j.model.HasPit() || depth == 0 || moved <= large*depth {
		return false
	}
	j.raise(doubtMovement, number, "it moves too far",
		"movements are %.1f%% of the pit's depth: the ground is near failure or far too soft, and a small-strain analysis is rough there", 100*moved/depth)
	return true
}

// checkSinking doubts a wall that needs more of its toe than it has. Soil that
// drags the wall down lets go once it sinks, so only the anchors and the wall's
// weight count against it.
func (j *jury) checkSinking(number int, s *staging.Stage) bool {
	const (
		steelModulus = 205e9 // Pa
		// A wall whose solid equivalent is softer than this, in Pa, is not concrete
		// but a folded or spaced section.
		leastSolidModulus = 12e9
		spare             = 0.1 // of the load, below which a yielded toe has nothing left
	)
	w, toe := j.model.Wall, j.own(s).Toe
	if w == nil || toe == nil || toe.Capacity == nil || toe.ShaftReserve == nil {
		return false
	}
	down := weightOf(w, j.model.Ground.At(0))
	for i := range s.Slabs { // what the soil does not carry hangs on the walls
		slab := &s.Slabs[i]
		given := j.model.Slabs[slices.IndexFunc(j.model.Slabs, func(b model.Slab) bool { return b.Name == slab.Name })]
		down += max(0, given.Weight*spanOf(slab)-across(slab, slab.Pressure)) / float64(len(j.model.Sides()))
	}
	for _, a := range s.Anchors {
		i := slices.IndexFunc(j.model.Anchors, func(b model.Anchor) bool { return b.Name == a.Name })
		if j.model.Anchors[i].Side != model.OppositeSide {
			down += a.Load * math.Sin(j.model.Anchors[i].Angle*math.Pi/180)
		}
	}
	width, pascals := w.BearingWidth(), j.model.Units.Pascals()
	ea := w.At(w.Length).EA
	steel := ea * pascals / steelModulus
	thin := w.Thickness == 0 && ea/width*pascals < leastSolidModulus
	switch {
	case thin && min(toe.Load, down)-*toe.Capacity*steel/width > *toe.ShaftReserve:
		j.raise(doubtToe, number, "a thin wall leans on its toe",
			"the toe bears %s on a width of %s, but ei and ea are those of a steel section %s thick, which would bear almost nothing, "+
				"and friction on the wall has only %s to spare; give wall.thickness",
			j.load(toe.Load), j.length(width), j.length(steel), j.load(*toe.ShaftReserve))
	case max(0, *toe.Capacity-toe.Load)+*toe.ShaftReserve < spare*down:
		j.raise(doubtToe, number, "the wall may sink",
			"anchors and weight press the wall down with %s, and its toe and friction have almost nothing to spare; lengthen it, or flatten the anchors",
			j.load(down))
	default:
		return false
	}
	return true
}

// weightOf is that of a wall, from a depth down.
func weightOf(w *model.Wall, top float64) (weight float64) {
	for _, s := range *cmp.Or(w.Sections, new([]model.WallSection)) {
		if s.From > top {
			weight, top = weight+w.At(s.From).Weight*(s.From-top), s.From
		}
	}
	return weight + w.At(w.Length).Weight*(w.Length-top)
}

// checkLimitsSinceStart doubts a movement that only a reset keeps within its limit.
func (j *jury) checkLimitsSinceStart(run *staging.Result) {
	shown := peaksOf(j.model, run)
	for i, p := range peaksOf(j.model, sinceStart(j.model, run)) {
		if p.Exceeded() && !shown[i].Exceeded() {
			j.raise(doubtLimit, p.Stage, "a limit is exceeded", "with the movement before the reset, the %s is %.0f%% of its limit",
				p.named(j.model), math.Ceil(100*p.Value/p.Limit-1e-9))
		}
	}
}

func (j *jury) checkLimits(peaks []Peak) {
	for _, p := range peaks {
		worst := p
		worst.Value *= 1 + *cmp.Or(p.Error, new(0.0))
		if p.Exceeded() {
			j.raise(doubtLimit, p.Stage, "a limit is exceeded", "the %s is %.0f%% of its limit%s", p.named(j.model), math.Ceil(100*p.Value/p.Limit-1e-9), j.on(p.Day))
		} else if worst.Exceeded() {
			j.raise(doubtMesh, p.Stage, hangsOnMesh,
				"the %s is %.0f%% of its limit, and the mesh's error of %.0f%% could take it over; give mesh.accuracy",
				p.named(j.model), math.Floor(100*p.Value/p.Limit), math.Ceil(100**p.Error))
		}
	}
}

// checkSettings doubts the numerical choices that are known to flatter a pit.
func (j *jury) checkSettings() {
	m := j.model
	if m.HasPit() && m.Mesh.Extent < 2*cutHeight(m) {
		j.raise(doubtMesh, 0, hangsOnMesh,
			"the far edge is within twice the depth of the cut, and restrains the ground; raise mesh.extent, or leave it out")
	}
	if release := m.Analysis.Release; m.FinalDepth() > 0 && (release == model.Average || release == model.Adjacent) {
		j.raise(doubtRelease, 0, "the release is false",
			"release: %s leaves false stress on the face, and can give a tenth of the true movement; use release: equilibrium", release)
	}
}
