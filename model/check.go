package model

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
)

// Fault is one thing wrong, or doubtful, in a model.
type Fault struct {
	Path    string // the key, as in "layers.soft clay.poisson" or "stages.3.excavate"
	Message string // what is wrong, and what would be right
}

func (f Fault) String() string { return f.Path + ": " + f.Message }

// Faults is the error for a model that cannot be analysed.
type Faults []Fault

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}

// Check returns every fault of the model as [Faults], and warnings about input
// that can be analysed but is probably a mistake. It changes nothing.
func (m *Model) Check() (warnings []Fault, err error) {
	if m == nil {
		return nil, Faults{{"model", "it is nil; give one"}}
	}
	c := &checker{}
	c.sizes(reflect.ValueOf(m), "")
	if c.faults != nil {
		return nil, c.faults
	}
	c.stated = m.Clone()
	c.values(reflect.ValueOf(c.stated), "")
	c.checkShapes()
	c.checkMembers()
	c.Model = c.stated.Resolved()
	c.soilPaths = append(paths("layers", c.Layers), paths("zones", c.Zones)...)
	c.survey()
	if c.faults == nil {
		c.values(reflect.ValueOf(c.Model), "") // a default that follows from an extreme value
	}
	c.bore()
	c.checkSoils()
	c.checkZones()
	c.checkInitialStress()
	c.checkWater()
	c.checkWalls()
	c.checkSupports()
	c.checkSurroundings()
	c.checkStages()
	c.checkCoupling()
	c.checkPiezometers()
	c.checkNumerics()
	c.checkDesign()
	c.doubtUnits()
	if c.faults != nil {
		return c.warnings, c.faults
	}
	return c.warnings, nil
}

// checker gathers faults. A number that is wrong by itself becomes NaN in the
// checker's copies, and every later test is written so that NaN passes it: one
// slip then makes one fault.
type checker struct {
	*Model        // with its defaults
	stated *Model // without them

	terrain
	soilPaths []string     // of the layers, and then the zones
	soils     []soilSample // likewise

	faults   Faults
	warnings []Fault
}

func (c *checker) fault(path, format string, args ...any) {
	c.faults = append(c.faults, Fault{path, fmt.Sprintf(format, args...)})
}

func (c *checker) warn(path, format string, args ...any) {
	c.warnings = append(c.warnings, Fault{path, fmt.Sprintf(format, args...)})
}

// faulted reports whether there is a fault at exactly this path.
func (c *checker) faulted(path string) bool {
	return slices.ContainsFunc(c.faults, func(f Fault) bool { return f.Path == path })
}

// mentioned reports whether there is a fault or a warning at a path, or within it.
func (c *checker) mentioned(path string) bool {
	within := func(f Fault) bool {
		rest, ok := strings.CutPrefix(f.Path, path)
		return ok && (rest == "" || rest[0] == '.')
	}
	return slices.ContainsFunc(c.faults, within) || slices.ContainsFunc(c.warnings, within)
}

// amount spells a number with the unit of its dimension.
func (c *checker) amount(value float64, dimension string) string {
	u := c.stated.Units
	value += 0 // leaves no negative zero
	if u.Metres() == 0 || u.Newtons() == 0 {
		return fmt.Sprintf("%.6g", value)
	}
	return fmt.Sprintf("%.6g %s", value, quantity.Units{Length: string(u.Length), Force: string(u.Force)}.Label(dimension))
}

func (c *checker) length(value float64) string { return c.amount(value, "L") }

// paths returns the path of each item of a list.
func paths[T any](key string, items []T) []string {
	all := keys.Labels(reflect.ValueOf(items))
	for i, label := range all {
		all[i] = key + "." + label
	}
	return all
}

// beyond reports whether a exceeds b by more than the rounding of a sum.
func beyond(a, b float64) bool { return a-b > 1e-9*max(b, -b) }
