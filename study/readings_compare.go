package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// CompareReadings sets readings beside a run of the model. Water levels, and
// movements below the wall's toe or the surface, need a run that kept its fields.
// For a coupled analysis use [RunWithReadings].
func CompareReadings(m *model.Model, run *staging.Result, readings []Reading) *Agreement {
	return CompareStoredReadings(m, run, nil, readings)
}

// CompareStoredReadings is [CompareReadings] for a run whose fields are in a store.
func CompareStoredReadings(m *model.Model, run *staging.Result, store *staging.FieldStore, readings []Reading) *Agreement {
	return compareAll(m, gauged{run: run, store: store}, readings)
}

func compareAll(m *model.Model, source gauged, readings []Reading) *Agreement {
	// In order of stage, each stage's fields are loaded once.
	order := make([]int, len(readings))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(readings[a].Baseline, readings[b].Baseline), cmp.Compare(readings[a].Stage, readings[b].Stage))
	})
	residuals, faults := make([]Residual, len(readings)), make([]error, len(readings))
	now, before := source, source
	for _, i := range order {
		r := readings[i]
		faults[i] = r.Check(m)
		if faults[i] == nil {
			now.turnTo(r.Stage)
			before.turnTo(r.Baseline)
			residuals[i], faults[i] = r.between(m, &before, &now)
		}
	}
	a := &Agreement{Residuals: []Residual{}}
	for i, r := range readings {
		if faults[i] != nil {
			a.Unplaced = append(a.Unplaced, fmt.Sprintf("%s: %v", r.place(), faults[i]))
		} else {
			a.Residuals = append(a.Residuals, residuals[i])
		}
	}
	a.Misfits = misfits(a.Residuals)
	return a
}

// gauged is a stage on which instruments are read. Its fields are loaded when they are first needed.
type gauged struct {
	run    *staging.Result
	store  *staging.FieldStore
	log    *logbook       // nil unless the run is coupled and was watched
	number int            // from 1
	step   *staging.Stage // if set, a time step that is read in place of the stage's end
	loaded *staging.Fields
	body   *mesh.Body
}

func (g *gauged) turnTo(number int) {
	if g.number != number {
		*g = gauged{run: g.run, store: g.store, log: g.log, number: number}
	}
}

func (g *gauged) stage() *staging.Stage { return cmp.Or(g.step, &g.run.Stages[g.number-1]) }

func (g *gauged) fields() (f *staging.Fields, err error) {
	if g.loaded != nil {
		return g.loaded, nil
	}
	if g.step != nil {
		f = g.step.Fields
	} else {
		f, err = g.store.Load(g.run, g.number-1)
	}
	if f == nil || g.run.Elements() == nil {
		return nil, cmp.Or(err, errNoFields)
	}
	g.loaded, g.body = f, g.run.Body(f)
	return f, nil
}

// beside computes a reading that has passed Check.
func (r Reading) beside(m *model.Model, run *staging.Result, log *logbook) (Residual, error) {
	return r.between(m, &gauged{run: run, log: log, number: r.Baseline}, &gauged{run: run, log: log, number: r.Stage})
}

func (r Reading) between(m *model.Model, before, now *gauged) (Residual, error) {
	if r.Stage > len(now.run.Stages) || !now.stage().Converged && (r.Day == 0 || now.stage().Course == nil) {
		return Residual{}, fmt.Errorf("the run did not complete stage %d", r.Stage)
	}
	if sideIndex(r.Side) >= len(now.stage().Sides()) {
		return Residual{}, errors.New("the run has no opposite side")
	}
	ground := 0.0
	if r.Kind != KindStrutLoad && r.Kind != KindStrutForce {
		ground = r.groundIn(m)
	}
	if wall := sideOf(now.near(r.Day), r.Side).Wall; r.Largest && len(wall.Depth) > 0 {
		r.Depth = wall.Depth[slices.Index(wall.Deflection, slices.Max(wall.Deflection))] - ground
	}
	whole, computed, err := r.onDay(m, now, r.Day)
	if err == nil && r.Baseline > 0 {
		var zero float64
		_, zero, err = r.onDay(m, before, r.BaselineDay)
		computed -= zero
		// An instrument goes on counting through a reset.
		for _, number := range resets(m, r.Baseline, r.Stage) {
			_, dropped, fault := r.on(m, &gauged{run: now.run, store: now.store, number: number - 1})
			computed, err = computed+dropped, cmp.Or(err, fault)
		}
	}
	residual := Residual{Reading: r, Computed: computed, Difference: computed - r.Value, Offset: whole - computed, Ground: ground}
	if r.Kind == KindWaterLevel && coupled(m) {
		residual.Piezometer = r.piezometerIn(m)
	}
	return residual, err
}

// on returns what the stage's profile has where the instrument is, and what the
// instrument would show there, counted from its datum.
func (r Reading) on(m *model.Model, g *gauged) (whole, relative float64, err error) {
	var datum float64
	side, top := sideOf(g.stage(), r.Side), mesh.Point{Distance: r.distanceIn(m), Depth: r.groundIn(m)}
	switch r.Kind {
	case KindDeflection:
		if whole, err = g.deflection(r.Side, top.Distance, top.Depth+r.Depth); err == nil && r.Datum > 0 {
			datum, err = g.deflection(r.Side, top.Distance, top.Depth+r.Datum)
		}
	case KindSettlement:
		whole = interpolate(side.Surface.Distance, levelled(side), r.Distance)
		if r.Depth > 0 {
			datum, err = g.shortening(top, r.Depth)
		}
	case KindWaterLevel:
		if coupled(m) {
			whole, err = r.piezometerLevel(m, g.stage())
		} else {
			whole, err = g.waterLevel(top.Distance, top.Depth+r.Depth)
		}
		whole -= top.Depth
	default:
		whole, err = supportLoad(g.stage(), r.Strut, r.Kind)
		if i := slices.IndexFunc(g.stage().Slabs, func(s staging.Slab) bool { return s.Name == r.Strut }); i >= 0 {
			// The soil's drag makes a slab's thrust differ between its ends.
			slab := &g.stage().Slabs[i]
			whole = []float64{slab.Load, slab.Thrust[0]}[sideIndex(r.Side)]
		}
	}
	return whole, whole - datum, err
}

// SurveyedSettlement returns what a levelling survey would find at the end of a
// stage, at each of the surface's distances: the immediate settlement and any
// consolidation, so far if the layers give a cv and otherwise in full.
func SurveyedSettlement(stage *staging.Stage) []float64 {
	return levelled(sideOf(stage, model.FirstSide))
}

func levelled(stage *staging.Side) []float64 {
	if c := stage.Consolidation; c != nil && c.SoFar != nil {
		return c.SoFar.Total
	}
	return settlements(stage)
}

// settlements is the profile once any consolidation is complete.
func settlements(stage *staging.Side) []float64 {
	if c := stage.Consolidation; c != nil {
		return c.Total
	}
	return stage.Surface.Settlement
}

var errNoFields = errors.New("the run did not keep the fields that this reading needs")

// deflection follows the wall, and then the ground under it, as a casing does.
func (g *gauged) deflection(side model.Side, distance, depth float64) (float64, error) {
	wall := sideOf(g.stage(), side).Wall
	if n := len(wall.Depth); n > 0 && depth <= wall.Depth[n-1]+1e-9*math.Abs(wall.Depth[n-1]) {
		return interpolate(wall.Depth, wall.Deflection, depth), nil
	}
	f, err := g.fields()
	if err != nil {
		return 0, err
	}
	lateral := g.sample(distance, depth, func(node int) float32 { return f.Movement[node].Lateral })
	if side == model.OppositeSide {
		return -lateral, nil
	}
	return lateral, nil
}

// shortening is how much more the surface has settled than a point below it.
func (g *gauged) shortening(top mesh.Point, depth float64) (float64, error) {
	f, err := g.fields()
	if err != nil {
		return 0, err
	}
	settlement := func(node int) float32 { return f.Movement[node].Settlement }
	return g.sample(top.Distance, top.Depth, settlement) - g.sample(top.Distance, top.Depth+depth, settlement), nil
}

func (g *gauged) waterLevel(distance, depth float64) (float64, error) {
	f, err := g.fields()
	if err != nil || f.WaterLevel == nil {
		return 0, cmp.Or(err, errNoFields)
	}
	return g.sample(distance, depth, func(node int) float32 { return f.WaterLevel[node] }), nil
}

// sample interpolates between the corners of the cell that holds a place. The fields must be loaded.
func (g *gauged) sample(distance, depth float64, at func(node int) float32) (value float64) {
	cell, weights := g.body.Locate(mesh.Point{Distance: distance, Depth: depth})
	for i, node := range g.body.Cells[cell].Nodes {
		value += weights[i] * float64(at(node))
	}
	return value
}

func supportLoad(stage *staging.Stage, name string, kind ReadingKind) (float64, error) {
	for _, s := range slices.Concat(stage.Struts, stage.Anchors, thrusts(stage)) {
		switch {
		case s.Name != name:
		case kind == KindStrutForce:
			return s.Force, nil
		default:
			return s.Load, nil
		}
	}
	return 0, fmt.Errorf("the run has no strut or anchor %q", name)
}

// bracket returns the interval of ascending lines that holds x, and x's share
// of the way along it. Beyond the ends it gives the nearest end.
func bracket(lines []float64, x float64) (int, float64) {
	i := sort.Search(len(lines), func(i int) bool { return lines[i] > x }) - 1
	i = max(0, min(i, len(lines)-2))
	if lines[i+1] == lines[i] {
		return i, 0
	}
	return i, max(0, min(1, (x-lines[i])/(lines[i+1]-lines[i])))
}

func interpolate(x, y []float64, at float64) float64 {
	if len(x) == 1 {
		return y[0]
	}
	i, share := bracket(x, at)
	return (1-share)*y[i] + share*y[i+1]
}
