package main

import (
	"fmt"
	"go/types"
)

// reach points AX at an address's struct, and returns the operand of each lane.
func (a *assembler) reach(at address) (operands [lanes]string) {
	base := at.place
	if base.offset = 0; base != a.base {
		a.line("MOVQ %s+%d(FP), AX", at.parameter.name, 8*at.parameter.index)
		for _, offset := range at.hops[:at.depth] {
			a.line("MOVQ %d(AX), AX", offset)
		}
		a.base = base
	}
	for lane := range operands {
		operands[lane] = fmt.Sprintf("%d(AX)", at.offset+int64(lane)*at.parameter.stride)
	}
	return operands
}

func (a *assembler) load(v *value) {
	at := v.address
	from, to := a.reach(at), a.result(v)
	switch {
	case at.kind == types.Uintptr:
		a.line("VMOVQ AX, X15")
		a.line("VPBROADCASTQ X15, %s", to)
	case at.parameter.spread:
		a.line("VMOVUPD %s, %s", from[0], to)
	case at.shared() && at.kind == types.Float64:
		a.line("VBROADCASTSD %s, %s", from[0], to)
	case at.kind == types.Float64:
		a.line("VMOVSD %s, X14; VMOVHPD %s, X14, X14", from[0], from[1])
		a.line("VMOVSD %s, X15; VMOVHPD %s, X15, X15", from[2], from[3])
		a.line("VINSERTF128 $1, X15, Y14, %s", to)
	case at.kind == types.Float32:
		a.line("VMOVSS %s, X15", from[0])
		for lane := 1; lane < lanes; lane++ {
			a.line("VINSERTPS $%d, %s, X15, X15", lane<<4, from[lane])
		}
		a.line("VCVTPS2PD X15, %s", to)
	default:
		a.line("VPBROADCASTB %s, X15", from[0])
		for lane := 1; lane < lanes && !at.shared(); lane++ {
			a.line("VPINSRB $%d, %s, X15, X15", lane, from[lane])
		}
		a.line("VPMOVZXBQ X15, %s", to)
		if at.kind == types.Bool {
			a.line("VPXOR Y15, Y15, Y15; VPSUBQ %[1]s, Y15, %[1]s", to)
		}
	}
}

// gather spoils its mask, so it takes a copy.
func (a *assembler) gather(v *value) {
	index := a.inRegister(v.operands[0])
	a.line("VMOVUPD %s, Y15; VPXOR Y14, Y14, Y14", a.anywhere(v.operands[1]))
	a.line("VGATHERQPD Y15, %s(%s*8), Y14", a.reach(v.address)[0], index)
	a.line("VMOVAPD Y14, %s", a.result(v))
}

func (a *assembler) store(v *value) {
	from, to := a.anywhere(v.operands[0]), a.reach(v.address)
	if v.address.kind == types.Float32 {
		a.line("VCVTPD2PSY %s, X14", from)
		for lane, operand := range to {
			a.line("VEXTRACTPS $%d, X14, %s", lane, operand)
		}
		return
	}
	a.line("VMOVUPD %s, Y14", from)
	if v.address.parameter.spread {
		a.line("VMOVUPD Y14, %s", to[0])
		return
	}
	if v.address.kind == types.Bool {
		a.line("VPSRLQ $63, Y14, Y14")
	}
	a.line("VEXTRACTF128 $1, Y14, X15")
	for half, x := range [2]string{"X14", "X15"} {
		if v.address.kind == types.Float64 {
			a.line("VMOVSD %[1]s, %[2]s; VMOVHPD %[1]s, %[3]s", x, to[2*half], to[2*half+1])
		} else {
			a.line("VPEXTRB $0, %[1]s, %[2]s; VPEXTRB $8, %[1]s, %[3]s", x, to[2*half], to[2*half+1])
		}
	}
}
