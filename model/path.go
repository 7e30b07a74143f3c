package model

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/text"
)

// Get returns the number that a path names, or its default if it was left out.
// A key that was left out and has no default, such as the stiffness of a rigid
// strut, is an error; to learn whether a path can be set, Set it on a Clone.
//
// A path is scenario keys joined by dots, in any letter case: "wall.ei",
// "layers.soft clay.su.ratio", "stages.3.excavate". Items of a list go by name,
// or by number from 1. A profile with one part set stands for that part, and a
// permeability that is the same both ways stands for both, and a level line for its depth. A "*" stands for
// every item, as in "struts.*.crush"; Get then needs them to be equal.
func (m *Model) Get(path string) (float64, error) {
	targets, err := m.numbers(path)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", path, err)
	}
	resolved := m.Resolved()
	values := make([]float64, len(targets))
	for i, target := range targets {
		switch v, present := target.Value(reflect.ValueOf(resolved)); {
		case !present || v.IsZero() && (target.Key().NonZero && !m.endsAtWall(target) || omitted(m, target)):
			return 0, fmt.Errorf("%s: it is left out and has no default; give it a value in the scenario", path)
		case v.CanInt():
			values[i] = float64(v.Int())
		default:
			values[i] = v.Float()
		}
	}
	if low, high := slices.Min(values), slices.Max(values); low < high {
		return 0, fmt.Errorf("%s: the items have values from %g to %g; give them one value, or name one item", path, low, high)
	}
	return values[0], nil
}

// Set changes the number that a path names (see [Model.Get]), even one that was
// left out. It refuses a value that the key cannot hold, such as a zero that
// would stand for "left out", and then changes nothing. Call [Model.Check]
// afterwards to learn whether the model is still sound.
func (m *Model) Set(path string, value float64) error {
	targets, err := m.numbers(path)
	for i := 0; err == nil && i < len(targets); i++ {
		err = m.admits(targets[i], value)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for _, target := range targets {
		if v := target.Make(reflect.ValueOf(m)); v.CanInt() {
			v.SetInt(int64(value))
		} else {
			v.SetFloat(value)
		}
		parent := target[:len(target)-1].Make(reflect.ValueOf(m))
		if l, ok := reflect.Indirect(parent).Addr().Interface().(interface{ KeepZero(string) }); ok && value == 0 {
			l.KeepZero(target.Key().Name)
		}
	}
	return nil
}

func (m *Model) admits(target keys.Path, value float64) error {
	if target.Key().Name == "datum" {
		return errors.New("it only names the levels, and changes no result; vary a depth")
	}
	if value == 0 && m.endsAtWall(target) {
		return nil
	}
	if err := target.Key().Admits(value); err != nil || value != 0 {
		return err
	}
	parent := target[:len(target)-1]
	switch whole, _ := parent.Value(reflect.ValueOf(m)); v := whole.Interface().(type) {
	case Permeability:
		return parent.Key().ZeroError()
	case Profile:
		target.Key().In(reflect.ValueOf(&v).Elem()).SetZero()
		if v.IsZero() {
			return parent.Key().ZeroError()
		}
	}
	return nil
}

// endsAtWall reports whether target is the far edge of a load in the pit, which may be 0.
func (m *Model) endsAtWall(target keys.Path) bool {
	parent, _ := target[:len(target)-1].Value(reflect.ValueOf(m))
	q, ok := parent.Interface().(Surcharge)
	return ok && q.From < 0 && target.Key().Name == "to"
}

// omitted reports whether target is part of a profile or permeability that was left out.
func omitted(m *Model, target keys.Path) bool {
	whole, _ := target[:len(target)-1].Value(reflect.ValueOf(m))
	v, ok := whole.Interface().(interface{ IsZero() bool })
	return ok && v.IsZero()
}

// numbers returns the numbers that a path stands for, which are all of one kind.
func (m *Model) numbers(path string) ([]keys.Path, error) {
	places, err := keys.FindAll(reflect.ValueOf(m), path)
	if err != nil {
		return nil, err
	}
	var all []keys.Path
	for _, place := range places {
		parts, err := m.numbersAt(place)
		if err != nil {
			return nil, err
		}
		all = append(all, parts...)
		if first, this := all[0].Key().Name, parts[0].Key().Name; first != this {
			return nil, fmt.Errorf("one item gives it as %s and another as %s; give them all one form, or name one item", first, this)
		}
	}
	return all, nil
}

// numbersAt returns the one or two numbers that a place stands for.
func (m *Model) numbersAt(found keys.Path) ([]keys.Path, error) {
	v, _ := found.Value(reflect.ValueOf(m))
	part := func(name string) keys.Path { return found.Then(v.Type(), name) }
	switch whole := v.Interface().(type) {
	case Profile:
		switch whole {
		case Profile{Top: whole.Top}:
			return []keys.Path{part("top")}, nil
		case Profile{Gradient: whole.Gradient}:
			return []keys.Path{part("gradient")}, nil
		case Profile{Ratio: whole.Ratio}:
			return []keys.Path{part("ratio")}, nil
		}
	case Line:
		if len(whole) == 1 {
			return []keys.Path{append(slices.Clone(found), keys.Step{}).Then(reflect.TypeFor[Point](), "depth")}, nil
		}
		if len(whole) == 0 {
			return nil, errors.New("it is left out; give it a depth or a line in the scenario first")
		}
		return nil, fmt.Errorf("it is a line; add the number of a point, from 1 to %d, and then distance or depth", len(whole))
	case Permeability:
		if whole.Horizontal == whole.Vertical {
			return []keys.Path{part("horizontal"), part("vertical")}, nil
		}
	}
	switch {
	case keys.IsNumber(v.Type()):
		return []keys.Path{found}, nil
	case v.Kind() == reflect.Struct:
		return nil, fmt.Errorf("it has several parts; add one of them: %s", text.List(keys.Names(v.Type()), "or"))
	case v.Kind() == reflect.Slice:
		return nil, errors.New("it is a list; add an item's name or number, and then a key")
	}
	return nil, errors.New("it is not a number; only numbers can be varied")
}
