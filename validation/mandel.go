package validation

import (
	"context"
	"fmt"
	"math"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

func mandel(ctx context.Context) (figures []Figure, err error) {
	times := []float64{0.01, 0.05, 0.1, 0.5, 1}
	for _, c := range []struct {
		poisson  float64
		expected []float64
	}{
		{0, []float64{1.0590, 1.1365, 1.1518, 0.7027, 0.3563}},
		{0.2, []float64{1.0438, 1.0989, 1.0954, 0.5928, 0.2588}},
	} {
		pressures, err := squeezeSlab(ctx, c.poisson, times)
		if err != nil {
			return nil, err
		}
		for i, t := range times {
			figures = append(figures, within(fmt.Sprintf("ν %g: p/p0 at T = %g", c.poisson, t), ClosedForm, pressures[i], c.expected[i], 0.02))
		}
	}
	return figures, nil
}

// squeezeSlab returns the pressure at the centre, over the first one of incompressible
// water. No scenario has a rigid plate, so it builds a quarter of the slab from elements.
func squeezeSlab(ctx context.Context, poisson float64, times []float64) (pressures []float64, err error) {
	const (
		cells = 40
		size  = 1.0 / cells
		rigid = 1e7
	)
	soil, err := material.NewSoil(&model.Layer{Model: model.Linear, Drainage: model.Drained, Modulus: model.Profile{Top: 1}, Poisson: poisson})
	if err != nil {
		return nil, err
	}
	law := soil.At(model.Geostatic{})
	bulk, shear := law.Elastic(new(law.Initial()))
	conductance := 1 / (bulk + 4*shear/3) // of a square cell, for a cv of 1

	system := fem.NewSystem(cells, fem.Options{Steps: 4})
	plate := system.AddUnknown(0, 0)
	left := [3]fem.Unknown{fem.Fixed, fem.Fixed, plate} // x at the bottom, and x and y at the top
	var pairs [][2]int
	passages := []fem.Passage{{From: cells - 1, To: -1, Conductance: 2 * conductance}}
	for i := range cells {
		x, right := float64(i)*size, [3]fem.Unknown{system.AddUnknown(i+1, 1), system.AddUnknown(i+1, 0), system.AddUnknown(i+1, 0)}
		system.AddBar(&fem.Bar{Unknowns: []fem.Unknown{plate, right[2]}, Weights: []float64{1, -1}, Stiffness: rigid})
		if _, err := system.AddCell(fem.Cell{
			Corners:  [4][2]float64{{x, 0}, {x + size, 0}, {x + size, size}, {x, size}},
			Unknowns: [4][2]fem.Unknown{{left[0], fem.Fixed}, {right[0], fem.Fixed}, {right[1], right[2]}, {left[1], left[2]}},
			Laws:     [4]material.Law{law, law, law, law}, Linear: true,
		}); err != nil {
			return nil, err
		}
		if left = right; i > 0 {
			pairs, passages = append(pairs, [2]int{i - 1, i}), append(passages, fem.Passage{From: i - 1, To: i, Conductance: conductance})
		}
	}
	pores := system.AddPores(func(cell int) (column, row int, ok bool) { return cell, 0, true }, pairs)
	stiff := 2000 * shear // as in a coupled layer
	for cell := range cells {
		pores.Trap(cell, fem.Water{Bulk: [4]float64{stiff, stiff, stiff, stiff}, Least: math.Inf(-1), Permeance: 2 * conductance / (size * size)})
	}
	if err := pores.Connect(passages); err != nil {
		return nil, err
	}
	system.Load(plate, -2) // half of which the water takes at first
	last := 0.0
	for _, t := range append([]float64{0}, times...) {
		if _, err := system.Solve(ctx, fem.Change{Duration: t - last}); err != nil {
			return nil, err
		}
		last, pressures = t, append(pressures, system.States(0)[0].Pore)
	}
	return pressures[1:], nil
}
