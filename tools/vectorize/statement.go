package main

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

func (t *translator) block(list []ast.Stmt) exits {
	return t.scoped(func() exits {
		return t.sequence(len(list), func(i int) exits { return t.statement(list[i]) })
	})
}

func (t *translator) statement(s ast.Stmt) exits {
	if s == nil {
		return exits{onward: t.flow}
	}
	switch t.at = s; s := s.(type) {
	case *ast.BlockStmt:
		return t.block(s.List)
	case *ast.ExprStmt:
		t.evaluate(s.X)
	case *ast.DeclStmt:
		t.declaration(s.Decl.(*ast.GenDecl))
	case *ast.AssignStmt:
		t.assignment(s)
	case *ast.IncDecStmt:
		t.count(s)
	case *ast.IfStmt:
		return t.after(s.Init, func() exits {
			return t.either(t.vector(s.Cond), t.later(s.Body), t.later(s.Else))
		})
	case *ast.SwitchStmt:
		if s.Tag != nil {
			t.refuse("a switch on a value")
		}
		return t.after(s.Init, func() exits { return t.cases(s.Body.List) })
	case *ast.ForStmt:
		return t.after(s.Init, func() exits { return t.repeatedly(func() exits { return t.round(s) }) })
	case *ast.RangeStmt:
		return t.unrolled(s)
	case *ast.ReturnStmt:
		t.giveResults(s)
		return exits{returned: t.flow}
	case *ast.BranchStmt:
		if s.Tok != token.BREAK || s.Label != nil {
			t.refuse("this jump")
		}
		return exits{broken: t.flow}
	default:
		t.refuse("this statement")
	}
	return exits{onward: t.flow}
}

func (t *translator) later(s ast.Stmt) func() exits { return func() exits { return t.statement(s) } }

// after runs a statement's first clause, and then the rest in its scope.
func (t *translator) after(first ast.Stmt, rest func() exits) exits {
	return t.scoped(func() exits {
		t.statement(first)
		return rest()
	})
}

// unbroken refuses a break from what is not translated as a loop.
func (t *translator) unbroken(e exits) exits {
	if e[broken].mask != nil {
		t.refuse("a break from a switch or a range")
	}
	return e
}

func (t *translator) cases(clauses []ast.Stmt) exits {
	if len(clauses) == 0 {
		return exits{onward: t.flow}
	}
	c := clauses[0].(*ast.CaseClause)
	body := func() exits { return t.unbroken(t.block(c.Body)) }
	if c.List == nil && len(clauses) == 1 {
		return body()
	} else if len(c.List) != 1 {
		t.refuse("a case of several conditions, or a default that is not last,")
	}
	return t.either(t.vector(c.List[0]), body, func() exits { return t.cases(clauses[1:]) })
}

// round is one turn of a loop.
func (t *translator) round(s *ast.ForStmt) exits {
	body := func() exits { return t.block([]ast.Stmt{s.Body, s.Post}) }
	if s.Cond == nil {
		return body()
	}
	return t.either(t.vector(s.Cond), body, func() exits { return exits{broken: t.flow} })
}

// unrolled writes out each turn of a range over an array's indices, or over a constant.
func (t *translator) unrolled(s *ast.RangeStmt) exits {
	var turns int64
	if over := t.info.Types[s.X]; over.Value != nil {
		turns, _ = constant.Int64Val(over.Value)
	} else if array, ok := beneath(over.Type).(*types.Array); ok && s.Value == nil {
		turns = array.Len()
	} else {
		t.refuse("this range")
	}
	return t.unbroken(t.sequence(int(turns), func(i int) exits {
		return t.scoped(func() exits {
			if s.Key != nil {
				t.target(s.Key)([]operand{{vector: t.whole(uint64(i))}})
			}
			return t.block(s.Body.List)
		})
	}))
}

func (t *translator) declaration(d *ast.GenDecl) {
	if d.Tok != token.VAR {
		return
	}
	for _, spec := range d.Specs {
		variables := spec.(*ast.ValueSpec)
		if variables.Values != nil {
			t.refuse("var with a value")
		}
		for _, name := range variables.Names {
			t.target(name)(t.zero(t.info.TypeOf(name)))
		}
	}
}

func (t *translator) assignment(s *ast.AssignStmt) {
	if s.Tok != token.ASSIGN && s.Tok != token.DEFINE {
		operator := s.Tok - token.ADD_ASSIGN + token.ADD
		result := t.binary(operator, t.info.TypeOf(s.Lhs[0]), t.vector(s.Lhs[0]), t.vector(s.Rhs[0]))
		t.target(s.Lhs[0])([]operand{{vector: result}})
		return
	}
	targets := make([]func([]operand), len(s.Lhs))
	for i, left := range s.Lhs {
		targets[i] = t.target(left)
	}
	rest := t.evaluateAll(s.Rhs)
	for i, left := range s.Lhs {
		count := len(leavesOf(t.info.TypeOf(left)))
		targets[i](rest[:count])
		rest = rest[count:]
	}
}

func (t *translator) count(s *ast.IncDecStmt) {
	if s.Tok != token.INC || !isWhole(t.info.TypeOf(s.X)) {
		t.refuse("this count")
	}
	t.target(s.X)([]operand{{vector: t.apply(addWhole, t.vector(s.X), t.whole(1))}})
}

// target returns the way to assign to an expression, or to declare it.
func (t *translator) target(e ast.Expr) func([]operand) {
	of := t.info.TypeOf(e)
	if of == nil {
		t.refuse("a blank")
	}
	if name, ok := e.(*ast.Ident); ok && t.info.Defs[name] != nil {
		return func(contents []operand) { t.variables[t.info.Defs[name]] = t.declare(contents) }
	}
	choices := t.choices(e)
	return func(contents []operand) {
		for _, c := range choices {
			if len(choices) > 1 {
				t.write(c.place, of, t.chosen(c.mask, contents, t.read(c.place, of)))
			} else {
				t.write(c.place, of, contents)
			}
		}
	}
}

func (t *translator) giveResults(s *ast.ReturnStmt) {
	if results := t.evaluateAll(s.Results); t.mask != nil {
		t.locals = slices.Clone(t.locals)
		copy(t.locals[t.results.slot-1:], results)
	}
}
