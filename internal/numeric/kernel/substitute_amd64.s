//go:build !noasm

#include "textflag.h"

// Both sweeps are bound by memory. Fronts lie end to end, so fetching this many
// bytes ahead also reaches into the next one.
#define AHEAD 2048

// SI walks the factor. DI is the pivots and R8 their size in bytes; BX is the
// work vector and R9 its size; DX is x; R10 walks the rows.

#define SCATTER(i) \
	MOVL   (4*i)(R10), CX; \
	VMOVSD (DX)(CX*8), X0; \
	VADDSD (8*i)(BX)(AX*1), X0, X0; \
	VMOVSD X0, (DX)(CX*8)

// func forwardAVX2(factor, pivots, x []float64, rows []int32, work []float64)
TEXT ·forwardAVX2(SB), NOSPLIT, $0-120
	MOVQ   factor_base+0(FP), SI
	MOVQ   pivots_base+24(FP), DI
	MOVQ   pivots_len+32(FP), R8
	MOVQ   x_base+48(FP), DX
	MOVQ   rows_base+72(FP), R10
	MOVQ   work_base+96(FP), BX
	MOVQ   work_len+104(FP), R9
	SHLQ   $3, R8
	JZ     done
	SHLQ   $3, R9
	XORQ   AX, AX
	XORQ   CX, CX
	VXORPD Y1, Y1, Y1

copy:
	VMOVUPD (DI)(AX*1), Y0
	VMOVUPD Y0, (BX)(AX*1)
	ADDQ    $32, AX
	CMPQ    AX, R8
	JLT     copy
	CMPQ    AX, R9
	JEQ     column

zero:
	VMOVUPD Y1, (BX)(AX*1)
	ADDQ    $32, AX
	CMPQ    AX, R9
	JLT     zero

column:
	PREFETCHT0   AHEAD(SI)
	PREFETCHT0   (AHEAD+64)(SI)
	VBROADCASTSD (BX)(CX*1), Y0
	VBROADCASTSD 8(BX)(CX*1), Y1
	VBROADCASTSD 16(BX)(CX*1), Y2
	VBROADCASTSD 24(BX)(CX*1), Y3
	VMULPD       (SI), Y0, Y0
	VMULPD       32(SI), Y1, Y1
	VFMADD231PD  64(SI), Y2, Y0
	VFMADD231PD  96(SI), Y3, Y1
	VADDPD       Y1, Y0, Y4
	VMOVUPD      Y4, (DI)(CX*1)
	VPERMPD      $0x00, Y4, Y0
	VPERMPD      $0x55, Y4, Y1
	VPERMPD      $0xaa, Y4, Y2
	VPERMPD      $0xff, Y4, Y3
	ADDQ         $128, SI
	ADDQ         $32, CX
	MOVQ         CX, AX
	CMPQ         AX, R9
	JEQ          done

below:
	PREFETCHT0   AHEAD(SI)
	PREFETCHT0   (AHEAD+64)(SI)
	VMOVUPD      (BX)(AX*1), Y4
	VFNMADD231PD (SI), Y0, Y4
	VFNMADD231PD 32(SI), Y1, Y4
	VFNMADD231PD 64(SI), Y2, Y4
	VFNMADD231PD 96(SI), Y3, Y4
	VMOVUPD      Y4, (BX)(AX*1)
	ADDQ         $128, SI
	ADDQ         $32, AX
	CMPQ         AX, R9
	JLT          below
	CMPQ         CX, R8
	JLT          column
	MOVQ         R8, AX

scatter:
	SCATTER(0)
	SCATTER(1)
	SCATTER(2)
	SCATTER(3)
	ADDQ $16, R10
	ADDQ $32, AX
	CMPQ AX, R9
	JLT  scatter

done:
	VZEROUPPER
	RET

// SUMS leaves the sums across Y0, Y1, Y2 and Y3 in the lanes of Y0.
#define SUMS \
	VHADDPD    Y1, Y0, Y0; \
	VHADDPD    Y3, Y2, Y2; \
	VPERM2F128 $0x21, Y2, Y0, Y1; \
	VBLENDPD   $12, Y2, Y0, Y0; \
	VADDPD     Y1, Y0, Y0

#define GATHER(i, x) \
	MOVL    (4*i)(R10), CX; \
	VMOVSD  (DX)(CX*8), x; \
	MOVL    (4*i+4)(R10), CX; \
	VMOVHPD (DX)(CX*8), x, x

// func backwardAVX2(factor, pivots, x []float64, rows []int32, work []float64)
TEXT ·backwardAVX2(SB), NOSPLIT, $0-120
	MOVQ factor_base+0(FP), SI
	MOVQ factor_len+8(FP), AX
	LEAQ -128(SI)(AX*8), SI
	MOVQ pivots_base+24(FP), DI
	MOVQ pivots_len+32(FP), R8
	MOVQ x_base+48(FP), DX
	MOVQ rows_base+72(FP), R10
	MOVQ work_base+96(FP), BX
	MOVQ work_len+104(FP), R9
	SHLQ $3, R8
	JZ   done
	SHLQ $3, R9
	MOVQ R8, AX
	CMPQ AX, R9
	JEQ  column

gather:
	GATHER(0, X0)
	GATHER(2, X1)
	VINSERTF128 $1, X1, Y0, Y0
	VMOVUPD     Y0, (BX)(AX*1)
	ADDQ        $16, R10
	ADDQ        $32, AX
	CMPQ        AX, R9
	JLT         gather

column:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	MOVQ   R9, AX
	CMPQ   AX, R8
	JEQ    diagonal

below:
	PREFETCHT0  (64-AHEAD)(SI)
	PREFETCHT0  -AHEAD(SI)
	VMOVUPD     -32(BX)(AX*1), Y4
	VFMADD231PD 96(SI), Y4, Y3
	VFMADD231PD 64(SI), Y4, Y2
	VFMADD231PD 32(SI), Y4, Y1
	VFMADD231PD (SI), Y4, Y0
	SUBQ        $128, SI
	SUBQ        $32, AX
	CMPQ        AX, R8
	JGT         below

diagonal:
	PREFETCHT0 (64-AHEAD)(SI)
	PREFETCHT0 -AHEAD(SI)
	SUMS
	VMOVUPD    -32(DI)(R8*1), Y4
	VSUBPD     Y0, Y4, Y4
	VMULPD     (SI), Y4, Y0
	VMULPD     32(SI), Y4, Y1
	VMULPD     64(SI), Y4, Y2
	VMULPD     96(SI), Y4, Y3
	SUMS
	VMOVUPD    Y0, -32(BX)(R8*1)
	VMOVUPD    Y0, -32(DI)(R8*1)
	SUBQ       $128, SI
	SUBQ       $32, R8
	JNZ        column

done:
	VZEROUPPER
	RET
