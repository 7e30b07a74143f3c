package results

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/brace-fem/brace/empirical/clayex"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/study"
)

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
				cells[1+i], cells[4] = round.Number(value), remark(row)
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
		fmt.Fprintf(p, "Lagging: moment %s %s", round.Number(l.Moment), p.moment)
		if l.Thickness > 0 {
			fmt.Fprintf(p, ", thickness %s %s", p.moved(l.Thickness), p.movement)
		}
		fmt.Fprintln(p)
	}
	embedment := r.Embedment.Reason
	if depth := r.Embedment.Depth; depth != nil {
		embedment = strings.TrimSuffix(fmt.Sprintf("%s %s, with no factor of safety; %s", round.Number(*depth), p.length, embedment), "; ")
	}
	fmt.Fprintln(p, "Embedment:", embedment)
	if r.SafetyFactor > 0 {
		fmt.Fprintln(p, "Factor of safety against base heave:", factorText(r.SafetyFactor))
	}
}

var iShapeName = regexp.MustCompile(`(?i)^(W|M|S|HP)\d`)

// briefly keeps the three lightest choices, and the lightest I-shape if tubes have crowded it out.
func briefly(choices []clayex.Choice) []clayex.Choice {
	const shown = 3
	brief := slices.Clone(choices[:min(shown, len(choices))])
	if i := slices.IndexFunc(choices, func(c clayex.Choice) bool { return iShapeName.MatchString(c.Name) }); i >= shown {
		brief = append(brief, choices[i])
	}
	return brief
}
