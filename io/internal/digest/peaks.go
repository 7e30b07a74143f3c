package digest

import (
	"fmt"
	"math"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// Peak is the largest value of a quantity, with its words.
type Peak struct {
	study.Peak
	Name  string
	Unit  Unit
	Place string
}

// Where gives the peak's stage and place.
func (p Peak) Where() string {
	where := fmt.Sprintf("stage %d", p.Stage)
	if p.Day != nil {
		where += ", day " + Day(*p.Day)
	}
	if p.Within && p.Support == "" { // a time step has no profiles
		return where
	}
	return where + ", " + p.Place
}

// Margin gives the mesh's estimated error, rounded up; it is empty if there is none.
func (p Peak) Margin() string {
	if p.Error == nil {
		return ""
	}
	return "± " + percentUp(*p.Error)
}

func percentUp(share float64) string { return fmt.Sprintf("%.0f%%", max(1, math.Ceil(100*share-1e-9))) }

// Against sets the peak against its limit; it is empty if there is none.
func (p Peak) Against() string {
	limit := round.Exact(p.Limit*p.Unit.Scale) + " " + p.Unit.Name
	switch {
	case p.Limit == 0:
		return ""
	case p.Exceeded():
		return fmt.Sprintf("OVER: %.0f%% of the limit, %s", math.Ceil(100*p.Value/p.Limit-1e-9), limit)
	}
	return fmt.Sprintf("%.0f%% of the limit, %s", 100*p.Value/p.Limit, limit)
}

// Peaks words those of the peaks that the run has.
func (r *Run) Peaks() (peaks []Peak) {
	for _, found := range r.Result.Peaks(r.Model) {
		if found.Output == "max_wall_deflection" && !r.Model.HasPit() {
			continue // a slope has no face
		}
		title := found.Title()
		if r.Model.Opposite != nil && found.Support == "" && found.Side != model.OppositeSide {
			title += " on the first side" // and so perhaps not the largest of all
		}
		p := Peak{Peak: found, Name: strings.ToUpper(title[:1]) + title[1:], Unit: r.Movement, Place: r.Position(found.Position) + " deep"}
		switch {
		case p.Support != "":
			p.Unit, p.Place = r.Load, p.Support
			if Slab(&r.Stages[p.Stage-1], p.Support) != nil {
				p.Name = "Slab thrust"
			}
			if s := Support(&r.Stages[p.Stage-1], p.Support); s != nil && s.Force != s.Load {
				p.Place += ", " + r.Force.Format(s.Force*(p.Value/s.Load)) + " each"
			}
		case p.Output == "max_moment":
			p.Unit = r.Moment
		case p.Output == "max_wall_deflection":
			p.Name = r.faceOn(found.Side) + " " + title
			if p.Reversed {
				p.Place += ", away from the pit"
			}
		case p.Value == 0:
			p.Place = "the ground does not settle"
		case !r.Model.HasPit():
			p.Place = "at a distance of " + r.Position(p.Position)
		default:
			p.Place = r.Position(p.Position) + " behind"
		}
		peaks = append(peaks, p)
	}
	return peaks
}

// Face names what deflects.
func (r *Run) Face() string { return r.faceOn(r.Side) }

func (r *Run) faceOn(side model.Side) string {
	if r.Model.WallOn(side) == nil {
		return "Face"
	}
	return "Wall"
}

// Position words a depth or distance, to a tenth of the unit.
func (u Units) Position(at float64) string {
	return fmt.Sprintf("%g %s", math.Round(at*10)/10, u.Length.Name)
}
