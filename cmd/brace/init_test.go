package main

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
)

func TestInitLikeGivesEveryExampleAndEveryTable(t *testing.T) {
	examples, _ := filepath.Glob("../../examples/*.yaml")
	tables, _ := filepath.Glob("../../examples/*.csv")
	choices, folder := brace(t, "init", "--like", "../nothing").expect(t, exitInput, "no such example").stderr, t.TempDir()
	brace(t, "init", "--like", "starter", filepath.Join(folder, "pit.yaml")).expect(t, exitDone)
	for _, example := range examples {
		name := strings.TrimSuffix(filepath.Base(example), ".yaml")
		path := filepath.Join(folder, "my-"+name+".yaml")
		brace(t, "init", "--like", name, path).expect(t, exitDone)
		got, err := scenario.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if want, err := scenario.ReadFile(example); err != nil || !reflect.DeepEqual(got.Model, want.Model) || !strings.Contains(choices, name+"\n") {
			t.Errorf("%s differs from its example, or is not among the choices (%v)", name, err)
		}
	}
	for _, table := range tables {
		if _, err := os.Stat(filepath.Join(folder, filepath.Base(table))); err != nil {
			t.Errorf("no example brings %s; name it in one's comments", table)
		}
	}
}

func TestInitLikeSparesTheUsersTable(t *testing.T) {
	t.Chdir(filepath.Dir(tempFile(t, "sand-study.csv", "mine")))
	brace(t, "init", "--like", "sand-study", "pit.yaml").expect(t, exitInput, "sand-study.csv exists already")
	if left, _ := filepath.Glob("*"); len(left) != 1 {
		t.Errorf("the folder holds %q", left)
	}
	brace(t, "init", "--like", "sand-study-10m", "pit.yaml").expect(t, exitDone, "sand-study-10m.csv")
	if written, _ := os.ReadFile("pit.yaml"); !strings.Contains(string(written), "brace sweep pit.yaml --cases sand-study-10m.csv") {
		t.Errorf("its command needs a checkout:\n%s", written)
	}
}
