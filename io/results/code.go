package results

import (
	"fmt"
	"strings"

	"github.com/brace-fem/brace/io/internal/digest"
	"github.com/brace-fem/brace/study"
)

// codeSummary is empty for a run with no design code.
func codeSummary(r *digest.Run) string {
	if r.Code == nil {
		return ""
	}
	var b strings.Builder
	for i, block := range r.CodeBlocks() {
		if i == 0 {
			block.Heading = r.CodeHeading()
		}
		fmt.Fprintf(&b, "\n%s\n%s", block.Heading, &block.Table)
	}
	b.WriteString("\n")
	for _, note := range r.CodeNotes() {
		b.WriteString(digest.Wrap(note, "  "))
	}
	return b.String()
}

// codeTables has the design values with what governs each, and the walls' envelopes.
func (u units) codeTables(f *File) []*Table {
	values, walls := &Table{Name: "design.csv"}, &Table{Name: "design-wall.csv"}
	c := f.Code
	if c == nil {
		return nil
	}
	add := func(member, quantity, unit string, value float64, by study.Source) {
		var stage *float64
		if by.Stage > 0 {
			stage = new(float64(by.Stage))
		}
		values.add(words("member", member), words("quantity", quantity), number("value", "", value), words("unit", unit),
			words("combination", by.Combination), words("case", by.Case), optional("stage", "", stage), optional("depth", u.length, by.Depth),
			optional("day", "", by.Day))
	}
	if len(c.Walls) > 0 {
		add(string(c.MomentBy.Side)+" wall", "moment", u.moment, c.MaxMoment, c.MomentBy)
		add(string(c.ShearBy.Side)+" wall", "shear", u.load, c.MaxShear, c.ShearBy)
	}
	for _, list := range [][]study.DesignLoad{c.Struts, c.Anchors, c.Slabs} {
		for _, l := range list {
			add(l.Name, "load", u.load, l.Load, l.By)
			if l.MomentBy.Stage > 0 {
				add(l.Name, "moment", u.moment, l.MaxMoment, l.MomentBy)
			} else {
				add(l.Name, "force", u.force, l.Force, l.By)
			}
			if l.Tension > 0 {
				add(l.Name, "tension", u.load, l.Tension, study.Source{})
			}
		}
	}
	for _, check := range c.Checks {
		add(check.Name, "utilisation", "", check.Utilisation, study.Source{Stage: check.Stage})
	}
	for _, e := range c.Walls {
		for i, depth := range e.Depth {
			walls.add(words("side", string(e.Side)), number("depth", u.length, depth),
				number("min_moment", u.moment, e.MinMoment[i]), number("max_moment", u.moment, e.MaxMoment[i]),
				number("min_shear", u.load, e.MinShear[i]), number("max_shear", u.load, e.MaxShear[i]))
		}
	}
	return []*Table{values, walls}
}
