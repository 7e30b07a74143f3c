package results

import (
	"cmp"
	"io"
	"slices"
	"strconv"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// Table is one CSV file. Its numbers are those of results.json, to ten figures.
type Table struct {
	Name string // such as "stages.csv"

	table table.Table
}

// Write writes the table as CSV, with units in the header.
func (t *Table) Write(w io.Writer) error { return t.table.WriteCSV(w) }

// Tables returns those of a run's tables that have any rows.
func Tables(f *File) []*Table {
	length, force := string(f.Units.Length), string(f.Units.Force)
	u := units{length: length, force: force, load: force + "/" + length, moment: force + "*" + length + "/" + length,
		pressure: force + "/" + length + "2", flow: length + "3/s/" + length}
	opposite := digest.OppositeStages(f.Stages)
	all := []*Table{u.stages(f), u.wall("wall.csv", f.Stages), u.surface("surface.csv", f.Stages), u.supports(f), u.seepage(f),
		u.comparison(f), u.damage(f), u.readings(f),
		u.wall("opposite-wall.csv", opposite), u.surface("opposite-surface.csv", opposite), u.slabs(f), u.slabProfiles(f),
		u.course(f), u.supportCourse(f), u.piezometers(f)}
	return slices.DeleteFunc(append(all, u.codeTables(f)...), func(t *Table) bool { return len(t.table.Rows) == 0 })
}

// units are spelt in ASCII, which every spreadsheet and script reads alike.
type units struct{ length, force, load, moment, pressure, flow string }

// cell is a value with its column, so that the two cannot get out of step.
type cell struct {
	table.Column
	value string
}

func (t *Table) add(cells ...cell) {
	row := make([]string, len(cells))
	for i, c := range cells {
		row[i] = c.value
		if len(t.table.Rows) == 0 {
			t.table.Columns = append(t.table.Columns, c.Column)
		}
	}
	t.table.Add(row...)
}

func words(name, value string) cell { return cell{table.Column{Name: name, Text: true}, value} }

func count(name string, value int) cell { return cell{table.Column{Name: name}, strconv.Itoa(value)} }

func flag(name string, value bool) cell { return words(name, strconv.FormatBool(value)) }

func number(name, unit string, value float64) cell { return optional(name, unit, &value) }

func optional(name, unit string, value *float64) cell {
	c := cell{Column: table.Column{Name: name, Unit: unit}}
	if value != nil {
		c.value = round.Exact(*value)
	}
	return c
}

// item is blank where a run lacks the profile.
func item(name, unit string, profile []float64, i int) cell {
	if i >= len(profile) {
		return optional(name, unit, nil)
	}
	return number(name, unit, profile[i])
}

func (u units) stages(f *File) *Table {
	t := &Table{Name: "stages.csv"}
	for i, s := range f.Stages {
		var factor, converged, sinking, toeLoad *float64
		if s.Safety != nil {
			factor, converged = &s.Safety.Factor, s.Safety.Converged
		}
		if s.Toe != nil {
			sinking, toeLoad = &s.Toe.Settlement, &s.Toe.Load
		}
		cells := []cell{count("stage", i+1), words("name", s.Name), number("depth", u.length, s.Depth),
			flag("converged", s.Converged), number("reached", "", s.Reached),
			number("max_wall_deflection", u.length, s.MaxWallDeflection), number("max_settlement", u.length, s.MaxSettlement),
			number("centre_heave", u.length, s.CentreHeave), number("max_moment", u.moment, s.MaxMoment),
			optional("safety_factor", "", factor), number("out_of_balance", "", s.OutOfBalance),
			count("steps", s.Steps), count("iterations", s.Iterations), optional("converged_factor", "", converged),
			optional("wall_settlement", u.length, sinking), optional("toe_load", u.load, toeLoad)}
		t.add(slices.Concat(cells, u.opposite(s.Opposite), when(f, s.Day))...)
	}
	return t
}

func (u units) wall(name string, stages []staging.Stage) *Table {
	t := &Table{Name: name}
	for n, s := range stages {
		w := s.Wall
		for i, depth := range w.Depth {
			t.add(count("stage", n+1), number("depth", u.length, depth), item("deflection", u.length, w.Deflection, i),
				item("moment", u.moment, w.Moment, i), item("shear", u.load, w.Shear, i), item("axial", u.load, w.Axial, i),
				item("pressure_behind", u.pressure, w.PressureBehind, i), item("pressure_front", u.pressure, w.PressureFront, i),
				item("water_behind", u.pressure, w.WaterBehind, i), item("water_front", u.pressure, w.WaterFront, i))
		}
	}
	return t
}

func (u units) surface(name string, stages []staging.Stage) *Table {
	t := &Table{Name: name}
	for n, s := range stages {
		var later staging.Consolidation
		if s.Consolidation != nil {
			later = *s.Consolidation
		}
		for i, distance := range s.Surface.Distance {
			t.add(count("stage", n+1), number("distance", u.length, distance),
				item("settlement", u.length, s.Surface.Settlement, i), item("lateral", u.length, s.Surface.Lateral, i),
				item("consolidation", u.length, later.Settlement, i), item("total_settlement", u.length, later.Total, i))
		}
	}
	return t
}

func (u units) supports(f *File) *Table {
	t := &Table{Name: "supports.csv"}
	for n, s := range f.Stages {
		for i, support := range slices.Concat(s.Struts, s.Anchors) {
			kind := "strut"
			if i >= len(s.Struts) {
				kind = "anchor"
			}
			t.add(count("stage", n+1), words("name", support.Name), words("kind", kind),
				number("load", u.load, support.Load), number("force", u.force, support.Force), flag("yielded", support.Yielded))
		}
	}
	return t
}

func (u units) seepage(f *File) *Table {
	t := &Table{Name: "seepage.csv"}
	for n, s := range f.Stages {
		flow := s.Seepage
		if flow == nil {
			continue
		}
		var uplift *float64
		if flow.Uplift != nil {
			uplift = &flow.Uplift.Factor
		}
		t.add(count("stage", n+1), optional("inflow", u.flow, flow.Inflow), optional("through_wall", u.flow, flow.ThroughWall),
			optional("under_wall", u.flow, flow.UnderWall), number("exit_gradient", "", flow.ExitGradient),
			optional("piping_factor", "", flow.PipingFactor), optional("uplift_factor", "", uplift))
	}
	return t
}

func (u units) comparison(f *File) *Table {
	t := &Table{Name: "comparison.csv"}
	unit := map[study.Quantity]string{
		study.WallDeflection: u.length, study.Settlement: u.length, study.Moment: u.moment, study.StrutLoad: u.load}
	for _, c := range f.Comparison {
		t.add(count("stage", c.Stage), words("quantity", string(c.Quantity)), words("support", c.Support),
			words("method", string(c.Method)), optional("finite_element", "", c.FiniteElement), optional("hand", "", c.Hand),
			words("unit", unit[c.Quantity]), optional("ratio", "", c.Ratio), flag("flagged", c.Flagged), words("reason", c.Reason))
	}
	return t
}

func (u units) damage(f *File) *Table {
	t := &Table{Name: "damage.csv"}
	for _, d := range f.Damage {
		t.add(words("building", d.Building), words("method", string(d.Method)), count("stage", d.Stage),
			number("max_settlement", u.length, d.MaxSettlement), number("angular_distortion", "", d.AngularDistortion),
			number("deflection_ratio", "", d.DeflectionRatio), number("horizontal_strain", "", d.HorizontalStrain),
			number("tensile_strain", "", d.TensileStrain), words("category", string(d.Category)))
	}
	return t
}

func (u units) readings(f *File) *Table {
	t := &Table{Name: "residuals.csv"}
	if f.Readings == nil {
		return t
	}
	unit := map[study.ReadingKind]string{study.KindDeflection: u.length, study.KindSettlement: u.length,
		study.KindWaterLevel: u.length, study.KindStrutLoad: u.load, study.KindStrutForce: u.force}
	for _, r := range f.Readings.Residuals {
		cells := []cell{count("stage", r.Stage), words("kind", string(r.Kind)), number("depth", u.length, r.Depth),
			number("distance", u.length, r.Distance), words("strut", r.Strut), number("value", "", r.Value),
			number("computed", "", r.Computed), number("difference", "", r.Difference), words("unit", unit[r.Kind]),
			words("source", r.Source)}
		if len(f.Stages) > 0 && f.Stages[0].Opposite != nil {
			cells = append(cells, words("side", string(cmp.Or(r.Side, model.FirstSide))))
		}
		if r.Stage <= len(f.Stages) && f.Stages[r.Stage-1].Day != nil {
			cells = append(cells, when(f, new(cmp.Or(r.Day, *f.Stages[r.Stage-1].Day)))...)
		}
		t.add(cells...)
	}
	return t
}
