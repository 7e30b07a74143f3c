package main

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"
)

const signBit = 1 << 63

// beneath returns the type that is, or that is pointed to.
func beneath(of types.Type) types.Type {
	if pointer, ok := of.Underlying().(*types.Pointer); ok {
		return pointer.Elem().Underlying()
	}
	return of.Underlying()
}

func isWhole(of types.Type) bool {
	basic, ok := of.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsInteger != 0
}

func (t *translator) vector(e ast.Expr) *value { return t.evaluate(e)[0].vector }

func (t *translator) evaluateAll(list []ast.Expr) (all []operand) {
	for _, e := range list {
		all = append(all, t.evaluate(e)...)
	}
	return all
}

// evaluate returns the leaves of an expression.
func (t *translator) evaluate(e ast.Expr) []operand {
	known := t.info.Types[e]
	if known.Value != nil {
		return []operand{{vector: t.constant(known)}}
	} else if known.IsNil() {
		return []operand{{}}
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return t.evaluate(e.X)
	case *ast.CallExpr:
		return t.call(e)
	case *ast.CompositeLit:
		return t.composite(e)
	case *ast.UnaryExpr:
		return []operand{t.unary(e)}
	case *ast.BinaryExpr:
		return []operand{{vector: t.operator(e)}}
	case *ast.IndexExpr:
		if v := t.lookUp(e); v != nil {
			return []operand{{vector: v}}
		}
	case *ast.Ident, *ast.SelectorExpr, *ast.StarExpr:
	default:
		t.refuse("this expression")
	}
	choices, of := t.choices(e), t.info.TypeOf(e)
	contents := t.read(choices[0].place, of)
	for _, c := range choices[1:] {
		contents = t.chosen(c.mask, t.read(c.place, of), contents)
	}
	return contents
}

func (t *translator) constant(known types.TypeAndValue) *value {
	switch {
	case known.Value.Kind() == constant.Bool:
		return t.truth(constant.BoolVal(known.Value))
	case isWhole(known.Type):
		whole, _ := constant.Int64Val(known.Value)
		return t.whole(uint64(whole))
	}
	number, _ := constant.Float64Val(known.Value)
	return t.number(number)
}

func (t *translator) composite(e *ast.CompositeLit) []operand {
	of := t.info.TypeOf(e)
	made := t.declare(t.zero(of))
	for i, part := range e.Elts {
		fields, isStruct := of.Underlying().(*types.Struct)
		if keyed, ok := part.(*ast.KeyValueExpr); ok && isStruct {
			field := t.info.Uses[keyed.Key.(*ast.Ident)].(*types.Var)
			i, part = slices.Index(slices.Collect(fields.Fields()), field), keyed.Value
		}
		if isStruct {
			t.write(made.field(fields, i), fields.Field(i).Type(), t.evaluate(part))
		} else if array, ok := of.Underlying().(*types.Array); ok {
			t.write(made.element(array, i), array.Elem(), t.evaluate(part))
		} else {
			t.refuse("this literal")
		}
	}
	return t.read(made, of)
}

func (t *translator) unary(e *ast.UnaryExpr) operand {
	switch {
	case e.Op == token.AND:
		return operand{to: t.place(e.X)}
	case e.Op == token.NOT:
		return operand{vector: t.not(t.vector(e.X))}
	case e.Op != token.SUB || isWhole(t.info.TypeOf(e)):
		t.refuse("this operator")
	}
	return operand{vector: t.apply(xor, t.vector(e.X), t.whole(signBit))}
}

// operator finds both sides of && and ||, so the second may change nothing.
func (t *translator) operator(e *ast.BinaryExpr) *value {
	a := t.evaluate(e.X)
	before := slices.Clone(t.locals)
	b, of := t.evaluate(e.Y), t.info.TypeOf(e.X)
	if !slices.Equal(before, t.locals[:len(before)]) {
		t.refuse("an operand that changes a variable")
	}
	if e.Op != token.EQL && e.Op != token.NEQ {
		return t.binary(e.Op, of, a[0].vector, b[0].vector)
	}
	same := t.truth(true)
	for i, l := range leavesOf(of) {
		same = t.apply(and, same, t.equal(l.kind, a[i], b[i]))
	}
	if e.Op == token.NEQ {
		return t.not(same)
	}
	return same
}

func (t *translator) equal(kind types.BasicKind, a, b operand) *value {
	switch {
	case kind == types.Float64 || kind == types.Float32:
		return t.compared(isEqual, a.vector, b.vector)
	case a.vector != nil:
		return t.apply(equalWhole, a.vector, b.vector)
	case b.to != place{}:
		t.refuse("comparing a pointer with another")
	case a.to.parameter == nil:
		return t.truth(a.to == place{})
	}
	pointer := t.find(term{operation: load, address: address{a.to, types.Uintptr}})
	pointer.shared = true
	return t.apply(equalWhole, pointer, t.whole(0))
}

var (
	ofNumbers = map[token.Token]operation{token.ADD: add, token.SUB: subtract, token.MUL: multiply, token.QUO: divide}
	ofWholes  = map[token.Token]operation{token.ADD: addWhole, token.SUB: subtractWhole, token.AND: and, token.OR: or}
	ofTruths  = map[token.Token]operation{token.LAND: and, token.LOR: or}
)

func (t *translator) binary(operator token.Token, of types.Type, a, b *value) *value {
	kind := leavesOf(of)[0].kind
	wide := kind == types.Int || kind == types.Uint64 // so that it overflows as Go's does
	switch {
	case operator == token.GTR:
		return t.less(kind, isLess, b, a)
	case operator == token.GEQ:
		return t.less(kind, isAtMost, b, a)
	case operator == token.LSS:
		return t.less(kind, isLess, a, b)
	case operator == token.LEQ:
		return t.less(kind, isAtMost, a, b)
	case kind == types.Float64 && ofNumbers[operator] != "":
		return t.apply(ofNumbers[operator], a, b)
	case wide && ofWholes[operator] != "":
		return t.apply(ofWholes[operator], a, b)
	case kind == types.Bool && ofTruths[operator] != "":
		return t.apply(ofTruths[operator], a, b)
	case kind != types.Uint64 || operator != token.SHR || b.operation != literal || b.bits > math.MaxInt8:
		t.refuse("this use of " + operator.String())
	}
	return t.find(term{operation: shiftRight, operands: [3]*value{a}, bits: b.bits})
}

func (t *translator) less(kind types.BasicKind, predicate uint64, a, b *value) *value {
	if kind == types.Float64 || kind == types.Float32 {
		return t.compared(predicate, a, b)
	}
	if kind == types.Uint64 { // the processor compares with signs
		a, b = t.apply(xor, a, t.whole(signBit)), t.apply(xor, b, t.whole(signBit))
	}
	if predicate == isAtMost {
		return t.not(t.apply(greaterWhole, a, b))
	}
	return t.apply(greaterWhole, b, a)
}
