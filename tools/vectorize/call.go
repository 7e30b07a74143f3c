package main

import (
	"go/ast"
	"go/types"
	"slices"
)

func (t *translator) call(e *ast.CallExpr) []operand {
	if t.info.Types[e.Fun].IsType() {
		return t.convert(e)
	}
	name, _ := e.Fun.(*ast.Ident)
	selector, _ := e.Fun.(*ast.SelectorExpr)
	if selector != nil {
		name = selector.Sel
	} else if name == nil {
		t.refuse("this call")
	}
	if slices.Contains(rare, name.Name) {
		t.step(term{operation: giveUp, operands: [3]*value{t.mask}}, nil)
		t.mask = nil
		return nil
	}
	f, _ := t.info.Uses[name].(*types.Func)
	if t.functions[f] == nil {
		return []operand{{vector: t.builtIn(name.Name, e.Args)}}
	}
	var arguments []operand
	if f.Signature().Recv() != nil {
		arguments = t.receiver(selector, f)
	}
	return t.inline(f, append(arguments, t.evaluateAll(e.Args)...))
}

func (t *translator) receiver(e *ast.SelectorExpr, f *types.Func) []operand {
	path := t.info.Selections[e].Index()
	p, wanted := t.through(t.fields(e.X, path[:len(path)-1])), f.Signature().Recv().Type()
	if _, ok := wanted.(*types.Pointer); ok {
		return []operand{{to: p}}
	}
	return t.read(p, wanted)
}

func (t *translator) inline(f *types.Func, arguments []operand) []operand {
	variables, results, at := t.variables, t.results, t.at
	defer func() { t.variables, t.results, t.at = variables, results, at }()
	mask, count := t.mask, len(t.locals)
	t.variables = map[types.Object]place{}
	for _, parameter := range parametersOf(f) {
		leaves := len(leavesOf(parameter.Type()))
		t.variables[parameter], arguments = t.declare(arguments[:leaves]), arguments[leaves:]
	}
	t.results = t.declare(nil)
	for result := range f.Signature().Results().Variables() {
		t.variables[result] = t.declare(t.zero(result.Type()))
	}
	e := t.block(t.functions[f].Body.List)
	if t.flow = t.merge(e[returned], e[onward]); t.mask == nil {
		t.refuse("a function that always gives up")
	}
	given := slices.Clone(t.locals[t.results.slot-1:])
	for _, result := range given {
		if result.to.slot > count {
			t.refuse("a pointer to a function's own variable")
		}
	}
	t.flow = flow{mask, slices.Clone(t.locals[:count])}
	return given
}

// builtIn knows some functions of the language and of package math.
func (t *translator) builtIn(name string, arguments []ast.Expr) *value {
	first := t.vector(arguments[0])
	switch name {
	case "Sqrt":
		return t.find(term{operation: root, operands: [3]*value{first}})
	case "Abs":
		return t.apply(and, first, t.whole(signBit-1))
	case "Float64bits", "Float64frombits":
		return first
	case "min", "max":
		if len(arguments) != 2 || isWhole(t.info.TypeOf(arguments[0])) {
			break
		} else if name == "min" {
			return t.apply(least, first, t.vector(arguments[1]))
		}
		return t.apply(greatest, first, t.vector(arguments[1]))
	}
	t.refuse("this call of " + name)
	return nil
}

func (t *translator) convert(e *ast.CallExpr) []operand {
	from, to := t.info.TypeOf(e.Args[0]), t.info.TypeOf(e)
	contents := t.evaluate(e.Args[0])
	switch kind := leavesOf(to)[0].kind; {
	case isWhole(from) != isWhole(to):
		t.refuse("a conversion to or from a whole number")
	case kind == types.Float32:
		contents[0].vector = t.find(term{operation: narrow, operands: [3]*value{contents[0].vector}})
	case kind == types.Uint8:
		contents[0].vector = t.apply(and, contents[0].vector, t.whole(0xff))
	}
	return contents
}
