package study

import (
	"cmp"
	"math"
	"slices"

	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/internal/standin"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// MeshError holds the estimated error that the size of the elements and of the
// load steps leaves in the largest value of any completed stage, as a share of
// that value. Of two walls it is that of the less certain. A field is nil if the run has no such value.
type MeshError struct {
	MaxWallDeflection *float64 `json:"max_wall_deflection,omitempty"`
	MaxSettlement     *float64 `json:"max_settlement,omitempty"`
	MaxMoment         *float64 `json:"max_moment,omitempty"`
	// MaxSupportLoad is of the heaviest strut or anchor.
	MaxSupportLoad *float64 `json:"max_support_load,omitempty"`
	// SafetyFactor is of the least factor by strength reduction.
	SafetyFactor *float64 `json:"safety_factor,omitempty"`
}

// figure is one of the largest values whose error is estimated.
type figure struct {
	title   string
	outputs []string // the peaks that it is the largest of
	error   **float64
}

// on returns the names of the figure's peaks on a side.
func (f figure) on(side model.Side) (names []string) {
	for _, output := range f.outputs {
		names = append(names, Peak{Output: output, Side: side}.name())
	}
	return names
}

// largest is the figure's value on the side that has more of it.
func (f figure) largest(peaks []Peak) (value float64, found bool) {
	return peakValue(peaks, slices.Concat(f.outputs, f.on(model.OppositeSide))...)
}

func (e *MeshError) figures() []figure {
	return []figure{
		{"deflection", []string{outputDeflection}, &e.MaxWallDeflection},
		{"settlement", []string{outputSettlement}, &e.MaxSettlement},
		{"bending moment", []string{outputMoment}, &e.MaxMoment},
		{"support load", []string{outputStrutLoad, outputAnchorLoad}, &e.MaxSupportLoad},
	}
}

// of returns the error of a peak, or nil. The receiver may be nil.
func (e *MeshError) of(output string) *float64 {
	if e == nil {
		return nil
	}
	for _, f := range e.figures() {
		if slices.Contains(f.outputs, output) {
			return *f.error
		}
	}
	return nil
}

// largest returns the greatest of the errors.
func (e *MeshError) largest() float64 {
	largest := *cmp.Or(e.SafetyFactor, new(0.0))
	for _, f := range e.figures() {
		largest = max(largest, *cmp.Or(*f.error, new(0.0)))
	}
	return largest
}

const (
	// A coarse grid forms fewer shear bands, and so shows about half of what the
	// steps do to a fine one.
	stepWeight = 2
	// A figure whose changes happen to cancel is given this share of the mean error of them
	// all. A large error counts only up to a limit, as it is often that of a small figure.
	pooledShare, mostPooled = 0.5, 0.25
	// The error falls as a power of the elements' size. It lies between the
	// element's own 2 and the 1 of the corners at the toe and the floor, but is far
	// lower where sand forms shear bands, which are as thin as the grid allows.
	smoothOrder, bandedOrder = 1.5, 0.5
	// A grid with fewer rows than this down the cut shows nothing of a finer one.
	leastRows = 4
	// safetyResolution is how closely strength reduction finds a factor.
	safetyResolution = 0.004
)

// perChange turns a change between the run and a companion into the run's own
// error, by Richardson's rule for an error that goes as size to some order. It is
// negative for a finer companion, and 0 for one that is much the same.
func (c *meshCheck) perChange(companion *staging.Result, order float64) float64 {
	ratio := math.Sqrt(float64(c.run.Mesh.Elements) / float64(companion.Mesh.Elements))
	if ratio > 0.99 && ratio < leastRatio {
		return 0
	}
	return 1 / (math.Pow(ratio, order) - 1)
}

// order blends the two by how much of the soil beside the wall can form shear
// bands: drained, frictional soil that dilates less than its friction.
func (c *meshCheck) order() float64 {
	order := float64(smoothOrder)
	for _, view := range views(c.model) {
		order = min(order, orderBeside(view))
	}
	return order
}

func orderBeside(section *model.Model) float64 {
	b := section.Borehole(0)
	reach, banded := cmp.Or(section.FinalDepth(), section.Thickness()), 0.0
	switch {
	case section.Wall != nil:
		reach = max(section.FinalDepth(), section.Wall.Length)
	case !section.HasPit():
		crest := slices.MinFunc(section.Ground, func(a, b model.Point) int { return cmp.Compare(a.Depth, b.Depth) })
		b = section.Borehole(crest.Distance)
		reach = b.Ground + section.Height()
	}
	m := b.Level
	if reach -= b.Ground; reach <= 0 {
		return smoothOrder
	}
	for i := range m.Layers {
		if l := &m.Layers[i]; !l.Model.IsLinear() && l.Frictional() && l.Drainage != model.Undrained && l.Dilation < l.Friction {
			banded += max(0, min(reach, m.LayerTop(i+1))-m.LayerTop(i))
		}
	}
	return smoothOrder + (bandedOrder-smoothOrder)*banded/reach
}

// estimate returns the errors, and sets each stage's converged factor of safety.
func (c *meshCheck) estimate(hands []*Empirical) *MeshError {
	e := &MeshError{}
	if c.near == nil && c.far == nil {
		return e
	}
	var sum, count float64
	for _, f := range e.figures() {
		*f.error = c.errorOf(f)
		if *f.error != nil {
			sum, count = sum+min(**f.error, mostPooled), count+1
		}
	}
	for _, f := range e.figures() {
		if *f.error != nil {
			**f.error = max(**f.error, pooledShare*sum/count)
		}
	}
	e.SafetyFactor = c.convergeSafety(hands)
	return e
}

// errorOf returns the greater of the sides' errors. A side with a small value is
// judged against part of the other's, so that it cannot drown the one that matters.
func (c *meshCheck) errorOf(f figure) (share *float64) {
	const leastShare = 0.25
	largest, _ := f.largest(peaksOf(c.model, c.run))
	for _, side := range c.model.Sides() {
		if own := c.errorIn(f.on(side), leastShare*largest); own != nil && (share == nil || *own > *share) {
			share = own
		}
	}
	return share
}

func (c *meshCheck) errorIn(outputs []string, leastScale float64) *float64 {
	read := func(r *staging.Result) float64 {
		value, _ := peakValue(peaksOf(c.model, r), outputs...)
		return value
	}
	value, found := peakValue(peaksOf(c.model, c.run), outputs...)
	if !found {
		return nil
	}
	var byMesh, bySteps float64
	companions := []*staging.Result{c.near, c.far}
	if depth := cutHeight(c.model); c.near != nil && depth > 0 && depth < leastRows*farSize*c.model.Mesh.Size {
		companions = companions[:1]
	}
	for _, companion := range companions {
		if companion != nil {
			byMesh = max(byMesh, math.Abs((read(companion)-value)*c.perChange(companion, c.order())))
		}
	}
	if c.far != nil && c.stepped != nil {
		bySteps = stepWeight * math.Abs(read(c.stepped)-read(c.far))
	}
	// A value of nothing, or of rounding's size, can be no more than wholly wrong.
	scale := max(value, leastScale, byMesh+bySteps, math.SmallestNonzeroFloat64)
	c.bySteps = max(c.bySteps, bySteps/scale)
	return new((byMesh + bySteps) / scale)
}

// convergeSafety returns the error of the least factor of safety, or nil.
func (c *meshCheck) convergeSafety(hands []*Empirical) (share *float64) {
	var least weakest
	for i := range completedStages(c.run) {
		s := c.run.Stages[i].Safety
		if s == nil || c.near == nil {
			continue
		}
		// The estimate takes a mechanism's usual first order, and the error the slowest.
		fall := c.near.Stages[i].Safety.Factor - s.Factor
		converged := max(s.Factor-max(0, fall*c.perChange(c.near, 1)), s.Factor/2)
		margin := max(math.Abs(fall*c.perChange(c.near, bandedOrder)), safetyResolution*s.Factor)
		for k, view := range views(c.model) {
			if face := toppling(view, hands[k], i+1); face < converged {
				converged, margin = face, max(margin, s.Factor-face+safetyResolution*s.Factor)
			}
		}
		s.Converged = &converged
		if least.offer(&converged, i+1) {
			share = new(min(1, margin/s.Factor))
		}
	}
	return share
}

// toppling returns the factor at which a bare face that can take no tension sheds
// a thin slab, or infinity. The slab is thinner than any element, so no sequence
// of grids shows where the factor is going; Drucker's solution does.
func toppling(m *model.Model, hand *Empirical, stage int) float64 {
	s := latest(hand.LimitEquilibrium.Stages, stage, func(s *springs.Factors) int { return s.Stage })
	if s == nil || s.Face == nil || standin.Of(m).After(s.Stage).Omits != "" {
		return math.Inf(1)
	}
	for i := 0; i < len(m.Layers) && m.LayerTop(i) < s.Depth; i++ {
		if cutoff := m.Layers[i].TensionCutoff; cutoff == nil || *cutoff > 0 {
			return math.Inf(1)
		}
	}
	return *s.Face
}
