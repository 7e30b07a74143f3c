package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/internal/bearing"
	"github.com/brace-fem/brace/internal/standin"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// gap is a stage whose stability no hand check can vouch for.
type gap struct {
	stage       int
	where, what string
}

// belowOne reports whether the least of some factors by hand is a doubt as it stands. One
// that leaves out a berm or a plug shows nothing by being low, and is left as a gap.
func (j *jury) belowOne(factors []weakest, name string) (least weakest, doubted bool) {
	var bound weakest
	for _, f := range factors {
		if j.pit.After(f.stage).Omits == "" {
			least.offer(&f.factor, f.stage)
		} else {
			bound.offer(&f.factor, f.stage)
		}
	}
	if bound.below(leastByHand) && !least.below(leastByHand) {
		j.gaps = append(j.gaps, gap{bound.stage, j.where,
			fmt.Sprintf("%s is %.2f without %s, which no hand check can count", name, bound.factor, j.pit.After(bound.stage).Omits)})
	}
	return least, least.below(leastByHand)
}

// findGaps notes where the stand-in leaves the first side with no check, at the deepest dig of those.
func (j *jury) findGaps() {
	m, stage, what := j.model, 0, ""
	for number := 1; number <= len(m.Stages); number++ {
		why := cmp.Or(j.pit.Unfit, j.pit.After(number).Unfit)
		switch {
		case why != "":
			why = "no hand check applies, as " + why
		case j.pit.Unseen != "":
			why = "no hand check knows of " + j.pit.Unseen
		}
		if why != "" && (m.Stages[number-1].Digs() || stage == 0 && (!m.HasPit() || j.pit.After(number).Depth > 0)) {
			stage, what = number, why
		}
	}
	// What holds for both sides is said once.
	if i := slices.IndexFunc(j.gaps, func(g gap) bool { return g.stage == stage && g.what == what }); i >= 0 {
		j.gaps[i].where = ""
	} else if stage > 0 {
		j.gaps = append(j.gaps, gap{stage, j.where, what})
	}
}

// checkGaps doubts each gap that strength reduction has not filled. Equilibrium alone
// does not: a grid holds up ground that is some way past failure. The run may be nil.
func (j *jury) checkGaps(run *staging.Result) {
	for _, g := range j.gaps {
		cure := fmt.Sprintf("give stage %d safety: true", g.stage)
		switch {
		case run == nil:
			cure = fmt.Sprintf("use brace run, with safety: true at stage %d", g.stage)
		case g.stage > completedStages(run):
			continue // the verdict says worse
		case !anySoil(j.model, func(l *model.Layer) bool { return l.Model.CanCollapse() }):
			cure = fmt.Sprintf("give the soil a law that can fail, and stage %d safety: true", g.stage)
		case j.reducedAt(run, g.stage):
			continue
		}
		j.raise(doubtUnchecked, g.stage, "its stability is not checked", "%s%s; %s", g.where, g.what, cure)
	}
}

// reducedAt reports whether a stage has a factor of safety, or a later one has before anything comes to help.
func (j *jury) reducedAt(run *staging.Result, stage int) bool {
	for number := stage; number <= min(completedStages(run), len(j.model.Stages)); number++ {
		if s := j.model.Stages[number-1]; number > stage && (s.Install != "" || s.Backfill != nil || s.Flood != nil || s.Dewater != 0) {
			return false
		}
		if run.Stages[number-1].Safety != nil {
			return true
		}
	}
	return false
}

// checkFaces doubts a steep berm, batter or cliff that needs tension to stand.
func (j *jury) checkFaces() {
	const steep = math.Pi / 3 // flatter faces lose little to a crack
	m := j.model
	if m.Plain() {
		return
	}
	var least weakest
	var place float64
	left, right := m.Edges()
	for number := 1; number <= len(m.Stages); number++ {
		site := m.After(number)
		surface := m.Surface(site)
		fall := func(i int) float64 { // of the stretch that ends at a point, as an angle
			return math.Atan2(surface[i].Depth-surface[i-1].Depth, surface[i].Distance-surface[i-1].Distance)
		}
		isFace := func(i int) bool {
			x := surface[i].Distance
			atSide := x == surface[i-1].Distance && m.HasPit() && (x == 0 || x == -m.Excavation.Width)
			// A wall holds its own side, and limit equilibrium checks a bare one.
			return math.Abs(fall(i)) > steep && x > left && surface[i-1].Distance < right && (!atSide || j.bareAndUnchecked(x))
		}
		for i := 1; i < len(surface); i++ {
			if !isFace(i) {
				continue
			}
			from, angle := surface[i-1], fall(i)
			for i+1 < len(surface) && isFace(i+1) && fall(i+1)*angle > 0 {
				i++
			}
			if least.offer(new(faceFactor(m, site, from, surface[i])), number) {
				place = (from.Distance + surface[i].Distance) / 2
			}
		}
	}
	if least.below(leastByHand) {
		j.raise(doubtFace, least.stage, "a steep face may fall",
			"the face at distance %s has %.2f of the strength that it needs to stand without tension, which cracks take away; flatten it, or make it lower",
			j.length(place), least.factor)
	}
}

// bareAndUnchecked reports whether the side at a distance has neither a wall nor a stand-in.
func (j *jury) bareAndUnchecked(distance float64) bool {
	view := views(j.model)[0]
	if distance < 0 && j.model.Opposite != nil {
		view = mirrored(j.model)
	}
	return view.Wall == nil && standin.Of(view).Unfit != ""
}

// faceFactor is the least factor on strength with which a face carries its own height
// with no tension. A fan of stress at its foot adds to the unconfined strength as the
// face leans back: in clay 2 su becomes (2 + π − 2β) su.
func faceFactor(m *model.Model, site model.State, crest, foot model.Point) float64 {
	const samples = 12
	if crest.Depth > foot.Depth {
		crest, foot = foot, crest
	}
	height, run := foot.Depth-crest.Depth, crest.Distance-foot.Distance
	gain := 1 + math.Atan2(math.Abs(run), height)
	// Of the two sides of a step, the soil is on the higher.
	inward, surface := 1e-6*height, m.Surface(site)
	if surface.At(crest.Distance+inward) > surface.At(crest.Distance-inward) && run == 0 || run < 0 {
		inward = -inward
	}
	x := crest.Distance + inward
	least, vertical := math.Inf(1), pressureOn(m, site, x)
	for i := range samples {
		depth := crest.Depth + height*(float64(i)+0.999)/samples
		l, g := soilAt(m, site, model.Point{Distance: x, Depth: depth})
		weight := l.UnitWeight
		if g.Pore > 0 {
			weight = max(weight, l.SaturatedWeight)
		}
		vertical += weight * height / samples
		if m.Water != nil { // water that stands against the face holds it
			vertical -= m.Water.UnitWeight * max(0, min(height/samples, depth-standingLevel(m, site, foot.Distance)))
		}
		if cohesion, tanFriction, known := strengthOf(l, g); known && vertical > 0 {
			least = min(least, gain*2*math.Sqrt(cohesion*(cohesion+vertical*tanFriction))/vertical)
		}
	}
	return least
}

// standingLevel is the depth of any open water at a distance.
func standingLevel(m *model.Model, site model.State, distance float64) float64 {
	left, right := m.Faces()
	switch tables := m.Tables(site); {
	case !m.HasPit() || distance > right:
		return tables[0]
	case distance < left:
		return tables[1]
	}
	return site.PitLevel
}

// pressureOn sums the surcharges of both sides at one of the section's distances.
func pressureOn(m *model.Model, site model.State, distance float64) (pressure float64) {
	for _, q := range site.Surcharges {
		pressure += pressureAt([]model.Surcharge{q}, m.Place(q.Side, distance))
	}
	return pressure
}

// onSlab reports whether a slab lies at or above a depth, and within a little of it.
func onSlab(m *model.Model, site model.State, depth float64) bool {
	return slices.ContainsFunc(site.Slabs, func(s model.Slab) bool { return math.Abs(s.Depth-depth) < 1e-3*m.Height() })
}

// checkFooting doubts a raker of the first wall that loads its footing beyond what the
// soil bears, by EN 1997-1, annex D. The finite elements bond it, so that it never slides.
func (j *jury) checkFooting(number int, s *staging.Stage) bool {
	m, site := j.model, j.model.After(number)
	for _, r := range site.Struts {
		if r.Foot == nil || r.Side == model.OppositeSide || onSlab(m, site, r.Foot.Depth) {
			continue
		}
		load, _ := supportLoad(s, r.Name, KindStrutLoad)
		l, g := soilAt(m, site, model.Point{Distance: r.Foot.Distance, Depth: r.Foot.Depth + r.Footing/4})
		cohesion, tanFriction, known := strengthOf(l, g)
		if !known || load <= 0 {
			continue
		}
		strip := bearing.Strip{Cohesion: cohesion, TanFriction: tanFriction, UnitWeight: l.UnitWeight, Width: r.Footing}
		if m.Water != nil && site.PitLevel < r.Foot.Depth+r.Footing {
			strip.UnitWeight = max(0, max(l.UnitWeight, l.SaturatedWeight)-m.Water.UnitWeight)
		}
		length := math.Hypot(r.Foot.Distance, r.Foot.Depth-r.Depth)
		if factor := inclinedFactor(strip, load*math.Abs(r.Foot.Distance)/length, load*(r.Foot.Depth-r.Depth)/length); factor < leastByHand {
			j.raise(doubtBearing, number, "a raker's footing may give way",
				"the factor against sliding or bearing failure of the footing of %s is %.2f; widen its footing, steepen it, or stand it on a slab", r.Name, factor)
			return true
		}
	}
	return false
}

// inclinedFactor is the lesser of a surface strip's factors against sliding and against bearing failure.
func inclinedFactor(s bearing.Strip, level, down float64) float64 {
	sliding := (s.Cohesion*s.Width + down*s.TanFriction) / level
	if sliding < 1 || down <= 0 {
		return sliding
	}
	nc, nq, nGamma := bearing.Factors(s.TanFriction)
	capacity := s.Cohesion * nc * (1 + math.Sqrt(1-1/sliding)) / 2
	if nq > 1 {
		kept := max(0, 1-s.TanFriction/sliding) // 1 − H/(V + B·c·cot φ)
		capacity = s.Cohesion*nc*max(0, kept*kept-(1-kept*kept)/(nq-1)) + s.UnitWeight*s.Width*nGamma/2*kept*kept*kept
	}
	return min(sliding, capacity*s.Width/down)
}
