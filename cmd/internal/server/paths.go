package server

import (
	"reflect"
	"strings"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/model"
)

// mostPaths keeps the state small. A number that is not offered can still be typed.
const mostPaths = 1000

// pathsOf lists the numbers that a model states or takes by default.
func pathsOf(m *model.Model) (paths []string) {
	var walk func(v reflect.Value, path string, zeroCounts bool)
	walk = func(v reflect.Value, path string, zeroCounts bool) {
		switch {
		case len(paths) >= mostPaths || path == ".version" || path == ".datum":
		case v.Kind() == reflect.Pointer:
			if !v.IsNil() {
				walk(v.Elem(), path, true)
			}
		case keys.IsNumber(v.Type()) && (zeroCounts || !v.IsZero()), isShort(v):
			paths = append(paths, strings.TrimPrefix(path, "."))
		case v.Kind() == reflect.Slice:
			if _, err := keys.Find(reflect.ValueOf(m), path[1:]+".1"); err != nil {
				return // a default list, such as a code's factors, has no place in the file
			}
			for i, label := range keys.Labels(v) {
				walk(v.Index(i), path+"."+label, false)
			}
		case v.Kind() == reflect.Struct && (zeroCounts || !v.IsZero()):
			for _, k := range keys.Of(v.Type()) {
				walk(k.In(v), path+"."+k.Name, k.Required || k.Name == "preload" && !k.NonZero)
			}
		}
	}
	walk(reflect.ValueOf(m.Resolved()), "", true)
	return paths
}

// isShort reports whether a value of several parts can be given as one number.
func isShort(v reflect.Value) bool {
	switch whole := v.Interface().(type) {
	case model.Profile:
		return whole.Top != 0 && whole == model.Profile{Top: whole.Top}
	case model.Permeability:
		return whole.Vertical != 0 && whole.Horizontal == whole.Vertical
	case model.Line:
		return len(whole) == 1
	}
	return false
}
