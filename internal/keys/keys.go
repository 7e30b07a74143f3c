// Package keys reads the struct tags of the model, so that the scenario's
// reader, writer, schema, manual and paths all follow one description.
package keys

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
)

// Key describes one field of a struct.
type Key struct {
	Name     string
	index    []int // in the struct, through any that it embeds
	Type     reflect.Type
	Required bool
	Unit     string   // dimension in F, L and T, or "deg" or "day"; empty for a pure number
	Level    bool     // it is a depth, and so may be typed as an elevation
	Enum     []string // the words allowed, if they are limited
	Range    Range
	Laws     []string // the only soil laws that use it, if they are limited
	Needed   []string // the soil laws that require it
	Unless   []string // keys of the same struct, any one of which makes it needless
	OnlyIf   string   // a key of the same struct without which it is needless
	Doc      string
	// NonZero marks a number whose zero would be taken for "left out".
	NonZero  bool
	zeroCure string // what to write in its place, if the usual advice would not help
}

var described sync.Map // reflect.Type to []Key

// Of returns the keys of a struct type, in order. The caller must not change them.
func Of(t reflect.Type) []Key {
	if known, ok := described.Load(t); ok {
		return known.([]Key)
	}
	var all []Key
	for i := range t.NumField() {
		f := t.Field(i)
		name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
		if f.Anonymous {
			all = append(all, embedded(f, i)...)
			continue
		}
		if name == "" || name == "-" {
			continue
		}
		k := Key{Name: name, index: []int{i}, Type: f.Type, Required: options == "", Unit: f.Tag.Get("unit"), Doc: f.Tag.Get("doc")}
		k.Enum, k.Laws, k.Needed = words(f.Tag.Get("enum")), words(f.Tag.Get("laws")), words(f.Tag.Get("needed"))
		k.Unless, k.Level = words(f.Tag.Get("unless")), f.Tag.Get("level") != ""
		k.Required = k.Required && len(k.Unless) == 0
		k.Range = parseRange(f.Tag.Get("range"))
		k.NonZero = !k.Required && IsNumber(f.Type) && !k.Range.Holds(0)
		if cure := f.Tag.Get("nonzero"); cure != "" {
			k.NonZero, k.zeroCure = true, strings.TrimPrefix(cure, "true")
		}
		all = append(all, k)
	}
	described.Store(t, all)
	return all
}

// embedded returns the keys of an embedded struct, but those that its tag "without" lists.
// A tag such as only:"k0 if existing" makes one of them needless without a key of the outer struct.
func embedded(f reflect.StructField, index int) (all []Key) {
	eased, condition, _ := strings.Cut(f.Tag.Get("only"), " if ")
	for _, k := range Of(f.Type) {
		if k.Name == eased {
			k.OnlyIf = condition
		}
		if !slices.Contains(words(f.Tag.Get("without")), k.Name) {
			k.index = append([]int{index}, k.index...)
			all = append(all, k)
		}
	}
	return all
}

// In returns the key's value in a struct.
func (k Key) In(v reflect.Value) reflect.Value { return v.FieldByIndex(k.index) }

func words(tag string) []string {
	return strings.FieldsFunc(tag, func(r rune) bool { return r == ',' })
}

// UsedBy reports whether a layer with this law may give the key.
func (k Key) UsedBy(law string) bool { return len(k.Laws) == 0 || slices.Contains(k.Laws, law) }

// NeededBy reports whether a layer with this law must give the key. A key that
// names no laws, but others that stand in for it, is needed without those.
func (k Key) NeededBy(layer reflect.Value, law string) bool {
	given := func(name string) bool {
		other, _ := Lookup(layer.Type(), name)
		return !other.In(layer).IsZero()
	}
	wanted := slices.Contains(k.Needed, law) || len(k.Needed) == 0 && len(k.Unless) > 0
	return wanted && !slices.ContainsFunc(k.Unless, given) && (k.OnlyIf == "" || given(k.OnlyIf))
}

// DefaultWord returns the word that the key's description gives as its one default, or "".
func (k Key) DefaultWord() string {
	if _, word, _ := strings.Cut(k.Doc, "; default "); slices.Contains(k.Enum, word) {
		return word
	}
	return ""
}

// Names returns the names of a struct type's keys.
func Names(t reflect.Type) []string {
	var names []string
	for _, k := range Of(t) {
		names = append(names, k.Name)
	}
	return names
}

// Lookup finds a key of a struct type by its name as typed.
func Lookup(t reflect.Type, name string) (Key, bool) {
	all, folded := Of(t), Fold(name)
	if i := slices.IndexFunc(all, func(k Key) bool { return k.Name == folded }); i >= 0 {
		return all[i], true
	}
	return Key{}, false
}

var joiners = strings.NewReplacer("-", "_", " ", "_")

// Fold removes the differences between spellings of one word: letter case, and
// hyphens or spaces for underscores.
func Fold(word string) string { return joiners.Replace(strings.ToLower(strings.TrimSpace(word))) }

// IsNumber reports whether t is one of the model's two kinds of number.
func IsNumber(t reflect.Type) bool { return t.Kind() == reflect.Float64 || t.Kind() == reflect.Int }

// Bare returns the type that t points to, or t itself.
func Bare(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// Admits says why the key cannot hold a number, or returns nil.
func (k Key) Admits(value float64) error {
	whole := Bare(k.Type).Kind() == reflect.Int
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fmt.Errorf("%v is not a finite number; give one", value)
	case whole && value != math.Trunc(value):
		return fmt.Errorf("%v is not a whole number; give one", value)
	case whole && math.Abs(value) > math.MaxInt32:
		return fmt.Errorf("%v is far too large; give a small whole number", value)
	case value == 0 && k.NonZero:
		return k.ZeroError()
	}
	return nil
}

// ZeroError is the refusal of a zero that would be taken for "left out".
func (k Key) ZeroError() error {
	if k.zeroCure != "" {
		return errors.New("0 is not allowed; " + k.zeroCure)
	}
	return errors.New("0 is not allowed; give another value, or leave the key out (" + k.Doc + ")")
}
