//go:build !noasm

#include "textflag.h"

// AX counts the numbers up to CX, a group at a time.
#define NEXT_GROUP \
	ADDQ $16, AX; \
	CMPQ AX, CX; \
	JLT  next

#define CLEAR \
	XORQ   AX, AX; \
	VXORPD Y0, Y0, Y0; \
	VXORPD Y1, Y1, Y1; \
	VXORPD Y2, Y2, Y2; \
	VXORPD Y3, Y3, Y3

// REDUCE leaves in X0 the result of an operation across all the lanes of Y0 to Y3.
#define REDUCE(OP) \
	OP           Y1, Y0, Y0; \
	OP           Y3, Y2, Y2; \
	OP           Y2, Y0, Y0; \
	VEXTRACTF128 $1, Y0, X1; \
	OP           X1, X0, X0; \
	VUNPCKHPD    X0, X0, X1; \
	OP           X1, X0, X0

#define PRODUCT(o, y) \
	VMOVUPD     o(SI)(AX*8), Y4; \
	VFMADD231PD o(DI)(AX*8), Y4, y

// func dot(x, y []float64) float64
TEXT ·dot(SB), NOSPLIT, $0-56
	MOVQ  x_base+0(FP), SI
	MOVQ  x_len+8(FP), CX
	MOVQ  y_base+24(FP), DI
	MOVQ  $0, ret+48(FP)
	TESTQ CX, CX
	JZ    done
	CLEAR

next:
	PRODUCT(0, Y0)
	PRODUCT(32, Y1)
	PRODUCT(64, Y2)
	PRODUCT(96, Y3)
	NEXT_GROUP
	REDUCE(VADDPD)
	VMOVSD X0, ret+48(FP)
	VZEROUPPER

done:
	RET

#define SUM(o) \
	VMOVUPD     o(DI)(AX*8), Y1; \
	VFMADD231PD o(SI)(AX*8), Y0, Y1; \
	VMOVUPD     Y1, o(BX)(AX*8)

// func addScaledTo(sum, y []float64, scale float64, x []float64)
TEXT ·addScaledTo(SB), NOSPLIT, $0-80
	MOVQ         sum_base+0(FP), BX
	MOVQ         sum_len+8(FP), CX
	MOVQ         y_base+24(FP), DI
	MOVQ         x_base+56(FP), SI
	TESTQ        CX, CX
	JZ           done
	VBROADCASTSD scale+48(FP), Y0
	XORQ         AX, AX

next:
	SUM(0)
	SUM(32)
	SUM(64)
	SUM(96)
	NEXT_GROUP
	VZEROUPPER

done:
	RET

// Y5 masks off the sign. Beside a NaN, the maximum is the operand written first.
#define GREATER(o, y) \
	VANDPD o(SI)(AX*8), Y5, Y4; \
	VMAXPD y, Y4, y

// func largest(x []float64) float64
TEXT ·largest(SB), NOSPLIT, $0-32
	MOVQ     x_base+0(FP), SI
	MOVQ     x_len+8(FP), CX
	MOVQ     $0, ret+24(FP)
	TESTQ    CX, CX
	JZ       done
	CLEAR
	VPCMPEQQ Y5, Y5, Y5
	VPSRLQ   $1, Y5, Y5

next:
	GREATER(0, Y0)
	GREATER(32, Y1)
	GREATER(64, Y2)
	GREATER(96, Y3)
	NEXT_GROUP
	REDUCE(VMAXPD)
	VMOVSD X0, ret+24(FP)
	VZEROUPPER

done:
	RET
