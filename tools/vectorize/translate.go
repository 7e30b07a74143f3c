package main

import (
	"fmt"
	"go/ast"
	"go/types"
)

// translator runs a function's source on symbols, and so writes down a program.
type translator struct {
	*source
	program
	flow // at the present statement

	variables map[types.Object]place // of the present call
	results   place
	at        ast.Node // for a refusal
}

// refusal unwinds the translation.
type refusal struct{ error }

func (t *translator) refuse(what string) {
	panic(refusal{fmt.Errorf("%s: %s has no vector form; write it in another way, or move it to a function that is listed as rare",
		t.files.Position(t.at.Pos()), what)})
}

// translate returns the assembly of a kernel.
func (s *source) translate(k kernel) (assembly []byte, err error) {
	plain, err := s.function(k.plain)
	if err != nil {
		return nil, err
	}
	vector, err := s.function(k.vector)
	if err != nil {
		return nil, err
	}
	defer func() {
		cause := recover()
		if refused, ok := cause.(refusal); ok {
			err = refused.error
		} else if cause != nil {
			panic(cause)
		}
	}()
	t := &translator{source: s, program: newProgram(), at: s.functions[vector]}
	t.mask = t.truth(true)
	ones, fours := parametersOf(plain), parametersOf(vector)
	if len(ones) != len(fours) {
		t.refuse("a function with other parameters")
	}
	var arguments []operand
	for i, four := range fours {
		arguments = append(arguments, operand{to: place{parameter: t.parameter(i, ones[i], four)}})
	}
	t.inline(plain, arguments)
	return assemble(k.vector, len(fours), pruned(t.code)), nil
}

// parameter tells the layout from the two declarations.
func (t *translator) parameter(index int, one, four *types.Var) *parameter {
	p := &parameter{name: four.Name(), index: index}
	single, all := t.pointee(one.Type()), t.pointee(four.Type())
	switch {
	case types.Identical(single, all):
	case types.Identical(types.NewArray(single, lanes), all):
		p.stride = sizes.Sizeof(single)
	case sizes.Sizeof(all) == vectorSize*int64(len(leavesOf(single))):
		p.spread = true
	default:
		t.refuse("parameter " + p.name)
	}
	return p
}

func (t *translator) pointee(of types.Type) types.Type {
	pointer, ok := of.Underlying().(*types.Pointer)
	if !ok {
		t.refuse("a parameter that is no pointer")
	}
	return pointer.Elem()
}
