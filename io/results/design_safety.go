package results

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/study"
)

func optionalFactor(factor *float64) string {
	if factor == nil {
		return ""
	}
	return factorText(*factor)
}

func (p designPage) printEquilibrium() {
	if !p.heading("Limit equilibrium, by Rankine", p.LimitEquilibrium.Reason) {
		return
	}
	t := p.byStage(table.Column{Name: "Toe", Unit: "factor"}, table.Column{Name: "Crack flooded", Unit: "factor"},
		table.Column{Name: "Bare face", Unit: "factor"})
	for _, s := range p.LimitEquilibrium.Stages {
		addStage(t, s.Stage, s.Depth, s.Reason, optionalFactor(s.Toe), optionalFactor(s.FloodedToe), optionalFactor(s.Face))
	}
	fmt.Fprint(p, t)
}

func (p designPage) printFloor(floors []study.Floor) {
	t := &table.Table{Columns: []table.Column{{Name: "Stage"}, {Name: "Piping", Unit: "factor"}, {Name: "Uplift", Unit: "factor"}, {Text: true}}}
	for _, f := range floors {
		if f.Uplift != nil {
			t.Add(strconv.Itoa(f.Stage), optionalFactor(f.PipingFactor), factorText(f.Uplift.Factor), "by the water in "+f.Uplift.Layer)
		} else if f.PipingFactor != nil {
			t.Add(strconv.Itoa(f.Stage), factorText(*f.PipingFactor))
		}
	}
	if len(t.Rows) > 0 {
		fmt.Fprintf(p, "\nWater under the floor, by steady flow\n%s", t)
	}
}

func (p designPage) printVerdict(v study.Verdict) {
	fmt.Fprintf(p, "\n%s\n", strings.ToUpper(v.Headline))
	for _, d := range v.Doubts {
		fmt.Fprintln(p, text.Plain(d.String()))
	}
}
