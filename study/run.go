// Package study holds what a user asks of a model: one run with its checks and
// its verdict, a sweep over many, or a fit to readings.
package study

import (
	"cmp"
	"context"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Result is a finite element run with the hand methods beside it. Its JSON form
// is results.json.
type Result struct {
	staging.Result
	// Start is the date of day 0, as 2025-03-31; empty unless the results have days and the stages have dates.
	Start string `json:"start,omitempty"`
	// Verdict is empty in results of the first release; see [Result.VerdictFor].
	Verdict Verdict `json:"verdict,omitzero"`
	// MeshError is nil if the mesh check was left out.
	MeshError *MeshError `json:"mesh_error,omitempty"`
	// Readings is set by [RunWithReadings], or by a caller from [CompareReadings].
	Readings  *Agreement `json:"readings,omitempty"`
	Empirical Empirical  `json:"empirical"`
	// OppositeEmpirical is Empirical for the opposite side; nil for a half model.
	OppositeEmpirical *Empirical `json:"opposite_empirical,omitempty"`
	// Comparison is in order of stage, with the rows about the whole works last.
	Comparison []Comparison `json:"comparison"`
	// Code is nil unless the model has a design code.
	Code *Code `json:"code,omitempty"`
	// Damage is in order of building, with the computed trough first.
	Damage []Damage `json:"damage,omitempty"`
}

// Run analyses a model, estimates the error of its mesh, sets the hand methods
// beside the result and gives a verdict. It returns as [staging.Run] does.
//
// With mesh.accuracy the stages may be played several times, on finer grids.
func Run(ctx context.Context, m *model.Model, options *staging.Options) (*Result, error) {
	options = cmp.Or(options, &staging.Options{})
	run, err := staging.Run(ctx, m, options)
	if run == nil {
		return nil, err
	}
	r := &Result{Result: *run}
	if m.Timed() {
		r.Start = dateOf(m, 0)
	}
	r.Empirical, r.OppositeEmpirical = applyToBothSides(m, nil)
	j := &jury{model: m.Resolved()}
	if err == nil && !options.SkipMeshCheck {
		err = r.converge(ctx, j, options)
	} else if m.Mesh.Accuracy > 0 {
		j.raise(doubtMesh, 0, hangsOnMesh, "mesh.accuracy needs the mesh check, which was left out")
	}
	r.designToCode(ctx, m, cmp.Or(j.finest, j.model), options)
	r.conclude(ctx, j, options.Threads)
	return r, err
}

// hands returns the hand methods of each side.
func (r *Result) hands() []*Empirical { return handsOf(&r.Empirical, r.OppositeEmpirical) }

// conclude sets the hand methods beside the finite elements, and judges them all.
func (r *Result) conclude(ctx context.Context, j *jury, threads int) {
	m, run := j.model, &r.Result
	r.Comparison = compare(m, run, &r.Empirical)
	r.Damage = assessBuildings(m, run, r.hands()...)
	// Many sound pits ask a little more than the sizing gave, which only the sizing need say.
	const little, much = 0.05, 0.25
	sizing := &r.Empirical.Sizing
	sizing.Warnings = append(sizing.Warnings, doubtSizing(m, run, *sizing, little)...)
	r.Warnings = append(r.Warnings, doubtSizing(m, run, *sizing, much)...)
	r.Warnings = append(r.Warnings, r.Empirical.PileDriving.Warnings...)
	r.Warnings = append(r.Warnings, explainSprings(r.Comparison, r.Empirical.NonlinearSprings)...)
	r.Warnings = append(r.Warnings, describeStandIn(r.hands())...)
	r.Warnings = append(r.Warnings, noteTime(m, run)...)
	if r.Status == staging.Complete {
		j.checkCrack(ctx, r, threads)
	}
	r.Verdict = j.judge(r)
}
