package validation

import (
	"context"
	"errors"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

func codeCases() []Case {
	return []Case{{
		Name: "jrc-a7", Title: "Anchored sheet pile wall to Eurocode 7",
		Source: "Bond and others (2013), JRC EUR 26227, example A.7, at second hand",
		Note: "The report finds the embedment and the forces by limit equilibrium, with Coulomb's triangle of pressure, so only the check of earth " +
			"resistance is the same calculation. Every stiffness, k0 and the dilation are assumed, and the 30° anchor is a level tie. " +
			"The sand arches onto a rigid tie, which then takes half as much again as the report's and relieves the span. " +
			"A tie of 500 kN/m² gives way by over 0.1 m and brings back most of the triangle. The misses are these differences of method. " +
			"Rounding moves the soft tie's figures by 2%, so its moment counts as a miss whatever it is.",
		misses: 5, scattered: []string{"DA1-2 moment with a soft tie, kN·m/m"},
		measure: anchoredWallToCode,
	}}
}

func designed(ctx context.Context, change func(*model.Model)) (*study.Code, error) {
	m, err := load("jrc-a7.yaml")
	if err != nil {
		return nil, err
	}
	change(m)
	r, err := study.Run(ctx, m, &staging.Options{Threads: 1, SkipMeshCheck: true})
	if err != nil {
		return nil, err
	}
	if r.Code.Reason != "" {
		return nil, errors.New(r.Verdict.Headline)
	}
	return r.Code, nil
}

func anchoredWallToCode(ctx context.Context) ([]Figure, error) {
	da1, err := designed(ctx, func(*model.Model) {})
	if err != nil {
		return nil, err
	}
	da2, err := designed(ctx, func(m *model.Model) {
		m.Design.Code, m.Wall.Length, m.Wall.Interface.Ratio = model.EC7DA2, 10.55, 0.466 // 20 degrees at the characteristic friction
	})
	if err != nil {
		return nil, err
	}
	soft, err := designed(ctx, func(m *model.Model) { m.Struts[0].Stiffness = 500 })
	if err != nil {
		return nil, err
	}
	second := da1.Combinations[1]
	return []Figure{
		within("over-dig, m", ClosedForm, second.Cases[0].Overdig[2], 0.5, 0.001),
		within("DA2, utilisation of earth resistance at the report's embedment", ClosedForm, da2.Checks[0].Utilisation, 1, 0.01),
		beside("DA1-2 moment, kN·m/m", OtherProgram, second.MaxMoment, 303),
		beside("DA1-2 tie, kN/m", OtherProgram, second.Struts[0].Load, 81.7),
		beside("DA1-2 moment with a soft tie, kN·m/m", OtherProgram, soft.Combinations[1].MaxMoment, 303),
		beside("DA1-2 soft tie, kN/m", OtherProgram, soft.Combinations[1].Struts[0].Load, 81.7),
		beside("DA2 moment, kN·m/m", OtherProgram, da2.MaxMoment, 331),
		beside("DA2 tie, kN/m", OtherProgram, da2.Struts[0].Load, 88.2),
	}, nil
}
