package material_test

import (
	"testing"

	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/model"
)

// BenchmarkUpdate times a small step that unloads, shears or compresses a soil
// that has already been strained the same way.
func BenchmarkUpdate(b *testing.B) {
	for _, soil := range []struct {
		name  string
		layer model.Layer
	}{{"mohr-coulomb", sand}, {"bilinear", softening}, {"nonlinear", curved}, {"hardening", hostun}, {"small-strain", hostunSmall}, {"ngi-adp", adpClay}} {
		law := newSoil(b, soil.layer).At(ground)
		for _, path := range []struct {
			name string
			step material.Vector
			lead int
		}{{"unload", material.Vector{-1e-6, 1e-5, 0, 0}, 1}, {"shear", material.Vector{4e-5, -2e-5, 0, 1e-5}, 100}, {"compress", material.Vector{0, -4e-5, 0, 1e-5}, 100}} {
			old, next := law.Initial(), material.State{}
			for range path.lead {
				law.Update(&old, &path.step, ground.Pore, &next, nil)
				old = next
			}
			b.Run(soil.name+"/"+path.name, func(b *testing.B) {
				for b.Loop() {
					law.Update(&old, &path.step, ground.Pore, &next, nil)
				}
			})
		}
	}
}
