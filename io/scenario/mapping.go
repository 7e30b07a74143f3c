package scenario

import (
	"reflect"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/lazy"
	"github.com/brace-fem/brace/internal/text"
)

// pair is one key of a mapping.
type pair struct {
	key    string
	value  *yaml.Node
	line   int
	merged bool // it came by "<<", and so gives way to an earlier one
}

// pairs returns a mapping's own keys, and then those that it merges.
func (r *reader) pairs(n *yaml.Node, at keys.Path) []pair {
	var own, merged []pair
	for i := 0; i+1 < len(n.Content); i += 2 {
		key, value := target(n.Content[i]), n.Content[i+1]
		switch {
		case key.Tag == "!!merge":
			merged = append(merged, r.merge(value, at)...)
		case key.Kind != yaml.ScalarNode || isEmpty(key):
			r.note(at, n.Content[i].Line, "%s stands where a key belongs; write key: value", describe(key))
		case len(own) > 0 && continuesNumber(own[len(own)-1].value, key, value):
			last := &own[len(own)-1]
			last.value = &yaml.Node{Kind: yaml.ScalarNode, Value: last.value.Value + splitComma + key.Value}
		default:
			own = append(own, pair{key: key.Value, value: value, line: n.Content[i].Line})
		}
	}
	return append(own, merged...)
}

// splitComma stands for a comma that YAML took for the end of a number. Decoded
// text cannot hold it.
const splitComma = "\x00"

var digitFirst = lazy.Regexp(`^[-+]?\d`)

// continuesNumber spots the 500 of {su: 1,500}, which YAML takes for a key.
func continuesNumber(before, key, value *yaml.Node) bool {
	return isEmpty(value) && len(before.Value) < 40 && digitFirst().MatchString(before.Value) && digitFirst().MatchString(key.Value)
}

func (r *reader) merge(n *yaml.Node, at keys.Path) (merged []pair) {
	for _, source := range mergeSources(n) {
		if target(source).Kind != yaml.MappingNode {
			r.note(at, source.Line, `"<<" cannot merge %s; give it an alias of a mapping, as in <<: *clay`, describe(target(source)))
			continue
		}
		seen := map[string]bool{}
		for _, p := range r.pairs(target(source), at) {
			if !p.merged && seen[keys.Fold(p.key)] {
				r.note(at, p.line, "the key %q is given twice; keep one", text.Clip(p.key))
			}
			seen[keys.Fold(p.key)], p.merged = true, true
			merged = append(merged, p)
		}
	}
	return merged
}

func mergeSources(n *yaml.Node) []*yaml.Node {
	if target(n).Kind == yaml.SequenceNode {
		return target(n).Content
	}
	return []*yaml.Node{n}
}

// synonyms are what other programs and textbooks call our keys.
var synonyms = map[string][]string{
	"e": {"modulus"}, "young": {"modulus"}, "nu": {"poisson"}, "gamma": {"unit_weight"}, "density": {"unit_weight"},
	"phi": {"friction"}, "psi": {"dilation"}, "dilatancy": {"dilation"}, "c": {"cohesion"}, "cu": {"su"}, "ko": {"k0"},
	"k": {"permeability", "stiffness"}, "law": {"model"}, "type": {"model"}, "dig": {"excavate"}, "prestress": {"preload"},
	"soil": {"layers"}, "soils": {"layers"}, "props": {"struts"}, "supports": {"struts"}, "phases": {"stages"},
	"depth": {"thickness", "length", "table", "excavate"}, "level": {"depth", "table"}, "groundwater": {"water"},
}

// stranger reports an unknown key of the struct type t, and returns the key that
// was probably meant.
func (r *reader) stranger(p pair, t reflect.Type, at keys.Path) (meant keys.Key, near bool) {
	// A reader that looks ahead for a few keys of the top level passes over the others.
	if _, later := keys.Lookup(reflect.TypeOf(*r.file.Model), p.key); later && len(at) == 0 || len(r.faults) > maxFaults {
		return meant, false
	}
	word, _, cramped := strings.Cut(keys.Fold(p.key), ":")
	for _, name := range append([]string{word}, synonyms[word]...) {
		meant, near = keys.Lookup(t, name)
		if near {
			break
		}
	}
	homes := homesOf(reflect.TypeOf(*r.file.Model), word, "the top level", nil)
	if !near && len(homes) == 0 {
		meant, near = keys.Lookup(t, text.Nearest(word, keys.Names(t)))
	}
	switch {
	case cramped:
		r.note(at, p.line, "there is no such key; put a space after the colon")
	case near:
		r.note(at, p.line, "there is no such key; did you mean %q?", meant.Name)
	case len(homes) > 0:
		r.note(at, p.line, "there is no such key here; it belongs in %s, so check its indentation, or %s",
			text.List(homes, "or"), text.Suggest(word, keys.Names(t)))
	default:
		r.note(at, p.line, "there is no such key; %s", text.Suggest(word, keys.Names(t)))
	}
	r.faults[len(r.faults)-1].word = p.key
	if !near {
		r.around[placeOf(at)] = true
	}
	return meant, near
}

// homesOf adds the names of the parts under t that have a key called word.
func homesOf(t reflect.Type, word, name string, homes []string) []string {
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return homes
	}
	for _, k := range keys.Of(t) {
		if k.Name == word && !strings.Contains(strings.Join(homes, " "), name) {
			homes = append(homes, name)
		}
		homes = homesOf(k.Type, word, k.Name, homes)
	}
	return homes
}
