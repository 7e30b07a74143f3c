package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/model"
)

// ReadingKind says what a reading measures.
type ReadingKind string

// The kinds of reading, with the signs of [staging.Result].
const (
	KindDeflection ReadingKind = "deflection"  // of the wall, or the ground under it, toward the pit
	KindSettlement ReadingKind = "settlement"  // of the ground behind the wall, or of a point below it
	KindStrutLoad  ReadingKind = "strut-load"  // per unit length of wall; anchors and slabs too
	KindStrutForce ReadingKind = "strut-force" // per strut or anchor
	KindWaterLevel ReadingKind = "water-level" // depth to which water rises in a piezometer
)

var readingKinds = []ReadingKind{KindDeflection, KindSettlement, KindStrutLoad, KindStrutForce, KindWaterLevel}

// Reading is one measurement at the end of a stage or on a day within it, in the model's units.
type Reading struct {
	// Stage counts from 1.
	Stage int         `json:"stage"`
	Kind  ReadingKind `json:"kind"`
	// Side is the wall that the reading is of, or that its distance is measured back from; the first if empty.
	Side model.Side `json:"side,omitempty"`
	// Depth places a deflection, a piezometer's tip, or a settlement below the surface. Like
	// Datum and a water level, it counts from the ground at the instrument, before any dig.
	Depth float64 `json:"depth"`
	// Largest marks a deflection as the wall's largest, wherever that is. In a
	// [Residual], Depth is then where the computed wall moves most.
	Largest bool `json:"largest,omitempty"`
	// Distance, behind the wall, places a settlement or a piezometer.
	Distance float64 `json:"distance"`
	// Strut names the strut or anchor of a load or force.
	Strut string  `json:"strut,omitempty"`
	Value float64 `json:"value"`
	// Error is the standard deviation of Value; zero if it is not known.
	Error float64 `json:"error,omitempty"`
	// Datum, if not zero, is the depth from which a deflection is counted: the
	// foot of an inclinometer whose top was not surveyed.
	Datum float64 `json:"datum,omitempty"`
	// Baseline, if not zero, is the stage from whose end a movement is counted:
	// the one that was complete when the instrument was first read.
	Baseline int `json:"baseline,omitempty"`
	// Day, if not zero, is that of the reading in a coupled analysis, within its Stage; see
	// [StageOn]. BaselineDay is the same for the Baseline, which may then be the Stage itself.
	Day         float64 `json:"day,omitempty"`
	BaselineDay float64 `json:"baseline_day,omitempty"`

	// Instrument, the dates and Source only label the reading. Source is its file and row.
	BaselineDate string `json:"baseline_date,omitempty"`
	Instrument   string `json:"instrument,omitempty"`
	Date         string `json:"date,omitempty"`
	Source       string `json:"source,omitempty"`
}

// Residual is a reading beside its computed value.
type Residual struct {
	Reading
	// Computed counts from the reading's own datum and baseline.
	Computed float64 `json:"computed"`
	// Difference is Computed less Value.
	Difference float64 `json:"difference"`
	// Offset is the computed movement of the datum and baseline, and of the
	// surface beyond that of a settlement below it. Value plus Offset is the
	// point to draw over the stage's profile.
	Offset float64 `json:"offset,omitempty"`
	// Ground is the section's depth of the ground at the instrument. Depth plus
	// Ground is the reading's place on the wall's profile.
	Ground float64 `json:"ground,omitempty"`
	// Piezometer names the one of a coupled run that gives a water level.
	Piezometer string `json:"piezometer,omitempty"`
}

// Misfit sums up the differences of one kind of reading.
type Misfit struct {
	Kind  ReadingKind `json:"kind"`
	Count int         `json:"count"`
	// Bias is the mean difference, and MeanError the mean of its size.
	Bias      float64 `json:"bias"`
	MeanError float64 `json:"mean_error"`
	RMSError  float64 `json:"rms_error"`
	MaxError  float64 `json:"max_error"`
}

// Agreement sets readings beside a run.
type Agreement struct {
	Residuals []Residual `json:"residuals"`
	Misfits   []Misfit   `json:"misfits"`
	// Unplaced names each reading that has no computed value, and says why.
	Unplaced []string `json:"unplaced,omitempty"`
}

// Check reports why the reading cannot be compared with any run of a model.
func (r Reading) Check(m *model.Model) error {
	switch {
	case !slices.Contains(readingKinds, r.Kind):
		return fmt.Errorf("kind %q is none of %v", r.Kind, readingKinds)
	case r.Stage < 1 || r.Stage > len(m.Stages):
		return fmt.Errorf("there is no stage %d; the scenario has 1 to %d", r.Stage, len(m.Stages))
	case r.Side != "" && r.Side != model.FirstSide && r.Side != model.OppositeSide:
		return fmt.Errorf("side %q is neither first nor opposite", r.Side)
	case r.Side == model.OppositeSide && m.Opposite == nil:
		return errors.New("it is of the opposite side, and the scenario has none; add opposite to the scenario, or leave out the side if the pit is symmetric")
	case !finite(r.Value, r.Error, r.Depth, r.Distance, r.Datum, r.Day, r.BaselineDay):
		return errors.New("a number is not finite")
	case r.Error < 0:
		return fmt.Errorf("the error is %g; it must be positive", r.Error)
	case r.Baseline < 0 || r.Baseline > r.Stage || r.Baseline == r.Stage && r.BaselineDay == 0:
		return fmt.Errorf("its baseline, stage %d, is not before its stage, %d", r.Baseline, r.Stage)
	case r.Baseline != 0 && r.Kind != KindDeflection && r.Kind != KindSettlement:
		return errors.New("only a deflection or a settlement has a baseline")
	case r.Datum < 0 || r.Datum != 0 && r.Kind != KindDeflection:
		return errors.New("only a deflection has a datum, and it is a depth below the ground")
	case r.Largest && (r.Kind != KindDeflection || r.Datum != 0 || r.Baseline != 0):
		return errors.New("only a deflection with no datum or baseline can be given as the largest; give its position")
	}
	return cmp.Or(r.checkDays(m), r.checkPosition(m))
}

// distanceIn returns the section's own distance of the instrument. One at a wall is just behind it.
func (r Reading) distanceIn(m *model.Model) float64 {
	distance := r.Distance
	if r.Kind == KindDeflection {
		distance = 0
	}
	if r.Side == model.OppositeSide && distance == 0 {
		distance = 1e-9 * m.Excavation.Width
	}
	return m.Place(r.Side, distance)
}

func (r Reading) groundIn(m *model.Model) float64 { return m.Ground.At(r.distanceIn(m)) }

// needsFields reports whether a stage's profiles are not enough to compute the reading.
func (r Reading) needsFields(m *model.Model) bool {
	wall := m.WallOn(r.Side)
	return r.Kind == KindWaterLevel && !coupled(m) || r.Kind == KindSettlement && r.Depth > 0 ||
		r.Kind == KindDeflection && (wall == nil || max(r.Depth, r.Datum)+r.groundIn(m) > wall.Length)
}

func (r Reading) checkPosition(m *model.Model) error {
	site, unit := m.After(r.Stage), m.Units.Length
	if r.Kind == KindStrutLoad || r.Kind == KindStrutForce {
		return r.checkSupport(site)
	}
	at := r.distanceIn(m)
	borehole := m.Borehole(at)
	if err := r.checkGround(m, site, borehole); err != nil {
		return err
	}
	top := 0.0
	if w := borehole.Level.Water; r.Kind == KindDeflection && w != nil && m.WallOn(r.Side) != nil {
		top = min(0, w.Table) // the wall stands up through open water
	}
	if base := borehole.Level.Thickness(); r.Depth < top || r.Depth > base {
		return fmt.Errorf("depth %g %s is outside the ground, which runs from 0 down to %g", r.Depth, unit, base)
	}
	extent := m.Mesh.Extent
	if extent == 0 && r.Distance > 0 {
		extent = m.Resolved().Mesh.Extent
	}
	if r.Distance > extent {
		return fmt.Errorf("distance %g %s is beyond the mesh, which ends at %g; raise mesh.extent", r.Distance, unit, extent)
	}
	if !m.HasPit() {
		if left, _ := m.Edges(); at < left {
			return fmt.Errorf("distance %g %s is beyond the mesh, which starts at %g; start the ground's line further out", r.Distance, unit, left)
		}
	}
	return nil
}

func (r Reading) checkSupport(site model.State) error {
	switch slab := slices.ContainsFunc(site.Slabs, func(s model.Slab) bool { return s.Name == r.Strut }); {
	case slab && r.Kind == KindStrutForce:
		return fmt.Errorf("%q is a slab, which has no spacing; give its thrust per length of wall, as a strut-load", r.Strut)
	case !slab && !slices.ContainsFunc(site.Struts, func(s model.Strut) bool { return s.Name == r.Strut }) &&
		!slices.ContainsFunc(site.Anchors, func(a model.Anchor) bool { return a.Name == r.Strut }):
		return fmt.Errorf("no strut or anchor %q is in place at stage %d", r.Strut, r.Stage)
	}
	return nil
}

// checkGround reports why the run has no such ground as the instrument is in.
func (r Reading) checkGround(m *model.Model, site model.State, borehole model.Borehole) error {
	unit, at, width := m.Units.Length, r.distanceIn(m), m.Excavation.Width
	dug := borehole.Ground+r.Depth < m.Surface(site).At(at)
	switch r.Kind {
	case KindDeflection:
		if !m.HasPit() {
			return errors.New("a deflection is that of a wall or a cut face, and a slope has neither")
		}
		if dug && m.WallOn(r.Side) == nil && !r.Largest && r.Depth >= 0 {
			return fmt.Errorf("at stage %d the side has been cut back at depth %g %s", r.Stage, r.Depth, unit)
		}
	case KindSettlement:
		if m.HasPit() && (r.Distance < 0 || dug && r.Depth >= 0) {
			return fmt.Errorf("distance %g %s is inside the pit; distances run back from the wall", r.Distance, unit)
		}
		top := 0.0
		for _, l := range borehole.Level.Layers {
			if l.Consolidation != nil && r.Depth > top && !m.Consolidates(&l) {
				return fmt.Errorf("layer %q consolidates above depth %g %s, and consolidation is computed for the surface alone", l.Name, r.Depth, unit)
			}
			top += l.Thickness
		}
	case KindWaterLevel:
		if m.Water == nil {
			return errors.New("the scenario has no ground water")
		}
		if m.Opposite != nil && r.Distance <= -width {
			return fmt.Errorf("distance %g %s is beyond the other wall; give that side, and the distance back from it", r.Distance, unit)
		}
		if m.HasPit() && (m.Opposite == nil && r.Distance < -width/2 || dug && (r.Distance < 0 || r.Depth >= 0)) {
			return fmt.Errorf("at stage %d there is no ground at distance %g and depth %g %s", r.Stage, r.Distance, r.Depth, unit)
		}
	}
	return nil
}

// place describes where and when a reading was taken, for messages.
func (r Reading) place() string {
	if r.Source != "" {
		return r.Source
	}
	where := r.Strut
	switch {
	case r.Largest:
		where = "its largest"
	case r.Kind == KindDeflection, r.Kind == KindWaterLevel:
		where = fmt.Sprintf("depth %g", r.Depth)
	case r.Kind == KindSettlement && r.Depth > 0:
		where = fmt.Sprintf("distance %g and depth %g", r.Distance, r.Depth)
	case r.Kind == KindSettlement:
		where = fmt.Sprintf("distance %g", r.Distance)
	}
	if r.Side == model.OppositeSide {
		where += " on the opposite side"
	}
	return fmt.Sprintf("%s at %s, stage %d", r.Kind, where, r.Stage)
}

func misfits(residuals []Residual) []Misfit {
	all := []Misfit{}
	for _, kind := range readingKinds {
		f := Misfit{Kind: kind}
		for _, r := range residuals {
			if r.Kind == kind {
				f.Count++
				f.Bias += r.Difference
				f.MeanError += math.Abs(r.Difference)
				f.RMSError = math.Hypot(f.RMSError, r.Difference)
				f.MaxError = max(f.MaxError, math.Abs(r.Difference))
			}
		}
		if n := float64(f.Count); n > 0 {
			f.Bias, f.MeanError, f.RMSError = f.Bias/n, f.MeanError/n, f.RMSError/math.Sqrt(n)
			all = append(all, f)
		}
	}
	return all
}

func finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}
