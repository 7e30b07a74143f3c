//go:build !amd64 || noasm

package material

import "github.com/brace-fem/brace/internal/abreast"

const hasVector = false

func fourLanes(*hardeningLaw, *suConstants[abreast.Four], *[4]State, *[4]State, *abreast.Steps, *abreast.Answers) bool {
	return false
}

func fourWeakLanes(*weakenedHardening, *suConstants[abreast.Four], *[4]State, *[4]State, *abreast.Steps, *abreast.Answers) bool {
	return false
}
