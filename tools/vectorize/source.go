package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
)

// source is a package as amd64 builds it.
type source struct {
	files     *token.FileSet
	info      types.Info
	functions map[types.Object]*ast.FuncDecl
}

func readSource(folder string) (*source, error) {
	build.Default.GOARCH, build.Default.CgoEnabled = "amd64", false // the importer has no other way to be told
	listed, err := build.ImportDir(folder, 0)
	if err != nil {
		return nil, err
	}
	s := &source{files: token.NewFileSet(), functions: map[types.Object]*ast.FuncDecl{}, info: types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Selections: map[*ast.SelectorExpr]*types.Selection{},
		Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
	}}
	files := make([]*ast.File, len(listed.GoFiles))
	for i, name := range listed.GoFiles {
		if files[i], err = parser.ParseFile(s.files, filepath.Join(folder, name), nil, 0); err != nil {
			return nil, err
		}
	}
	config := types.Config{Importer: importer.ForCompiler(s.files, "source", nil), Sizes: sizes}
	if _, err := config.Check(listed.Name, s.files, files, &s.info); err != nil {
		return nil, err
	}
	for _, file := range files {
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok {
				s.functions[s.info.Defs[f.Name]] = f
			}
		}
	}
	return s, nil
}

func (s *source) function(name string) (*types.Func, error) {
	for f := range s.functions {
		if f.Name() == name {
			return f.(*types.Func), nil
		}
	}
	return nil, fmt.Errorf("the package has no function %s", name)
}

// parametersOf lists the receiver first.
func parametersOf(f *types.Func) (all []*types.Var) {
	if receiver := f.Signature().Recv(); receiver != nil {
		all = append(all, receiver)
	}
	for parameter := range f.Signature().Params().Variables() {
		all = append(all, parameter)
	}
	return all
}
