// Package clayex sizes the wall, wales and struts of a braced cut from the
// diagrams of Terzaghi and Peck, as the CLAYEX program of Brahma and Biddlecome
// does. It is a first sizing: connections, stiffeners, temperature, accidental
// loads and the vertical pull of anchors are not checked.
package clayex

import (
	"fmt"
	"math"
	"slices"

	"github.com/brace-fem/brace/empirical/internal/diagram"
	"github.com/brace-fem/brace/empirical/internal/ground"
	"github.com/brace-fem/brace/model"
)

// Result is the design at the final depth, in the model's units.
type Result struct {
	// Reason says why the method does not apply; the rest is then empty.
	Reason string `json:"reason,omitempty"`
	// SafetyFactor is the program's own against base heave; 0 with no clay below the floor.
	SafetyFactor float64   `json:"safety_factor,omitempty"`
	Embedment    Embedment `json:"embedment,omitzero"`
	// Wall is per unit length for sheet piles, and per pile for soldier piles.
	Wall     Member   `json:"wall,omitzero"`
	Lagging  *Lagging `json:"lagging,omitempty"`
	Levels   []Level  `json:"levels,omitempty"` // from the top down
	Warnings []string `json:"warnings,omitempty"`
}

// Embedment is the least length of wall below the floor, with no factor of safety.
type Embedment struct {
	// Depth is nil where the method gives none.
	Depth *float64 `json:"depth,omitempty"`
	// Cantilever is set if the ground cannot hold the toe, so that the wall hangs
	// from its lowest support.
	Cantilever bool   `json:"cantilever,omitempty"`
	Reason     string `json:"reason,omitempty"`
}

// Member is the demand on a steel member, and the sections that meet it.
type Member struct {
	Axial  float64 `json:"axial,omitempty"` // compression
	Moment float64 `json:"moment,omitempty"`
	Shear  float64 `json:"shear,omitempty"`
	// Method is, in a [Sizing], the key of the method that asks most of the member.
	Method string `json:"method,omitempty"`
	// Choices is in order of weight. If it is empty, Reason says why.
	Choices []Choice `json:"choices,omitempty"`
	Reason  string   `json:"reason,omitempty"`
}

// Choice is a section that passes.
type Choice struct {
	Name string `json:"name"`
	// Weight is a force: per unit length of a beam, per unit area of sheet piling.
	Weight float64 `json:"weight"`
	// Utilisation is the demand over the allowable strength; at most 1.
	Utilisation float64 `json:"utilisation"`
}

// Lagging is the timber between soldier piles.
type Lagging struct {
	Moment float64 `json:"moment"` // per unit height
	// Thickness is 0 unless an allowable stress was given.
	Thickness float64 `json:"thickness,omitempty"`
}

// Level is one level of struts or anchors.
type Level struct {
	Name  string  `json:"name"`
	Depth float64 `json:"depth"`
	// Load is level, per unit length of wall, and at least the preload.
	Load  float64 `json:"load"`
	Strut Member  `json:"strut"` // for an anchor, Axial is the tension along it
	Wale  Member  `json:"wale"`
	// EndWale spans the width of a closed pit, with no corner braces.
	EndWale Member `json:"end_wale,omitzero"`
}

// The shares of the apparent earth pressure that flexible members carry, since
// the soil arches between their supports.
const steelShare, laggingShare = 0.8, 0.5

// Design sizes a model that has passed its Check, by CLAYEX alone; see [Cover].
// Where the catalogue is nil or lacks a kind of section, a short built-in list is used.
func Design(m *model.Model, catalogue *Catalogue) Result {
	site := ground.New(m)
	w, reason := newWorks(site)
	if reason != "" {
		return Result{Reason: reason}
	}
	all, embedment := w.demands()
	result := Result{SafetyFactor: w.heave(), Embedment: embedment, Warnings: w.warnings(embedment)}
	result.Wall, result.Levels = newSizer(site, catalogue).size(m, all)
	if piles := site.Design.SoldierPiles; piles != nil {
		result.Lagging = w.lagging(piles)
	}
	return result
}

func (w works) warnings(embedment Embedment) []string {
	var warnings []string
	if !w.Mostly(ground.Clay, 0, w.state.Depth) {
		warnings = append(warnings, "CLAYEX is for cuts in clay; here its rules are applied to the diagram for sand")
	}
	if given := w.Wall.Length - w.state.Depth; embedment.Depth != nil && *embedment.Depth > given+w.Slack {
		warnings = append(warnings, fmt.Sprintf("the wall goes %.3g %s below the floor, and these loads suppose at least %.3g",
			given, w.Units.Length, *embedment.Depth))
	}
	return warnings
}

// spaced reports whether a support's spacing was given, and is not the default.
func spaced(m *model.Model, name string) bool {
	return slices.ContainsFunc(m.Struts, func(s model.Strut) bool { return s.Name == name && s.Spacing > 0 }) ||
		slices.ContainsFunc(m.Anchors, func(a model.Anchor) bool { return a.Name == name && a.Spacing > 0 })
}

// works is the pit at full depth under its diagram.
type works struct {
	*ground.Site
	state   model.State
	layouts [][]ground.Support
	diagram diagram.Diagram
}

// newWorks also returns the reason, if the method does not apply.
func newWorks(site *ground.Site) (works, string) {
	state, layouts := site.FullDepth()
	if reason := diagram.Unfit(site, layouts); reason != "" {
		return works{}, reason
	}
	d, reason := diagram.TerzaghiPeck(site, state)
	if d == nil {
		return works{}, reason
	}
	return works{site, state, layouts, d}, ""
}

// heave uses the mean extension strength from 2.5 widths above the floor to
// 0.707 of a width below it.
func (w works) heave() float64 {
	floor, width := w.state.Depth, w.Breadth()
	from, to := max(0, floor-2.5*width), min(w.Firm(), floor+width/math.Sqrt2)
	if w.Amount(ground.Clay, floor, to) == 0 || w.MissingStrength(to) != "" {
		return 0
	}
	strength := w.Integral(from, to, w.SuHorizontal) / (to - from)
	return ground.Ratio(w.BearingFactor(floor)*strength, w.Overburden(w.state, to-floor))
}

// demands is what the steel must carry, per unit length of wall.
type demands struct {
	moment, shear float64
	method        string // that gives the moment
	levels        []demand
}

// demand is the level load on one support, and the part that bends its wale.
type demand struct {
	ground.Support
	full, arched     float64
	fullBy, archedBy string // methods
}

// at returns a support's demand, which it adds if it is new.
func (d *demands) at(support ground.Support) *demand {
	known := slices.IndexFunc(d.levels, func(d demand) bool { return d.Name == support.Name })
	if known < 0 {
		known, d.levels = len(d.levels), append(d.levels, demand{Support: support})
	}
	return &d.levels[known]
}

// demands keeps the largest of each, over the layouts.
func (w works) demands() (all demands, embedment Embedment) {
	for _, supports := range w.layouts {
		toe := w.embed(supports[len(supports)-1].Depth)
		if embedment.Depth == nil || toe.Depth != nil && *toe.Depth > *embedment.Depth || toe.Cantilever {
			embedment = toe.Embedment
		}
		moment, shear := w.bending(supports, toe)
		all.moment, all.shear = max(all.moment, moment), max(all.shear, shear)
		w.addLoads(&all, supports, toe)
	}
	return all, embedment
}

func (w works) addLoads(all *demands, supports []ground.Support, toe toe) {
	reaches := w.diagram.Reaches(supports, toe.held)
	for i, support := range supports {
		load := func(share float64) float64 {
			force := w.diagram.Between(reaches[i], reaches[i+1], share).Force
			if i == len(supports)-1 {
				force += toe.push
			}
			return max(force, support.Preload)
		}
		d := all.at(support)
		d.full, d.arched = max(d.full, load(1)), max(d.arched, load(steelShare))
	}
}

// bending takes each span of the wall as simply supported under its peak
// pressure, and the ends as cantilevers. It is per unit length of wall.
func (w works) bending(supports []ground.Support, toe toe) (moment, shear float64) {
	top := w.diagram.Between(0, supports[0].Depth, steelShare)
	moment, shear = top.AboutBottom, top.Force
	for i, support := range supports {
		bottom := w.state.Depth
		if i+1 < len(supports) {
			bottom = supports[i+1].Depth
		}
		load, span := w.diagram.Between(support.Depth, bottom, steelShare), bottom-support.Depth
		if i+1 == len(supports) && !toe.held {
			return max(moment, load.AboutTop+toe.moment), max(shear, load.Force+toe.push)
		}
		moment, shear = max(moment, load.Peak*span*span/8), max(shear, load.Peak*span/2)
	}
	return moment, shear
}

func (w works) lagging(piles *model.SoldierPiles) *Lagging {
	pressure := w.diagram.Between(0, w.state.Depth, laggingShare).Peak
	lagging := &Lagging{Moment: pressure * piles.Spacing * piles.Spacing / 8}
	if piles.LaggingStress > 0 {
		lagging.Thickness = math.Sqrt(6 * lagging.Moment / piles.LaggingStress)
	}
	return lagging
}
