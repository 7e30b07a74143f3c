package scenario

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/model"
)

// Describe prints, for people to read, every value that an analysis of a model
// will use, with its unit. It marks the defaults, and says what it means that a
// key was left out. The model must pass Check.
func Describe(w io.Writer, m *model.Model) error {
	d := &describer{resolved: m.Resolved(), units: unitsOf(m.Units)}
	stated, resolved := reflect.ValueOf(m).Elem(), reflect.ValueOf(d.resolved).Elem()
	for _, k := range keys.Of(resolved.Type()) {
		before, after := k.In(stated), k.In(resolved)
		switch {
		case k.Type == reflect.SliceOf(stageType):
			d.stages()
		case k.Type.Kind() == reflect.Slice:
			for i, label := range keys.Labels(after) {
				d.derived = nil
				if k.Type.Elem() == layerType {
					d.derived = m.Derivations(i)
				}
				d.section(k.Name+"."+label, before.Index(i), after.Index(i))
			}
		case keys.Bare(k.Type).Kind() == reflect.Struct && (k.Type.Kind() != reflect.Pointer || !after.IsNil()):
			d.section(k.Name, before, after)
		default:
			if k.Type.Kind() == reflect.Pointer {
				d.out.WriteString("\n")
			}
			d.key("", k, stated, resolved)
		}
	}
	_, err := d.out.WriteTo(w)
	return err
}

type describer struct {
	resolved *model.Model
	units    quantity.Units
	derived  []model.Derivation // of the layer in hand
	out      bytes.Buffer
}

func (d *describer) row(key, value, remark string) {
	fmt.Fprintln(&d.out, strings.TrimRight(fmt.Sprintf("%-28s %-18s %s", key, value, remark), " "))
}

// section prints a struct under a heading, unless it has nothing to show.
func (d *describer) section(heading string, stated, resolved reflect.Value) {
	start := d.out.Len()
	fmt.Fprintf(&d.out, "\n%s\n", heading)
	body := d.out.Len()
	d.keys("  ", stated, resolved)
	if d.out.Len() == body {
		d.out.Truncate(start)
	}
}

func (d *describer) keys(prefix string, stated, resolved reflect.Value) {
	resolved = reflect.Indirect(resolved)
	if !reflect.Indirect(stated).IsValid() {
		stated = reflect.Zero(resolved.Type())
	}
	for _, k := range keys.Of(resolved.Type()) {
		if k.Name != "name" {
			d.key(prefix, k, reflect.Indirect(stated), resolved)
		}
	}
}

// key prints one key of a struct.
func (d *describer) key(prefix string, k keys.Key, stated, resolved reflect.Value) {
	name, before, after := prefix+k.Name, k.In(stated), k.In(resolved)
	if i := slices.IndexFunc(d.derived, func(of model.Derivation) bool { return of.Key == k.Name }); i >= 0 && resolved.Type() == layerType {
		d.row(name, cmp.Or(d.derived[i].Varies, d.value(after, k)), d.derived[i].Source)
		return
	}
	if !isStated(resolved, k) {
		d.omitted(name, k, resolved)
		return
	}
	remark := ""
	if !isStated(stated, k) {
		remark = "default"
	}
	switch number, short := shortForm(after); {
	case short:
		d.row(name, d.value(number, k), remark)
	case keys.Bare(k.Type).Kind() == reflect.Struct:
		d.keys(name+".", before, after)
	case k.Type == reflect.SliceOf(pointType):
		for i := range after.Len() {
			point := after.Index(i)
			d.row(name+"."+strconv.Itoa(i+1), fmt.Sprintf("[%s, %s]", spell(point.Field(0)), spell(point.Field(1))), "")
		}
	case k.Type.Kind() == reflect.Slice:
		for i, label := range keys.Labels(after) {
			d.keys(name+"."+label+".", before.Index(i), after.Index(i))
		}
	default:
		d.row(name, d.value(reflect.Indirect(after), k), remark)
	}
}

func (d *describer) value(v reflect.Value, k keys.Key) string {
	if v.Kind() != reflect.Float64 {
		return strings.Join(strings.Fields(spell(v)), " ")
	}
	short := round.Significant(v.Float(), 7)
	return strings.TrimSpace(spell(reflect.ValueOf(short)) + " " + d.units.Label(k.Unit))
}

// omitted prints what stands in for a key that has no value even by default.
func (d *describer) omitted(name string, k keys.Key, parent reflect.Value) {
	clauses := strings.Split(k.Doc, "; ")
	meaning := slices.IndexFunc(clauses, func(s string) bool { return strings.Contains(s, "omit") || strings.HasPrefix(s, "default") })
	switch {
	case !d.applies(k, parent):
	case k.Type.Kind() == reflect.Bool, keys.IsNumber(k.Type) && !k.NonZero:
		d.row(name, d.value(k.In(parent), k), "default")
	case parent.Type() == layerType && k.DefaultWord() != "":
		d.row(name, k.DefaultWord(), "default")
	case meaning >= 0:
		d.row(name, "none", clauses[meaning])
	}
}

// applies reports whether leaving out a key has any bearing on the analysis.
func (d *describer) applies(k keys.Key, parent reflect.Value) bool {
	steady := d.resolved.Water != nil && d.resolved.Water.Flow == model.Steady
	switch p := parent.Interface().(type) {
	case model.Layer:
		switch k.Name {
		case "friction", "ocr", "pop", "cavitation", "saturated_weight", "strength", "eoed", "k0nc":
			return false
		case "initial_modulus_from":
			return p.Model.Hardens() && p.InitialModulus == 0 && p.Frictional()
		case "cap_modulus_by":
			return p.Model.Hardens() && p.Frictional()
		case "small_strain_curve":
			return p.G0 != 0
		case "cohesion":
			return p.Friction != 0
		case "permeability":
			return steady
		}
		return k.UsedBy(string(p.Model))
	case model.Profile:
		return p.Ratio == 0
	case model.Water:
		return steady || k.Name == "flow"
	case model.Wall:
		return steady || k.Name != "leakage"
	case model.Consolidation:
		return k.Name != "drains"
	case model.Well, model.Analysis:
		return false
	}
	return true
}

func (d *describer) stages() {
	d.out.WriteString("\nstages\n")
	for i, stage := range d.resolved.Stages {
		var parts []string
		v := reflect.ValueOf(stage)
		for _, k := range keys.Of(stageType) {
			if k.Name != "name" && isStated(v, k) {
				parts = append(parts, k.Name+": "+d.value(k.In(v), k))
			}
		}
		d.row(fmt.Sprintf("  %d %s", i+1, stage.Name), strings.Join(parts, ", "), "")
	}
}
