package model

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/text"
)

// Limits on a model, far above real use.
const (
	maxItems  = 200  // of any other list: layers, supports, the points of a line, and so on
	maxSeries = 1000 // stages, or points of a curve
	maxName   = 100  // characters
	maxText   = 2000

	// Between these sizes no product of a few inputs overflows or vanishes.
	smallest, largest = 1e-30, 1e30
)

// sizes refuses lists that are too long, before anything copies them.
func (c *checker) sizes(v reflect.Value, path string) {
	switch v = reflect.Indirect(v); v.Kind() {
	case reflect.Struct:
		for _, k := range keys.Of(v.Type()) {
			if kind := keys.Bare(k.Type).Kind(); kind == reflect.Struct || kind == reflect.Slice {
				c.sizes(k.In(v), join(path, k.Name))
			}
		}
	case reflect.Slice:
		most := maxItems
		if item := v.Type().Elem(); item == reflect.TypeFor[Stage]() || item == reflect.TypeFor[CurvePoint]() {
			most = maxSeries
		}
		if v.Len() > most {
			c.fault(path, "there are %d, and the limit is %d; use fewer", v.Len(), most)
			return
		}
		for i, label := range keys.Labels(v) {
			c.sizes(v.Index(i), join(path, label))
		}
	}
}

func join(path, word string) string {
	if path == "" {
		return word
	}
	return path + "." + word
}

// values tests each value of a struct by itself, against its tags.
func (c *checker) values(v reflect.Value, path string) {
	v = reflect.Indirect(v)
	for _, k := range keys.Of(v.Type()) {
		if field := k.In(v); k.Required || !field.IsZero() || k.NeededBy(v, "") {
			c.value(reflect.Indirect(field), k, join(path, k.Name))
		}
	}
}

func (c *checker) value(v reflect.Value, k keys.Key, path string) {
	switch v.Kind() {
	case reflect.Struct:
		// One number in a scenario makes both parts, and so one fault.
		if p, ok := v.Addr().Interface().(*Permeability); ok && p.Horizontal == p.Vertical {
			c.value(v.Field(0), k, path)
			p.Vertical = p.Horizontal
			return
		}
		c.values(v, path)
	case reflect.Slice:
		if v.Len() == 0 && k.Required {
			c.fault(path, "there are none; give at least one")
		}
		for i, label := range keys.Labels(v) {
			c.value(v.Index(i), k, join(path, label))
		}
	case reflect.String:
		c.words(v.String(), k, path)
	case reflect.Int:
		if path == "version" && v.Int() > Version {
			c.fault(path, "%d is newer than this program, which reads version %d; use a newer brace", v.Int(), Version)
		} else if !c.number(float64(v.Int()), k, path) {
			v.SetZero()
		}
	case reflect.Float64:
		if !c.number(v.Float(), k, path) {
			v.SetFloat(math.NaN())
		}
	}
}

// advice goes with a number that is out of range, by key.
var advice = map[string]string{
	"poisson":          " (0.49 for clay that keeps its volume)",
	"preload":          " (a positive preload pushes the wall into the soil)",
	"excavate":         " (depths run down; if the floor is above depth 0, count them all from a higher level)",
	"slope":            " (the distance across for a unit down, not an angle)",
	"soften":           " (the share of ei that is left, such as 0.7)",
	"expansion":        " (a strain for each kelvin, such as 1.2e-5)",
	"strain":           " (a fraction: write 2 per cent as 0.02 or 2%)",
	"gamma07":          " (a fraction, such as 0.0002)",
	"active":           " (a fraction: write 2 per cent as 0.02 or 2%)",
	"passive":          " (a fraction: write 4 per cent as 0.04 or 4%)",
	"relative_density": " (a fraction: write 60 per cent as 0.6 or 60%)",
	"cavitation":       " (the size of the suction)",
	"crush":            " (a share of the movement, such as 0.5)",
}

func (c *checker) number(value float64, k keys.Key, path string) bool {
	switch size := math.Abs(value); {
	case math.IsNaN(value) || math.IsInf(value, 0):
		c.fault(path, "%v is not a finite number; give one", value)
	case !k.Range.Holds(value):
		c.fault(path, "%v is out of range; it must be %v%s", value, k.Range, advice[k.Name])
	case size > largest || size != 0 && size < smallest:
		c.fault(path, "%v is too extreme to compute with; keep its size from %v to %v", value, smallest, largest)
	default:
		return true
	}
	return false
}

func (c *checker) words(s string, k keys.Key, path string) {
	most, free := maxText, k.Name == "title"
	if k.Required {
		most = maxName
	}
	unprintable := func(r rune) bool { return unicode.IsControl(r) && (!free || r != '\n' && r != '\t') }
	switch {
	case len(k.Enum) > 0 && s == "":
		c.fault(path, "it is missing; give %s", text.List(k.Enum, "or"))
	case k.Name == "code" && !slices.Contains(k.Enum, s): // the nearest spelling would be another approach
		c.fault(path, "%q is not a known code; use %s", text.Clip(s), text.List(k.Enum, "or"))
	case len(k.Enum) > 0 && !slices.Contains(k.Enum, s):
		c.fault(path, "%q is not one of the choices; %s", text.Clip(s), text.Suggest(s, k.Enum))
	case strings.TrimSpace(s) == "":
		c.fault(path, "it is blank; give some text")
	case utf8.RuneCountInString(s) > most:
		c.fault(path, "it is longer than the limit of %d characters; shorten it", most)
	case !utf8.ValidString(s) || strings.ContainsFunc(s, unprintable):
		c.fault(path, "%q holds a line break or a control character; use plain text", text.Clip(s))
	case !free && s != strings.TrimSpace(s):
		c.fault(path, "%q starts or ends with a space; remove it", text.Clip(s))
	}
}

// names holds the kind of thing that each name, in lower case, belongs to.
type names map[string]string

// claim refuses a name that is in use. Paths ignore letter case, so this does too.
func (c *checker) claim(taken names, name, kind, path string) {
	folded := strings.ToLower(name)
	if first, ok := taken[folded]; ok && name != "" {
		c.fault(path+".name", "%q is already the name of a %s; give each its own", text.Clip(name), first)
		return
	}
	taken[folded] = kind
}
