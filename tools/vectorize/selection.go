package main

import (
	"go/ast"
	"go/types"
)

// An array that is longer than this is a table, from which each lane fetches its own number. Of a shorter one, all are read.
const longestChoice = 8

// choice is a place, and the lanes that mean it.
type choice struct {
	place
	mask *value
}

// choices returns the places that an expression may stand for. There is more than one only if it ends in an index that varies.
func (t *translator) choices(e ast.Expr) (all []choice) {
	indexed, ok := e.(*ast.IndexExpr)
	if !ok {
		return []choice{{place: t.place(e)}}
	}
	first, array := t.array(indexed.X)
	index := t.vector(indexed.Index)
	if index.operation == literal {
		return []choice{{place: first.element(array, int(index.bits))}}
	}
	for i := range int(array.Len()) {
		all = append(all, choice{first.element(array, i), t.apply(equalWhole, index, t.whole(uint64(i)))})
	}
	return all
}

func (t *translator) chosen(mask *value, yes, no []operand) []operand {
	return t.merge(flow{mask, yes}, flow{mask, no}).locals
}

// lookUp returns nil unless an index is into a table. Its bounds are not checked.
func (t *translator) lookUp(e *ast.IndexExpr) *value {
	if array, ok := beneath(t.info.TypeOf(e.X)).(*types.Array); !ok || array.Len() <= longestChoice {
		return nil
	}
	first, array := t.array(e.X)
	if first.parameter == nil || !first.shared() || leavesOf(array.Elem())[0].kind != types.Float64 {
		t.refuse("this table")
	}
	return t.find(term{operation: gather, operands: [3]*value{t.vector(e.Index), t.mask}, address: address{first, types.Float64}})
}

func (t *translator) array(e ast.Expr) (place, *types.Array) {
	array, ok := beneath(t.info.TypeOf(e)).(*types.Array)
	if !ok {
		t.refuse("an index into what is no array")
	}
	return t.through(t.place(e), t.info.TypeOf(e)), array
}

// through follows a place's pointer, if it holds one.
func (t *translator) through(p place, of types.Type) place {
	if _, ok := of.Underlying().(*types.Pointer); ok {
		return t.read(p, of)[0].to
	}
	return p
}

// place returns where an expression is. One that has no place is given one.
func (t *translator) place(e ast.Expr) place {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		p, ok := t.variables[t.info.Uses[e]]
		if !ok {
			t.refuse("the package's variable " + e.Name)
		}
		return p
	case *ast.StarExpr:
		return t.evaluate(e.X)[0].to
	case *ast.SelectorExpr:
		selection := t.info.Selections[e]
		if selection == nil || selection.Kind() != types.FieldVal {
			t.refuse("this selector")
		}
		p, _ := t.fields(e.X, selection.Index())
		return p
	case *ast.IndexExpr:
		choices := t.choices(e)
		if len(choices) > 1 {
			t.refuse("a part or the address of an element that differs between lanes")
		}
		return choices[0].place
	}
	return t.declare(t.evaluate(e))
}

// fields follows a path of them.
func (t *translator) fields(e ast.Expr, path []int) (place, types.Type) {
	p, of := t.place(e), t.info.TypeOf(e)
	for _, index := range path {
		fields := beneath(of).(*types.Struct)
		p, of = t.through(p, of).field(fields, index), fields.Field(index).Type()
	}
	return p, of
}
