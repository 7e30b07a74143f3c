package results

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/empirical/springs"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// designPage prints the hand methods, each under a heading or with its reason.
type designPage struct {
	io.Writer
	*study.Empirical
	// The names of the units.
	length, force, load, moment, stress, movement string
	perLength                                     float64 // movements in a unit of length
}

// WriteDesign writes the hand methods of a model for a terminal.
func WriteDesign(out io.Writer, m *model.Model, result *study.DesignResult) error {
	w := new(strings.Builder)
	length, force := string(m.Units.Length), string(m.Units.Force)
	p := designPage{Writer: w, Empirical: &result.Empirical, length: length, force: force,
		load: force + "/" + length, moment: force + "·" + length + "/" + length, stress: force + "/" + length + "²"}
	p.movement, p.perLength = m.Units.Movement()
	fmt.Fprintln(w, text.Plain(cmp.Or(m.Title, "Hand methods")))
	if result.OppositeEmpirical == nil {
		p.printSide(m, result.Floor)
	} else {
		fmt.Fprintln(w, "\nTHE FIRST SIDE")
		p.printSide(m, result.Floor)
		fmt.Fprintln(w, "\nTHE OPPOSITE SIDE")
		p.Empirical = result.OppositeEmpirical
		p.printSide(m, nil)
	}
	p.printDamage(result.Damage)
	p.printVerdict(result.Verdict)
	_, err := io.WriteString(out, w.String())
	return err
}

func (p designPage) printSide(m *model.Model, floors []study.Floor) {
	if len(p.StandIn) > 0 {
		fmt.Fprintln(p, "\nThe methods are given a level, symmetric stand-in, in which")
		for _, difference := range p.StandIn {
			fmt.Fprint(p, digest.Wrap("- "+difference, "  "))
		}
	}
	p.printHeave()
	p.printEquilibrium()
	p.printFloor(floors)
	p.printMovex()
	p.printSettlement()
	p.printSprings("Beam on linear springs", p.LinearSprings)
	p.printSprings("Beam on nonlinear springs", p.NonlinearSprings)
	p.printEnvelopes()
	p.printClayex(m.Design.SoldierPiles != nil)
	p.printSizing(m.Design.SoldierPiles != nil)
	p.printLayout()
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
	copy(row, append([]string{strconv.Itoa(stage), round.Exact(depth)}, cells...))
	row[len(row)-1] = reason
	t.Add(row...)
}

func (p designPage) moved(value float64) string {
	return round.Like(value*p.perLength, max(value*p.perLength, 1))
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
		digest.WriteRequired(p, r, p.force+"·"+p.length+"²/"+p.length, p.length, p.load+"/"+p.length)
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
			addStage(t, s.Stage, s.Depth, r.Ground, p.moved(s.MaxSettlement), round.Number(slices.Max(s.Distance)))
		}
		fmt.Fprint(p, t)
	}
	if r := p.PileDriving; p.heading("Settlement from pile driving", r.Reason) {
		t := &table.Table{Columns: []table.Column{{Name: "Distance", Unit: p.length}, {Name: "Acceleration", Unit: "g"}, {Name: "Settlement", Unit: p.movement}}}
		for i := 0; i < len(r.Distance); i += 2 {
			t.Add(round.Number(r.Distance[i]), round.Number(r.Acceleration[i]), p.moved(r.Settlement[i]))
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
			largest = max(largest, strut.Load)
			if !slices.Contains(names, strut.Name) {
				names, columns = append(names, strut.Name), append(columns, table.Column{Name: strut.Name, Unit: p.load})
			}
		}
	}
	t := p.byStage(columns...)
	for _, s := range r.Stages {
		cells := make([]string, len(columns))
		if s.Reason == "" {
			cells[0], cells[1] = p.moved(s.MaxWallDeflection), round.Like(s.MaxMoment, max(s.MaxMoment, largest/100))
		}
		for _, strut := range s.Struts {
			cells[2+slices.Index(names, strut.Name)] = round.Like(strut.Load, largest)
		}
		addStage(t, s.Stage, s.Depth, s.Reason, cells...)
	}
	fmt.Fprint(p, t)
	if r.CriticalDepth != nil {
		fmt.Fprintf(p, "With these supports the wall fails at a dig of %s %s.\n", round.Number(*r.CriticalDepth), p.length)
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
		cells := []string{e.Title, round.Number(slices.Max(e.Pressure)), round.Number(e.MaxMoment)}
		for _, strut := range e.Struts {
			cells = append(cells, round.Number(strut.Load))
			if len(t.Rows) == 0 {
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

func (p designPage) printLayout() {
	if !p.heading("Layout advice for sand", p.Layout.Reason) {
		return
	}
	t := &table.Table{Columns: []table.Column{{Text: true}, {Name: "Here"}, {Name: "Best from"}, {Name: "to"}, {Text: true}, {Text: true}}}
	for _, a := range p.Layout.Advice {
		unit, number, remark := p.length, round.Number, "outside"
		switch a.Topic {
		case "strut levels":
			unit, number = "", round.Exact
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
	percent := func(share float64) string { return round.Like(100*share, 0.1) }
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
