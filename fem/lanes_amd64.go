//go:build !noasm

package fem

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"github.com/brace-fem/brace/internal/perfect"
	"github.com/brace-fem/brace/material"
)

var hasVector = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// The layout of a state, for the assembler.
const (
	stateSize    = unsafe.Sizeof(material.State{})
	stateStress  = unsafe.Offsetof(material.State{}.Stress)
	statePore    = unsafe.Offsetof(material.State{}.Pore)
	stateYielded = unsafe.Offsetof(material.State{}.Yielded)
	stateCavity  = perfect.CavityOffset
)

var _ = [...]uintptr{stateSize, stateStress, statePore, stateYielded, stateCavity} // the linter cannot see their use

// respondRun does addCell's work on the forces and states, up to the first cell
// that is removed or that it cannot take. It returns how many it has done.
//
//go:noescape
func respondRun(r *run) int

// condenseRun and expandRun do the work of condenseLoad and recoverMovement, up to the first cell that is removed.
//
//go:noescape
func condenseRun(r *run) int

//go:noescape
func expandRun(r *run) int
