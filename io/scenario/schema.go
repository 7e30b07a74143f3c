package scenario

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/model"
)

// WriteSchema prints the JSON Schema of a scenario, for editors. It holds each
// key in its standard spelling, with its type, range and meaning; only [Parse]
// tests the keys against one another.
func WriteSchema(w io.Writer) error {
	s := objectSchema(reflect.TypeFor[model.Model]())
	s.Version, s.Title = schemaDialect, "brace scenario"
	s.Definitions.add("elevation", &schema{
		Type: "string", Pattern: `^[eE][lL]\.? *[-+−–]?[0-9.]`, Description: `a level as an elevation, such as "el 8.5"; it needs a datum`,
	})
	s.Definitions.add("quantity", &schema{
		Type: "string", Pattern: `^[-+]?[0-9.]`, Description: `a number with its own unit, such as "30 MPa"`,
	})
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(s)
}

func objectSchema(t reflect.Type) *schema {
	s := &schema{Type: "object", Properties: namedSchemas{}, AdditionalProperties: new(false)}
	for _, k := range keys.Of(t) {
		property := valueSchema(k.Type, k)
		property.Description = k.Doc
		if k.Unit != "" {
			property.Description += " [" + quantity.Units{Length: "length", Force: "force"}.Label(k.Unit) + "]"
		}
		s.Properties.add(k.Name, property)
		if k.Required {
			s.Required = append(s.Required, k.Name)
		}
		if len(k.Needed) == 0 && len(k.Unless) > 0 {
			s.AllOf = append(s.AllOf, eitherKey(k))
		}
		if k.Name == "model" {
			for _, law := range k.Enum {
				s.AllOf = append(s.AllOf, lawSchema(t, law))
			}
		}
	}
	return s
}

// lawSchema holds a layer or zone with this law to the keys that it needs and uses.
func lawSchema(t reflect.Type, law string) *schema {
	when := &schema{Required: []string{"model"}}
	when.Properties.add("model", &schema{Type: "string", Pattern: spellings([]string{law})})
	then := &schema{Properties: namedSchemas{}}
	for _, k := range keys.Of(t) {
		if slices.Contains(k.Needed, law) && k.OnlyIf == "" {
			then.AllOf = append(then.AllOf, eitherKey(k))
		}
		if !k.UsedBy(law) {
			then.Properties.add(k.Name, nil)
		}
	}
	return &schema{If: when, Then: then}
}

// eitherKey asks for a key, or for one that stands in for it.
func eitherKey(k keys.Key) *schema {
	either := &schema{}
	for _, name := range append([]string{k.Name}, k.Unless...) {
		either.AnyOf = append(either.AnyOf, &schema{Required: []string{name}})
	}
	return either
}

func valueSchema(t reflect.Type, k keys.Key) *schema {
	switch t = keys.Bare(t); t {
	case profileType, permeabilityType, concreteType:
		s := numberSchema("number", k.Range)
		s.AnyOf = append(s.AnyOf, objectSchema(t))
		return s
	case lineType:
		s := valueSchema(reflect.TypeFor[float64](), k)
		s.AnyOf = append(s.AnyOf, &schema{Type: "array", Items: valueSchema(placeType, k), MinItems: 1})
		return s
	case namesType:
		s := valueSchema(t.Elem(), k)
		s.AnyOf = append(s.AnyOf, &schema{Type: "array", Items: valueSchema(t.Elem(), k), MinItems: 1})
		return s
	case pointType, placeType:
		pair := &schema{Type: "array", MinItems: 2, MaxItems: 2}
		for _, part := range keys.Of(t) {
			pair.PrefixItems = append(pair.PrefixItems, valueSchema(part.Type, part))
		}
		return &schema{AnyOf: []*schema{pair, objectSchema(t)}}
	}
	switch t.Kind() {
	case reflect.Struct:
		return objectSchema(t)
	case reflect.Slice:
		s := &schema{Type: "array", Items: valueSchema(t.Elem(), k)}
		if k.Required {
			s.MinItems = 1
		}
		return s
	case reflect.Float64:
		s := numberSchema("number", k.Range)
		if k.Level {
			s.AnyOf = append(s.AnyOf, &schema{Ref: "#/$defs/elevation"})
		}
		return s
	case reflect.Int:
		return numberSchema("integer", k.Range).AnyOf[0]
	case reflect.Bool:
		return &schema{AnyOf: []*schema{{Type: "boolean"}, {Type: "string", Pattern: spellings(truthWords)}}}
	}
	s := &schema{Type: "string"}
	if len(k.Enum) == 0 { // a name may be a number
		return &schema{AnyOf: []*schema{s, {Type: "number"}}}
	}
	// The list is what an editor offers, and the pattern what the reader takes.
	s.Enum = k.Enum
	return &schema{AnyOf: []*schema{s, {Type: "string", Pattern: spellings(k.Enum)}}}
}

// spellings matches whatever enumWord takes for one of some words. A schema's
// patterns have no flag for letter case.
func spellings(words []string) string {
	words = slices.Clone(words)
	for _, long := range slices.Sorted(maps.Keys(longUnits)) {
		if slices.Contains(words, longUnits[long]) {
			words = append(words, long)
		}
	}
	for i, word := range words {
		words[i] = ""
		for _, letter := range keys.Fold(word) {
			switch upper := unicode.ToUpper(letter); {
			case letter == '_':
				words[i] += "[-_ ]"
			case upper != letter:
				words[i] += "[" + string(letter) + string(upper) + "]"
			default:
				words[i] += regexp.QuoteMeta(string(letter))
			}
		}
	}
	return "^ *(" + strings.Join(words, "|") + ") *$"
}

func numberSchema(kind string, r keys.Range) *schema {
	bound := func(end float64, wanted bool) json.Number {
		if !wanted || math.IsInf(end, 0) {
			return ""
		}
		return json.Number(fmt.Sprint(end))
	}
	return &schema{AnyOf: []*schema{{
		Type:    kind,
		Minimum: bound(r.Low, r.WithLow), ExclusiveMinimum: bound(r.Low, !r.WithLow),
		Maximum: bound(r.High, r.WithHigh), ExclusiveMaximum: bound(r.High, !r.WithHigh),
	}, {Ref: "#/$defs/quantity"}}}
}
