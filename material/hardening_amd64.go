//go:build !noasm

package material

import (
	"github.com/brace-fem/brace/internal/abreast"
	"github.com/brace-fem/brace/internal/numeric/kernel"
)

var hasVector = kernel.HasVector()

//go:noescape
func fourLanes(h *hardeningLaw, su *suConstants[abreast.Four], old, next *[4]State, step *abreast.Step[abreast.Four], answer *abreast.Answer[abreast.Four]) (done bool)
