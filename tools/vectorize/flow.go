package main

import "slices"

// flow is the lanes that take some path, and their variables there. It has no mask if none can.
type flow struct {
	mask   *value
	locals []operand
}

// The ways out of a statement.
const (
	onward = iota
	broken
	returned
)

type exits [3]flow

func (e *exits) none() bool { return e[onward].mask == nil && !e.early() }

func (e *exits) early() bool { return e[broken].mask != nil || e[returned].mask != nil }

// merge joins two paths. Variables that only one has are out of scope.
func (t *translator) merge(a, b flow) flow {
	if a.mask == nil {
		return b
	} else if b.mask == nil {
		return a
	}
	both := flow{t.apply(or, a.mask, b.mask), slices.Clone(a.locals[:min(len(a.locals), len(b.locals))])}
	for i, mine := range both.locals {
		switch other := b.locals[i]; {
		case mine.vector != nil && other.vector != nil:
			both.locals[i].vector = t.choose(a.mask, mine.vector, other.vector)
		case mine != other:
			t.refuse("a pointer that differs between lanes")
		}
	}
	return both
}

func (t *translator) join(a, b exits) exits {
	for way := range a {
		a[way] = t.merge(a[way], b[way])
	}
	return a
}

// scoped ends the variables that some code declares.
func (t *translator) scoped(run func() exits) exits {
	count := len(t.locals)
	e := run()
	for way := range e {
		if e[way].mask != nil {
			e[way].locals = e[way].locals[:count]
		}
	}
	return e
}

// branch runs some code for the lanes of a flow, and lets it be skipped if there are none.
// Its values are then whatever was in their registers, so no mask may leave it unguarded.
func (t *translator) branch(in flow, run func() exits) (e exits) {
	if in.mask == t.truth(false) {
		return e
	}
	t.flow = flow{in.mask, slices.Clone(in.locals)}
	if in.mask == t.truth(true) {
		return t.scoped(run)
	}
	landing := &value{term: term{operation: land}}
	t.step(term{operation: skip, operands: [3]*value{in.mask}}, landing)
	t.apart(func() { e = t.scoped(run) })
	t.code = append(t.code, landing)
	for way := range e {
		if e[way].mask != nil {
			e[way].mask = t.apply(and, in.mask, e[way].mask)
		}
	}
	return e
}

// either takes each lane one of two ways.
func (t *translator) either(condition *value, yes, no func() exits) exits {
	start := t.flow
	taken := t.apply(and, start.mask, condition)
	first := t.branch(flow{taken, start.locals}, yes)
	if first.none() { // it is never taken, or gives up
		t.flow = start
		return t.scoped(no)
	}
	others := t.apply(and, start.mask, t.not(condition))
	second := t.branch(flow{others, start.locals}, no)
	e := t.join(first, second)
	if !e.early() && e[onward].mask != nil {
		e[onward].mask = start.mask
	}
	return e
}

// sequence runs some steps in turn, each for the lanes that are left.
func (t *translator) sequence(count int, run func(i int) exits) exits {
	for i := range count {
		e := run(i)
		if e[onward].mask == nil || i == count-1 {
			return e
		}
		if e.early() {
			rest := t.branch(e[onward], func() exits {
				return t.sequence(count-i-1, func(k int) exits { return run(i + 1 + k) })
			})
			e[onward] = flow{}
			return t.join(e, rest)
		}
		t.flow = e[onward]
	}
	return exits{onward: t.flow}
}

// repeatedly runs a body until every lane has left it. Which variables it changes is found by trying it.
func (t *translator) repeatedly(body func() exits) (e exits) {
	start, written := t.flow, len(t.code)
	changing := make([]bool, len(start.locals))
	for more := true; more; {
		t.code, t.flow = t.code[:written], flow{start.mask, slices.Clone(start.locals)}
		t.apart(func() { e, more = t.tryLoop(changing, body) })
	}
	return e
}

// tryLoop reports whether it has found more variables that change. A lane that has left keeps its values.
func (t *translator) tryLoop(changing []bool, body func() exits) (after exits, more bool) {
	entering := t.mask
	carried := func(first *value) *value {
		v := t.step(term{operation: variable}, nil)
		t.step(term{operation: carry, operands: [3]*value{first}}, v)
		return v
	}
	within, gone := carried(entering), carried(t.truth(false))
	for i := range changing {
		if changing[i] {
			t.locals[i].vector = carried(t.locals[i].vector)
		}
	}
	top, head := t.step(term{operation: loop}, nil), slices.Clone(t.locals)
	t.mask = within
	e := t.scoped(body)
	ended := t.merge(t.merge(e[broken], e[returned]), e[onward])
	locals := t.merge(flow{within, ended.locals}, flow{entering, head}).locals

	staying, returning := t.truth(false), gone
	if e[onward].mask != nil {
		staying = e[onward].mask
	}
	if e[returned].mask != nil {
		returning = t.apply(or, gone, e[returned].mask)
		after[returned] = flow{returning, slices.Clone(locals)}
	}
	if e[broken].mask != nil {
		after[onward] = flow{entering, locals}
		if after.early() {
			after[onward].mask = t.apply(and, entering, t.not(returning))
		}
	}
	for i, now := range locals {
		if changing[i] {
			t.step(term{operation: carry, operands: [3]*value{now.vector}}, head[i].vector)
		} else if now != head[i] {
			changing[i], more = true, true
		}
	}
	t.step(term{operation: carry, operands: [3]*value{staying}}, within)
	t.step(term{operation: carry, operands: [3]*value{returning}}, gone)
	t.step(term{operation: repeat, operands: [3]*value{staying}}, top)
	return after, more
}
