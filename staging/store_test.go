package staging_test

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/brace-fem/brace/model"
	"github.com/brace-fem/brace/staging"
)

func TestAStoreGivesBackTheFieldsOfEachRun(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "fields"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	store := staging.NewFieldStore(file)
	run := func(size float64, store *staging.FieldStore) *staging.Result {
		result, err := staging.Run(t.Context(), &model.Model{
			Version: 1, Units: model.Units{Length: model.Metre, Force: model.Kilonewton}, Excavation: model.Excavation{Width: 8},
			Water:  &model.Water{Table: 5},
			Layers: []model.Layer{{Name: "clay", Thickness: 10, UnitWeight: 18, K0: 1, Model: model.Linear, Modulus: model.Profile{Top: 2e4}, Poisson: 0.4}},
			Stages: []model.Stage{{Excavate: 1}, {Excavate: 3}}, Mesh: model.Mesh{Size: size},
		}, &staging.Options{Fields: true, Store: store})
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
	for size, stored := range map[float64]*staging.Result{1: run(1, store), 2: run(2, store)} {
		for i, stage := range run(size, nil).Stages {
			if got, err := store.Load(stored, i); err != nil || stored.Stages[i].Fields != nil || !reflect.DeepEqual(got, stage.Fields) {
				t.Errorf("at size %g, stage %d differs: %v", size, i+1, err)
			}
		}
	}
}
