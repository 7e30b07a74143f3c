package job

import (
	"path/filepath"
	"testing"

	"github.com/brace-fem/brace/io/scenario"
	"github.com/brace-fem/brace/mesh"
)

// A preview that is at fault is passed over in silence, and one that is large is slow.
func TestEveryExampleHasASmallPreview(t *testing.T) {
	files := []*scenario.File{starterFile(t)}
	paths, _ := filepath.Glob("../../../examples/*.yaml")
	for _, path := range append(paths, "../../../validation/cases/acads.yaml") { // whose stage only asks for a factor of safety
		file, err := scenario.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	for _, file := range files {
		m := previewOf(file.Model)
		_, err := m.Check()
		count, _ := mesh.Measure(m)
		if err != nil || count.Cells == 0 || count.Cells > 4*previewElements || m.Design.Code != "" {
			t.Errorf("%s: %d elements, %v", file.Name, count.Cells, err)
		}
	}
}
