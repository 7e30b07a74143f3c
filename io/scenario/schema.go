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

	"github.com/invopop/jsonschema"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/model"
)

// WriteSchema prints the JSON Schema of a scenario, for editors. It holds each
// key in its standard spelling, with its type, range and meaning; only [Parse]
// tests the keys against one another.
func WriteSchema(w io.Writer) error {
	s := objectSchema(reflect.TypeFor[model.Model]())
	s.Version, s.Title = jsonschema.Version, "brace scenario"
	s.Definitions = jsonschema.Definitions{"quantity": {
		Type: "string", Pattern: `^[-+]?[0-9.]`, Description: `a number with its own unit, such as "30 MPa"`,
	}, "elevation": {
		Type: "string", Pattern: `^[eE][lL]\.? *[-+−–]?[0-9.]`, Description: `a level as an elevation, such as "el 8.5"; it needs a datum`,
	}}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(s)
}

func objectSchema(t reflect.Type) *jsonschema.Schema {
	s := &jsonschema.Schema{Type: "object", Properties: jsonschema.NewProperties(), AdditionalProperties: jsonschema.FalseSchema}
	for _, k := range keys.Of(t) {
		property := valueSchema(k.Type, k)
		property.Description = k.Doc
		if k.Unit != "" {
			property.Description += " [" + quantity.Units{Length: "length", Force: "force"}.Label(k.Unit) + "]"
		}
		s.Properties.Set(k.Name, property)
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
func lawSchema(t reflect.Type, law string) *jsonschema.Schema {
	when := &jsonschema.Schema{Properties: jsonschema.NewProperties(), Required: []string{"model"}}
	when.Properties.Set("model", &jsonschema.Schema{Type: "string", Pattern: spellings([]string{law})})
	then := &jsonschema.Schema{Properties: jsonschema.NewProperties()}
	for _, k := range keys.Of(t) {
		if slices.Contains(k.Needed, law) && k.OnlyIf == "" {
			then.AllOf = append(then.AllOf, eitherKey(k))
		}
		if !k.UsedBy(law) {
			then.Properties.Set(k.Name, jsonschema.FalseSchema)
		}
	}
	return &jsonschema.Schema{If: when, Then: then}
}

// eitherKey asks for a key, or for one that stands in for it.
func eitherKey(k keys.Key) *jsonschema.Schema {
	either := &jsonschema.Schema{}
	for _, name := range append([]string{k.Name}, k.Unless...) {
		either.AnyOf = append(either.AnyOf, &jsonschema.Schema{Required: []string{name}})
	}
	return either
}

func valueSchema(t reflect.Type, k keys.Key) *jsonschema.Schema {
	switch t = keys.Bare(t); t {
	case profileType, permeabilityType, concreteType:
		s := numberSchema("number", k.Range)
		s.AnyOf = append(s.AnyOf, objectSchema(t))
		return s
	case lineType:
		s := valueSchema(reflect.TypeFor[float64](), k)
		s.AnyOf = append(s.AnyOf, &jsonschema.Schema{Type: "array", Items: valueSchema(placeType, k), MinItems: new(uint64(1))})
		return s
	case namesType:
		s := valueSchema(t.Elem(), k)
		s.AnyOf = append(s.AnyOf, &jsonschema.Schema{Type: "array", Items: valueSchema(t.Elem(), k), MinItems: new(uint64(1))})
		return s
	case pointType, placeType:
		pair := &jsonschema.Schema{Type: "array", MinItems: new(uint64(2)), MaxItems: new(uint64(2))}
		for _, part := range keys.Of(t) {
			pair.PrefixItems = append(pair.PrefixItems, valueSchema(part.Type, part))
		}
		return &jsonschema.Schema{AnyOf: []*jsonschema.Schema{pair, objectSchema(t)}}
	}
	switch t.Kind() {
	case reflect.Struct:
		return objectSchema(t)
	case reflect.Slice:
		s := &jsonschema.Schema{Type: "array", Items: valueSchema(t.Elem(), k)}
		if k.Required {
			s.MinItems = new(uint64(1))
		}
		return s
	case reflect.Float64:
		s := numberSchema("number", k.Range)
		if k.Level {
			s.AnyOf = append(s.AnyOf, &jsonschema.Schema{Ref: "#/$defs/elevation"})
		}
		return s
	case reflect.Int:
		return numberSchema("integer", k.Range).AnyOf[0]
	case reflect.Bool:
		return &jsonschema.Schema{AnyOf: []*jsonschema.Schema{{Type: "boolean"}, {Type: "string", Pattern: spellings(truthWords)}}}
	}
	s := &jsonschema.Schema{Type: "string"}
	if len(k.Enum) == 0 { // a name may be a number
		return &jsonschema.Schema{AnyOf: []*jsonschema.Schema{s, {Type: "number"}}}
	}
	// The list is what an editor offers, and the pattern what the reader takes.
	for _, word := range k.Enum {
		s.Enum = append(s.Enum, word)
	}
	return &jsonschema.Schema{AnyOf: []*jsonschema.Schema{s, {Type: "string", Pattern: spellings(k.Enum)}}}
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

func numberSchema(kind string, r keys.Range) *jsonschema.Schema {
	bound := func(end float64, wanted bool) json.Number {
		if !wanted || math.IsInf(end, 0) {
			return ""
		}
		return json.Number(fmt.Sprint(end))
	}
	return &jsonschema.Schema{AnyOf: []*jsonschema.Schema{{
		Type:    kind,
		Minimum: bound(r.Low, r.WithLow), ExclusiveMinimum: bound(r.Low, !r.WithLow),
		Maximum: bound(r.High, r.WithHigh), ExclusiveMaximum: bound(r.High, !r.WithHigh),
	}, {Ref: "#/$defs/quantity"}}}
}
