package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/internal/table"
	"github.com/brace-fem/brace/io/sections"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

func designCommand() *cli.Command {
	return &cli.Command{
		Name:      "design",
		Usage:     "apply the hand methods alone, and size the steel",
		UsageText: "brace design FILE [flags]",
		Description: `Gives base heave, wall movement, strut loads, a beam on springs, steel sections
and damage to buildings, with no finite elements. A method that does not apply
says why.

Examples:
  brace design pit.yaml
  brace design pit.yaml --sections W_shapes.csv --sections sheet_piles.csv`,
		Flags: []cli.Flag{
			jsonFlag("print the results as JSON"),
			&cli.StringSliceFlag{Name: "sections", Usage: "choose beams, tubes or sheet piles from the table in `FILE`; may be repeated", DefaultText: "a short built-in list"},
		},
		Action: runDesign,
	}
}

func runDesign(c *cli.Context) error {
	file, err := loadScenario(c)
	if err != nil {
		return err
	}
	var catalogue clayex.Catalogue
	for _, path := range c.StringSlice("sections") {
		read, warnings, err := sections.ReadTable(path)
		if err != nil {
			return err
		}
		warnAll(c, warnings)
		catalogue.Tubes = append(catalogue.Tubes, read.Tubes...)
		catalogue.Beams, catalogue.Sheets = append(catalogue.Beams, read.Beams...), append(catalogue.Sheets, read.Sheets...)
	}
	result, err := study.Design(file.Model, &catalogue)
	if err != nil {
		return file.Locate(err)
	}
	if c.Bool("json") {
		err = printJSON(c, result)
	} else {
		printDesign(c.App.Writer, file.Model, result)
	}
	e := &result.Empirical
	for _, warning := range slices.Concat(e.Movex.Warnings, e.NonlinearSprings.Warnings, e.Clayex.Warnings, e.Sizing.Warnings, e.PileDriving.Warnings) {
		warn(c, "%s", table.Plain(warning))
	}
	return err
}

// designPage prints the hand methods, each under a heading or with its reason.
type designPage struct {
	io.Writer
	*study.Empirical
	// The names of the units.
	length, force, load, moment, stress, movement string
	perLength                                     float64 // movements in a unit of length
}

func printDesign(w io.Writer, m *model.Model, result *study.DesignResult) {
	length, force := string(m.Units.Length), string(m.Units.Force)
	p := designPage{Writer: w, Empirical: &result.Empirical, length: length, force: force,
		load: force + "/" + length, moment: force + "·" + length + "/" + length, stress: force + "/" + length + "²"}
	p.movement, p.perLength = m.Units.Movement()
	fmt.Fprintln(w, table.Plain(cmp.Or(m.Title, "Hand methods")))
	p.printHeave()
	p.printEquilibrium()
	p.printFloor(result.Floor)
	p.printMovex()
	p.printSettlement()
	p.printSprings("Beam on linear springs", p.LinearSprings)
	p.printSprings("Beam on nonlinear springs", p.NonlinearSprings)
	p.printEnvelopes()
	p.printClayex(m.Design.SoldierPiles != nil)
	p.printSizing(m.Design.SoldierPiles != nil)
	p.printLayout()
	p.printDamage(result.Damage)
	p.printVerdict(result.Verdict)
}

// heading reports whether the method applies.
func (p designPage) heading(title, reason string) bool {
	if reason != "" {
		fmt.Fprintf(p, "\n%s: does not apply; %s\n", title, reason)
		return false
	}
	fmt.Fprintf(p, "\n%s\n", title)
	return true
}

// byStage starts a table with the stage and its depth, and ends it with a remark.
func (p designPage) byStage(columns ...table.Column) *table.Table {
	return &table.Table{Columns: slices.Concat([]table.Column{{Name: "Stage"}, {Name: "Depth", Unit: p.length}}, columns, []table.Column{{Text: true}})}
}

// addStage leaves the cells that are not given blank, and puts the reason last.
func addStage(t *table.Table, stage int, depth float64, reason string, cells ...string) {
	row := make([]string, len(t.Columns))
	copy(row, append([]string{strconv.Itoa(stage), table.Exact(depth)}, cells...))
	row[len(row)-1] = reason
	t.Add(row...)
}

func (p designPage) moved(value float64) string {
	return table.Like(value*p.perLength, max(value*p.perLength, 1))
}

func factorText(value float64) string {
	if value >= 100 {
		return "over 100"
	}
	return strconv.FormatFloat(value, 'f', 2, 64)
}

func (p designPage) printHeave() {
	if !p.heading("Base heave", p.BaseHeave.Reason) {
		return
	}
	t := p.byStage(table.Column{Name: "Terzaghi", Unit: "factor"}, table.Column{Name: "Bjerrum, Eide", Unit: "factor"},
		table.Column{Name: "Nc"}, table.Column{Name: "N", Unit: "beside"}, table.Column{Name: "N", Unit: "below"})
	for _, s := range p.BaseHeave.Stages {
		remark := ""
		if min(s.Terzaghi, s.BjerrumEide) < 1 {
			remark = "BELOW 1: the base may fail"
		}
		if s.Reason != "" {
			addStage(t, s.Stage, s.Depth, s.Reason)
			continue
		}
		addStage(t, s.Stage, s.Depth, remark, factorText(s.Terzaghi), factorText(s.BjerrumEide), factorText(s.BearingFactor),
			factorText(s.StabilityNumber), factorText(s.BaseStabilityNumber))
	}
	fmt.Fprint(p, t)
}

func (p designPage) printMovex() {
	if !p.heading("MOVEX", p.Movex.Reason) {
		return
	}
	t := p.byStage(table.Column{Name: "Safety", Unit: "factor"}, table.Column{Name: "Deflection", Unit: p.movement})
	for _, s := range p.Movex.Stages {
		cells := []string{factorText(s.SafetyFactor)}
		if s.MaxWallDeflection != nil {
			cells = append(cells, p.moved(*s.MaxWallDeflection))
		}
		addStage(t, s.Stage, s.Depth, s.Reason, cells...)
	}
	fmt.Fprint(p, t)
	if r := p.Movex.Required; r != nil {
		fmt.Fprintf(p, "To keep the last stage to %s %s, changing one thing\n", p.moved(r.AllowedMovement), p.movement)
		printRequired(p, r, p.force+"·"+p.length+"²/"+p.length, p.length, p.load+"/"+p.length)
	}
}

func (p designPage) printSettlement() {
	if r := p.CloughORourke; p.heading("Settlement by Clough and O'Rourke", r.Reason) {
		t := p.byStage(table.Column{Name: "Settlement", Unit: p.movement}, table.Column{Name: "Reach", Unit: p.length})
		if r.SizedByMovex {
			r.Ground += "; the size is MOVEX's"
		}
		for _, s := range r.Stages {
			if s.Reason != "" {
				addStage(t, s.Stage, s.Depth, s.Reason)
				continue
			}
			addStage(t, s.Stage, s.Depth, r.Ground, p.moved(s.MaxSettlement), table.Number(slices.Max(s.Distance)))
		}
		fmt.Fprint(p, t)
	}
	if r := p.PileDriving; p.heading("Settlement from pile driving", r.Reason) {
		t := &table.Table{Columns: []table.Column{{Name: "Distance", Unit: p.length}, {Name: "Acceleration", Unit: "g"}, {Name: "Settlement", Unit: p.movement}}}
		for i := 0; i < len(r.Distance); i += 2 {
			t.Add(table.Number(r.Distance[i]), table.Number(r.Acceleration[i]), p.moved(r.Settlement[i]))
		}
		fmt.Fprint(p, t)
	}
}

func (p designPage) printSprings(title string, r springs.Result) {
	if !p.heading(title, r.Reason) {
		return
	}
	columns := []table.Column{{Name: "Deflection", Unit: p.movement}, {Name: "Moment", Unit: p.moment}}
	var names []string
	largest := 0.0
	for _, s := range r.Stages {
		for _, strut := range s.Struts {
			if largest = max(largest, strut.Load); !slices.Contains(names, strut.Name) {
				names, columns = append(names, strut.Name), append(columns, table.Column{Name: strut.Name, Unit: p.load})
			}
		}
	}
	t := p.byStage(columns...)
	for _, s := range r.Stages {
		cells := make([]string, len(columns))
		if s.Reason == "" {
			cells[0], cells[1] = p.moved(s.MaxWallDeflection), table.Like(s.MaxMoment, max(s.MaxMoment, largest/100))
		}
		for _, strut := range s.Struts {
			cells[2+slices.Index(names, strut.Name)] = table.Like(strut.Load, largest)
		}
		addStage(t, s.Stage, s.Depth, s.Reason, cells...)
	}
	fmt.Fprint(p, t)
	if r.CriticalDepth != nil {
		fmt.Fprintf(p, "With these supports the wall fails at a dig of %s %s.\n", table.Number(*r.CriticalDepth), p.length)
	}
}

func (p designPage) printEnvelopes() {
	fmt.Fprintln(p, "\nApparent pressure at full depth")
	t := &table.Table{Columns: []table.Column{{Name: "Method", Text: true}, {Name: "Peak", Unit: p.stress}, {Name: "Moment", Unit: p.moment}}}
	var notes []string
	for _, e := range p.ApparentPressure {
		if e.Reason != "" {
			notes = append(notes, e.Title+": does not apply; "+e.Reason)
			continue
		}
		notes = append(notes, e.Title+": "+e.Basis)
		cells := []string{e.Title, table.Number(slices.Max(e.Pressure)), table.Number(e.MaxMoment)}
		for _, strut := range e.Struts {
			if cells = append(cells, table.Number(strut.Load)); len(t.Rows) == 0 {
				t.Columns = append(t.Columns, table.Column{Name: strut.Name, Unit: p.load})
			}
		}
		t.Add(cells...)
	}
	if len(t.Rows) > 0 {
		fmt.Fprint(p, t)
	}
	fmt.Fprintln(p, strings.Join(notes, "\n"))
}

// steelRow is one member of a sizing.
type steelRow struct {
	name string
	clayex.Member
}

func (p designPage) steelRows(soldierPiles bool, wall clayex.Member, levels []clayex.Level) []steelRow {
	rows := []steelRow{{"sheeting, per " + p.length, wall}}
	if soldierPiles {
		rows[0].name = "soldier pile"
	}
	for _, level := range levels {
		rows = append(rows, steelRow{level.Name, level.Strut}, steelRow{level.Name + " wale", level.Wale})
		if level.EndWale.Moment > 0 {
			rows = append(rows, steelRow{level.Name + " end wale", level.EndWale})
		}
	}
	return rows
}

func (p designPage) printSteel(rows []steelRow, heading string, remark func(steelRow) string) {
	t := &table.Table{Columns: []table.Column{{Name: "Member", Text: true}, {Name: "Axial", Unit: p.force},
		{Name: "Moment", Unit: p.force + "·" + p.length}, {Name: "Shear", Unit: p.force}, {Name: heading, Text: true},
		{Name: "Lightest sections", Unit: "and their utilisation", Text: true}}}
	for _, row := range rows {
		cells := []string{row.name, "", "", "", "", row.Reason}
		for i, value := range []float64{row.Axial, row.Moment, row.Shear} {
			if value != 0 {
				cells[1+i], cells[4] = table.Number(value), remark(row)
			}
		}
		var choices []string
		for _, choice := range briefly(row.Choices) {
			choices = append(choices, fmt.Sprintf("%s (%.2f)", choice.Name, choice.Utilisation))
		}
		cells[5] += strings.Join(choices, ", ")
		t.Add(cells...)
	}
	fmt.Fprint(p, t)
}

func (p designPage) printSizing(soldierPiles bool) {
	if r := p.Sizing; p.heading("First sizing, for the worst of the hand methods", r.Reason) {
		p.printSteel(p.steelRows(soldierPiles, r.Wall, r.Levels), "Set by", func(row steelRow) string { return study.Method(row.Method).Title() })
	}
}

func (p designPage) printClayex(soldierPiles bool) {
	r := p.Clayex
	if !p.heading("CLAYEX alone", r.Reason) {
		return
	}
	worst := p.steelRows(soldierPiles, p.Sizing.Wall, p.Sizing.Levels)
	p.printSteel(p.steelRows(soldierPiles, r.Wall, r.Levels), "", func(row steelRow) string {
		if slices.ContainsFunc(worst, func(w steelRow) bool { return w.name == row.name && w.Method != "clayex" }) {
			return "EXCEEDED below"
		}
		return ""
	})
	if l := r.Lagging; l != nil {
		fmt.Fprintf(p, "Lagging: moment %s %s", table.Number(l.Moment), p.moment)
		if l.Thickness > 0 {
			fmt.Fprintf(p, ", thickness %s %s", p.moved(l.Thickness), p.movement)
		}
		fmt.Fprintln(p)
	}
	embedment := r.Embedment.Reason
	if depth := r.Embedment.Depth; depth != nil {
		embedment = strings.TrimSuffix(fmt.Sprintf("%s %s, with no factor of safety; %s", table.Number(*depth), p.length, embedment), "; ")
	}
	fmt.Fprintln(p, "Embedment:", embedment)
	if r.SafetyFactor > 0 {
		fmt.Fprintln(p, "Factor of safety against base heave:", factorText(r.SafetyFactor))
	}
}

func (p designPage) printLayout() {
	if !p.heading("Layout advice for sand", p.Layout.Reason) {
		return
	}
	t := &table.Table{Columns: []table.Column{{Text: true}, {Name: "Here"}, {Name: "Best from"}, {Name: "to"}, {Text: true}, {Text: true}}}
	for _, a := range p.Layout.Advice {
		unit, number, remark := p.length, table.Number, "outside"
		switch a.Topic {
		case "strut levels":
			unit, number = "", table.Exact
		case "strut stiffness":
			unit = p.load + "/" + p.length
		}
		if a.Within {
			remark = ""
		}
		t.Add(strings.TrimSpace(a.Topic+" "+a.Strut), number(a.Value), number(a.Low), number(a.High), unit, remark)
	}
	fmt.Fprint(p, t)
}

func (p designPage) printDamage(all []study.Damage) {
	if len(all) == 0 {
		return
	}
	t := &table.Table{Columns: []table.Column{{Name: "Building", Text: true}, {Name: "Trough", Text: true}, {Name: "Stage"},
		{Name: "Settlement", Unit: p.movement}, {Name: "Angular", Unit: "distortion, %"}, {Name: "Deflection", Unit: "ratio, %"},
		{Name: "Horizontal", Unit: "strain, %"}, {Name: "Damage", Text: true}}}
	percent := func(share float64) string { return table.Like(100*share, 0.1) }
	for _, d := range all {
		category := string(d.Category)
		if d.Partial {
			category += ", or worse: no trough for the last stage"
		}
		t.Add(d.Building, d.Method.Title(), strconv.Itoa(d.Stage), p.moved(d.MaxSettlement),
			percent(d.AngularDistortion), percent(d.DeflectionRatio), percent(d.HorizontalStrain), category)
	}
	fmt.Fprintf(p, "\nDamage to buildings\n%s", t)
}
