package cholesky

import (
	"math"
	"slices"
	"testing"
)

// Most answers are tested in package linear. These tests are of the work saved.

// ninePoint returns a diagonally dominant matrix on a square grid, numbered by
// columns, with a long link from each key of links to the greater unknown.
func ninePoint(side int, links map[int]int) (p Pattern, sites []Site, values []float64) {
	p.Start = []int{0}
	for i := range side * side {
		column, row := i/side, i%side
		sites = append(sites, Site{int32(column), int32(row)})
		p.Column, values = append(p.Column, i), append(values, 10)
		for _, step := range [][2]int{{0, 1}, {1, -1}, {1, 0}, {1, 1}} {
			if c, r := column+step[0], row+step[1]; c < side && r >= 0 && r < side {
				p.Column, values = append(p.Column, c*side+r), append(values, -1)
			}
		}
		if j, ok := links[i]; ok {
			p.Column, values = append(p.Column, j), append(values, -1)
		}
		p.Start = append(p.Start, len(p.Column))
	}
	return p, sites, values
}

func (f *Factor) redoneShare() float64 {
	var redone, all float64
	for t := range f.tasks {
		all += f.tasks[t].cycles
		if f.tasks[t].redone {
			redone += f.tasks[t].cycles
		}
	}
	return redone / all
}

func TestRedoesOnlyWhatChanged(t *testing.T) {
	p, sites, values := ninePoint(150, nil)
	f := Analyse(p, sites, Options{Workers: 2})
	if f.Factorise(values); f.redoneShare() != 1 {
		t.Errorf("the first factorisation did %g of the work", f.redoneShare())
	}
	if f.Factorise(values); f.redoneShare() != 0 {
		t.Errorf("no change redid %g of the work", f.redoneShare())
	}
	values[1] = math.Nextafter(values[1], 0)
	if f.Factorise(values); f.redoneShare() == 0 || f.redoneShare() > 0.25 {
		t.Errorf("one bit in a corner redid %g of the work", f.redoneShare())
	}
}

func TestSkipsIsolatedFronts(t *testing.T) {
	const side = 80
	p, sites, values := ninePoint(side, nil)
	const isolated = side * side / 2
	for i := range isolated {
		clear(values[p.Start[i]+1 : p.Start[i+1]])
	}
	f := Analyse(p, sites, Options{Workers: 1})
	f.Factorise(values)
	skipped := int32(0)
	for _, fr := range f.fronts {
		if fr.idle {
			skipped += fr.pivots
		}
	}
	if skipped < isolated*3/4 || skipped > isolated {
		t.Errorf("%d unknowns were skipped, of %d isolated", skipped, isolated)
	}
	x := slices.Repeat([]float64{5}, side*side)
	f.Solve(x)
	for i, got := range x[:isolated] {
		if math.Abs(got-0.5) > 1e-15 {
			t.Fatalf("x[%d] = %g, want 0.5", i, got)
		}
	}
}

func TestLongLinksAddLittleFill(t *testing.T) {
	const side = 100
	entries := func(links map[int]int) float64 {
		p, sites, _ := ninePoint(side, links)
		entries, _ := Analyse(p, sites, Options{Workers: 1}).Work()
		return entries
	}
	plain := entries(nil)
	if band := float64(side * side * side); plain > band/2 {
		t.Errorf("the factor has %g entries where a band has %g", plain, band)
	}
	linked := entries(map[int]int{2005: 9040, 2015: 8050, 2025: 7060})
	if linked > 1.05*plain {
		t.Errorf("three links raise the entries from %g to %g", plain, linked)
	}
}

func TestAvoidsCrowdedLine(t *testing.T) {
	const columns, rows = 61, 20
	for wall := range int32(columns) {
		p := Pattern{Start: []int{0}}
		var sites []Site
		for node := range int32(columns * rows) {
			count := 2
			if node/rows == wall {
				count = 7
			}
			for range count {
				p.Column, p.Start = append(p.Column, len(sites)), append(p.Start, len(sites)+1)
				sites = append(sites, Site{node / rows, node % rows})
			}
		}
		if _, fronts := dissect(p, sites, int32(len(sites))); fronts[len(fronts)-1].pivots != 2*rows {
			t.Errorf("a wall on column %d gives a first separator of %d", wall, fronts[len(fronts)-1].pivots)
		}
	}
}

// fivePoint keeps of such a matrix its long links, and its diagonal ties only within a corner of the grid.
func fivePoint(side, corner int, links map[int]int) (p Pattern, sites []Site, values []float64) {
	full, sites, all := ninePoint(side, links)
	p.Start = []int{0}
	for i, here := range sites {
		for k := full.Start[i]; k < full.Start[i+1]; k++ {
			j := full.Column[k]
			if there := sites[j]; here.Column == there.Column || here.Row == there.Row || links[i] == j || max(here.Column, here.Row) < int32(corner) {
				p.Column, values = append(p.Column, j), append(values, all[k])
			}
		}
		p.Start = append(p.Start, len(p.Column))
	}
	return p, sites, values
}

func TestFivePointGridIsCutAlongDiagonals(t *testing.T) {
	const side = 150
	nine, sites, _ := ninePoint(side, nil)
	_, straight := Analyse(nine, sites, Options{}).Work()
	p, sites, values := fivePoint(side, 15, map[int]int{700: 20_000, 5000: 9001})
	f := Analyse(p, sites, Options{Workers: 2})
	if _, operations := f.Work(); operations > 0.6*straight {
		t.Errorf("%g operations, where straight cuts take %g", operations, straight)
	}
	x := make([]float64, len(sites))
	for i := range x {
		for k := p.Start[i]; k < p.Start[i+1]; k++ {
			j := p.Column[k]
			if x[i] += values[k] * math.Sin(float64(j)); j != i {
				x[j] += values[k] * math.Sin(float64(i))
			}
		}
	}
	f.Factorise(values)
	f.Solve(x)
	for i, got := range x {
		if want := math.Sin(float64(i)); !(math.Abs(got-want) < 1e-12) {
			t.Fatalf("unknown %d is %v, and not %v", i, got, want)
		}
	}
}
