package main

import (
	"go/types"
	"slices"
)

var sizes = types.SizesFor("gc", "amd64")

// parameter points to what the lanes share, unless it has a stride or is spread.
type parameter struct {
	name  string
	index int
	// stride is the size of each lane's own element of an array.
	stride int64
	// spread says that each number has become a vector.
	spread bool
}

// place is where something is kept: a local slot for each of its leaves, or memory that a parameter leads to.
// The zero place is nil's.
type place struct {
	slot      int // from 1
	parameter *parameter
	// hops are the offsets of the pointers on the way.
	hops   [3]int64
	depth  int
	offset int64
}

func (p place) shared() bool { return p.parameter.stride == 0 && !p.parameter.spread }

// address is the place of one leaf, outside.
type address struct {
	place
	kind types.BasicKind // Uintptr for the pointer to the place itself
}

// operand is a leaf of a Go value: a vector, or a pointer that all the lanes share.
type operand struct {
	vector *value
	to     place
}

// leaf is a number or a pointer within a type.
type leaf struct {
	kind   types.BasicKind // Uintptr for a pointer, and Invalid for what cannot be translated
	offset int64
}

func leavesOf(of types.Type) (leaves []leaf) {
	include := func(part types.Type, offset int64) {
		for _, l := range leavesOf(part) {
			leaves = append(leaves, leaf{l.kind, offset + l.offset})
		}
	}
	switch of := of.Underlying().(type) {
	case *types.Basic:
		return []leaf{{kind: types.Default(of).(*types.Basic).Kind()}}
	case *types.Pointer:
		return []leaf{{kind: types.Uintptr}}
	case *types.Array:
		for i := range of.Len() {
			include(of.Elem(), i*sizes.Sizeof(of.Elem()))
		}
	case *types.Struct:
		for i, offset := range offsetsOf(of) {
			include(of.Field(i).Type(), offset)
		}
	case *types.Tuple:
		for result := range of.Variables() {
			include(result.Type(), 0)
		}
	default:
		return []leaf{{}}
	}
	return leaves
}

func offsetsOf(s *types.Struct) []int64 { return sizes.Offsetsof(slices.Collect(s.Fields())) }

// within moves on by some leaves, which take some bytes.
func (p place) within(leaves int, bytes int64) place {
	switch {
	case p.parameter == nil:
		p.slot += leaves
	case p.parameter.spread:
		p.offset += vectorSize * int64(leaves)
	default:
		p.offset += bytes
	}
	return p
}

func (p place) field(of *types.Struct, index int) place {
	before := 0
	for i := range index {
		before += len(leavesOf(of.Field(i).Type()))
	}
	return p.within(before, offsetsOf(of)[index])
}

func (p place) element(of *types.Array, index int) place {
	return p.within(index*len(leavesOf(of.Elem())), int64(index)*sizes.Sizeof(of.Elem()))
}

// declare makes a local place, which lasts to the end of the block.
func (t *translator) declare(contents []operand) place {
	p := place{slot: len(t.locals) + 1}
	t.locals = append(t.locals, contents...)
	return p
}

func (t *translator) zero(of types.Type) (zeros []operand) {
	for _, l := range leavesOf(of) {
		if l.kind == types.Uintptr {
			zeros = append(zeros, operand{})
		} else {
			zeros = append(zeros, operand{vector: t.whole(0)})
		}
	}
	return zeros
}

func (t *translator) read(from place, of types.Type) (contents []operand) {
	for i, l := range leavesOf(of) {
		switch at := from.within(i, l.offset); {
		case from == place{}:
			t.refuse("reading through nil")
		case from.parameter == nil:
			contents = append(contents, t.locals[at.slot-1])
		case l.kind == types.Uintptr && at.shared() && at.depth < len(at.hops):
			at.hops[at.depth], at.depth, at.offset = at.offset, at.depth+1, 0
			contents = append(contents, operand{to: at})
		default:
			contents = append(contents, operand{vector: t.find(term{operation: load, address: t.addressOf(at, l.kind)})})
		}
	}
	return contents
}

func (t *translator) write(to place, of types.Type, contents []operand) {
	if to.slot > 0 {
		copy(t.locals[to.slot-1:], contents)
		return
	}
	if to.parameter == nil || to.shared() || !t.mask.shared {
		t.refuse("a store that is not made by every lane, each to its own place,")
	}
	for i, l := range leavesOf(of) {
		v, at := contents[i].vector, t.addressOf(to.within(i, l.offset), l.kind)
		if slices.ContainsFunc(t.code, func(v *value) bool { return v.operation == load && v.address == at }) {
			t.refuse("a store to what has been read")
		}
		t.step(term{operation: store, operands: [3]*value{v}, address: at}, nil)
	}
}

func (t *translator) addressOf(p place, kind types.BasicKind) address {
	small := kind == types.Bool || kind == types.Uint8 || kind == types.Float32
	if known := kind == types.Float64 || small && p.parameter.stride > 0 || kind == types.Bool && p.shared(); !known {
		t.refuse("a field of this type, in " + p.parameter.name + ",")
	}
	a := address{p, kind}
	if slices.ContainsFunc(t.code, func(v *value) bool { return v.operation == store && v.address == a }) {
		t.refuse("a second use of what has been stored")
	}
	return a
}
