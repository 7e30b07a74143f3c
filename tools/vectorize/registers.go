package main

import (
	"math"
	"slices"
)

// The last two registers are scratch.
const registers = 14

// allocation keeps values in registers. A value that is ever wanted when it is in none is spilt: it is
// stored as soon as it is found. So a register can be given up at any time, on any path.
type allocation struct {
	position map[*value]int
	uses     map[*value][]int
	spilt    map[*value]bool
	held     [registers]*value
	now      int
}

func newAllocation(code []*value) *allocation {
	a := &allocation{position: map[*value]int{}, uses: map[*value][]int{}, spilt: map[*value]bool{}}
	for i, v := range code {
		a.position[v] = i
		for _, o := range v.operands {
			if o != nil {
				a.uses[o] = append(a.uses[o], i)
			}
		}
	}
	return a
}

// registerOf returns -1 for a value that is in none.
func (a *allocation) registerOf(v *value) int { return slices.Index(a.held[:], v) }

// take gives a value the register that is next wanted furthest on, counting from a position.
func (a *allocation) take(v *value, from int) (register int) {
	furthest := -1
	for r, old := range a.held {
		next := math.MaxInt
		if i, _ := slices.BinarySearch(a.uses[old], from); i < len(a.uses[old]) {
			next = a.uses[old][i]
		}
		if next > furthest {
			register, furthest = r, next
		}
	}
	a.held[register] = v
	return register
}

// rejoin keeps the registers that were the same at a skip, and those that have values from after it.
func (a *allocation) rejoin(skipped *value, before *[registers]*value) {
	for r, v := range a.held {
		if v != before[r] && a.position[v] <= a.position[skipped] {
			a.held[r] = nil
		}
	}
}

// slots shares out places on the stack among the spilt values.
func (a *allocation) slots(code []*value) (slots map[*value]int, count int) {
	slots = map[*value]int{}
	var busyUntil []int
	for i, v := range code {
		if !a.spilt[v] {
			continue
		}
		slot := slices.IndexFunc(busyUntil, func(end int) bool { return end < i })
		if slot < 0 {
			slot, busyUntil = len(busyUntil), append(busyUntil, 0)
		}
		slots[v], busyUntil[slot] = slot, a.lastUse(code, v)
	}
	return slots, len(busyUntil)
}

// lastUse is the end of any loop that uses a value from before it.
func (a *allocation) lastUse(code []*value, v *value) int {
	last := slices.Max(a.uses[v])
	for end, step := range code {
		if top := a.position[step.partner]; step.operation == repeat && a.position[v] < top && top < last {
			last = max(last, end)
		}
	}
	return last
}
