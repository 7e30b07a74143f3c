package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

// Code is a design to a set of partial factors. All its forces are design values.
type Code struct {
	Name model.Code `json:"name"`
	// Reason says why there are no design values: part of the analyses would understate them.
	Reason       string        `json:"reason,omitempty"`
	Combinations []Combination `json:"combinations"`
	// Forces are the worst of all combinations.
	Forces
	// Checks has the worst of each kind that applies.
	Checks []CodeCheck `json:"checks,omitempty"`
	// Sizing is the steel for Forces.
	Sizing *clayex.Sizing `json:"sizing,omitempty"`
	// Doubts join the verdict's.
	Doubts []Doubt `json:"doubts,omitempty"`
	// Notes say what the factors did that a reader might not expect.
	Notes []string `json:"notes,omitempty"`
}

// Combination is the outcome of one set of factors.
type Combination struct {
	model.Combination
	// Status is that of the first case that is not complete, if there is one.
	Status staging.Status `json:"status"`
	Cases  []CodeCase     `json:"cases"`
	// Forces are the worst of the cases; empty unless every one is complete.
	Forces
}

// CodeCase is one analysis of a combination; see [model.Case].
type CodeCase struct {
	Name    string         `json:"name"`
	Overdig []float64      `json:"overdig"` // of each stage
	Status  staging.Status `json:"status"`
	// Stage is the one that failed, from 1; 0 if it failed before them, or not at all.
	Stage     int     `json:"stage,omitempty"`
	Reason    string  `json:"reason,omitempty"`
	MaxMoment float64 `json:"max_moment,omitempty"`
	MaxShear  float64 `json:"max_shear,omitempty"`
}

// failure returns the first combination and case that did not get through; nil if none.
func (c *Code) failure() (*Combination, *CodeCase) {
	for i := 0; c != nil && i < len(c.Combinations); i++ {
		for k, one := range c.Combinations[i].Cases {
			if one.Status != staging.Complete {
				return &c.Combinations[i], &c.Combinations[i].Cases[k]
			}
		}
	}
	return nil, nil
}

// play is one case with what came of it.
type play struct {
	model.Case
	factors model.Combination
	run     *staging.Result
	err     error
	// steps are those of a coupled analysis, whose result keeps no profiles of them.
	steps []timeStep
}

// timeStep is the site on one day of a stage, which is numbered from 1.
type timeStep struct {
	stage int
	now   *staging.Stage
}

func (p *play) complete() bool { return p.err == nil && p.run.Status == staging.Complete }

func (p *play) source(stage int) Source {
	return Source{Combination: p.factors.Name, Case: p.Name, Stage: stage}
}

func playAll(ctx context.Context, plays []*play, threads int) error {
	return together(ctx, threads, len(plays), func(ctx context.Context, i, threads int) error {
		p := plays[i]
		p.run, p.err = staging.Run(ctx, p.Model.WithoutSafety(), &staging.Options{Threads: threads, TimeStep: func(stage int, now *staging.Stage) {
			p.steps = append(p.steps, timeStep{stage + 1, now})
		}})
		return ctx.Err()
	})
}

// designToCode plays the combinations of a model, on the mesh that the run ended with.
func (r *Result) designToCode(ctx context.Context, stated, finest *model.Model, options *staging.Options) {
	if stated.Design.Code == "" {
		return
	}
	r.Code = &Code{Name: stated.Design.Code, Combinations: []Combination{}}
	if r.Status != staging.Complete {
		r.Code.Reason = "the run with characteristic values did not finish"
		return
	}
	d := &designer{Code: r.Code, jury: &jury{model: finest}}
	for _, factors := range finest.Design.Combinations {
		cases, gaps := finest.Cases(factors)
		d.Notes = append(d.Notes, refitCaps(cases, factors.Name)...)
		for _, c := range cases {
			d.plays = append(d.plays, &play{Case: c, factors: factors})
		}
		for _, gap := range gaps {
			d.raise(doubtUnchecked, 0, "", "%s", gap)
		}
	}
	if playAll(ctx, d.plays, options.Threads) != nil {
		d.Reason = "the combinations were interrupted"
		d.Doubts = []Doubt{{doubtUnchecked, 0, d.Reason}}
		return
	}
	d.gather()
	d.checkWater(&r.Result)
	d.checkResistance()
	d.checkSoils()
	if d.Reason == "" {
		d.checkMembers(stated)
		if !options.SkipMeshCheck {
			d.checkReserve(ctx, options.Threads)
		}
	}
	for _, f := range d.findings {
		d.Doubts = append(d.Doubts, f.Doubt)
	}
}

// refitCaps mends a hardening soil whose factored friction no longer admits its k0nc
// and eoed. Those shape only the cap: the initial stress and the strength stay as they are.
func refitCaps(cases []model.Case, combination string) (notes []string) {
	for i := range cases[0].Model.Soils() {
		l := *cases[0].Model.Soil(i)
		fits := func() bool {
			_, err := material.NewSoil(&l)
			return err == nil
		}
		if !l.Model.Hardens() || !l.Frictional() || fits() {
			continue
		}
		eoed := l.Eoed
		l.K0nc = max(l.K0nc, 1-math.Sin(l.Friction*math.Pi/180))
		for l.Eoed > eoed/2 && !fits() {
			l.Eoed *= 0.95
		}
		if !fits() {
			continue // the run says why
		}
		for _, c := range cases {
			for k := range c.Model.Soils() { // a case that ends early has fewer zones
				if own := c.Model.Soil(k); own.Name == l.Name {
					own.K0nc, own.Eoed = l.K0nc, l.Eoed
				}
			}
		}
		note := fmt.Sprintf("In %s the cap of %s is fitted to a k0nc of %.3f", combination, l.Name, l.K0nc)
		if l.Eoed < eoed {
			note += fmt.Sprintf(" and %.0f%% of its eoed", 100*l.Eoed/eoed)
		}
		notes = append(notes, note+", since the factored friction does not admit its own.")
	}
	return notes
}

// designer fills in a Code.
type designer struct {
	*Code
	*jury
	plays []*play
}

func (d *designer) playsOf(factors model.Combination) []*play {
	return slices.DeleteFunc(slices.Clone(d.plays), func(p *play) bool { return p.factors != factors })
}

// gather sums up the cases of each combination, and then the combinations.
func (d *designer) gather() {
	for _, factors := range d.model.Design.Combinations {
		c, plays := Combination{Combination: factors, Status: staging.Complete}, d.playsOf(factors)
		for _, p := range plays {
			one := p.outcome(d.model)
			if c.Cases = append(c.Cases, one); c.Status == staging.Complete {
				c.Status = one.Status
			}
		}
		if c.Status == staging.Complete {
			c.Forces = envelope(d.model, plays)
		}
		d.Combinations = append(d.Combinations, c)
	}
	if c, _ := d.failure(); c != nil {
		d.Reason = "combination " + c.Name + " did not get through the stages"
		return
	}
	d.Forces = envelope(d.model, slices.DeleteFunc(slices.Clone(d.plays), func(p *play) bool { return p.factors.StabilityOnly }))
}

func (p *play) outcome(m *model.Model) CodeCase {
	c := CodeCase{Name: p.Name, Overdig: p.Overdig, Status: staging.Complete}
	switch {
	case p.err != nil:
		c.Status, c.Reason = Failed, "with the factored values, "+oneLine(p.err)
	case !p.complete():
		c.Status, c.Stage, c.Reason = p.run.Status, completedStages(p.run)+1, whyStopped(p.run)
	default:
		own := envelope(m, []*play{p})
		c.MaxMoment, c.MaxShear = own.MaxMoment, own.MaxShear
	}
	return c
}

// checkReserve doubts a combination that only just stands. Finite elements overstate
// a collapse load, so a finer grid might not carry it.
func (d *designer) checkReserve(ctx context.Context, threads int) {
	const reserve = 1.05
	var trials []*play
	for _, factors := range d.model.Design.Combinations {
		if !factors.Weakens() {
			continue
		}
		plays := d.playsOf(factors)
		nearest := slices.Index(plays, slices.MaxFunc(plays, func(a, b *play) int { return cmp.Compare(a.movement(), b.movement()) }))
		factors.Friction, factors.Cohesion, factors.Su = reserve*factors.Friction, reserve*factors.Cohesion, reserve*factors.Su
		cases, _ := d.model.Cases(factors)
		refitCaps(cases[nearest:nearest+1], factors.Name)
		trials = append(trials, &play{Case: cases[nearest], factors: factors})
	}
	if playAll(ctx, trials, threads) != nil {
		d.raise(doubtMesh, 0, "", "the trial of the combinations' reserve was interrupted")
		return
	}
	for _, p := range trials {
		if !p.complete() {
			d.raise(doubtMesh, p.outcome(d.model).Stage, "", "combination %s stands, but not with 5%% less strength, and the mesh may flatter it by that much; "+
				"strengthen the design, or confirm it with a smaller mesh.size", p.factors.Name)
		}
	}
}

// movement is the largest of any stage.
func (p *play) movement() (largest float64) {
	for i := range p.run.Stages {
		for _, side := range p.run.Stages[i].Sides() {
			largest = max(largest, math.Abs(side.MaxWallDeflection), side.MaxSettlement)
		}
	}
	return largest
}
