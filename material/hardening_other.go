//go:build !amd64 || noasm

package material

import "github.com/brace-fem/brace/internal/abreast"

const hasVector = false

func fourLanes(*hardeningLaw, *suConstants[abreast.Four], *[4]State, *[4]State, *abreast.Step[abreast.Four], *abreast.Answer[abreast.Four]) bool {
	return false
}
