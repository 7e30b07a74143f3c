package scenario

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/model"
)

// reader fills a model from YAML nodes, led by the model's struct tags. It does
// not use the library's decoding, which takes 010 for 8 and 2.7 for 2, and drops
// empty items. It reads on past a fault, leaving NaN for a number that it could
// not read, which Check takes for unknown and draws no conclusions from.
type reader struct {
	file   *File
	units  quantity.Units // empty if the file's own are at fault
	datum  *float64       // NaN if the file's own is at fault
	faults []misread
	failed map[string]bool // places of the values that could not be read
	around map[string]bool // places that directly hold such a value

	stresses []misread // of curves, that carried a unit
}

// misread is a fault whose path cannot be spelt until the names have been read.
type misread struct {
	at      keys.Path
	word    string // an unknown key, below at
	line    int
	message string
}

func newReader(f *File) *reader {
	return &reader{file: f, failed: map[string]bool{}, around: map[string]bool{}}
}

// readModel reports whether the model is worth checking.
func (r *reader) readModel() bool {
	root, m := r.file.root.Content[0], r.file.Model
	// The version and the units govern the rest, wherever they stand.
	var head struct {
		Version int         `json:"version"`
		Units   model.Units `json:"units"`
	}
	first := newReader(&File{Model: m, lines: map[string]int{}})
	first.readStruct(root, reflect.ValueOf(&head).Elem(), nil)
	if head.Version > model.Version {
		r.note(keys.Path{}.Then(reflect.TypeOf(*m), "version"), first.file.lines["version."],
			"%d is newer than this program, which reads version %d; use a newer brace", head.Version, model.Version)
		return false
	}
	if head.Units.Metres() != 0 && head.Units.Newtons() != 0 {
		r.units = unitsOf(head.Units)
	}
	r.readDatum(root)
	r.file.lines[placeOf(nil)] = root.Line
	r.readStruct(root, reflect.ValueOf(m).Elem(), nil)
	r.reviewStresses()
	r.reviewExcavation()
	matchNames(m)
	return len(r.faults) <= maxFaults
}

// readDatum looks ahead for the datum, which may follow the elevations that need it.
func (r *reader) readDatum(root *yaml.Node) {
	var head struct {
		Datum *float64 `json:"datum,omitempty" unit:"L" range:"(,)"`
	}
	ahead := newReader(&File{Model: r.file.Model, lines: map[string]int{}})
	ahead.units = r.units
	ahead.readStruct(root, reflect.ValueOf(&head).Elem(), nil)
	r.datum = head.Datum
}

// reviewExcavation asks for the key that only a slope may leave out.
func (r *reader) reviewExcavation() {
	m := r.file.Model
	at := keys.Path{}.Then(reflect.TypeOf(*m), "excavation")
	if _, given := r.file.lines[placeOf(at)]; !given && !r.failed[placeOf(at)] && (len(m.Ground) == 0 || m.HasPit()) {
		r.fail(at.Make(reflect.ValueOf(m)), at, r.file.lines[placeOf(nil)], "the key is missing; give %s (%s)", r.wanted(at.Key().Type, at), at.Key().Doc)
	}
}

func unitsOf(u model.Units) quantity.Units {
	return quantity.Units{Length: string(u.Length), Force: string(u.Force)}
}

// matchNames respells the names in stages as they were declared. Check makes
// sure that no two differ by letter case alone.
func matchNames(m *model.Model) {
	items, soils := declared{}, declared{}
	for _, list := range []any{m.Struts, m.Anchors, m.Surcharges, m.Wells, m.Slabs, m.Zones} {
		items.add(reflect.ValueOf(list))
	}
	soils.add(reflect.ValueOf(m.Layers))
	soils.add(reflect.ValueOf(m.Zones))
	for i := range m.Stages {
		s := &m.Stages[i]
		items.respell(&s.Install, &s.Remove, &s.Load, &s.Jack, &s.Warm)
		soils.respell(&s.Soil)
		for j := 0; s.Hold != nil && j < len(*s.Hold); j++ {
			items.respell(&(*s.Hold)[j])
		}
	}
}

// declared holds names by their lower case.
type declared map[string]string

func (d declared) add(list reflect.Value) {
	for i := range list.Len() {
		name := keys.NameOf(list.Index(i))
		d[strings.ToLower(name)] = name
	}
}

func (d declared) respell(names ...*string) {
	for _, name := range names {
		if exact, ok := d[strings.ToLower(*name)]; ok {
			*name = exact
		}
	}
}

// note records a fault that leaves the value known.
func (r *reader) note(at keys.Path, line int, format string, args ...any) {
	if len(r.faults) <= maxFaults {
		r.faults = append(r.faults, misread{at: slices.Clone(at), line: line, message: fmt.Sprintf(format, args...)})
	}
}

// fail records a fault that leaves the value v unknown.
func (r *reader) fail(v reflect.Value, at keys.Path, line int, format string, args ...any) {
	r.note(at, line, format, args...)
	r.giveUp(v, at)
}

func (r *reader) giveUp(v reflect.Value, at keys.Path) {
	r.failed[placeOf(at)], r.around[placeOf(at[:len(at)-1])] = true, true
	blank(v)
}

// blank makes a number, or the numbers that a struct needs, unknown.
func blank(v reflect.Value) {
	switch v.Kind() {
	case reflect.Float64:
		v.SetFloat(math.NaN())
	case reflect.Slice:
		if v.Type().Elem() == placeType {
			v.Set(reflect.ValueOf([]model.Point{{Depth: math.NaN()}}))
		}
	case reflect.Struct:
		for _, k := range keys.Of(v.Type()) {
			if k.Required || v.Type() == profileType && k.Name == "top" {
				blank(k.In(v))
			}
		}
	}
}

// explains reports whether a fault from Check only echoes one of the reader's.
func (r *reader) explains(fault model.Fault) bool {
	at := r.file.find(fault.Path)
	if r.around[placeOf(at)] {
		return true
	}
	for ; len(at) > 0; at = at[:len(at)-1] {
		if r.failed[placeOf(at)] {
			return true
		}
	}
	return false
}

// named returns the reader's faults, with items called by name.
func (r *reader) named() Faults {
	var faults Faults
	root, labels := reflect.ValueOf(r.file.Model), map[string][]string{}
	for _, f := range r.faults {
		var words []string
		for i, step := range f.at {
			word := step.Key.Name
			if word == "" {
				place := placeOf(f.at[:i])
				if labels[place] == nil {
					list, _ := f.at[:i].Value(root)
					labels[place] = keys.Labels(list)
				}
				word = labels[place][step.Item]
			}
			words = append(words, word)
		}
		if f.word != "" {
			words = append(words, text.Clip(f.word))
		}
		faults = append(faults, Fault{Line: f.line, Path: strings.Join(words, "."), Message: f.message})
	}
	return faults
}

var (
	layerType        = reflect.TypeFor[model.Layer]()
	zoneType         = reflect.TypeFor[model.Zone]()
	oppositeType     = reflect.TypeFor[model.Opposite]()
	surchargeType    = reflect.TypeFor[model.Surcharge]()
	namesType        = reflect.TypeFor[[]string]()
	stageType        = reflect.TypeFor[model.Stage]()
	profileType      = reflect.TypeFor[model.Profile]()
	permeabilityType = reflect.TypeFor[model.Permeability]()
	concreteType     = reflect.TypeFor[model.Concrete]()
	pointType        = reflect.TypeFor[model.CurvePoint]()
	placeType        = reflect.TypeFor[model.Point]()
	lineType         = reflect.TypeFor[model.Line]()
)

// isPair reports whether a file gives a type as two numbers in brackets.
func isPair(t reflect.Type) bool { return t == pointType || t == placeType }

// isSoil reports whether a type has a layer's keys.
func isSoil(t reflect.Type) bool { return t == layerType || t == zoneType }

// soilOf returns the layer that a value is or holds.
func soilOf(v reflect.Value) reflect.Value {
	if v.Type() == zoneType {
		return v.FieldByName("Layer")
	}
	return v
}

// read fills v, which lies at a path, from the node written on a line.
func (r *reader) read(n *yaml.Node, v reflect.Value, at keys.Path, line int) {
	n = target(n)
	r.file.lines[placeOf(at)] = line
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
		if v.Kind() == reflect.Slice {
			v.Set(reflect.MakeSlice(v.Type(), 0, 0)) // JSON would turn a nil list into a key left out
		}
	}
	short := v.Type() == profileType || v.Type() == permeabilityType
	switch {
	case n.Style&yaml.TaggedStyle != 0 && n.Tag != "!!str":
		r.fail(v, at, line, "%s is a YAML tag, which a scenario has no use for; remove it, or put the text in quotes", text.Clip(n.Tag))
	case isEmpty(n):
		r.fail(v, at, line, "the value is empty; give %s%s", r.wanted(v.Type(), at), orOmit(at))
	case n.Kind == yaml.MappingNode && v.Kind() == reflect.Struct:
		r.readStruct(n, v, at)
	case n.Kind == yaml.SequenceNode && v.Kind() == reflect.Slice && v.Type().Elem() == placeType && !slices.ContainsFunc(n.Content, isCompound):
		r.fail(v, at, line, "the list holds no pairs; give %s", r.wanted(v.Type(), at))
	case n.Kind == yaml.SequenceNode && v.Kind() == reflect.Slice:
		r.readList(n, v, at)
	case n.Kind == yaml.SequenceNode && isPair(v.Type()) && len(n.Content) == 2:
		for i, k := range keys.Of(v.Type()) {
			r.read(n.Content[i], k.In(v), append(at, keys.Step{Key: k}), line)
		}
	case n.Kind == yaml.ScalarNode && v.Type() == lineType:
		v.Set(reflect.ValueOf(model.Line{{}}))
		r.readScalar(n.Value, v.Index(0).Field(1), at, line)
	case n.Kind == yaml.ScalarNode && v.Type() == namesType:
		v.Set(reflect.ValueOf([]string{""}))
		r.readScalar(n.Value, v.Index(0), at, line)
	case n.Kind == yaml.ScalarNode && v.Type() == concreteType:
		r.readScalar(n.Value, v.Field(0), at, line)
	case n.Kind == yaml.ScalarNode && short:
		r.readScalar(n.Value, v.Field(0), at, line)
		if v.Type() == permeabilityType {
			v.Field(1).Set(v.Field(0))
		}
	case n.Kind == yaml.ScalarNode && v.Kind() != reflect.Struct && v.Kind() != reflect.Slice:
		r.readScalar(n.Value, v, at, line)
	default:
		r.fail(v, at, line, "%s does not fit here; give %s%s", describe(n), r.wanted(v.Type(), at), spaceHint(n.Value))
	}
	if short && v.IsZero() {
		r.fail(v, at, line, "it is 0 throughout; give a positive value")
	}
}

func isCompound(n *yaml.Node) bool { return target(n).Kind != yaml.ScalarNode }

func (r *reader) readList(n *yaml.Node, v reflect.Value, at keys.Path) {
	const most = 10_000 // Check has the real limits; this one bounds memory
	if len(n.Content) > most {
		r.fail(v, at, n.Line, "%d items are far beyond the limit; use fewer", len(n.Content))
		return
	}
	if len(n.Content) > 0 {
		v.Set(reflect.MakeSlice(v.Type(), len(n.Content), len(n.Content)))
	}
	for i, item := range n.Content {
		if len(r.faults) > maxFaults {
			return
		}
		r.read(item, v.Index(i), append(at, keys.Step{Item: i}), item.Line)
	}
}

func (r *reader) readStruct(n *yaml.Node, v reflect.Value, at keys.Path) {
	pairs := r.pairs(n, at)
	seen := map[string]int{} // line of each key
	var strangers []pair
	take := func(p pair, k keys.Key) {
		seen[k.Name] = p.line
		r.read(p.value, k.In(v), append(at, keys.Step{Key: k}), p.line)
	}
	for _, p := range pairs {
		k, known := keys.Lookup(v.Type(), p.key)
		switch first, repeated := seen[k.Name]; {
		case !known:
			strangers = append(strangers, p)
		case !repeated:
			take(p, k)
		case !p.merged:
			r.note(append(at, keys.Step{Key: k}), p.line, "the key is given twice, here and on line %d; keep one%s", first, dashHint(at))
		}
	}
	for _, p := range strangers {
		// Reading a slip as the key that was meant spares a fault for its absence.
		k, near := r.stranger(p, v.Type(), at)
		if _, given := seen[k.Name]; near && !given {
			if isEmpty(p.value) {
				seen[k.Name] = p.line
				r.giveUp(k.In(v), append(at, keys.Step{Key: k}))
				continue
			}
			take(p, k)
		}
	}
	r.reviewPresence(v, at, seen)
}

// reviewPresence finds the faults that a model cannot show, since a key that is
// 0 looks there like one that is absent.
func (r *reader) reviewPresence(v reflect.Value, at keys.Path, seen map[string]int) {
	law := lawOf(v)
	for _, k := range keys.Of(v.Type()) {
		here, field := append(at, keys.Step{Key: k}), k.In(v)
		switch line, given := seen[k.Name]; {
		case !given && needed(v, k):
			r.fail(field, here, r.file.lines[placeOf(at)], "the key is missing; give %s (%s)", r.wanted(k.Type, here), k.Doc)
		case given && law != "" && !k.UsedBy(law) && field.IsZero():
			r.note(here, line, "nothing would use it, for the model is %s; remove it", law)
		case given && law != "" && field.IsZero():
			soilOf(v).Addr().Interface().(*model.Layer).KeepZero(k.Name)
		case given && isFarEdge(here) && field.IsZero() && v.Interface().(model.Surcharge).From >= 0:
			r.fail(field, here, line, "%v", k.ZeroError())
		}
	}
}

// isFarEdge reports whether a path is a surcharge's "to", which may be 0 only if it starts in the pit.
func isFarEdge(at keys.Path) bool {
	return at.Key().Name == "to" && at[0].Key.Type == reflect.SliceOf(surchargeType)
}

// lawOf returns the law of a layer or zone, or "" for an unknown one or another struct.
func lawOf(v reflect.Value) string {
	if !isSoil(v.Type()) {
		return ""
	}
	if k, _ := keys.Lookup(v.Type(), "model"); slices.Contains(k.Enum, k.In(v).String()) {
		return k.In(v).String()
	}
	return ""
}

// needed reports whether a struct must state a key, even if its value is zero.
func needed(v reflect.Value, k keys.Key) bool {
	return k.Required || len(k.Needed)+len(k.Unless) > 0 && k.NeededBy(v, lawOf(v))
}
