package fit

import (
	"fmt"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/table"
	"github.com/brace-fem/brace/io/internal/vary"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// ParsePrior reads PATH=MEAN:SD or PATH=MEAN:xFACTOR, as brace fit --prior does. The mean and the deviation may carry units.
func ParsePrior(m *model.Model, setting string) (study.Prior, error) {
	s, err := vary.Split(m, setting)
	if err != nil {
		return study.Prior{}, err
	}
	parts := strings.Split(s.Values, ":")
	if len(parts) != 2 {
		return study.Prior{}, fmt.Errorf("a prior needs a mean and a spread, as %s=MEAN:SD, or MEAN:x3 for a factor of 3 each way", text.Clip(s.Path))
	}
	prior := study.Prior{Path: s.Path}
	if factor, is := strings.CutPrefix(strings.ToLower(strings.TrimSpace(parts[1])), "x"); is {
		if prior.Factor, err = text.Number(factor); err != nil {
			return study.Prior{}, fmt.Errorf("%q is not a factor; write it as x3", text.Clip(parts[1]))
		}
		parts = parts[:1]
	}
	numbers, err := s.Numbers(parts...)
	if err != nil {
		return study.Prior{}, err
	}
	if prior.Value = numbers[0]; len(numbers) > 1 {
		prior.Deviation = numbers[1]
	}
	return prior, nil
}

// priorTable shows what the readings added to each prior.
func priorTable(r *study.FitResult) *table.Table {
	t := &table.Table{Columns: []table.Column{words("parameter"), {Name: "prior"}, {Name: "with the readings"}, {Name: "variance removed"}, {Name: "moved, in deviations"}}}
	for _, e := range r.Parameters {
		p := e.Prior
		if p == nil {
			continue
		}
		before, after := "± "+round.Number(p.Deviation), "± "+round.Number(e.StdError)
		if p.Factor > 0 {
			before, after = fmt.Sprintf("×/÷ %.2f", p.Factor), fmt.Sprintf("×/÷ %.2f", p.FittedFactor)
		}
		t.Add(e.Path, round.Number(p.Value)+" "+before, round.Number(e.Value)+" "+after, fmt.Sprintf("%.0f%%", 100*p.Gain), fmt.Sprintf("%+.1f", p.Shift))
	}
	return t
}
