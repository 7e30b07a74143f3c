package report

import (
	"strconv"

	"github.com/brace-fem/brace/io/internal/chart"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/staging"
)

// slabs draws the profiles of each slab that is in place. Their files are numbered, as a name may not suit one.
func (p profiles) slabs(stage int) (figures []Figure) {
	for i, given := range p.Model.Slabs {
		slab := digest.Slab(&p.Stages[stage], given.Name)
		if slab == nil {
			continue
		}
		plot := func(name string, unit digest.Unit, down bool, of func(*staging.Slab) []float64) *chart.Plot {
			return p.alongSlab(stage, slab, name, unit, down, of)
		}
		pressure := plot("Pressure", p.Pressure, false, func(s *staging.Slab) []float64 { return s.Pressure })
		if p.Model.Water != nil {
			pressure.Series[0].Name = "total"
			pressure.Series = append(pressure.Series, chart.Series{Name: "water", X: slab.Distance, Y: slab.Water, Style: chart.Dashed, Colour: chart.Sky})
		}
		file := "slab-" + strconv.Itoa(i+1)
		figures = append(figures,
			figure(file+"-moment", plot("Moment", p.Moment, true, func(s *staging.Slab) []float64 { return s.Moment })),
			figure(file+"-thrust", plot("Thrust", p.Load, false, func(s *staging.Slab) []float64 { return s.Thrust })),
			figure(file+"-settlement", plot("Settlement", p.Movement, true, func(s *staging.Slab) []float64 { return s.Settlement })),
			figure(file+"-pressure", pressure))
	}
	return figures
}

// alongSlab plots a profile, on axes that hold it at every completed stage.
func (p profiles) alongSlab(stage int, slab *staging.Slab, name string, unit digest.Unit, down bool, of func(*staging.Slab) []float64) *chart.Plot {
	reach := p.extent(unit, func(s *staging.Stage) []float64 {
		if then := digest.Slab(s, slab.Name); then != nil {
			return of(then)
		}
		return nil
	})
	return &chart.Plot{Title: p.title(chart.Shorten(slab.Name, 14, 70)+": "+name, stage), Width: across(4), Height: 230,
		X:      chart.Axis{Label: p.Length.Label(distanceName(p.site)), Tight: true, Include: slab.Distance},
		Y:      chart.Axis{Label: unit.Label(name), Include: reach, Reversed: down},
		Series: []chart.Series{{X: slab.Distance, Y: unit.Scaled(of(slab)), Colour: chart.Blue}}}
}
