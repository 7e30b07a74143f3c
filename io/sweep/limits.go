package sweep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/vary"
	"github.com/brace-fem/brace/study"
)

// dimensionOf returns that of an output; see package quantity.
func dimensionOf(output string) string {
	switch {
	case strings.HasSuffix(output, "load"), output == "code.max_shear":
		return "F/L"
	case strings.HasSuffix(output, "max_moment"):
		return "F*L/L"
	case strings.HasSuffix(output, "_pressure"), strings.HasSuffix(output, "_excess"):
		return "F/L2"
	case output == "failure_day":
		return "day"
	case output == "inflow":
		return "L2/T"
	case strings.HasSuffix(output, "safety_factor"), output == "exit_gradient", output == "code.utilisation":
		return ""
	}
	return "L"
}

// limitsWith returns the scenario's limits, with others added or put in their place.
func (m *manifest) limitsWith(others []string) ([]study.Limit, error) {
	limits := slices.Clone(m.Limits)
	for _, given := range others {
		at := strings.LastIndex(given, "=")
		if at < 0 {
			return nil, fmt.Errorf("limit %q: write it as OUTPUT=VALUE, such as max_wall_deflection=50mm", text.Clip(given))
		}
		name := strings.TrimSpace(given[:at])
		i := slices.IndexFunc(m.Outputs, func(output string) bool { return strings.EqualFold(output, name) })
		if i < 0 {
			return nil, fmt.Errorf("limit %q: the runs have no such output; %s", text.Clip(given), text.Suggest(name, m.Outputs))
		}
		l := study.Limit{Output: m.Outputs[i]}
		var err error
		if l.Value, err = vary.Units(m.Units).Parse(given[at+1:], dimensionOf(l.Output)); err != nil {
			return nil, fmt.Errorf("limit %q: %w", text.Clip(given), err)
		}
		limits = append(slices.DeleteFunc(limits, func(old study.Limit) bool { return old.Output == l.Output }), l)
	}
	return limits, nil
}
