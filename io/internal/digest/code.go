package digest

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
	"github.com/brace-fem/brace/study"
)

// Block is a table under its heading.
type Block struct {
	Heading string
	table.Table
}

// CodeHeading names the design code of a run that has one.
func (r *Run) CodeHeading() string {
	if approach, ok := strings.CutPrefix(string(r.Code.Name), "ec7-da"); ok {
		return "Design to Eurocode 7, approach " + approach
	}
	return "Design to the scenario's own factors"
}

// CodeBlocks returns those of a design's tables that have any rows.
func (r *Run) CodeBlocks() []Block {
	blocks := []Block{r.combinations(), r.designValues(), r.codeChecks(), r.designSteel()}
	return slices.DeleteFunc(blocks, func(b Block) bool { return len(b.Rows) == 0 })
}

// CodeNotes returns the sentences that go with those tables.
func (r *Run) CodeNotes() (notes []string) {
	c := r.Code
	if c.Reason != "" {
		notes = append(notes, "There are no design values: "+c.Reason+".")
	}
	var overdig []string
	for i := range r.Model.Stages {
		most := 0.0
		for _, combination := range c.Combinations {
			for _, one := range combination.Cases {
				if i < len(one.Overdig) {
					most = max(most, one.Overdig[i])
				}
			}
		}
		if most > 0 {
			overdig = append(overdig, fmt.Sprintf("%.3g %s in stage %d", most, r.Length.Name, i+1))
		}
	}
	if len(overdig) > 0 {
		notes = append(notes, "Over-dig: "+strings.Join(overdig, ", ")+".")
	} else if len(c.Combinations) > 0 {
		notes = append(notes, "There is no over-dig.")
	}
	if q := r.Model.Surcharges; len(q) > 0 && !slices.ContainsFunc(q, func(q model.Surcharge) bool { return q.Variable }) {
		notes = append(notes, "Every surcharge counts as permanent; give variable: true to any that comes and goes.")
	}
	if c.Sizing != nil {
		notes = append(notes, fmt.Sprintf("The steel has a yield stress of %.0f MPa, and 0.9 of AISC 360's nominal strength: a first sizing, not a check to EN 1993.",
			r.Model.Design.SteelYield*r.Model.Units.Pascals()/1e6))
	}
	return append(append(notes, c.Notes...), "Movements, limits and all other figures are characteristic.")
}

func (r *Run) combinations() Block {
	b := Block{"Combinations", table.Table{Columns: []table.Column{{Name: "Name", Text: true}, {Name: "Permanent"}, {Name: "Variable"},
		{Name: "tan φ"}, {Name: "c"}, {Name: "su"}, {Name: "Passive"}, {Name: "Cases"}, {Name: "Moment", Unit: r.Moment.Name},
		{Name: "Shear", Unit: r.Load.Name}, {Name: "Outcome", Text: true}}}}
	for _, c := range r.Code.Combinations {
		row := []string{c.Name, round.Exact(c.Permanent), round.Exact(c.Variable), round.Exact(c.Friction), round.Exact(c.Cohesion),
			round.Exact(c.Su), round.Exact(c.Resistance), strconv.Itoa(len(c.Cases)), "", "", "stands"}
		if c.Structural != c.Permanent {
			row[1] += " (" + round.Exact(c.Structural) + " structure)"
		}
		switch {
		case c.Status != staging.Complete:
			row[10] = strings.ToUpper(strings.ReplaceAll(string(c.Status), "-", " "))
		case len(c.Walls) > 0:
			row[8], row[9] = r.Moment.Like(c.MaxMoment, c.MaxMoment), r.Load.Like(c.MaxShear, c.MaxShear)
			if c.StabilityOnly {
				row[10] += "; forces not used"
			}
		}
		b.Add(row...)
	}
	return b
}

func (r *Run) designValues() Block {
	b := Block{"Design values", table.Table{Columns: []table.Column{{Name: "Force", Text: true}, {Name: "Value"}, {Text: true},
		{Name: "Where", Text: true}, {Name: "Governed by", Text: true}}}}
	add := func(name string, value float64, unit Unit, by study.Source) {
		where, governed := "", by.Combination
		if by.Stage > 0 {
			where = fmt.Sprintf("stage %d", by.Stage)
		}
		if by.Day != nil {
			where += ", day " + Day(*by.Day)
		}
		if by.Depth != nil {
			where += fmt.Sprintf(", %.3g %s down", *by.Depth, r.Length.Name)
		}
		if by.Side != "" && r.Model.Opposite != nil {
			where += fmt.Sprintf(" the %s wall", by.Side)
		}
		if by.Case != "" {
			governed += ": " + by.Case
		}
		b.Add(name, unit.Like(value, value), unit.Name, where, governed)
	}
	c := r.Code
	if len(c.Walls) > 0 {
		add("Moment", c.MaxMoment, r.Moment, c.MomentBy)
		add("Shear", c.MaxShear, r.Load, c.ShearBy)
	}
	for _, l := range slices.Concat(c.Struts, c.Anchors, c.Slabs) {
		add(l.Name, l.Load, r.Load, l.By)
		if l.Tension > 0.01*math.Abs(l.Load) {
			add(l.Name+" in tension", l.Tension, r.Load, study.Source{})
		}
		if l.MomentBy.Stage > 0 {
			add(l.Name+" moment", l.MaxMoment, r.Moment, l.MomentBy)
		}
	}
	return b
}

func (r *Run) codeChecks() Block {
	b := Block{"Checks", table.Table{Columns: []table.Column{{Name: "Limit state", Text: true}, {Name: "Utilisation"}, {Name: "Stage"}, {Text: true}}}}
	for _, c := range r.Code.Checks {
		outcome := "passes"
		if c.Utilisation > 1 {
			outcome = "FAILS"
		}
		b.Add(c.Title(), fmt.Sprintf("%.2f", math.Ceil(100*c.Utilisation)/100), strconv.Itoa(c.Stage), outcome)
	}
	return b
}

func (r *Run) designSteel() Block {
	const shown = 3
	b := Block{"Steel for the design values", table.Table{Columns: []table.Column{{Name: "Member", Text: true}, {Name: "Axial", Unit: r.Force.Name},
		{Name: "Moment", Unit: r.Force.Name + "·" + r.Length.Name}, {Name: "Lightest sections", Unit: "and their utilisation", Text: true}}}}
	s := r.Code.Sizing
	if s == nil {
		return b
	}
	add := func(name string, m clayex.Member) {
		row := []string{name, "", "", m.Reason}
		for i, value := range []float64{m.Axial, m.Moment} {
			if value != 0 {
				row[1+i] = round.Number(value)
			}
		}
		var choices []string
		for _, choice := range m.Choices[:min(shown, len(m.Choices))] {
			choices = append(choices, fmt.Sprintf("%s (%.2f)", choice.Name, choice.Utilisation))
		}
		row[3] += strings.Join(choices, ", ")
		b.Add(row...)
	}
	if r.Model.Design.SoldierPiles != nil {
		add("soldier pile", s.Wall)
	} else {
		add("wall, per "+r.Length.Name, s.Wall)
	}
	for _, level := range s.Levels {
		add(level.Name, level.Strut)
		add(level.Name+" wale", level.Wale)
		if level.EndWale.Moment > 0 {
			add(level.Name+" end wale", level.EndWale)
		}
	}
	return b
}

// codeDetails says, under the verdict, what it has covered.
func (r *Run) codeDetails() []string {
	c := r.Code
	switch {
	case c == nil || len(c.Combinations) == 0:
		return nil
	case c.Reason != "":
		return []string{"With characteristic values every stage is carried; the figures that follow are those, and not design values."}
	case len(c.Walls) == 0:
		return []string{"Every combination of " + string(c.Name) + " is carried."}
	}
	return []string{fmt.Sprintf("Every combination of %s is carried, with a design moment of %s; the figures that follow are characteristic.",
		c.Name, r.Moment.Format(c.MaxMoment))}
}
