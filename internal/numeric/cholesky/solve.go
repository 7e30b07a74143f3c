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
	scope                   scope     // of the sweep
	condensed               bool      // the slots of the fronts that are not kept have a load, for Recover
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

// scope says which fronts a sweep reads and writes, and which of those it substitutes in.
type scope uint8

const (
	whole         scope = iota // all, and all
	keptPart                   // the kept ones, and those
	condensedPart              // all, and those that are not kept
)

func (t *task) within(s scope) (held, swept []int32) {
	switch s {
	case keptPart:
		return t.kept, t.kept
	case condensedPart:
		return t.fronts, t.condensed
	}
	return t.fronts, t.fronts
}

// Solve replaces b by the solution of A x = b.
func (f *Factor) Solve(x []float64) {
	f.sweepForward(x, whole)
	f.sweepBackward(x, whole)
}

func (f *Factor) sweepForward(x []float64, s scope) {
	f.x, f.scope = x[:len(f.order)], s
	for _, f.level = range slices.Backward(f.levels) {
		parallel.For(len(f.workers), len(f.level), f.forwardJob)
	}
	f.x = nil
}

func (f *Factor) sweepBackward(x []float64, s scope) {
	f.x, f.scope = x[:len(f.order)], s
	for _, f.level = range f.levels {
		parallel.For(len(f.workers), len(f.level), f.backwardJob)
	}
	f.x = nil
}

func (f *Factor) pivotSlots(fr *front) []float64 {
	return f.slots[fr.slot:][:kernel.Side*kernel.Tiles(int(fr.pivots))]
}

// load puts the caller's entries for some fronts in their slots.
func (f *Factor) load(fronts []int32) {
	x := f.x
	for _, k := range fronts {
		fr := &f.fronts[k]
		pivots, unknowns := f.pivotSlots(fr), f.unknowns(fr)
		if len(pivots) > 0 {
			*(*[kernel.Side]float64)(pivots[len(pivots)-kernel.Side:]) = [kernel.Side]float64{}
		}
		pivots = pivots[:len(unknowns)]
		for i, unknown := range unknowns {
			pivots[i] = x[unknown]
		}
	}
}

func (f *Factor) unload(fronts []int32) {
	x := f.x
	for _, k := range fronts {
		fr := &f.fronts[k]
		unknowns := f.unknowns(fr)
		pivots := f.slots[fr.slot:][:len(unknowns)]
		for i, unknown := range unknowns {
			x[unknown] = pivots[i]
		}
	}
}

func (f *Factor) forward(t *task, work []float64) {
	held, swept := t.within(f.scope)
	if len(held) == 0 {
		return
	}
	slots := f.slots
	f.load(held)
	clear(slots[t.borderSlot:][:len(t.inParent)+1])
	for _, c := range t.children {
		child := &f.tasks[c]
		if held, _ := child.within(f.scope); len(held) == 0 {
			continue
		}
		border := slots[child.borderSlot:]
		for i, slot := range child.inParent {
			slots[slot] += border[i]
		}
	}
	for _, k := range swept {
		switch fr := &f.fronts[k]; {
		case fr.idle || unloaded(f.pivotSlots(fr)):
		case f.narrow != nil:
			kernel.ForwardSingle(f.narrow[fr.lower:], f.pivotSlots(fr), slots, fr.border, work)
		default:
			kernel.Forward(f.lower[fr.lower:], f.pivotSlots(fr), slots, fr.border, work)
		}
	}
	if f.scope == condensedPart {
		f.unload(t.kept)
	}
}

func unloaded(pivots []float64) bool {
	for _, load := range pivots {
		if load != 0 {
			return false
		}
	}
	return true
}

func (f *Factor) backward(t *task, work []float64) {
	held, swept := t.within(f.scope)
	if len(held) == 0 {
		return
	}
	slots := f.slots
	if f.scope == condensedPart {
		if !f.condensed {
			clear(slots[f.fronts[t.fronts[0]].slot:t.borderSlot])
		}
		f.load(t.kept)
	}
	border := slots[t.borderSlot:]
	for i, slot := range t.inParent {
		border[i] = slots[slot]
	}
	border[len(t.inParent)] = 0
	for i := len(swept) - 1; i >= 0; i-- {
		fr := &f.fronts[swept[i]]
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
	}
	f.unload(swept)
}
