package scenario

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"reflect"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/model"
)

// Write prints a model as a scenario, with only the keys that it sets. If the
// model passes Check, [Parse] gives it back exactly, up to its limit on size.
func Write(w io.Writer, m *model.Model) error {
	root := encode(reflect.ValueOf(m))
	root.Style = 0
	data, err := render(root)
	if err == nil {
		_, err = w.Write(data)
	}
	return err
}

func render(root *yaml.Node) ([]byte, error) {
	var b bytes.Buffer
	encoder := yaml.NewEncoder(&b)
	encoder.SetIndent(2)
	if err := encoder.Encode(root); err != nil {
		return nil, fmt.Errorf("writing the scenario: %w", err)
	}
	err := encoder.Close()
	return []byte(escapeSpaces.Replace(b.String())), err
}

// escapeSpaces keeps what the reader would take for a plain space. Text that
// holds these is always in double quotes, but the library leaves them as they are.
var escapeSpaces = strings.NewReplacer("\u00a0", `\u00a0`, "\u202f", `\u202f`)

// encode returns the shortest form of a value.
func encode(v reflect.Value) *yaml.Node {
	v = reflect.Indirect(v)
	if number, ok := shortForm(v); ok {
		return encode(number)
	}
	switch {
	case isPair(v.Type()):
		return &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle, Content: []*yaml.Node{encode(v.Field(0)), encode(v.Field(1))}}
	case v.Kind() == reflect.Struct:
		n := &yaml.Node{Kind: yaml.MappingNode}
		for _, k := range keys.Of(v.Type()) {
			if isStated(v, k) {
				n.Content = append(n.Content, plain(k.Name), encode(k.In(v)))
			}
		}
		if !isSoil(v.Type()) && v.Type() != stageType && fitsOneLine(n) {
			n.Style = yaml.FlowStyle
		}
		return n
	case v.Kind() == reflect.Slice:
		n := &yaml.Node{Kind: yaml.SequenceNode}
		if v.Type().Elem() == placeType || v.Type() == namesType {
			n.Style = yaml.FlowStyle
		}
		for i := range v.Len() {
			n.Content = append(n.Content, encode(v.Index(i)))
		}
		return n
	case v.Kind() == reflect.String:
		n := &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: v.String()}
		// Escapes carry what the reader would take for a plain space or a line end.
		if quoted := strconv.Quote(n.Value); quoted[1:len(quoted)-1] != n.Value {
			n.Style = yaml.DoubleQuotedStyle
		}
		return n
	}
	return plain(spell(v))
}

// shortForm returns the one number that stands for a profile, a permeability, plain concrete or a level line.
func shortForm(v reflect.Value) (number reflect.Value, ok bool) {
	switch whole := v.Interface().(type) {
	case model.Profile:
		return v.Field(0), whole == model.Profile{Top: whole.Top}
	case model.Permeability:
		return v.Field(0), whole.Horizontal == whole.Vertical
	case model.Concrete:
		return v.Field(0), whole == model.Concrete{Thickness: whole.Thickness}
	case model.Line:
		if len(whole) == 1 && whole[0].Distance == 0 {
			return v.Index(0).Field(1), true
		}
	}
	return v, false
}

// isStated reports whether a struct's key belongs in a file.
func isStated(v reflect.Value, k keys.Key) bool {
	field := k.In(v)
	if field.Kind() == reflect.Pointer {
		return !field.IsNil()
	}
	if isSoil(v.Type()) && field.IsZero() {
		if layer := soilOf(v).Interface().(model.Layer); layer.KeepsZero(k.Name) {
			return true
		}
	}
	return needed(v, k) || !field.IsZero() && (field.Kind() != reflect.Slice || field.Len() > 0)
}

func plain(value string) *yaml.Node { return &yaml.Node{Kind: yaml.ScalarNode, Value: value} }

func fitsOneLine(n *yaml.Node) bool {
	const room = 100
	width := 0
	for _, child := range n.Content {
		if child.Kind != yaml.ScalarNode {
			return false
		}
		width += len(child.Value) + 2
	}
	return width < room
}

// spell writes a single value with every digit that it needs.
func spell(v reflect.Value) string {
	if v.Kind() != reflect.Float64 {
		return fmt.Sprint(v.Interface())
	}
	if size := math.Abs(v.Float()); size == 0 || size >= 1e-4 && size < 1e10 {
		return strconv.FormatFloat(v.Float(), 'f', -1, 64)
	}
	return strconv.FormatFloat(v.Float(), 'e', -1, 64)
}
