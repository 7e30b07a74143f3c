package keys

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/brace-fem/brace/internal/text"
)

// Step is one move down a path: to a Key of a struct, or, where the key has no
// name, to an Item of a list, counted from 0.
type Step struct {
	Key  Key
	Item int
}

// Path leads from a root value to one of its parts.
type Path []Step

// Find follows a dotted path such as "layers.soft clay.su.ratio" from root. A
// list's items go by name or by number from 1, and letter case is free. The path
// may pass through parts that were left out. With an error comes the part of
// the path that could be followed.
func Find(root reflect.Value, path string) (Path, error) {
	var found Path
	v, words := root, strings.Split(path, ".")
	for done := 0; done < len(words); {
		step, used, err := next(filled(v), words[done:])
		if err != nil {
			return found, err
		}
		found, v, done = append(found, step), step.from(v), done+used
	}
	return found, nil
}

// FindAll is Find for a path in which "*" may stand for every item of a list
// that has no item of that name. It returns at least one path, or an error.
func FindAll(root reflect.Value, path string) ([]Path, error) {
	return findAll(root, nil, strings.Split(path, "."))
}

func findAll(v reflect.Value, found Path, words []string) ([]Path, error) {
	if len(words) == 0 {
		return []Path{found}, nil
	}
	step, used, err := next(filled(v), words)
	steps := []Step{step}
	if list := filled(v); err != nil && list.Kind() == reflect.Slice && list.Len() > 0 && strings.TrimSpace(words[0]) == "*" {
		steps, used, err = make([]Step, list.Len()), 1, nil
		for i := range steps {
			steps[i].Item = i
		}
	}
	if err != nil {
		return nil, err
	}
	var all []Path
	for _, step := range steps {
		paths, err := findAll(step.from(v), append(found[:len(found):len(found)], step), words[used:])
		if err != nil {
			return nil, err
		}
		all = append(all, paths...)
	}
	return all, nil
}

// next takes one step, and says how many words it used.
func next(v reflect.Value, words []string) (Step, int, error) {
	switch v.Kind() {
	case reflect.Struct:
		if k, ok := Lookup(v.Type(), words[0]); ok {
			return Step{Key: k}, 1, nil
		}
		return Step{}, 0, fmt.Errorf("there is no key %q; %s", text.Clip(words[0]), text.Suggest(words[0], Names(v.Type())))
	case reflect.Slice:
		item, used, err := findItem(v, words)
		return Step{Item: item}, used, err
	}
	return Step{}, 0, fmt.Errorf("a single value has no part %q; end the path before it", text.Clip(words[0]))
}

// findItem prefers the longest name, since names may hold dots. Where names are
// optional, as for stages, a number is a position before it is a name.
func findItem(list reflect.Value, words []string) (item, used int, err error) {
	position, _ := strconv.Atoi(strings.TrimSpace(words[0]))
	counted := position >= 1 && position <= list.Len()
	if counted && !isNamed(list.Type().Elem()) {
		return position - 1, 1, nil
	}
	var names []string
	matches := 0
	for i := range list.Len() {
		name := NameOf(list.Index(i))
		if name == "" {
			continue
		}
		names = append(names, name)
		n := 1 + strings.Count(name, ".")
		if n < used || n > len(words) || !strings.EqualFold(name, strings.TrimSpace(strings.Join(words[:n], "."))) {
			continue
		}
		if n > used {
			item, used, matches = i, n, 0
		}
		matches++
	}
	switch {
	case matches == 1:
		return item, used, nil
	case matches > 1:
		return 0, 0, fmt.Errorf("%d items are called %q; use a number from 1 to %d", matches, NameOf(list.Index(item)), list.Len())
	case counted:
		return position - 1, 1, nil
	case list.Len() == 0:
		return 0, 0, errors.New("the list is empty; add the item to the scenario first")
	case len(names) == 0 || position != 0:
		return 0, 0, fmt.Errorf("there is no item %q; use a number from 1 to %d", text.Clip(words[0]), list.Len())
	}
	return 0, 0, fmt.Errorf("there is no item %q; %s", text.Clip(words[0]), text.Suggest(words[0], names))
}

// isNamed reports whether every item of this type must have a name.
func isNamed(t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	k, ok := Lookup(t, "name")
	return ok && k.Required
}

// NameOf returns the name of a list's item, or "".
func NameOf(item reflect.Value) string {
	if item.Kind() == reflect.Struct {
		if k, ok := Lookup(item.Type(), "name"); ok {
			return k.In(item).String()
		}
	}
	return ""
}

// Labels returns the word by which a path calls each item of a list: its name
// where that is required and tells it apart, and otherwise its number.
func Labels(list reflect.Value) []string {
	labels, uses := make([]string, list.Len()), map[string]int{}
	if isNamed(list.Type().Elem()) {
		for i := range labels {
			labels[i] = NameOf(list.Index(i))
			uses[strings.ToLower(labels[i])]++
		}
	}
	for i, name := range labels {
		if name == "" || name != strings.TrimSpace(name) || name != text.Clip(name) || uses[strings.ToLower(name)] > 1 {
			labels[i] = strconv.Itoa(i + 1)
		}
	}
	return labels
}

// filled looks through a pointer, to a zero value if it is nil.
func filled(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Pointer && v.IsNil() {
		return reflect.Zero(v.Type().Elem())
	}
	return reflect.Indirect(v)
}

func (s Step) from(v reflect.Value) reflect.Value {
	if s.Key.Name == "" {
		return filled(v).Index(s.Item)
	}
	return s.Key.In(filled(v))
}

// Value returns the part of root that the path leads to, and whether everything
// on the way to it is there. It changes nothing.
func (p Path) Value(root reflect.Value) (v reflect.Value, present bool) {
	v, present = root, true
	for _, step := range p {
		v = step.from(v)
		present = present && (v.Kind() != reflect.Pointer || !v.IsNil())
	}
	return filled(v), present
}

// Make returns the part of root that the path leads to, ready to be set, after
// creating whatever was left out on the way.
func (p Path) Make(root reflect.Value) reflect.Value {
	v := root
	for _, step := range p {
		v = step.from(v)
		if v.Kind() == reflect.Pointer && v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
	}
	return reflect.Indirect(v)
}

// Key returns the last key on the path.
func (p Path) Key() Key {
	for i := len(p) - 1; i >= 0; i-- {
		if p[i].Key.Name != "" {
			return p[i].Key
		}
	}
	return Key{}
}

// Then returns a copy of the path that goes on to a key of the struct type t.
func (p Path) Then(t reflect.Type, name string) Path {
	k, _ := Lookup(t, name)
	return append(p[:len(p):len(p)], Step{Key: k})
}
