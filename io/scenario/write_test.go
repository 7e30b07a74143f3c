package scenario

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/brace-fem/brace/internal/keys"
	"github.com/brace-fem/brace/model"
)

// roundTrip requires that a sound model and its resolved form survive Write and Parse.
func roundTrip(t testing.TB, m *model.Model) {
	t.Helper()
	for _, want := range []*model.Model{m, m.Resolved()} {
		var b strings.Builder
		if err := Write(&b, want); err != nil {
			t.Fatal(err)
		}
		if got := mustParse(t, b.String()).Model; !reflect.DeepEqual(got, want) {
			t.Fatalf("the model changed on its way through:\n%s", &b)
		}
	}
}

// leaves lists every value under v that could be left out or scaled.
func leaves(v reflect.Value) (all []reflect.Value) {
	switch inner := reflect.Indirect(v); inner.Kind() {
	case reflect.Struct:
		for _, k := range keys.Of(inner.Type()) {
			all = append(append(all, k.In(inner)), leaves(k.In(inner))...)
		}
	case reflect.Slice:
		for i := range inner.Len() {
			all = append(all, leaves(inner.Index(i))...)
		}
	}
	return all
}

// A random walk that keeps each change that leaves the model sound.
func TestSoundModelsSurviveWritingAndRewriting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	titles := []string{"no", "1e3", "~", "a: b # c", " padded ", "two\nlines\n", "«é»\u00a0\u2028", "- [x]", `"'\`, "<<"}
	sound := 0
	for _, path := range samples(t) {
		f := mustParse(t, contents(t, path))
		m := f.Model
		for range 60 {
			next := m.Clone()
			next.Title = titles[random.IntN(len(titles))]
			all := leaves(reflect.ValueOf(next))
			if v := all[random.IntN(len(all))]; v.Kind() == reflect.Float64 && random.IntN(2) == 0 {
				v.SetFloat(v.Float() * 2 * random.Float64())
			} else {
				v.SetZero()
			}
			if _, err := next.Check(); err != nil {
				continue
			}
			m, sound = next, sound+1
			roundTrip(t, m)
			data, err := f.Rewrite(m)
			if err != nil || !reflect.DeepEqual(mustParse(t, string(data)).Model, m) {
				t.Fatalf("%v; rewritten as:\n%s", err, data)
			}
		}
	}
	if sound < 100 {
		t.Errorf("only %d models were sound", sound)
	}
}

func rewritten(t *testing.T, source string, values map[string]float64) string {
	t.Helper()
	f := mustParse(t, source)
	for path, value := range values {
		if err := f.Model.Set(path, value); err != nil {
			t.Fatal(err)
		}
	}
	data, err := f.Rewrite(f.Model)
	if err != nil || !reflect.DeepEqual(mustParse(t, string(data)).Model, f.Model) {
		t.Fatalf("%v; rewritten as:\n%s", err, data)
	}
	return string(data)
}

func TestRewriteTouchesOnlyTheNumbers(t *testing.T) {
	got := rewritten(t, everything(t, "15000", "15 MPa", "{name: S2, depth: 4", "{name: S2, depth: 4000 mm"),
		map[string]float64{"layers.fill.modulus": 12345.5, "struts.S2.preload": 0, "struts.S2.stiffness": 1e5, "layers.soft clay.modulus": 250})
	want := everything(t, "15000", "12345.5", "depth: 4, stiffness: 90000, preload: 80", "depth: 4000 mm, stiffness: 100000, preload: 0", "ratio: 300", "ratio: 250")
	if got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestRewriteAddsKeysAndPartsAliases(t *testing.T) {
	source := everything(t, "e50: 30000", "e50: &e 30000", "eoed: 30000", "eoed: *e", "{name: S1, depth: 1,", "{<<: {depth: 1}, name: S1,")
	for _, path := range []string{"layers.sand 2.1.e50", "layers.sand 2.1.eoed", "layers.fill.modulus.gradient", "struts.S1.stiffness"} {
		got := rewritten(t, source, map[string]float64{path: 31000})
		if !strings.Contains(got, "# Nearly every key") || !strings.Contains(got, "# from plate tests") {
			t.Errorf("setting %s lost a comment:\n%s", path, got)
		}
	}
}

func TestDescribeHidesNoDefault(t *testing.T) {
	var b strings.Builder
	if err := Describe(&b, mustParse(t, everything(t, "    eur: 90000\n", "", "size: 0.5, ", "", "unit_weight: 9.81, ", "")).Model); err != nil {
		t.Fatal(err)
	}
	got := regexp.MustCompile(" +").ReplaceAllString(b.String(), " ")
	for _, line := range []string{"eur 90000 kN/m² default", "size 0.175 m default", "unit_weight 9.81 kN/m³ default", "drainage drained default",
		"dilation 0 deg default", "stiffness none rigid if omitted", "tension false default", "e50 30000 kN/m²", "curves.active.2 [0.002, 30]",
		"stiffness_ratio 2.6 default", "10 remove S1 remove: S1, safety: true, date: 2025-06-13"} {
		if !strings.Contains(got, " "+line+"\n") {
			t.Errorf("%q is not in:\n%s", line, got)
		}
	}
}

func TestSchemaCarriesRangesAndRequiredKeys(t *testing.T) {
	type schema struct {
		Properties       map[string]*schema
		Items            *schema
		AnyOf            []*schema
		Required, Enum   []string
		ExclusiveMaximum float64
	}
	var b bytes.Buffer
	var root schema
	if err := errors.Join(WriteSchema(&b), json.Unmarshal(b.Bytes(), &root)); err != nil {
		t.Fatal(err)
	}
	layer := root.Properties["layers"].Items.Properties
	if got := strings.Join(root.Required, " "); got != "units layers stages" {
		t.Errorf("required: %s", got)
	}
	if layer["poisson"].AnyOf[0].ExclusiveMaximum != 0.5 || len(layer["model"].AnyOf[0].Enum) != 7 || layer["su"].AnyOf[2].Properties["ratio"] == nil {
		t.Errorf("a layer's keys are wrong in:\n%s", &b)
	}
}

func FuzzParse(f *testing.F) {
	for _, path := range samples(f) {
		f.Add([]byte(contents(f, path)))
	}
	for _, seed := range []string{"? [a]\n: b", "<<: [1, *a]", "wall: &a {<<: {ei: 1,5, ei: 2}}", "stages: [[], {}, ~, {1,2}]", "\xff\xfe\x00", "layers: [{su: {<<: ~}}]"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse("pit.yaml", data)
		if err != nil {
			if faults, ok := errors.AsType[Faults](err); !ok || len(faults) == 0 || strings.Contains(err.Error(), "%!") && !bytes.Contains(data, []byte("%")) {
				t.Fatalf("a malformed error: %v", err)
			}
			return
		}
		roundTrip(t, file.Model)
		if err := errors.Join(Describe(&bytes.Buffer{}, file.Model), file.Model.Set("excavation.width", 2*file.Model.Excavation.Width)); err != nil {
			t.Fatal(err)
		}
		if data, err := file.Rewrite(file.Model); err == nil && !reflect.DeepEqual(mustParse(t, string(data)).Model, file.Model) {
			t.Fatalf("rewritten as:\n%s", data)
		}
	})
}
