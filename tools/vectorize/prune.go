package main

import (
	"go/types"
	"slices"
)

// A branch of fewer instructions than this costs less to run than to foresee. A quotient or a root counts as several.
const worthSkipping, slowCost = 16, 4

// pruned drops the values that nothing needs, and the skips that do not pay.
func pruned(code []*value) []*value {
	for _, v := range code {
		if v.operation == store && v.address.kind == types.Float32 && v.operands[0].operation == narrow {
			v.operands[0] = v.operands[0].operands[0] // the store itself rounds
		}
	}
	code = needed(code)
	for i := len(code) - 1; i >= 0; i-- {
		if code[i].operation != skip {
			continue
		}
		if end := slices.Index(code, code[i].partner); !paysToSkip(code[i+1 : end]) {
			code = slices.Delete(slices.Delete(code, end, end+1), i, i+1)
		}
	}
	return needed(code)
}

// paysToSkip is true of all code that reaches memory, since its pointer may be nil.
func paysToSkip(code []*value) bool {
	cost := 0
	for _, v := range code {
		switch v.operation {
		case load, gather, store, loop:
			return true
		case divide, root:
			cost += slowCost
		default:
			cost++
		}
	}
	return cost >= worthSkipping
}

func needed(code []*value) []*value {
	wanted, carried := map[*value]bool{}, map[*value][]*value{}
	for _, v := range code {
		if v.operation == carry {
			carried[v.partner] = append(carried[v.partner], v)
		}
	}
	var want func(v *value)
	want = func(v *value) {
		if v != nil && !wanted[v] {
			wanted[v] = true
			for _, other := range slices.Concat(v.operands[:], carried[v]) {
				want(other)
			}
		}
	}
	for _, v := range code {
		if slices.Contains([]operation{store, skip, land, loop, repeat, giveUp}, v.operation) {
			want(v)
		}
	}
	return slices.DeleteFunc(code, func(v *value) bool { return !wanted[v] })
}
