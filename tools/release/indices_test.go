package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// gridUsers may name a mesh's rows and columns: its generator and the released
// view of it, BRACE's releases, and what is compared with another program on that grid.
var gridUsers = regexp.MustCompile(`^(mesh/|staging/release\.go|validation/|tools/bench/)`)

// releasedViews are the functions elsewhere that serve the released Grid.
var releasedViews = []string{"seepage.New", "seepage.Pressures", "staging.Elements", "staging.Body"}

var gridMember = regexp.MustCompile(`\bGrid\.[A-Z]|\bmesh\.New\(|:?= *[\w.]*\.Grid\b|\*mesh\.Grid\b`)

func TestOnlyTheGeneratorAndItsViewsUseTheGrid(t *testing.T) {
	files := must(goTool("list", "-f", `{{range .GoFiles}}{{$.ImportPath}}/{{.}} {{end}}`, "./..."))
	for _, path := range strings.Fields(string(files)) {
		path = strings.TrimPrefix(path, modulePrefix)
		if gridUsers.MatchString(path) {
			continue
		}
		source, positions := must(os.ReadFile(filepath.Join(checkout, path))), token.NewFileSet()
		file := must(parser.ParseFile(positions, path, source, parser.SkipObjectResolution))
		for _, declaration := range file.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if !ok || slices.Contains(releasedViews, file.Name.Name+"."+f.Name.Name) {
				continue
			}
			if code := source[positions.Position(f.Pos()).Offset:positions.Position(f.End()).Offset]; gridMember.Match(code) {
				t.Errorf("%s: %s uses the grid; use the mesh's nodes, cells and verticals", path, f.Name.Name)
			}
		}
	}
}
