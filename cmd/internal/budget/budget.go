// Package budget shares the free memory among runs.
package budget

import (
	"context"
	"fmt"
	"math"
	"os"
	"runtime/debug"

	"golang.org/x/sync/semaphore"

	"github.com/brace-fem/brace/internal/memory"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// FreeMemory is a variable so that tests can stand in for a small machine.
var FreeMemory = memory.Free

// Budget is the memory that runs may take. Go cannot recover from a failed
// allocation, so a run that cannot fit must be refused before it starts.
type Budget struct {
	room memory.Room
	left *semaphore.Weighted // in bytes
}

// New measures the free memory.
func New() *Budget {
	const petabyte = 1e15
	room := FreeMemory()
	bytes := int64(min(room.Bytes, petabyte))
	if os.Getenv("GOMEMLIMIT") == "" && room.Bytes < petabyte {
		// Left alone, the collector lets garbage grow to the size of what is in use.
		debug.SetMemoryLimit(max(bytes*3/4, 256<<20))
	}
	return &Budget{room, semaphore.NewWeighted(bytes)}
}

// need returns the memory of a run with some times a model's elements, or an error if that is not free.
func (b *Budget) need(m *model.Model, times float64) (float64, error) {
	count, _ := mesh.Measure(m)
	if count.Cells == 0 {
		return 0, nil // the run itself says what is wrong
	}
	elements := times * float64(count.Cells)
	bytes := bytesOfRun(m, count, elements)
	if bytes > b.room.Bytes {
		size := m.Resolved().Mesh.Size * math.Sqrt(bytes/max(b.room.Bytes, bytes/100))
		return 0, fmt.Errorf("a run of %.0f elements needs about %.3g GB of memory, and only %.3g GB is %s; give it more, or make mesh.size %.2g or larger",
			elements, bytes/1e9, b.room.Bytes/1e9, b.room.Cause, 1.1*size)
	}
	if m.Mesh.Accuracy == 0 {
		return bytes, nil
	}
	bytes = max(bytes, bytesOfRun(m, count, memory.MostRefinedElements))
	if bytes > b.room.Bytes {
		return 0, fmt.Errorf("mesh.accuracy may refine the grid until it needs about %.3g GB of memory, and only %.3g GB is %s; give it more, or give mesh.size in its place",
			bytes/1e9, b.room.Bytes/1e9, b.room.Cause)
	}
	return bytes, nil
}

// Reserve waits until the runs of a batch have left room for one more.
func (b *Budget) Reserve(ctx context.Context, m *model.Model) (release func(), err error) {
	bytes, err := b.need(m, 1)
	if err == nil {
		err = b.left.Acquire(ctx, int64(bytes))
	}
	return func() { b.left.Release(int64(bytes)) }, err
}

// RunsThatFit returns how many runs of a model can go side by side, up to the
// number wanted. A fit ends with one on a finer mesh.
func RunsThatFit(m *model.Model, wanted int, finer bool) (int, error) {
	const finerElements = 1.5 * 1.5
	b := New()
	bytes, err := b.need(m, 1)
	if err == nil && finer {
		if _, err = b.need(m, finerElements); err != nil {
			err = fmt.Errorf("checking the mesh: %w; or give --skip-mesh-check", err)
		}
	}
	if bytes == 0 {
		return wanted, err
	}
	return int(min(float64(wanted), b.room.Bytes/bytes)), err
}

// Bytes to an element at a run's peak, with its mesh check, as measured on 16,000 to 260,000 elements.
const (
	linearBytes    = 6700
	nonlinearBytes = 8400
	waterBytes     = 1300
	bandBytes      = 32 // for each element across the mesh's shorter side
)

func bytesOfRun(m *model.Model, count mesh.Count, elements float64) float64 {
	each := float64(linearBytes)
	for i := range m.Soils() {
		if !m.Soil(i).Model.IsLinear() {
			each = nonlinearBytes
		}
	}
	if m.Water != nil {
		each += waterBytes
	}
	if m.Analysis.Solver == model.Banded {
		each += bandBytes * float64(min(count.Across, count.Down))
	}
	return each * elements
}
