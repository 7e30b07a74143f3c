package staging

import (
	"cmp"
	"errors"
	"fmt"
	"math"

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
	model   *model.Model // resolved
	section *section.Section
	mesh    *mesh.Mesh
	soils   []*material.Soil // of each layer
	system  *fem.System
	points  [][2]fem.Unknown // x and y of each node
	kinds   []cellKind

	faces    []*face
	supports []*support // as the section lists them
	surface  track      // the ground before it is dug

	// What the stages have switched on and off so far.
	body  *mesh.Body
	dug   []*section.Region
	loads []int // of the section, in the order in which they came
	state model.State

	surcharged []float64 // downward force of the loads on each node of the surface
	seepage    *seepage.Solver
	water      *seepage.Field
	standing   []nodalLoad // what the water in the pit now puts on the soil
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
	s.section, s.soils = section.New(s.model), soils
	return s, warnings, nil
}

// newSoils prepares each layer's law, and gathers all their faults.
func newSoils(m *model.Model) ([]*material.Soil, error) {
	soils := make([]*material.Soil, len(m.Layers))
	var all model.Faults
	for i := range m.Layers {
		var err error
		soils[i], err = material.NewSoil(&m.Layers[i])
		if faults := model.Faults(nil); errors.As(err, &faults) {
			all = append(all, faults...)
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
	s.body, s.surface = s.mesh.Body(nil), s.trackAt(math.Inf(-1))
	if err := s.addGround(); err != nil {
		return err
	}
	for i, slit := range s.mesh.Faces {
		s.faces = append(s.faces, s.addFace(slit, s.section.Faces[i].Wall))
	}
	s.addSupports()
	return nil
}

// addUnknown adds a degree of freedom that is ordered with those of a node.
func (s *site) addUnknown(node int) fem.Unknown { return s.system.AddUnknown(s.mesh.Site(node)) }

// top returns the node at the top of the soil that is left on a vertical.
func (s *site) top(v *mesh.Vertical) int { return v.Nodes[s.body.Top(v)] }
