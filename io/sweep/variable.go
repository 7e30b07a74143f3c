package sweep

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/io/internal/vary"
	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/study"
)

// thousands finds a comma that sets off thousands beyond doubt, as in 50,000.
var thousands = regexp.MustCompile(`,0\d\d`)

// ParseVariable reads PATH=VALUES, as brace sweep --vary does. A range with no
// count, or a distribution, needs a plan that is sampled.
func ParseVariable(m *model.Model, setting string, sampled bool) (v study.Variable, err error) {
	s, err := vary.Split(m, setting)
	if err != nil {
		return v, err
	}
	v.Path = s.Path
	parts := strings.Split(s.Values, ":")
	name := study.Distribution(strings.ToLower(strings.TrimSpace(parts[0])))
	switch {
	case thousands.MatchString(s.Values):
		return v, errors.New("commas part the values here; write numbers without them, as 50000")
	case len(parts) == 1:
		v.Values, err = s.Numbers(strings.Split(s.Values, ",")...)
		return v, err
	case len(parts) == 2 && !sampled:
		return v, fmt.Errorf("a range needs a count of values, as in %s:5, or --samples to draw from it", s.Values)
	case len(parts) == 2:
		name = study.Uniform
	case len(parts) > 3:
		return v, errors.New("write V1,V2,... or LOW:HIGH:COUNT, or with --samples LOW:HIGH, normal:MEAN:SD or lognormal:MEAN:SD")
	case strings.ContainsAny(parts[0], "0123456789"):
		v.Values, err = parseRange(s, parts)
		return v, err
	case !sampled:
		return v, errors.New("a distribution needs --samples N")
	}
	read := s.Spread
	if name == study.Uniform {
		read = s.Bounds
	}
	pair, err := read(parts[len(parts)-2], parts[len(parts)-1])
	if err != nil {
		return v, err
	}
	v.Distribution = name
	if name == study.Uniform {
		v.Low, v.High = pair[0], pair[1]
	} else {
		v.Mean, v.Deviation = pair[0], pair[1]
	}
	return v, nil
}

// parseRange spaces LOW:HIGH:COUNT evenly, with both ends.
func parseRange(s vary.Setting, parts []string) ([]float64, error) {
	ends, err := s.Bounds(parts[0], parts[1])
	if err != nil {
		return nil, err
	}
	count, err := strconv.Atoi(strings.TrimSpace(parts[2]))
	if err != nil || count < 2 || count > study.MaxSweepRuns || ends[0] >= ends[1] {
		return nil, fmt.Errorf("a range is LOW:HIGH:COUNT, where COUNT is the number of values, from 2 to %d, not a step", study.MaxSweepRuns)
	}
	values := make([]float64, count)
	for i := range values {
		share := float64(i) / float64(count-1)
		// Rounding makes 0.1:0.3:3 give 0.2 exactly.
		if value := ends[0]*(1-share) + ends[1]*share; math.Abs(value) > 1e-14*(ends[1]-ends[0]) {
			values[i] = round.Significant(value, 10)
		}
	}
	return values, nil
}
