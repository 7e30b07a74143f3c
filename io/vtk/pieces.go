package vtk

import (
	"slices"

	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/staging"
)

// ground holds the cells that have not been dug, and only the points that they use.
func ground(body *mesh.Body, f *staging.Fields) *piece {
	p := &piece{}
	var points, cells []int
	numbers := make([]int32, len(body.Nodes)) // from 1; 0 until the node is used
	for cell := range body.Cells {
		if !body.Has(cell) {
			continue
		}
		cells = append(cells, cell)
		var corners [4]int32
		for i, node := range body.Cells[cell].Nodes {
			if numbers[node] == 0 {
				at := body.Nodes[node]
				points, p.points = append(points, node), append(p.points, at.Distance, -at.Depth, 0)
				numbers[node] = int32(len(points))
			}
			corners[i] = numbers[node] - 1
		}
		p.addCell(distinct(corners[:])...)
	}
	p.pointData = []array{vectors("displacement", points, f.Movement)}
	if f.Mechanism != nil {
		p.pointData = append(p.pointData, vectors("mechanism", points, f.Mechanism))
	}
	if f.WaterLevel != nil {
		p.pointData = append(p.pointData, scalars("head", points, func(i int) float32 { return -f.WaterLevel[i] }))
	}
	p.cellData = []array{
		scalars("layer", cells, func(i int) float32 { return float32(body.Soil(i) + 1) }),
		scalars("stress_xx", cells, func(i int) float32 { return f.Soil[i].Horizontal }),
		scalars("stress_yy", cells, func(i int) float32 { return f.Soil[i].Vertical }),
		scalars("stress_zz", cells, func(i int) float32 { return f.Soil[i].OutOfPlane }),
		// The fields' second axis is depth; turning it up changes the sign of shear.
		scalars("stress_xy", cells, func(i int) float32 { return -f.Soil[i].Shear }),
		scalars("pore_pressure", cells, func(i int) float32 { return f.Soil[i].Pore }),
		scalars("excess_pore_pressure", cells, func(i int) float32 { return f.Soil[i].Excess }),
		scalars("shear_strain", cells, func(i int) float32 { return f.Soil[i].ShearStrain }),
		scalars("yielded", cells, func(i int) float32 { return f.Soil[i].Yielded }),
	}
	return p
}

// distinct drops the corner that a triangular cell has twice.
func distinct(corners []int32) []int32 {
	if corners[0] == corners[3] {
		corners = corners[:3]
	}
	return slices.Compact(corners)
}

func scalars(name string, indices []int, of func(int) float32) array {
	a := array{name, 1, make([]float32, len(indices))}
	for i, index := range indices {
		a.values[i] = of(index)
	}
	return a
}

func vectors(name string, points []int, movements []staging.Movement) array {
	a := array{name, 3, make([]float32, 0, 3*len(points))}
	for _, point := range points {
		a.values = append(a.values, -movements[point].Lateral, -movements[point].Settlement, 0)
	}
	return a
}
