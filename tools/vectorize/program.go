package main

import (
	"maps"
	"math"
)

const (
	lanes      = 4
	vectorSize = 8 * lanes
)

// operation is an instruction, by the assembler's name for it, or one of the steps below.
type operation string

const (
	add, subtract, multiply, divide operation = "VADDPD", "VSUBPD", "VMULPD", "VDIVPD"
	least, greatest, root, compare  operation = "VMINPD", "VMAXPD", "VSQRTPD", "VCMPPD"
	and, or, xor, blend             operation = "VANDPD", "VORPD", "VXORPD", "VBLENDVPD"
	addWhole, subtractWhole         operation = "VPADDQ", "VPSUBQ"
	equalWhole, greaterWhole        operation = "VPCMPEQQ", "VPCMPGTQ"
	shiftRight                      operation = "VPSRLQ"

	literal operation = "literal"
	narrow  operation = "narrow" // rounds to single precision
	load    operation = "load"
	gather  operation = "gather" // from a table, by an index, under a mask
	store   operation = "store"

	skip, land   operation = "skip", "land"   // jumps to its partner if a mask is empty
	loop, repeat operation = "loop", "repeat" // repeat jumps back to its partner unless a mask is empty
	// A variable is a value that changes round a loop, and carry sets its partner.
	variable, carry operation = "variable", "carry"
	giveUp          operation = "give up" // unless a mask is empty
)

// Predicates of compare. Each is false of a NaN, and its opposite true.
const (
	isEqual, isLess, isAtMost = 0x00, 0x01, 0x02
	opposite                  = 0x04
)

// term is what makes two values the same.
type term struct {
	operation operation
	operands  [3]*value
	bits      uint64 // of a literal, a predicate or a shift
	address   address
}

// value is a vector that is set once, or a step that has none. A truth has all the bits of its lane set.
type value struct {
	term
	partner *value
	// shared is true of a value that is the same in every lane.
	shared bool
}

// program is the values in their order.
type program struct {
	code []*value
	// known are those that will have been found whenever the next one is.
	known    map[term]*value
	literals map[uint64]*value
}

func newProgram() program { return program{known: map[term]*value{}, literals: map[uint64]*value{}} }

// step appends a value, even if there is one like it.
func (p *program) step(t term, partner *value) *value {
	v := &value{term: t, partner: partner}
	p.code = append(p.code, v)
	return v
}

func (p *program) find(t term) *value {
	if p.known[t] == nil {
		v := p.step(t, nil)
		v.shared = t.address.parameter == nil || t.address.shared()
		for _, o := range t.operands {
			v.shared = v.shared && (o == nil || o.shared)
		}
		p.known[t] = v
	}
	return p.known[t]
}

// apart forgets what is found within code that may not be run.
func (p *program) apart(write func()) {
	known := maps.Clone(p.known)
	write()
	p.known = known
}

func (p *program) whole(bits uint64) *value {
	if p.literals[bits] == nil {
		p.literals[bits] = &value{term: term{operation: literal, bits: bits}, shared: true}
	}
	return p.literals[bits]
}

func (p *program) number(x float64) *value { return p.whole(math.Float64bits(x)) }

func (p *program) truth(is bool) *value {
	if is {
		return p.whole(math.MaxUint64)
	}
	return p.whole(0)
}

// apply leaves out the operations that change nothing.
func (p *program) apply(o operation, a, b *value) *value {
	zero, one, yes := p.number(0), p.number(1), p.truth(true)
	if a.operation == literal && b.operation != literal && o.commutes() {
		a, b = b, a
	}
	switch {
	case b == zero && (o == add || o == subtract || o == or), b == one && (o == multiply || o == divide):
		return a
	case b == yes && o == and, a == b && (o == and || o == or):
		return a
	case b == zero && o == and, b == yes && o == or:
		return b
	case b.operation == literal && a.operation == literal && o == equalWhole:
		return p.truth(a == b)
	case b.operation == literal && o == divide:
		if fraction, _ := math.Frexp(math.Float64frombits(b.bits)); fraction == 0.5 {
			return p.apply(multiply, a, p.number(1/math.Float64frombits(b.bits)))
		}
	}
	return p.find(term{operation: o, operands: [3]*value{a, b}})
}

func (o operation) commutes() bool {
	return o == add || o == multiply || o == and || o == or || o == xor || o == addWhole || o == equalWhole
}

func (p *program) compared(predicate uint64, a, b *value) *value {
	if a.operation == literal && b.operation == literal {
		x, y := math.Float64frombits(a.bits), math.Float64frombits(b.bits)
		return p.truth(x == y && predicate != isLess || x < y && predicate != isEqual)
	}
	return p.find(term{operation: compare, operands: [3]*value{a, b}, bits: predicate})
}

func (p *program) not(v *value) *value {
	switch yes := p.truth(true); {
	case v.operation == literal:
		return p.whole(^v.bits)
	case v.operation == xor && v.operands[1] == yes:
		return v.operands[0]
	case v.operation == compare && p.known[v.term] == v:
		return p.find(term{operation: compare, operands: v.operands, bits: v.bits ^ opposite})
	default:
		return p.apply(xor, v, yes)
	}
}

// choose is yes where a mask is set, and otherwise no.
func (p *program) choose(mask, yes, no *value) *value {
	switch {
	case yes == no || mask == p.truth(true):
		return yes
	case mask == p.truth(false):
		return no
	case no == p.truth(false):
		return p.apply(and, mask, yes)
	}
	return p.find(term{operation: blend, operands: [3]*value{no, yes, mask}})
}
