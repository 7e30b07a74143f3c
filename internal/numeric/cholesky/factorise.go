package cholesky

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/brace-fem/brace/internal/numeric/parallel"
)

// Pivot is the size of an unknown's pivot as a share of its diagonal entry. The
// share is 0 if the pivot was not a positive, finite number.
type Pivot struct {
	Unknown int
	Share   float64
}

type factoring struct {
	queue    []int32      // tasks, children first
	input    []float64    // the caller's values, during Factorise
	current  bool         // values holds what was last factorised
	drained  atomic.Bool  // every task has had its turn
	running  atomic.Int32 // workers that have a task
	taskOf   []int32      // of each unknown; made for the first Refactorise
	takeTurn func(worker, i int)
}

// scheduleFactoring puts the tasks with the most work between them and the end
// first, so that the workers finish together. One worker goes depth first, which
// suits the cache.
func (f *Factor) scheduleFactoring() {
	f.queue = make([]int32, len(f.tasks))
	remaining := make([]float64, len(f.tasks))
	for t := len(f.tasks) - 1; t >= 0; t-- {
		f.queue[t], remaining[t] = int32(t), f.tasks[t].cycles
		if parent := f.tasks[t].parent; parent >= 0 {
			remaining[t] += remaining[parent]
		}
	}
	if len(f.workers) > 1 {
		slices.SortFunc(f.queue, func(a, b int32) int { return cmp.Compare(remaining[b], remaining[a]) })
	}
	// A task needs its turn in the queue and its children's updates. Whoever
	// supplies the last of these runs it, so no worker ever waits.
	f.takeTurn = func(worker, i int) {
		if i == len(f.queue)-1 {
			f.drained.Store(true)
		}
		f.running.Add(1)
		for t := f.queue[i]; t >= 0 && f.tasks[t].waiting.Add(-1) == 0; t = f.tasks[t].parent {
			f.refresh(&f.tasks[t], f.workers[worker])
		}
		f.running.Add(-1)
	}
}

// Factorise factorises the matrix with these values, redoing only the tasks that
// a changed value reaches. It returns the first pivot that failed, or else the
// weakest.
func (f *Factor) Factorise(values []float64) Pivot {
	f.input = values
	f.drained.Store(false)
	for t := range f.tasks {
		f.tasks[t].waiting.Store(int32(len(f.tasks[t].children) + 1))
	}
	parallel.For(len(f.workers), len(f.queue), f.takeTurn)
	f.input, f.current = nil, true
	weakest := Pivot{Share: 1}
	for t := range f.tasks {
		if f.tasks[t].weakest.Share < weakest.Share {
			weakest = f.tasks[t].weakest
		}
	}
	return weakest
}

// Refactorise is Factorise for values that have changed only between some unknowns. It does not read the others.
func (f *Factor) Refactorise(values []float64, unknowns []int32) Pivot {
	if f.taskOf == nil {
		f.findTasks()
	}
	for t := range f.tasks {
		f.tasks[t].unchanged = f.current
	}
	for _, i := range unknowns {
		f.tasks[f.taskOf[i]].unchanged = false
	}
	return f.Factorise(values)
}

func (f *Factor) findTasks() {
	f.taskOf = make([]int32, len(f.order))
	for t := range f.tasks {
		for _, k := range f.tasks[t].fronts {
			for _, i := range f.unknowns(&f.fronts[k]) {
				f.taskOf[i] = int32(t)
			}
		}
	}
}

func (f *Factor) refresh(t *task, w *workspace) {
	t.redone = !f.current
	for _, c := range t.children {
		t.redone = t.redone || f.tasks[c].redone
	}
	if !t.unchanged && f.fetchTask(t) {
		t.redone = true
	}
	t.unchanged = false
	if !t.redone {
		return
	}
	t.weakest = Pivot{Share: 1}
	for _, k := range t.fronts {
		fr := &f.fronts[k]
		fr.idle = f.isIdle(fr)
		if !fr.idle {
			w.eliminate(fr, &t.weakest)
		}
	}
}

// fetchTask takes a task's values from the input, and reports whether any changed.
func (f *Factor) fetchTask(t *task) (changed bool) {
	for _, k := range t.fronts {
		fr := &f.fronts[k]
		if fetch(f.values[fr.entry:fr.entryEnd], f.input, f.source[fr.entry:fr.entryEnd]) {
			changed = true
		}
	}
	return changed
}

// fetch sets dst to input[source] and reports whether that changed any bit.
func fetch(dst, input []float64, source []int32) bool {
	var difference uint64
	dst = dst[:len(source)]
	for e, s := range source {
		difference |= math.Float64bits(dst[e]) ^ math.Float64bits(input[s])
		dst[e] = input[s]
	}
	return difference != 0
}

func (f *Factor) diagonal(fr *front) []float64 { return f.values[fr.entry : fr.entry+fr.pivots] }

func (f *Factor) isIdle(fr *front) bool {
	for _, c := range fr.children() {
		if !f.fronts[c].idle {
			return false
		}
	}
	for _, v := range f.values[fr.entry+fr.pivots : fr.entryEnd] {
		if v != 0 {
			return false
		}
	}
	for _, v := range f.diagonal(fr) {
		if v *= fr.sign(); !(v > 0 && v <= math.MaxFloat64) {
			return false
		}
	}
	return true
}

// hands returns how many workers a front may use. Near the root, and after a local
// change, there are fewer tasks than workers.
func (f *Factor) hands() int {
	if !f.drained.Load() {
		return 1
	}
	return len(f.workers) / int(f.running.Load())
}
