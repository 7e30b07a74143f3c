package validation

import (
	"context"
	"fmt"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func thirdPartyCases() []Case {
	return []Case{
		{
			Name: "katai-clay", Title: "Ten-metre strutted cut in Tresca clay",
			Source:  "KATAI 2D (fkkarakurt/katai2d, b65c7cf), with six-node triangles of 0.5 m, patched to keep the wall's forces when a strut goes in",
			measure: kataiCut(nil),
		},
		{
			Name: "rs2-anchored", Title: "Anchored sheet pile wall in sand over clay",
			Source: "RS2 11.028 (Rocscience/rs2-scripting, bd1dcd71), its example of that name",
			Note: "RS2's mesh is coarse, with 12 beams in the wall, which makes it stiff and lets it miss the moment's peak. Its grout slips, " +
				"and ours does not. It holds a tieback at its pretension during a dig, for which two anchors stand in here.",
			measure: rs2Wall, misses: 3,
		},
		{
			Name: "defaults", Title: "Four pits with the mesh size and the steps left out", Source: "those of l4, sand, crow-plastic and katai-clay",
			Note: "Each keeps its reference's extent, and its criteria. The README's figures are these. " +
				"The sand's upper strut ends with a sixth of its earlier load, so a small change in the shear bands is a large share of it.",
			measure: onDefaults,
		},
	}
}

func kataiCut(change func(*model.Model)) measurement {
	return func(ctx context.Context) ([]Figure, error) {
		stage, err := finalStage(ctx, "katai-clay.yaml", change)
		if err != nil {
			return nil, err
		}
		return []Figure{
			beside("wall, mm", OtherProgram, 1000*stage.MaxWallDeflection, 31.66),
			beside("settlement, mm", OtherProgram, 1000*stage.MaxSettlement, 12.78),
			beside("moment, kN·m/m", OtherProgram, stage.MaxMoment, 168.7),
			beside("strut S1, kN/m", OtherProgram, stage.Struts[0].Load, 141.4),
			beside("strut S2, kN/m", OtherProgram, stage.Struts[1].Load, 222.7),
		}, nil
	}
}

func rs2Wall(ctx context.Context) ([]Figure, error) {
	stage, err := finalStage(ctx, "rs2-anchored.yaml", nil)
	if err != nil {
		return nil, err
	}
	pair := func(anchors []staging.Support) float64 { return anchors[0].Load + anchors[1].Load }
	return []Figure{
		beside("wall, mm", OtherProgram, 1000*stage.MaxWallDeflection, 54.3),
		beside("heave, mm", OtherProgram, 1000*stage.CentreHeave, 91.0),
		beside("moment, kN·m/m", OtherProgram, stage.MaxMoment, 66.5),
		beside("anchor A1, kN/m", OtherProgram, pair(stage.Anchors), 49.2),
		beside("anchor A2, kN/m", OtherProgram, pair(stage.Anchors[2:]), 58.0),
	}, nil
}

func onDefaults(ctx context.Context) (figures []Figure, err error) {
	defaults := func(m *model.Model) { m.Mesh, m.Analysis = model.Mesh{Extent: m.Mesh.Extent}, model.Analysis{} }
	for _, pit := range []struct {
		name    string
		measure measurement
	}{
		{"L4", braceRun{change: defaults, independent: exampleL4}.measure},
		{"sand", sandCut(defaults)},
		{"CROW", crowPlastic(defaults)},
		{"KATAI", kataiCut(defaults)},
	} {
		found, err := pit.measure(ctx)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", pit.name, err)
		}
		for _, f := range found {
			f.Quantity = pit.name + ": " + f.Quantity
			figures = append(figures, f)
		}
	}
	return figures, nil
}
