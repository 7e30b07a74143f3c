package scenario

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
)

// readScalar goes by the text as typed, whatever type YAML would give it: a strut
// may be called 1 or no.
func (r *reader) readScalar(typed string, v reflect.Value, at keys.Path, line int) {
	k := at.Key()
	if k.Name != "title" {
		typed = strings.TrimSpace(typed)
	}
	switch {
	case strings.Contains(typed, splitComma):
		r.fail(v, at, line, "within braces the comma of %q ends the value; use a point for decimals, and no mark for thousands",
			text.Clip(strings.ReplaceAll(typed, splitComma, ",")))
	case keys.IsNumber(v.Type()):
		r.readNumber(typed, v, at, line)
	case v.Kind() == reflect.Bool:
		word := slices.Index(truthWords, strings.ToLower(typed))
		v.SetBool(word%2 == 0)
		if word < 0 {
			r.fail(v, at, line, "%q is neither true nor false; give one of them", text.Clip(typed))
		}
	case len(k.Enum) > 0:
		v.SetString(enumWord(typed, k.Enum)) // Check refuses a word that is not in the list
	case k.Name == "date":
		day, err := text.Date(typed)
		if err != nil {
			r.fail(v, at, line, "%v", err)
			return
		}
		v.SetString(day.Format("2006-01-02"))
	default:
		v.SetString(typed)
	}
}

// truthWords are true and false in turn.
var truthWords = []string{"true", "false", "yes", "no", "on", "off"}

// longUnits are the other names of the units of a file.
var longUnits = map[string]string{
	"metre": "m", "metres": "m", "meter": "m", "meters": "m", "foot": "ft", "feet": "ft", "kips": "kip", "lbs": "lb", "lbf": "lb",
}

// enumWord returns the word as the list spells it, or as typed if it is not there.
func enumWord(typed string, words []string) string {
	folded := keys.Fold(typed)
	for _, word := range words {
		if folded == keys.Fold(word) || longUnits[folded] == word {
			return word
		}
	}
	return typed
}

func (r *reader) readNumber(typed string, v reflect.Value, at keys.Path, line int) {
	k, units := at.Key(), r.units
	if units == (quantity.Units{}) {
		// The units have their own fault; these serve to test the dimension.
		units = quantity.Units{Length: "m", Force: "kN"}
	}
	value, err := units.Parse(typed, k.Unit)
	if quantity.IsElevation(typed) {
		if value, err = units.Depth(typed, k.Level, r.datum); err == nil && math.IsNaN(value) {
			r.giveUp(v, at) // the datum has its own fault
			return
		}
		if err == nil && k.Level && !k.Range.Holds(value) {
			err = fmt.Errorf("%s is not below the datum, %v, as this level must be; check both, or give a higher datum", text.Clip(typed), *r.datum)
		}
	}
	if err == nil && (value != 0 || !isFarEdge(at)) {
		err = k.Admits(value)
	}
	_, notPlain := text.Number(typed)
	switch {
	case err != nil:
		r.fail(v, at, line, "%v", err)
	case units != r.units && notPlain != nil:
		r.giveUp(v, at)
	case notPlain != nil && k.Name == "stress":
		r.stresses = append(r.stresses, misread{at: slices.Clone(at), line: line})
		v.SetFloat(value)
	case v.CanInt():
		v.SetInt(int64(value))
	case value != 0: // leaves no negative zero
		v.SetFloat(value)
	}
}

// reviewStresses refuses a unit in curves that turned out to be normalised.
func (r *reader) reviewStresses() {
	for _, stress := range r.stresses {
		const within = 3 // steps from the curves: a test, a point and its stress
		if curves, _ := stress.at[:len(stress.at)-within].Value(reflect.ValueOf(r.file.Model)); curves.FieldByName("Normalised").Bool() {
			r.note(stress.at, stress.line, "a normalised stress has no unit; remove the unit, or normalised")
		}
	}
}

// wanted says what a value of type t at a path should look like.
func (r *reader) wanted(t reflect.Type, at keys.Path) string {
	k := at.Key()
	number := "a number"
	if k.Unit != "" && r.units != (quantity.Units{}) {
		number += " in " + r.units.Label(k.Unit)
	}
	switch t = keys.Bare(t); {
	case t == profileType:
		return number + ", {top, gradient} or {ratio}"
	case t == permeabilityType:
		return number + ", or {horizontal, vertical}"
	case t == concreteType:
		return "its thickness, or {thickness, strength, cracked}"
	case t == pointType:
		return "a pair, [strain, stress]"
	case t == placeType:
		return "a pair, [distance, depth]"
	case t == lineType:
		return "a depth, or pairs from left to right, as in [[distance, depth], [distance, depth]]"
	case t == reflect.SliceOf(placeType):
		return "three or more pairs, as in [[distance, depth], [distance, depth], [distance, depth]]"
	case t == namesType:
		return "a name, or several as in [A1, A2]"
	case t == oppositeType:
		return `"opposite: {}" for a side like the first, or keys and their values: ` + text.List(keys.Names(t), "or")
	case t == stageType:
		return `an action, as in "- excavate: 3" or "- install: S1"`
	case len(k.Enum) > 0 && t.Kind() == reflect.String:
		return text.List(k.Enum, "or")
	}
	switch t.Kind() {
	case reflect.Struct:
		return "keys and their values: " + text.List(mainKeys(t), "and")
	case reflect.Slice:
		return `a list, with "- " before each item`
	case reflect.Bool:
		return "true or false"
	case reflect.Int:
		return "a whole number"
	case reflect.String:
		return "some text"
	}
	return number
}

// mainKeys returns the required keys, or all if none is required.
func mainKeys(t reflect.Type) (names []string) {
	for _, k := range keys.Of(t) {
		if k.Required || len(k.Needed) == 0 && len(k.Unless) > 0 {
			names = append(names, k.Name)
		}
	}
	if names == nil {
		return keys.Names(t)
	}
	return names
}

func describe(n *yaml.Node) string {
	switch {
	case n.Kind == yaml.MappingNode:
		return "a set of keys"
	case n.Kind == yaml.SequenceNode:
		return "a list"
	case isEmpty(n):
		return "nothing"
	}
	return strconv.Quote(text.Clip(strings.ReplaceAll(n.Value, splitComma, ",")))
}

func orOmit(at keys.Path) string {
	switch last := at[len(at)-1].Key; {
	case last.Name == "":
		return ", or remove the item"
	case !last.Required && len(last.Needed)+len(last.Unless) == 0:
		return ", or remove the key"
	}
	return ""
}

func spaceHint(value string) string {
	if strings.Contains(value, ":") {
		return ", with a space after each colon"
	}
	return ""
}

// dashHint names the usual cause of a repeated key in a list's item.
func dashHint(at keys.Path) string {
	if len(at) > 0 && at[len(at)-1].Key.Name == "" {
		return `, or put "- " before the first key of a new item`
	}
	return ""
}
