package staging

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/mesh"
)

// support is a strut or an anchor.
type support struct {
	*section.Support
	head                               [2]fem.Unknown
	stiffness, preload, crush, spacing float64
	bar                                fem.Bar
	grout                              []*fem.Bar
}

// A rigid strut is a spring this many times stiffer than the wall it holds. One
// that can go slack or yield is made softer, to keep the iteration well scaled.
const (
	rigid         = 1e8
	rigidSwitched = 1e4
)

func (s *site) addSupports() {
	for i := range s.section.Supports {
		p := &support{Support: &s.section.Supports[i]}
		f := s.faces[p.Face]
		node := f.sides[behind].Nearest(p.Depth)
		p.head = f.bound(node)
		if p.Strut != nil {
			f.addStrut(p)
		} else {
			s.addAnchor(p, f.depth(node))
		}
		s.supports = append(s.supports, p)
	}
}

func (f *face) addStrut(p *support) {
	strut := p.Strut
	p.stiffness, p.preload, p.crush, p.spacing = strut.Stiffness, strut.Preload, strut.Crush, strut.Spacing
	p.bar = fem.Bar{Unknowns: []fem.Unknown{p.head[0]}, Weights: []float64{-1}, Capacity: strut.Capacity, OneWay: !*strut.Tension, Absent: true}
	if p.stiffness == 0 {
		p.stiffness = rigid * f.wallStiffness()
		if p.bar.OneWay || p.bar.Capacity > 0 {
			p.stiffness = rigidSwitched * f.wallStiffness()
		}
	}
	f.system.AddBar(&p.bar)
}

// wallStiffness is the order of the load per movement of a point of the wall: a
// beam on a bed of the stiffest soil that it crosses.
func (f *face) wallStiffness() float64 {
	shear := 0.0
	for span := range f.segments {
		shear = max(shear, f.contactUnit(joint{behind, span, 1})*f.height(span))
	}
	length := f.wall.Length / 10
	return shear + f.wall.EI/(length*length*length)
}

// addAnchor ties the wall, at a depth, to a chain of bars that is embedded in the
// cells, with no slip. The anchor's capacity stands for pull-out.
func (s *site) addAnchor(p *support, depth float64) {
	a := p.Anchor
	_, cos, sin := s.section.Along(p.Support, depth, 0)
	// pull adds to a bar the movement along the anchor of the soil at a length from the head.
	pull := func(bar *fem.Bar, along, sense float64) {
		at, _, _ := s.section.Along(p.Support, depth, along)
		cell, weights := s.body.Locate(mesh.Point(at))
		for i, node := range s.mesh.Cells[cell].Nodes {
			bar.Unknowns = append(bar.Unknowns, s.points[node][0], s.points[node][1])
			bar.Weights = append(bar.Weights, sense*weights[i]*cos, -sense*weights[i]*sin)
		}
	}
	p.stiffness, p.preload, p.spacing = a.EA/a.FreeLength, a.Preload, a.Spacing
	p.bar = fem.Bar{Unknowns: slices.Clone(p.head[:]), Weights: []float64{-cos, sin}, Capacity: a.Capacity, OneWay: true, Absent: true}
	pull(&p.bar, a.FreeLength, 1)
	s.system.AddBar(&p.bar)
	pieces := max(2, math.Ceil(a.BondedLength/s.model.Mesh.Size))
	length := a.BondedLength / pieces
	for i := 0.0; i < pieces; i++ {
		bar := &fem.Bar{Stiffness: a.BondedEA / length, Absent: true}
		pull(bar, a.FreeLength+i*length, -1)
		pull(bar, a.FreeLength+(i+1)*length, 1)
		s.system.AddBar(bar)
		p.grout = append(p.grout, bar)
	}
}

// install puts a support in as a jack at its preload, or locked if it has none.
func (s *site) install(p *support) {
	p.bar.Absent, p.bar.Load, p.bar.Stiffness = false, p.preload, 0
	p.bar.Slack = p.crush * max(0, -s.system.Displacement(p.head[0]))
	for _, bar := range p.grout {
		bar.Absent = false
	}
	if p.preload == 0 {
		p.lock()
	}
}

func (p *support) lock() { p.bar.Stiffness = p.stiffness }
