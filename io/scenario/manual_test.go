package scenario

import (
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/internal/quantity"
	"github.com/brace-fem/brace/internal/text"
	"github.com/brace-fem/brace/model"
)

var update = flag.Bool("update", false, "rewrite the key tables of docs/scenario.md")

const manual = "../../docs/scenario.md"

func TestManualListsEveryKey(t *testing.T) {
	const marker = "-update -->\n"
	prose, tables, _ := strings.Cut(contents(t, manual), marker)
	want := keyTables()
	if *update {
		if err := os.WriteFile(manual, []byte(prose+marker+want), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if tables != want {
		t.Error("the key tables are out of date; run: go test ./io/scenario -run Manual -update")
	}
}

func TestManualExampleIsSound(t *testing.T) {
	_, rest, _ := strings.Cut(contents(t, manual), "```yaml\n")
	example, _, _ := strings.Cut(rest, "```")
	if f := mustParse(t, example); len(f.Warnings) > 0 {
		t.Error(f.Warnings)
	}
}

// keyTables gives each struct one table, headed by all the keys that hold it.
func keyTables() string {
	var order []reflect.Type
	uses := map[reflect.Type][]string{}
	var visit func(t reflect.Type, path string)
	visit = func(t reflect.Type, path string) {
		if t = element(t); t.Kind() != reflect.Struct {
			return
		}
		if !slices.Contains(order, t) {
			order = append(order, t)
		}
		uses[t] = append(uses[t], "`"+path+"`")
		for _, k := range ownKeys(t) {
			visit(k.Type, strings.TrimPrefix(path+"."+k.Name, "."))
		}
	}
	visit(reflect.TypeFor[model.Model](), "")
	var b strings.Builder
	for _, t := range order {
		heading := strings.Replace(strings.Join(uses[t], ", "), "``", "Top level", 1)
		fmt.Fprintf(&b, "\n### %s\n\n| key | unit | values | meaning |\n|---|---|---|---|\n", heading)
		for _, k := range ownKeys(t) {
			name := "`" + k.Name + "`"
			if k.Required {
				name = "**" + name + "**"
			}
			fmt.Fprintf(&b, "| %s | %s | %s | %s |\n", name, quantity.Units{Length: "L", Force: "F"}.Label(k.Unit), allowed(k), k.Doc)
		}
	}
	return b.String()
}

// ownKeys leaves out those that a zone shares with a layer.
func ownKeys(t reflect.Type) []keys.Key {
	return slices.DeleteFunc(slices.Clone(keys.Of(t)), func(k keys.Key) bool {
		shared, _ := keys.Lookup(layerType, k.Name)
		return t == zoneType && shared.Doc == k.Doc
	})
}

func element(t reflect.Type) reflect.Type {
	if t = keys.Bare(t); t.Kind() == reflect.Slice {
		return t.Elem()
	}
	return t
}

func allowed(k keys.Key) string {
	switch t := keys.Bare(k.Type); {
	case t == profileType, t == permeabilityType, t == concreteType:
		return "a number or keys"
	case t == lineType:
		return "a depth, or a list of pairs"
	case t == reflect.SliceOf(placeType):
		return "a list of pairs"
	case t == placeType:
		return "a pair"
	case t == namesType:
		return "a name, or a list"
	case t.Kind() == reflect.Struct:
		return "keys"
	case t.Kind() == reflect.Slice:
		return "a list"
	case t.Kind() == reflect.Bool:
		return "true or false"
	case len(k.Enum) > 0:
		return text.List(k.Enum, "or")
	case t.Kind() == reflect.String:
		return "text"
	case k.Range.String() == "":
		return "any"
	}
	return k.Range.String()
}
