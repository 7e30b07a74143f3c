package staging

import (
	"math"
	"slices"

	"github.com/brace-fem/brace/fem"
	"github.com/brace-fem/brace/internal/section"
	"github.com/brace-fem/brace/mesh"
	"github.com/brace-fem/brace/model"
)

// support is a strut, a raker or an anchor.
type support struct {
	*section.Support
	stiffness, preload, crush, spacing float64
	// heads is the number of the bar's first unknowns that are the walls'.
	heads int
	// length is that over which a strut expands.
	length float64
	bar    fem.Bar
	grout  []*fem.Bar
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
		if f := s.faces[p.Faces[0]]; p.Strut != nil {
			f.addStrut(p, i)
		} else {
			f.addAnchor(p)
		}
		s.supports = append(s.supports, p)
	}
}

// head returns x and y of the wall where a support meets it, and the depth there.
func (f *face) head(p *support) ([2]fem.Unknown, float64) {
	node := min(f.nearest(p.Depth), len(f.nodes)-1)
	return f.bound(node), f.depths[node]
}

// addStrut makes a bar whose stretch is the strut's shortening.
func (f *face) addStrut(p *support, index int) {
	strut := p.Strut
	p.stiffness, p.preload, p.crush, p.spacing = strut.Stiffness, strut.Preload, strut.Crush, strut.Spacing
	p.bar = fem.Bar{Capacity: strut.Capacity, OneWay: !*strut.Tension, Absent: true}
	if strut.Foot != nil {
		f.addRaker(p, index)
	} else {
		for _, i := range p.Faces {
			head, _ := f.faces[i].head(p)
			p.bar.Unknowns, p.bar.Weights = append(p.bar.Unknowns, head[0]), append(p.bar.Weights, -f.faces[i].Back)
		}
		// Its stiffness is that of half its length.
		p.heads = len(p.Faces)
		p.stiffness, p.length = p.stiffness/float64(p.heads), float64(p.heads)*f.model.Excavation.Width/2
	}
	if p.stiffness == 0 {
		p.stiffness = rigid * f.wallStiffness()
		if p.bar.OneWay || p.bar.Capacity > 0 || strut.Foot != nil {
			p.stiffness = rigidSwitched * f.wallStiffness()
		}
	}
	f.system.AddBar(&p.bar)
}

// addRaker ties the wall to a slab, or to a width of the floor, as they are when the raker is first installed.
func (f *face) addRaker(p *support, index int) {
	head, depth := f.head(p)
	foot := f.section.Foot(p.Strut)
	p.length, p.heads = math.Hypot(foot.Distance-f.Distance, foot.Depth-depth), 2
	x, y := (foot.Distance-f.Distance)/p.length, (depth-foot.Depth)/p.length // from the head to the foot
	push := func(at []fem.Unknown, share float64) {
		if share != 0 {
			p.bar.Unknowns, p.bar.Weights = append(p.bar.Unknowns, at[0], at[1]), append(p.bar.Weights, share*x, share*y)
		}
	}
	push(head[:], 1)
	installs := func(stage section.Stage) bool { return slices.Contains(stage.On.Supports, index) }
	state := f.section.Stages[slices.IndexFunc(f.section.Stages, installs)].State
	under := func(b *slab) bool {
		return math.Abs(b.Depth-foot.Depth) < f.model.Mesh.Size/10 && slices.ContainsFunc(state.Slabs, func(in model.Slab) bool { return in.Name == b.Name })
	}
	var pit track
	var nodes [][]fem.Unknown
	surface := f.model.Surface(state)
	for i := range f.mesh.Verticals {
		if v := &f.mesh.Verticals[i]; v.InPit {
			inside := v.Distance + 1e-9*(foot.Distance-v.Distance) // and not beyond a step
			node := v.Nodes[v.Nearest(max(foot.Depth, surface.At(inside)))]
			pit.nodes, pit.distances, nodes = append(pit.nodes, node), append(pit.distances, v.Distance), append(nodes, f.points[node][:])
		}
	}
	half := p.Strut.Footing / 2
	if i := slices.IndexFunc(f.slabs, under); i >= 0 {
		half = 1e-3 * f.model.Mesh.Size
		for k := range nodes {
			nodes[k] = f.slabs[i].nodes[k][:2]
		}
	}
	from, to := max(pit.distances[0], foot.Distance-half), min(pit.distances[len(nodes)-1], foot.Distance+half)
	shares := make([]float64, len(nodes))
	pit.spread(from, to, func(i int, force float64) { shares[i] += force / (to - from) })
	for i, share := range shares {
		push(nodes[i], -share)
	}
}

// wallStiffness is the order of the load per movement of a point of the wall: a
// beam on a bed of the stiffest soil that it crosses.
func (f *face) wallStiffness() float64 {
	shear := 0.0
	for at := range f.joints {
		if at.side == behind && at.end == 1 {
			shear = max(shear, f.touch(at).unit*f.height(at.span))
		}
	}
	length := f.length() / 10
	return shear + f.Wall.EI/(length*length*length)
}

// addAnchor ties the wall to a chain of bars that is embedded in the cells, with
// no slip. The anchor's capacity stands for pull-out.
func (f *face) addAnchor(p *support) {
	s, a := f.site, p.Anchor
	head, depth := f.head(p)
	sin, cos := math.Sincos(a.Angle * math.Pi / 180)
	cos *= f.Back
	// pull adds to a bar the movement along the anchor of the soil at a length from the head.
	pull := func(bar *fem.Bar, along, sense float64) {
		cell, weights := s.body.Locate(mesh.Point{Distance: f.Distance + along*cos, Depth: depth + along*sin})
		for i, node := range s.mesh.Cells[cell].Nodes {
			bar.Unknowns = append(bar.Unknowns, s.points[node][0], s.points[node][1])
			bar.Weights = append(bar.Weights, sense*weights[i]*cos, -sense*weights[i]*sin)
		}
	}
	p.stiffness, p.preload, p.spacing = a.EA/a.FreeLength, a.Preload, a.Spacing
	p.bar = fem.Bar{Unknowns: head[:], Weights: []float64{-cos, sin}, Capacity: a.Capacity, OneWay: true, Absent: true}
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
	closure := 0.0 // of the walls, so far
	for i, u := range p.bar.Unknowns[:p.heads] {
		closure += p.bar.Weights[i] * s.system.Displacement(u)
	}
	p.bar.Slack = p.crush * max(0, closure)
	for _, bar := range p.grout {
		bar.Absent = false
	}
	if p.preload == 0 {
		p.lock()
	}
}

func (p *support) lock() { p.bar.Stiffness = p.stiffness }

// jack holds a support at a load until it is locked.
func (p *support) jack(load float64) { p.bar.Load, p.bar.Slack, p.bar.Stiffness = load, 0, 0 }

// warm lengthens a strut, as a gap of less than nothing.
func (p *support) warm(degrees float64) { p.bar.Slack -= p.Strut.Expansion * degrees * p.length }
