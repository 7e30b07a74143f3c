package study

import (
	"context"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// DesignResult is the hand methods alone. The keys that it shares with a [Result]
// mean the same.
type DesignResult struct {
	Title     string      `json:"title"`
	Units     model.Units `json:"units"`
	Empirical Empirical   `json:"empirical"`
	// OppositeEmpirical is Empirical for the opposite side; nil for a half model.
	OppositeEmpirical *Empirical `json:"opposite_empirical,omitempty"`
	Damage            []Damage   `json:"damage,omitempty"`
	// Floor has an entry for each stage that changes the water under the floor.
	Floor []Floor `json:"floor,omitempty"`
	// Verdict is that of these checks alone. It does not judge the model's limits.
	Verdict Verdict `json:"verdict"`
}

// Design applies the hand methods, and checks the floor by steady flow, without
// analysing the ground's movement. Sections may be nil, for the built-in list.
// The error is that of the model's Check.
func Design(m *model.Model, sections *clayex.Catalogue) (*DesignResult, error) {
	if _, err := m.Check(); err != nil {
		return nil, err
	}
	result := &DesignResult{Title: m.Title, Units: m.Units}
	result.Empirical, result.OppositeEmpirical = applyToBothSides(m, sections)
	hands := handsOf(&result.Empirical, result.OppositeEmpirical)
	result.Damage = assessBuildings(m, nil, hands...)
	j := &jury{model: m.Resolved()}
	result.Floor = floorsOf(j.model)
	j.checkFloor(result.Floor)
	j.checkByHand(hands)
	j.checkGaps(nil)
	j.checkSlabsByHand()
	j.checkBuildings(result.Damage)
	result.Verdict = j.sumUp(LevelSound, "Checked by hand")
	if result.Verdict.Level == LevelSound {
		result.Verdict.Headline = "Passes every hand check"
	}
	return result, nil
}

// floorsOf solves the flow of a resolved model, if it needs one.
func floorsOf(m *model.Model) (floors []Floor) {
	if m.Water == nil || m.Water.Flow == "" {
		return nil
	}
	flow, err := seepage.Run(context.Background(), m, 1)
	var stages []seepage.Stage
	if flow != nil {
		stages = flow.Stages
	}
	for i, s := range stages {
		if i == 0 || s.Field != stages[i-1].Field {
			floors = append(floors, floorOf(i+1, s.Seepage))
		}
	}
	if err != nil {
		floors = append(floors, Floor{Stage: len(stages) + 1, Unchecked: true})
	}
	return floors
}
