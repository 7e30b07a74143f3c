package seepage

import (
	"testing"

	"github.com/brace-fem/brace/model"
)

func BenchmarkStages(b *testing.B) {
	for _, source := range []model.Source{model.SourceTable, model.SourceFar} {
		b.Run(string(source), func(b *testing.B) {
			m := site(20, 20, 14, 1, stratum("clay", 30, 1e-8, 1e-8))
			m.Water.Source, m.Mesh.Size = source, 0.25
			m.Stages = []model.Stage{{Excavate: 2}, {Excavate: 5}, {Excavate: 8}, {Excavate: 11}, {Excavate: 14}}
			b.ReportAllocs()
			for b.Loop() {
				final(b, m)
			}
		})
	}
}
