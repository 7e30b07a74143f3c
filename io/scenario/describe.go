package scenario

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/round"
	"github.com/brace-fem/brace/internal/steel"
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
		case after.IsZero() && (k.Type == lineType || keys.Bare(k.Type) == oppositeType || k.Name == "excavation" || k.Name == "datum"):
			// Most scenarios have no use for these, nor a slope for an excavation.
		case k.Type == lineType:
			d.out.WriteString("\n")
			d.key("", k, stated, resolved)
		case k.Type.Kind() == reflect.Slice:
			for i, label := range keys.Labels(after) {
				switch k.Type.Elem() {
				case layerType:
					d.derived = m.Derivations(i)
				case zoneType:
					d.derived = m.Derivations(len(m.Layers) + i)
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
	derived  []model.Derivation // of the layer or zone in hand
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
	if i := slices.IndexFunc(d.derived, func(of model.Derivation) bool { return of.Key == k.Name }); i >= 0 && isSoil(resolved.Type()) {
		d.row(name, cmp.Or(d.derived[i].Varies, d.value(after, k)), d.derived[i].Source)
		return
	}
	if z, ok := resolved.Interface().(model.Zone); ok && k.Name == "k0" && !z.Existing && before.IsZero() {
		return // its friction gives one, but nothing uses it
	}
	if !isStated(resolved, k) {
		d.omitted(name, k, resolved)
		return
	}
	remark := ""
	if !isStated(stated, k) {
		remark = cmp.Or(d.origin(k, resolved), "default")
	}
	before, after = reflect.Indirect(before), reflect.Indirect(after)
	switch number, short := shortForm(after); {
	case short:
		d.row(name, d.value(number, k), remark)
	case after.Type() == placeType:
		d.row(name, d.value(after, k), remark)
	case after.Kind() == reflect.Struct:
		d.keys(name+".", before, after)
	case k.Type == reflect.SliceOf(pointType):
		for i := range after.Len() {
			point := after.Index(i)
			d.row(name+"."+strconv.Itoa(i+1), fmt.Sprintf("[%s, %s]", spell(point.Field(0)), spell(point.Field(1))), "")
		}
	case after.Kind() == reflect.Slice:
		d.list(name, k, before, after)
	default:
		d.row(name, d.value(after, k), remark)
	}
}

// origin says how a member's stiffness follows from what the drawings call it; "" if it does not.
func (d *describer) origin(k keys.Key, member reflect.Value) string {
	if _, named := keys.Lookup(member.Type(), "section"); !named || !slices.Contains([]string{"ei", "ea", "stiffness"}, k.Name) {
		return ""
	}
	name := member.FieldByName("Section").String()
	if s, err := steel.Strut(name); k.Name == "stiffness" && err == nil {
		span := "half the width"
		if !member.FieldByName("Foot").IsNil() {
			span = "its length"
		}
		return fmt.Sprintf("%s: %.4g cm² at %g GPa, over the spacing and %s", s.Name, s.Area*1e4, s.Modulus/1e9, span)
	}
	if s, err := steel.Sheet(name); err == nil && k.Name == "ei" {
		return fmt.Sprintf("%s: %g cm⁴/m at %g GPa", s.Name, s.Inertia, steel.Modulus/1e9)
	} else if err == nil {
		return fmt.Sprintf("%s: %g cm²/m at %g GPa", s.Name, s.Area, steel.Modulus/1e9)
	}
	if c := member.FieldByName("Concrete"); c.IsValid() && !c.IsNil() {
		modulus := member.FieldByName("EA").Float() / c.Elem().Field(0).Float() * d.resolved.Units.Pascals()
		return fmt.Sprintf("solid concrete at %.3g GPa", modulus/1e9)
	}
	return ""
}

// list prints the items of a list within a section. One that is inherited was not stated.
func (d *describer) list(name string, k keys.Key, stated, resolved reflect.Value) {
	if resolved.Len() == 0 {
		d.row(name, "none", "")
	}
	for i, label := range keys.Labels(resolved) {
		switch item := resolved.Index(i); {
		case item.Type() == placeType:
			d.row(name+"."+label, d.value(item, k), "")
		case item.Type() == reflect.TypeFor[model.Combination]():
			var own model.Combination // the file may give some of the code's, in any order
			for _, c := range stated.Interface().([]model.Combination) {
				if strings.EqualFold(c.Name, keys.NameOf(item)) {
					own = c
				}
			}
			d.keys("  "+label+".", reflect.ValueOf(own), item)
		case stated.IsValid():
			d.keys(name+"."+label+".", stated.Index(i), item)
		default:
			d.keys(name+"."+label+".", reflect.Value{}, item)
		}
	}
}

// value spells a value on one line.
func (d *describer) value(v reflect.Value, k keys.Key) string {
	v = reflect.Indirect(v)
	if number, short := shortForm(v); short {
		v = number
	}
	var parts []string
	switch {
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, d.value(v.Index(i), k))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case v.Type() == placeType:
		for _, part := range keys.Of(placeType) {
			parts = append(parts, d.value(part.In(v), part))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case v.Kind() == reflect.Struct:
		for _, part := range keys.Of(v.Type()) {
			parts = append(parts, part.Name+": "+d.value(part.In(v), part))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	case v.Kind() != reflect.Float64:
		return strings.Join(strings.Fields(spell(v)), " ")
	}
	short := round.Significant(v.Float(), 7)
	spelt := strings.TrimSpace(spell(reflect.ValueOf(short)) + " " + d.units.Label(k.Unit))
	if datum := d.resolved.Datum; k.Level && datum != nil {
		spelt += " (" + d.units.Elevation(math.Round(v.Float()*1e6)/1e6, math.Round(*datum*1e6)/1e6) + ")"
	}
	return spelt
}

// omitted prints what stands in for a key that has no value even by default.
func (d *describer) omitted(name string, k keys.Key, parent reflect.Value) {
	clauses := strings.Split(k.Doc, "; ")
	meaning := slices.IndexFunc(clauses, func(s string) bool { return strings.Contains(s, "omit") || strings.HasPrefix(s, "default") })
	switch {
	case !d.applies(k, parent):
	case k.Type.Kind() == reflect.Bool, keys.IsNumber(k.Type) && !k.NonZero, k.Name == "to" && parent.FieldByName("From").Float() < 0:
		d.row(name, d.value(k.In(parent), k), "default")
	case (isSoil(parent.Type()) || k.Name == "side") && k.DefaultWord() != "":
		d.row(name, k.DefaultWord(), "default")
	case meaning >= 0:
		d.row(name, "none", clauses[meaning])
	}
}

// applies reports whether leaving out a key has any bearing on the analysis.
func (d *describer) applies(k keys.Key, parent reflect.Value) bool {
	steady := d.resolved.Water != nil && d.resolved.Water.Flow == model.Steady
	whole, wet := d.resolved.Opposite != nil, d.resolved.Water != nil
	switch p := parent.Interface().(type) {
	case model.Zone:
		switch boxed := p.From != p.To; k.Name {
		case "from", "to", "top", "bottom":
			return boxed
		case "side":
			return whole && (boxed || len(p.Outline) > 0)
		case "existing":
			return boxed || len(p.Outline) > 0
		}
		return d.applies(k, soilOf(parent))
	case model.Strut:
		return k.Name != "footing" && k.Name != "expansion" && (k.Name != "side" || whole && p.Foot != nil)
	case model.Building:
		acts := p.Weight != 0 || p.EI != 0
		return k.Name == "side" && whole || k.Name != "side" && acts
	case model.Anchor, model.Surcharge:
		return (k.Name != "side" || whole) && (k.Name != "variable" || d.resolved.Design.Code != "")
	case model.Design:
		return k.Name != "overdig" || p.Code != ""
	case model.Combination:
		return false
	case model.Slab:
		return k.Name != "drained" || wet
	case model.Opposite:
		return k.Name == "water_table" && wet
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
		return steady && k.Name != "floor" || k.Name == "flow"
	case model.Wall:
		return steady || k.Name != "leakage"
	case model.Consolidation:
		return k.Name != "drains"
	case model.Well:
		return k.Name == "side" && whole
	case model.Analysis:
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
