//go:build !noasm

package fem

import (
	"unsafe"

	"github.com/brace-fem/brace/internal/abreast"
	"github.com/brace-fem/brace/internal/numeric/kernel"
	"github.com/brace-fem/brace/internal/perfect"
	"github.com/brace-fem/brace/material"
)

var hasVector = kernel.HasVector()

// The layout of a state and of a step, for the assembler.
const (
	stateSize    = unsafe.Sizeof(material.State{})
	stateStress  = unsafe.Offsetof(material.State{}.Stress)
	statePore    = unsafe.Offsetof(material.State{}.Pore)
	stateYielded = unsafe.Offsetof(material.State{}.Yielded)
	stateCavity  = perfect.CavityOffset
	stepSize     = unsafe.Sizeof(abreast.Steps{})
)

var _ = [...]uintptr{stateSize, stateStress, statePore, stateYielded, stateCavity, stepSize} // the linter cannot see their use

// tryBatch finds the trial stresses, and which cells slide or cavitate. It gives up those
// that have no lanes, or whose strain is wild.
//
//go:noescape
func tryBatch(b *batch)

// slideBatch returns the trial stresses to the surface. It gives up the cells that crack.
//
//go:noescape
func slideBatch(b *batch)

// strainBatch finds the steps' strains. It does the work of memory.guess, and leaves a quiet cell's stresses in its trial.
//
//go:noescape
func strainBatch(b *batch)

// bearBatch takes the forces of those stresses off the residual, and may commit them.
//
//go:noescape
func bearBatch(b *batch)

// condenseBatch and expandBatch do the work of condenseLoad and recoverMovement.
//
//go:noescape
func condenseBatch(b *batch)

//go:noescape
func expandBatch(b *batch)
