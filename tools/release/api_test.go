package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
)

const modulePrefix = "github.com/brace-fem/brace/"

// module holds the declarations of our packages, by their folders.
type module struct {
	packages map[string]*types.Package
	others   types.Importer
}

func (m *module) Import(path string) (*types.Package, error) {
	if folder, ours := strings.CutPrefix(path, modulePrefix); ours {
		return m.packages[folder], nil
	}
	return m.others.Import(path)
}

// loadModule reads our packages from source, for the unexported types that are
// stored as JSON, and all others from the compiler's cache.
func loadModule() (*module, error) {
	listing, err := goTool("list", "-deps", "-export", "-json=ImportPath,Name,Dir,GoFiles,Export", "./...")
	if err != nil {
		return nil, err
	}
	positions, compiled := token.NewFileSet(), map[string]string{}
	m := &module{packages: map[string]*types.Package{}, others: importer.ForCompiler(positions, "gc",
		func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })}
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var p struct {
			ImportPath, Name, Dir, Export string
			GoFiles                       []string
		}
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		compiled[p.ImportPath] = p.Export
		folder, ours := strings.CutPrefix(p.ImportPath, modulePrefix)
		if !ours || p.Name == "main" {
			continue
		}
		files := make([]*ast.File, len(p.GoFiles))
		for i, name := range p.GoFiles {
			if files[i], err = parser.ParseFile(positions, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution); err != nil {
				return nil, err
			}
		}
		config := types.Config{Importer: m, IgnoreFuncBodies: true}
		if m.packages[folder], err = config.Check(folder, positions, files, nil); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// listAPI enters every exported name that another module can import.
func (m *module) listAPI(l *ledger) {
	for folder, p := range m.packages {
		if slices.Contains(strings.Split(folder, "/"), "internal") {
			continue
		}
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				listObject(l, "api "+folder+"."+name, p.Scope().Lookup(name))
			}
		}
	}
}

func listObject(l *ledger, name string, object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		l.add("%s const %s = %s", name, spell(object.Type()), object.Val())
	case *types.Var:
		l.add("%s var %s", name, spell(object.Type()))
	case *types.Func:
		l.add("%s %s", name, spell(object.Type()))
	case *types.TypeName:
		if object.IsAlias() {
			l.add("%s type = %s", name, spell(types.Unalias(object.Type())))
		}
		listType(l, name, object.Type())
	}
}

func listType(l *ledger, name string, t types.Type) {
	switch shape := t.Underlying().(type) {
	case *types.Struct:
		l.add("%s type struct", name)
		if types.Comparable(t) {
			l.add("%s compares with ==", name)
		}
		listFields(l, name, shape)
	case *types.Interface:
		// One line, since a further method would break those who implement it.
		var methods []string
		for method := range shape.Methods() {
			methods = append(methods, method.Name()+strings.TrimPrefix(spell(method.Type()), "func"))
		}
		l.add("%s type interface{%s}", name, strings.Join(methods, "; "))
	default:
		l.add("%s type %s", name, spell(shape))
	}
	onValue := types.NewMethodSet(t)
	for selection := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		method, receiver := selection.Obj(), "pointer method"
		if onValue.Lookup(method.Pkg(), method.Name()) != nil {
			receiver = "method"
		}
		if method.Exported() {
			l.add("%s.%s %s %s", name, method.Name(), receiver, spell(method.Type()))
		}
	}
}

func listFields(l *ledger, name string, s *types.Struct) {
	for field := range s.Fields() {
		inner, isStruct := pointee(field.Type()).Underlying().(*types.Struct)
		switch {
		case field.Exported() && field.Embedded():
			l.add("%s.%s embedded %s", name, field.Name(), spell(field.Type()))
		case field.Exported():
			l.add("%s.%s field %s", name, field.Name(), spell(field.Type()))
		case field.Embedded() && isStruct:
			listFields(l, name, inner)
		}
	}
}

func pointee(t types.Type) types.Type {
	if pointer, ok := t.(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// spell writes a type without its parameters' names, which are free to change.
func spell(t types.Type) string {
	if f, ok := t.(*types.Signature); ok && f.TypeParams() == nil {
		list := func(variables *types.Tuple) (all []string) {
			for v := range variables.Variables() {
				all = append(all, spell(v.Type()))
			}
			return all
		}
		parameters, results := list(f.Params()), strings.Join(list(f.Results()), ", ")
		if last := len(parameters) - 1; f.Variadic() {
			parameters[last] = "..." + strings.TrimPrefix(parameters[last], "[]")
		}
		if f.Results().Len() > 1 {
			results = "(" + results + ")"
		}
		return strings.TrimSpace(fmt.Sprintf("func(%s) %s", strings.Join(parameters, ", "), results))
	}
	return types.TypeString(t, nil)
}

// documents are what the commands print or store as JSON, with their types.
var documents = []struct{ name, folder, typeName string }{
	{"run", "io/results", "File"},
	{"design", "study", "DesignResult"},
	{"movex", "empirical/movex", "Result"},
	{"seep", "seepage", "Result"},
	{"soiltest", "study", "SoilTestResult"},
	{"fit", "study", "FitResult"},
	{"validate", "validation", "Report"},
	{"sweep-summary", "io/sweep", "Summary"},
	{"sweep-manifest", "io/sweep", "manifest"},
	{"sweep-journal", "study", "Outcome"},
}

// listJSON works from the types, so it finds the fields that no fixture fills.
func (m *module) listJSON(l *ledger) error {
	for _, d := range documents {
		p := m.packages[d.folder]
		if p == nil || p.Scope().Lookup(d.typeName) == nil {
			return fmt.Errorf("%s has no type %s; give the type of the %s JSON in documents", d.folder, d.typeName, d.name)
		}
		listJSONValue(l, "json "+d.name+" ", p.Scope().Lookup(d.typeName).Type(), "")
	}
	return nil
}

// listJSONValue enters a value and all within it. The note says if it may be missing.
func listJSONValue(l *ledger, path string, t types.Type, note string) {
	switch shape := t.Underlying().(type) {
	case *types.Pointer:
		if note == "" {
			note = " or null"
		}
		listJSONValue(l, path, shape.Elem(), note)
	case *types.Struct:
		if !strings.HasSuffix(path, " ") {
			l.add("%s object%s", path, note)
		}
		listJSONFields(l, path, shape)
	case *types.Map:
		listJSONValue(l, path+".*", shape.Elem(), note)
	case interface{ Elem() types.Type }:
		listJSONValue(l, path+"[]", shape.Elem(), note)
	case *types.Basic:
		kinds := map[types.BasicInfo]string{types.IsBoolean: "boolean", types.IsInteger: "integer", types.IsFloat: "number", types.IsString: "string"}
		l.add("%s %s%s", path, kinds[shape.Info()&^types.IsUnsigned], note)
		if named, ok := t.(*types.Named); ok {
			scope := named.Obj().Pkg().Scope()
			for _, name := range scope.Names() {
				if word, ok := scope.Lookup(name).(*types.Const); ok && word.Type() == t {
					l.add("%s = %s", path, word.Val())
				}
			}
		}
	default:
		l.add("%s %s", path, spell(t))
	}
}

func listJSONFields(l *ledger, path string, s *types.Struct) {
	for i := range s.NumFields() {
		field, note := s.Field(i), ""
		key, options, _ := strings.Cut(reflect.StructTag(s.Tag(i)).Get("json"), ",")
		if strings.Contains(options, "omit") {
			note = " or absent"
		}
		inner, isStruct := pointee(field.Type()).Underlying().(*types.Struct)
		switch {
		case key == "" && field.Embedded() && isStruct:
			listJSONFields(l, path, inner)
		case key == "" && field.Exported():
			listJSONValue(l, path+"."+field.Name(), field.Type(), note)
		case key != "-" && field.Exported():
			listJSONValue(l, path+"."+key, field.Type(), note)
		}
	}
}
