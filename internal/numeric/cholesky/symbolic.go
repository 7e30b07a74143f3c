package cholesky

import (
	"slices"

	"github.com/brace-fem/brace/internal/numeric/kernel"
)

// sortEntries gives each entry to the front that eliminates the earlier of its
// two unknowns. It leaves the earlier step in target and returns the later one.
func (f *Factor) sortEntries(p Pattern) (later []int32) {
	type place struct{ step, front int32 }
	places := make([]place, len(f.order))
	for k := range f.fronts {
		fr := &f.fronts[k]
		for step := fr.first; step < fr.first+fr.pivots; step++ {
			places[f.order[step]] = place{step, int32(k)}
		}
	}
	next := make([]int32, len(f.fronts))
	for i, row := range places {
		for _, j := range p.Column[p.Start[i]+1 : p.Start[i+1]] {
			next[min(row.front, places[j].front)]++
		}
	}
	total := int32(0)
	for k := range f.fronts {
		fr := &f.fronts[k]
		fr.entry, fr.entryEnd = total, total+fr.pivots+next[k]
		next[k], total = total+fr.pivots, fr.entryEnd
	}
	source, earlier := make([]int32, total), make([]int32, total)
	later = make([]int32, total)
	for i, row := range places {
		fr, first := &f.fronts[row.front], p.Start[i]
		e := fr.entry + row.step - fr.first
		source[e], earlier[e], later[e] = int32(first), row.step, row.step
		for k, j := range p.Column[first+1 : p.Start[i+1]] {
			column := places[j]
			owner := min(row.front, column.front)
			e := next[owner]
			next[owner]++
			source[e], earlier[e], later[e] = int32(first+1+k), min(row.step, column.step), max(row.step, column.step)
		}
	}
	f.source, f.target = source, earlier
	return later
}

// findBorders finds each front's border, and where its entries and its
// children's updates go.
func (f *Factor) findBorders(later []int32) {
	n := len(f.order)
	seen := make([]int32, n) // the last front, from 1, whose border held each step
	row := make([]int32, n)  // of each step in the present front
	var own, inherited, border []int32
	var indices pool[int32]
	var runs pool[uint8]
	for k := range f.fronts {
		fr, mark := &f.fronts[k], int32(k+1)
		end := fr.first + fr.pivots
		inherited = inherited[:0]
		var fromChild [2][]int32
		for i, c := range fr.children() {
			fromChild[i] = from(f.fronts[c].border, end)
		}
		inherited = union(inherited, fromChild[0], fromChild[1])
		for _, step := range inherited {
			seen[step] = mark
		}
		own = own[:0]
		for _, step := range later[fr.entry+fr.pivots : fr.entryEnd] {
			if step >= end && seen[step] != mark {
				seen[step] = mark
				own = append(own, step)
			}
		}
		slices.Sort(own)
		border = union(border[:0], inherited, own)
		fr.border = indices.take(kernel.Side * kernel.Tiles(len(border)))[:len(border)]
		copy(fr.border, border)

		panel := fr.panel()
		for i := range fr.pivots {
			row[fr.first+i] = i
		}
		for i, step := range border {
			row[step] = int32(kernel.Side*panel.Width + i)
		}
		target := f.target[fr.entry:fr.entryEnd]
		for e, step := range later[fr.entry:fr.entryEnd] {
			target[e] = int32(panel.Index(int(row[step]), int(target[e]-fr.first)))
		}
		for _, c := range fr.children() {
			child := &f.fronts[c]
			place := indices.take(len(child.border))
			for i, step := range child.border {
				place[i] = row[step]
			}
			child.extension = kernel.NewExtension(place, panel.Width, runs.take(len(place)))
		}
	}
}

// from returns the part of a rising list that is not below low.
func from(list []int32, low int32) []int32 {
	i, _ := slices.BinarySearch(list, low)
	return list[i:]
}

// union appends the union of two rising lists to dst.
func union(dst, a, b []int32) []int32 {
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		x, y := a[i], b[j]
		dst = append(dst, min(x, y))
		if x <= y {
			i++
		}
		if y <= x {
			j++
		}
	}
	return append(append(dst, a[i:]...), b[j:]...)
}
