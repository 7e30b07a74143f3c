//go:build !noasm

package material

import (
	"github.com/brace-fem/brace/internal/abreast"
	"github.com/brace-fem/brace/internal/numeric/kernel"
)

var hasVector = kernel.HasVector()

//go:noescape
func fourLanes(h *hardeningLaw, su *suConstants[abreast.Four], old, next *[4]State, step *abreast.Steps, answer *abreast.Answers) (done bool)

//go:noescape
func fourWeakLanes(w *weakenedHardening, su *suConstants[abreast.Four], old, next *[4]State, step *abreast.Steps, answer *abreast.Answers) (done bool)
