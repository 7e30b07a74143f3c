//go:build !noasm

#include "go_asm.h"
#include "textflag.h"

// Four numbers read from 8(4-n) bytes into this table are set from lane n on.
DATA lanes<>+32(SB)/8, $-1
DATA lanes<>+40(SB)/8, $-1
DATA lanes<>+48(SB)/8, $-1
DATA lanes<>+56(SB)/8, $-1
GLOBL lanes<>(SB), RODATA|NOPTR, $64

// MOVE adds one column of a run. The load is shifted so that the rows land in
// the parent's lanes, and the mask Y15 keeps it from touching any others.
#define MOVE(i, r, y) \
	MOVL       (4*i)(BX), r; \
	SHLQ       $5, r; \
	VMASKMOVPD (32*i)(SI), Y15, y; \
	VADDPD     (DI)(r*1), y, y; \
	VMOVUPD    y, (DI)(r*1)

// func extendAVX2(to *target, child []float64, place []int32, runs []uint8, top, first, end int)
TEXT ·extendAVX2(SB), NOSPLIT, $0-104
	MOVQ to+0(FP), R10
	MOVQ place_base+32(FP), R8
	MOVQ runs_base+56(FP), R9
	MOVQ top+80(FP), R11 // the run's first row
	MOVQ target_origin(R10), AX
	SHLQ $5, AX
	MOVQ target_data(R10), R12
	SUBQ AX, R12
	MOVQ first+88(FP), R13
	SHLQ $5, R13
	ADDQ child_base+8(FP), R13

run:
	CMPQ R11, runs_len+64(FP)
	JGE  done

	// DI is the parent's strip, and DX the first lane in it.
	MOVL    (R8)(R11*4), DI
	SUBQ    target_origin(R10), DI
	MOVQ    DI, DX
	ANDQ    $3, DX
	SHRQ    $2, DI
	LEAQ    8(DI*8), AX
	MOVQ    target_stride(R10), CX
	TESTQ   CX, CX
	CMOVQNE CX, AX
	IMULQ   AX, DI
	LEAQ    (R12)(DI*8), DI

	// SI is the child's strip, shifted by the difference in lanes.
	MOVQ  R11, SI
	SHRQ  $2, SI
	LEAQ  8(SI*8), AX
	IMULQ AX, SI
	MOVQ  R11, AX
	ANDQ  $3, AX
	ADDQ  AX, SI
	SUBQ  DX, SI
	LEAQ  (R13)(SI*8), SI

	MOVBQZX (R9)(R11*1), CX
	ADDQ    CX, R11
	NEGQ    DX
	LEAQ    lanes<>+32(SB), AX
	VMOVUPD (AX)(DX*8), Y15
	SUBQ    CX, DX
	VXORPD  (AX)(DX*8), Y15, Y15

	// CX columns, from place[first] at BX, reach the diagonal or the end.
	MOVQ    end+96(FP), CX
	CMPQ    R11, CX
	CMOVQLT R11, CX
	MOVQ    first+88(FP), BX
	SUBQ    BX, CX
	LEAQ    (R8)(BX*4), BX
	SUBQ    $4, CX
	JLT     two

four:
	MOVE(0, AX, Y0)
	MOVE(1, DX, Y1)
	MOVE(2, AX, Y2)
	MOVE(3, DX, Y3)
	ADDQ $16, BX
	ADDQ $128, SI
	SUBQ $4, CX
	JGE  four

two:
	TESTQ $2, CX
	JZ    one
	MOVE(0, AX, Y0)
	MOVE(1, DX, Y1)
	ADDQ  $8, BX
	ADDQ  $64, SI

one:
	TESTQ $1, CX
	JZ    run
	MOVE(0, AX, Y0)
	JMP   run

done:
	VZEROUPPER
	RET
