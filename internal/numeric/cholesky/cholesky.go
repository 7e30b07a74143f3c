// Package cholesky is a supernodal, multifrontal Cholesky solver for matrices
// that come from a grid and are factorised many times with local changes.
//
// Nested dissection gives a binary tree of fronts. A front eliminates its
// pivots and hands its parent an update to the later unknowns that they touch,
// its border. Fronts are grouped into tasks, which are the unit of parallel work
// and of reuse. Neither the tree nor the tasks depend on the number of workers,
// and so no result does.
package cholesky

import "github.com/brace-fem/brace/internal/numeric/kernel"

// Pattern is the upper triangle of a symmetric matrix. Row i has the columns
// Column[Start[i]:Start[i+1]], with its diagonal first.
type Pattern struct{ Start, Column []int }

// Factor is the factor of a matrix with a fixed pattern. It is for one goroutine
// at a time.
type Factor struct {
	order  []int32 // the unknown at each step of the elimination
	fronts []front // children first
	tasks  []task  // children first

	// The matrix's entries, front by front, each front's diagonal first.
	source []int32   // index in the caller's values
	target []int32   // index in the front's panel
	values []float64 // as last factorised

	lower   []float64 // the fronts' factors, in the order that the tasks visit them
	narrow  []float32 // the same, in its place, if they are kept in single precision
	updates []float64 // those of the tasks' roots

	workers []*workspace
	factoring
	solving
}

type front struct {
	first, pivots int32 // its steps of the elimination
	branches      uint8 // the number of its children
	child         [2]int32
	// A negative front holds minus its part of the matrix, which is then positive
	// definite. One that flips has a parent of the other sign.
	negative, flips bool
	// idle says that the subtree's unknowns are tied to nothing, so that it has
	// no update and its part of lower is not used.
	idle bool
	// kept says that it is not condensed out.
	kept bool
	// home is where the update goes: one of a worker's two stacks, or stored.
	home uint8

	entry, entryEnd int32
	slot            int32 // of its pivots in the solution vector
	lower, update   int   // offsets

	// border holds rising steps of the elimination during the analysis, and then
	// slots, padded to whole tiles.
	border    []int32
	extension kernel.Extension // into the parent
}

const stored = 2

func (f *front) children() []int32 { return f.child[:f.branches] }

func (f *front) sign() float64 {
	if f.negative {
		return -1
	}
	return 1
}

// panel returns the shape of the front's panel, with no data.
func (f *front) panel() kernel.Panel {
	width := kernel.Tiles(int(f.pivots))
	return kernel.Panel{Width: width, Strips: width + kernel.Tiles(len(f.border))}
}

func (f *front) cycles() float64 { return factorCycles(int(f.pivots), len(f.border)) }

func (f *front) updateSize() int { return kernel.TriangleSize(kernel.Tiles(len(f.border))) }

// unknowns are those that a front eliminates.
func (f *Factor) unknowns(fr *front) []int32 { return f.order[fr.first : fr.first+fr.pivots] }

// Options say how a matrix is to be factorised.
type Options struct {
	Workers int
	// Negatives is the number of last unknowns in which the matrix is negative definite. Such a quasi-definite
	// matrix is L S L', with S a diagonal of signs, in any order of elimination (Vanderbei, 1995).
	Negatives int
	// Single keeps the factor in single precision, which halves the time of a solve. The elimination is
	// still in double, so a solution loses only the square root of the condition number from seven digits.
	Single bool
}

// Analyse prepares to factorise matrices of the given pattern. sites has one entry for each unknown.
func Analyse(p Pattern, sites []Site, o Options) *Factor {
	f := new(Factor)
	f.order, f.fronts = dissect(p, sites, int32(len(sites)-o.Negatives))
	f.findBorders(f.sortEntries(p))
	f.formTasks()
	f.allocate(max(1, min(o.Workers, len(f.tasks))), o.Single)
	f.assignSlots()
	f.scheduleFactoring()
	f.scheduleSolving()
	return f
}

// Work returns the entries of the factor and the floating-point operations of a
// full factorisation. Zeros within a front count; the padding of tiles does not.
func (f *Factor) Work() (entries, operations float64) {
	for i := range f.fronts {
		fr := &f.fronts[i]
		for k := range int(fr.pivots) {
			column := float64(k + 1 + fr.extension.Rows())
			entries += column
			operations += column * column
		}
	}
	return entries, operations
}
