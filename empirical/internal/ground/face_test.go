package ground

import (
	"slices"
	"testing"

	st "github.com/brace-fem/brace/empirical/internal/sitetest"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// In a wide pit in deep sand, the head that is left at the toe is that of steady flow.
func TestLimitFacesFollowSteadyFlow(t *testing.T) {
	for _, toe := range []float64{8, 12} {
		m := st.Pit(6, nil, st.Sand(120))
		m.Water, m.Wall.Length, m.Excavation.Width = &model.Water{UnitWeight: 10}, toe, 200
		m.Mesh = model.Mesh{Size: 0.5, Growth: 1.3}
		flow, err := seepage.Run(t.Context(), m, 1)
		if err != nil {
			t.Fatal(err)
		}
		wall, site := flow.Stages[0].Seepage.Wall, New(m)
		_, front := site.LimitFaces(site.After(1), site.Geostatic(toe))
		still := 10 * (toe - 6)
		st.Near(t, "excess pressure", front.Water-still, wall.PressureFront[slices.Index(wall.Depth, toe)]-still, 0.1)
	}
}
