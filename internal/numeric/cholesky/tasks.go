package cholesky

import (
	"sync/atomic"

	"github.com/brace-fem/brace/internal/numeric/kernel"
)

// task is a front whose update is kept between factorisations, with those of its
// descendants whose updates are not. If any of it changes, all of it is redone.
type task struct {
	fronts []int32 // children first, so the root is last
	// kept and condensed share those out, in their order; see [Factor.Keep].
	kept, condensed []int32
	children        []int32
	parent          int32   // -1 for the last task
	cycles          float64 // estimated cost of factorising it

	waiting   atomic.Int32 // events that must come before it is factorised
	unchanged bool         // its values are known to be as they were
	redone    bool         // by the latest factorisation
	weakest   Pivot

	// The task has its own slots for its root's border, so that tasks never write
	// to the same place. inParent gives the parent's slot for each.
	borderSlot int32
	inParent   []int32
}

func (t *task) root() int32 { return t.fronts[len(t.fronts)-1] }

const (
	// An update is kept if it saves this many cycles for each number stored. The
	// updates then take less than half as much memory as the factor.
	keepGain = 32
	// The top levels of the tree are always split, to share out the work.
	splitDepth = 3
	// A subtree is not worth a task below so many cycles, or this share of all.
	leastTask, leastTaskShare = 50_000, 1.0 / 400
)

// formTasks chooses the updates to keep, and groups the fronts under them.
func (f *Factor) formTasks() {
	taskOf := make([]int32, len(f.fronts))
	f.tasks = make([]task, f.chooseHomes())
	members := make([]int32, 0, len(f.fronts))
	var id int32
	var collect func(k int32)
	collect = func(k int32) {
		t, fr := &f.tasks[id], &f.fronts[k]
		for _, c := range fr.children() {
			if f.fronts[c].home == stored {
				t.children = append(t.children, taskOf[c])
				f.tasks[taskOf[c]].parent = id
			} else {
				collect(c)
			}
		}
		members = append(members, k)
		t.cycles += fr.cycles()
	}
	for k := range f.fronts {
		if f.fronts[k].home == stored {
			first := len(members)
			collect(int32(k))
			f.tasks[id].fronts, f.tasks[id].parent = members[first:], -1
			taskOf[k] = id
			id++
		}
	}
}

// chooseHomes decides where each update goes, and returns how many are kept.
func (f *Factor) chooseHomes() (count int) {
	last := len(f.fronts) - 1
	depth := make([]int, len(f.fronts))
	total := 0.0
	for k := last; k >= 0; k-- {
		total += f.fronts[k].cycles()
		for _, c := range f.fronts[k].children() {
			depth[c] = depth[k] + 1
		}
	}
	subtree := make([]float64, len(f.fronts))
	unkept := make([]float64, len(f.fronts)) // cycles to remake the update from kept ones
	for k := range f.fronts {
		fr := &f.fronts[k]
		subtree[k] = fr.cycles()
		unkept[k] = subtree[k]
		for _, c := range fr.children() {
			subtree[k] += subtree[c]
			if f.fronts[c].home != stored {
				unkept[k] += unkept[c]
			}
		}
		// A front reads its children from one stack and writes to the other.
		fr.home = uint8(depth[k] & 1)
		worthwhile := depth[k] <= splitDepth || unkept[k] >= keepGain*float64(fr.updateSize())
		if k == last || worthwhile && subtree[k] >= max(leastTask, leastTaskShare*total) {
			fr.home = stored
			count++
		}
	}
	return count
}

// allocate places the fronts' factors and updates, and makes the scratch.
func (f *Factor) allocate(workers int, single bool) {
	var lower, panel, strips int
	var top, peak [stored + 1]int
	for t := range f.tasks {
		for _, k := range f.tasks[t].fronts {
			fr := &f.fronts[k]
			p := fr.panel()
			fr.lower = lower
			lower += kernel.FactorSize(p.Width, p.Strips)
			panel, strips = max(panel, p.Index(kernel.Side*p.Strips, 0)), max(strips, p.Strips)

			fr.update = top[fr.home]
			top[fr.home] += fr.updateSize()
			peak[fr.home] = max(peak[fr.home], top[fr.home])
			for _, c := range fr.children() {
				if child := &f.fronts[c]; child.home != stored {
					top[child.home] -= child.updateSize()
				}
			}
		}
	}
	f.values, f.updates = aligned[float64](len(f.source)), aligned[float64](peak[stored])
	if single {
		f.narrow = aligned[float32](lower)
	} else {
		f.lower = aligned[float64](lower)
	}
	for range workers {
		f.workers = append(f.workers, newWorkspace(f, panel, strips, [2]int(peak[:stored])))
	}
}
