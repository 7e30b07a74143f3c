package cholesky

import (
	"cmp"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/brace-fem/brace/internal/numeric/kernel"
	"github.com/brace-fem/brace/internal/numeric/parallel"
)

type solving struct {
	// slots is the solution vector, task by task: each front's pivots padded to
	// whole tiles, then the root's border, then a spare that padding points to.
	slots []float64
	// levels lists, from the root down, sets of jobs that can run side by side.
	levels [][]job

	x                       []float64 // the caller's vector, during Solve
	level                   []job     // the one that is running
	forwardJob, backwardJob func(worker, i int)
}

// job is the tasks from first to last: one task, or a whole subtree.
type job struct{ first, last int32 }

// assignSlots lays out the solution vector and turns the borders into slots.
func (f *Factor) assignSlots() {
	slotOf := make([]int32, len(f.order)) // of each step, in the present task
	var next int32
	for id := range f.tasks {
		t := &f.tasks[id]
		for _, k := range t.fronts {
			fr := &f.fronts[k]
			fr.slot = next
			for i := range fr.pivots {
				slotOf[fr.first+i] = next + i
			}
			next += int32(kernel.Side * kernel.Tiles(int(fr.pivots)))
		}
		t.borderSlot, t.inParent = next, slices.Clone(f.fronts[t.root()].border)
		for _, step := range t.inParent {
			slotOf[step] = next
			next++
		}
		spare := next
		next = (next + 8) &^ 7 // the next task starts a cache line

		translate := func(steps []int32) {
			for i, step := range steps {
				steps[i] = slotOf[step]
			}
		}
		for _, c := range t.children {
			translate(f.tasks[c].inParent)
		}
		for _, k := range t.fronts {
			fr := &f.fronts[k]
			translate(fr.border)
			for len(fr.border)%kernel.Side != 0 {
				fr.border = append(fr.border, spare)
			}
		}
	}
	f.slots = aligned[float64](int(next))
}

// A factor with fewer numbers than this is solved before a helper could wake.
const leastSharedSolve = 100_000

// scheduleSolving takes the top of the tree a level at a time, and below it a
// few whole subtrees for each worker.
func (f *Factor) scheduleSolving() {
	firstBelow := make([]int32, len(f.tasks))
	for id := range f.tasks {
		firstBelow[id] = int32(id)
		for _, c := range f.tasks[id].children {
			firstBelow[id] = min(firstBelow[id], firstBelow[c])
		}
	}
	depth := 0
	if len(f.workers) > 1 && len(f.lower)+len(f.narrow) >= leastSharedSolve {
		depth = bits.Len(uint(len(f.workers)-1)) + 1
	}
	for tasks := []int32{int32(len(f.tasks) - 1)}; len(tasks) > 0; depth-- {
		var level []job
		var below []int32
		for _, t := range tasks {
			if depth == 0 {
				level = append(level, job{firstBelow[t], t})
			} else {
				level, below = append(level, job{t, t}), append(below, f.tasks[t].children...)
			}
		}
		size := func(j job) int {
			return f.fronts[f.tasks[j.last].root()].lower - f.fronts[f.tasks[j.first].fronts[0]].lower
		}
		slices.SortStableFunc(level, func(a, b job) int { return cmp.Compare(size(b), size(a)) })
		f.levels, tasks = append(f.levels, level), below
	}
	f.forwardJob = func(worker, i int) {
		for t := f.level[i].first; t <= f.level[i].last; t++ {
			f.forward(&f.tasks[t], f.workers[worker].vector)
		}
	}
	f.backwardJob = func(worker, i int) {
		for t := f.level[i].last; t >= f.level[i].first; t-- {
			f.backward(&f.tasks[t], f.workers[worker].vector)
		}
	}
}

// Solve replaces b by the solution of A x = b.
func (f *Factor) Solve(x []float64) {
	f.x = x[:len(f.order)]
	for _, f.level = range slices.Backward(f.levels) {
		parallel.For(len(f.workers), len(f.level), f.forwardJob)
	}
	for _, f.level = range f.levels {
		parallel.For(len(f.workers), len(f.level), f.backwardJob)
	}
	f.x = nil
}

func (f *Factor) pivotSlots(fr *front) []float64 {
	return f.slots[fr.slot:][:kernel.Side*kernel.Tiles(int(fr.pivots))]
}

func (f *Factor) forward(t *task, work []float64) {
	slots, x := f.slots, f.x
	clear(slots[f.fronts[t.fronts[0]].slot : int(t.borderSlot)+len(t.inParent)+1])
	for _, k := range t.fronts {
		fr := &f.fronts[k]
		pivots := f.pivotSlots(fr)
		for i, unknown := range f.order[fr.first : fr.first+fr.pivots] {
			pivots[i] = x[unknown]
		}
	}
	for _, c := range t.children {
		child := &f.tasks[c]
		border := slots[child.borderSlot:]
		for i, slot := range child.inParent {
			slots[slot] += border[i]
		}
	}
	for _, k := range t.fronts {
		switch fr := &f.fronts[k]; {
		case fr.idle:
		case f.narrow != nil:
			kernel.ForwardSingle(f.narrow[fr.lower:], f.pivotSlots(fr), slots, fr.border, work)
		default:
			kernel.Forward(f.lower[fr.lower:], f.pivotSlots(fr), slots, fr.border, work)
		}
	}
}

func (f *Factor) backward(t *task, work []float64) {
	slots, x := f.slots, f.x
	border := slots[t.borderSlot:]
	for i, slot := range t.inParent {
		border[i] = slots[slot]
	}
	for _, k := range slices.Backward(t.fronts) {
		fr := &f.fronts[k]
		pivots := f.pivotSlots(fr)
		if fr.negative && !fr.idle {
			floats.Scale(-1, pivots)
		}
		switch {
		case fr.idle:
			for i, diagonal := range f.diagonal(fr) {
				pivots[i] /= diagonal
			}
		case f.narrow != nil:
			kernel.BackwardSingle(f.narrow[fr.lower:], pivots, slots, fr.border, work)
		default:
			kernel.Backward(f.lower[fr.lower:], pivots, slots, fr.border, work)
		}
		for i, unknown := range f.order[fr.first : fr.first+fr.pivots] {
			x[unknown] = pivots[i]
		}
	}
}
