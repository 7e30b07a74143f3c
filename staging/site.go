package staging

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/numeric/linear"
	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/material"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/seepage"
)

// site is a section on its finite elements. The x axis is the distance behind
// the wall and the y axis points up.
type site struct {
	model    *model.Model // resolved
	section  *section.Section
	calendar model.Calendar
	mesh     *mesh.Mesh
	soils    []*material.Soil // of each layer and zone
	system   *fem.System
	points   [][2]fem.Unknown // x and y of each node
	kinds    []cellKind
	// placed has the cells of zones that were installed, and of backfill, in place of their kinds.
	placed map[int]*placedCell

	// As the section and the model list them.
	faces    []*face
	supports []*support
	slabs    []*slab
	rafts    []*raft

	// What the stages have switched on and off so far.
	body  *mesh.Body
	loads []load // in the order in which they came
	state model.State
	// datum is the displacement of each unknown that counts as none; nil until one is reset.
	datum []float64

	surcharged []float64 // downward force of the loads on each unknown
	seepage    *waterFinder
	water      *seepage.Field
	coupling   *coupling   // nil unless some soil consolidates
	standing   []nodalLoad // what open water now puts on the soil
}

type nodalLoad struct {
	on    fem.Unknown
	force float64
}

// Check finds all that would stop Run before its first stage without solving
// anything: the faults of model.Check, of the grid and of the soil laws. The
// error is a [model.Faults].
func Check(m *model.Model) (warnings []model.Fault, err error) {
	_, warnings, err = checked(m)
	return warnings, err
}

// survey checks a model and returns its site, with no elements yet.
func survey(m *model.Model) (*site, []model.Fault, error) {
	s, warnings, err := checked(m)
	if err == nil {
		s.mesh, err = mesh.Generate(s.model)
	}
	return s, warnings, err
}

// checked is survey without the mesh.
func checked(m *model.Model) (*site, []model.Fault, error) {
	warnings, err := m.Check()
	if err != nil {
		return nil, warnings, err
	}
	s := &site{model: m.Resolved()}
	count, meshErr := mesh.Measure(s.model)
	soils, soilErr := newSoils(s.model)
	var inMesh, inSoil model.Faults
	if errors.As(meshErr, &inMesh) && errors.As(soilErr, &inSoil) {
		return nil, warnings, append(inSoil, inMesh...)
	}
	if err := cmp.Or(meshErr, soilErr, checkBand(s.model, count)); err != nil {
		return nil, warnings, err
	}
	s.section, s.soils, s.calendar = section.New(s.model), soils, s.model.Calendar()
	return s, warnings, nil
}

// newSoils prepares the law of each layer and zone, and gathers all their faults.
func newSoils(m *model.Model) ([]*material.Soil, error) {
	soils := make([]*material.Soil, m.Soils())
	var all model.Faults
	for i := range soils {
		var err error
		soils[i], err = material.NewSoil(m.Soil(i))
		if faults := model.Faults(nil); errors.As(err, &faults) {
			for _, fault := range faults {
				if i >= len(m.Layers) {
					fault.Path = "zones" + strings.TrimPrefix(fault.Path, "layers")
				}
				all = append(all, fault)
			}
		} else if err != nil {
			return nil, err
		}
	}
	if all != nil {
		return nil, all
	}
	return soils, nil
}

// checkBand refuses, before anything is built, a mesh whose band cannot fit
// even in the best order: two unknowns a node, across the mesh's shorter side.
func checkBand(m *model.Model, count mesh.Count) error {
	bytes := 8 * 2 * float64(count.Cells) * 2 * float64(min(count.Across, count.Down))
	if m.Analysis.Solver != model.Banded || bytes <= linear.MaxBandBytes {
		return nil
	}
	return model.Faults{{Path: "analysis.solver", Message: fmt.Sprintf(
		"banded would need %.1f GB for %d elements, and its limit is %.0f GB; use sparse, or a larger mesh.size",
		bytes/1e9, count.Cells, linear.MaxBandBytes/1e9)}}
}

func (s *site) addElements(threads int) error {
	a := s.model.Analysis
	s.system = fem.NewSystem(len(s.mesh.Cells), fem.Options{
		Threads: threads, Banded: a.Solver == model.Banded, Steps: a.Steps, Tolerance: a.Tolerance,
	})
	s.body = s.mesh.Body(nil)
	if err := s.addGround(); err != nil {
		return err
	}
	for i := range s.mesh.Faces {
		s.faces = append(s.faces, s.addFace(i))
	}
	s.addSlabs()
	s.addSupports()
	s.addRafts()
	return nil
}

// addUnknown adds a degree of freedom that is ordered with those of a node.
func (s *site) addUnknown(node int) fem.Unknown { return s.system.AddUnknown(s.mesh.Site(node)) }

// top returns the node at the top of the soil that is left on a vertical.
func (s *site) top(v *mesh.Vertical) int { return v.Nodes[s.body.Top(v)] }

// displacement is an unknown's movement along its axis, since it was last reset.
func (s *site) displacement(u fem.Unknown) float64 {
	if s.datum == nil || u == fem.Fixed {
		return s.system.Displacement(u)
	}
	return s.system.Displacement(u) - s.datum[u]
}

// resetUnknowns makes the movement of some unknowns count from now.
func (s *site) resetUnknowns(unknowns ...fem.Unknown) {
	if s.datum == nil {
		s.datum = make([]float64, s.system.Unknowns())
	}
	for _, u := range unknowns {
		if u != fem.Fixed {
			s.datum[u] = s.system.Displacement(u)
		}
	}
}

// reset makes every movement count from now.
func (s *site) reset() {
	for u := range s.system.Unknowns() {
		s.resetUnknowns(fem.Unknown(u))
	}
	for _, slab := range s.slabs {
		slab.resetSettlement()
	}
	for _, c := range s.placed {
		c.strain = [2]float64{}
	}
}
