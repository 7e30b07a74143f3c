// Package diagram builds apparent pressure diagrams and shares them out among
// the supports.
package diagram

import (
	"math"

	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// Diagram is the net pressure on the wall from the ground to the floor, straight
// between its corners. Two corners at one depth make a jump.
type Diagram []Corner

// Corner keeps earth and water apart, since only earth arches.
type Corner struct{ Depth, Earth, Water float64 }

// sample joins the pressures at the ends of each piece of the wall.
func sample(site *ground.Site, depths []float64, at func(model.Geostatic) (earth, water float64)) Diagram {
	var d Diagram
	for i := range len(depths) - 1 {
		for end, inward := range []float64{site.Slack / 4, -site.Slack / 4} {
			corner := Corner{Depth: depths[i+end]}
			corner.Earth, corner.Water = at(site.Geostatic(corner.Depth + inward))
			if end == 0 && i > 0 && alike(corner, d[len(d)-1]) {
				continue
			}
			d = append(d, corner)
		}
	}
	return d
}

func alike(a, b Corner) bool {
	return math.Abs(a.Earth-b.Earth)+math.Abs(a.Water-b.Water) <= 1e-5*(math.Abs(a.Earth)+math.Abs(a.Water))
}

// Load is the part of a diagram between two depths.
type Load struct {
	Force, Peak float64
	// AboutTop and AboutBottom are the sizes of its moments about the two depths.
	AboutTop, AboutBottom float64
}

// Between sums the water and a share of the earth between two depths.
func (d Diagram) Between(from, to, earthShare float64) Load {
	var load Load
	for i := range len(d) - 1 {
		a, b := d[i], d[i+1]
		top, bottom := max(from, a.Depth), min(to, b.Depth)
		if bottom-top <= 1e-9*to {
			continue
		}
		at := func(depth float64) float64 {
			share := (depth - a.Depth) / (b.Depth - a.Depth)
			return (1-share)*(earthShare*a.Earth+a.Water) + share*(earthShare*b.Earth+b.Water)
		}
		upper, lower, length := at(top), at(bottom), bottom-top
		force := (upper + lower) / 2 * length
		load.Force += force
		load.AboutTop += force*(top-from) + (upper+2*lower)*length*length/6
		load.Peak = max(load.Peak, upper, lower)
	}
	load.AboutBottom = load.Force*(to-from) - load.AboutTop
	return load
}

// Floor returns the depth at which the diagram ends.
func (d Diagram) Floor() float64 { return d[len(d)-1].Depth }

// Reaches returns the depths between which each support takes the pressure:
// halfway to its neighbours. The ground below the floor takes half of the last
// span if it holds the wall.
func (d Diagram) Reaches(supports []ground.Support, held bool) []float64 {
	reaches := []float64{0}
	for i := range len(supports) - 1 {
		reaches = append(reaches, (supports[i].Depth+supports[i+1].Depth)/2)
	}
	if held {
		return append(reaches, (supports[len(supports)-1].Depth+d.Floor())/2)
	}
	return append(reaches, d.Floor())
}

// Unfit says why no diagram applies to a site with these layouts of supports, or is empty.
func Unfit(site *ground.Site, layouts [][]ground.Support) string {
	switch {
	case site.Unfit != "":
		return site.Unfit
	case site.FinalDepth() == 0:
		return ground.NothingDug
	case site.Wall == nil:
		return "the cut has no wall"
	case len(layouts) == 0:
		return "the wall is a cantilever, and the diagrams are for braced walls"
	}
	return ""
}
