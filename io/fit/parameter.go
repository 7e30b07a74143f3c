package fit

import (
	"fmt"
	"strings"

	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/io/internal/vary"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// ParseParameter reads PATH=LOW:HIGH, as brace fit --vary does. The bounds may carry units.
func ParseParameter(m *model.Model, setting string) (study.Parameter, error) {
	s, err := vary.Split(m, setting)
	if err != nil {
		return study.Parameter{}, err
	}
	parts := strings.Split(s.Values, ":")
	if len(parts) != 2 {
		return study.Parameter{}, fmt.Errorf("a fit needs bounds, as %s=LOW:HIGH", text.Clip(s.Path))
	}
	bounds, err := s.Bounds(parts[0], parts[1])
	if err != nil {
		return study.Parameter{}, err
	}
	return study.Parameter{Path: s.Path, Low: bounds[0], High: bounds[1]}, nil
}
