//go:build !noasm

#include "textflag.h"

// Up to three tiles are held by columns in Y0-Y3, Y4-Y7 and Y8-Y11. Their strips
// end at SI, R8 and R9, and the strip that they are multiplied by ends at DI.
// AX counts bytes up to 0 from the strips' start.
// Every sum has the order of its AVX-512 form, so that both round alike.

#define LOAD(p, a, b, c, d) \
	VMOVUPD (p), a; VMOVUPD 32(p), b; VMOVUPD 64(p), c; VMOVUPD 96(p), d

#define STORE(o, p, a, b, c, d) \
	VMOVUPD a, (o)(p); VMOVUPD b, (o+32)(p); VMOVUPD c, (o+64)(p); VMOVUPD d, (o+96)(p)

#define ZERO(a, b, c, d) \
	VXORPD a, a, a; VXORPD b, b, b; VXORPD c, c, c; VXORPD d, d, d

#define COLUMN1(o, a) \
	VBROADCASTSD (o)(DI)(AX*1), Y15; VFNMADD231PD Y15, Y12, a

#define COLUMN2(o, a, b) \
	COLUMN1(o, a); VFNMADD231PD Y15, Y13, b

#define COLUMN3(o, a, b, c) \
	COLUMN2(o, a, b); VFNMADD231PD Y15, Y14, c

// STEPn subtracts one outer product from n tiles.
#define STEP1(o, a, b, c, d) \
	VMOVUPD (o)(SI)(AX*1), Y12; \
	COLUMN1(o, a); COLUMN1(o+8, b); COLUMN1(o+16, c); COLUMN1(o+24, d)

#define STEP2(o) \
	VMOVUPD (o)(SI)(AX*1), Y12; VMOVUPD (o)(R8)(AX*1), Y13; \
	COLUMN2(o, Y0, Y4); COLUMN2(o+8, Y1, Y5); COLUMN2(o+16, Y2, Y6); COLUMN2(o+24, Y3, Y7)

#define STEP3(o) \
	VMOVUPD (o)(SI)(AX*1), Y12; VMOVUPD (o)(R8)(AX*1), Y13; VMOVUPD (o)(R9)(AX*1), Y14; \
	COLUMN3(o, Y0, Y4, Y8); COLUMN3(o+8, Y1, Y5, Y9); COLUMN3(o+16, Y2, Y6, Y10); COLUMN3(o+24, Y3, Y7, Y11)

#define PRODUCT1(loop) \
loop: \
	STEP1(0, Y0, Y1, Y2, Y3); STEP1(32, Y0, Y1, Y2, Y3); ADDQ $64, AX; JNZ loop

#define PRODUCT2(loop) \
loop: \
	STEP2(0); STEP2(32); ADDQ $64, AX; JNZ loop

#define PRODUCT3(loop) \
loop: \
	STEP3(0); STEP3(32); ADDQ $64, AX; JNZ loop

#define SCALE(o, a) \
	VBROADCASTSD o(DI), Y15; VMULPD Y15, a, a

#define SUBTRACT(o, a, b) \
	VBROADCASTSD o(DI), Y15; VFNMADD231PD Y15, a, b

// SOLVE adds the tile at p to its product, substitutes with the diagonal tile at DI, and stores at p and o(BX).
#define SOLVE(p, o, a, b, c, d) \
	VADDPD (p), a, a; VADDPD 32(p), b, b; VADDPD 64(p), c, c; VADDPD 96(p), d, d; \
	SCALE(0, a); SUBTRACT(8, a, b); SUBTRACT(16, a, c); SUBTRACT(24, a, d); \
	SCALE(40, b); SUBTRACT(48, b, c); SUBTRACT(56, b, d); \
	SCALE(80, c); SUBTRACT(88, c, d); \
	SCALE(120, d); \
	STORE(0, p, a, b, c, d); STORE(o, BX, a, b, c, d)

// CHOOSE picks how many of the CX tiles to take next. Four go as two and two.
#define CHOOSE(one, two, none) \
	CMPQ CX, $1; JLT none; JEQ one; \
	CMPQ CX, $2; JEQ two; \
	CMPQ CX, $4; JEQ two

// func reduceDiagonalAVX2(pivots []float64)
TEXT ·reduceDiagonalAVX2(SB), NOSPLIT, $0-24
	MOVQ pivots_base+0(FP), SI
	MOVQ pivots_len+8(FP), AX
	LEAQ -128(SI)(AX*8), DI
	MOVQ SI, AX
	SUBQ DI, AX
	MOVQ DI, SI
	LOAD(SI, Y0, Y1, Y2, Y3)
	ZERO(Y4, Y5, Y6, Y7) // a second sum hides the latency of the FMA

loop:
	STEP1(0, Y0, Y1, Y2, Y3); STEP1(32, Y4, Y5, Y6, Y7); ADDQ $64, AX; JNZ loop
	VADDPD Y4, Y0, Y0; VADDPD Y5, Y1, Y1; VADDPD Y6, Y2, Y2; VADDPD Y7, Y3, Y3
	STORE(0, SI, Y0, Y1, Y2, Y3)
	VZEROUPPER
	RET

// func solveColumnAVX2(strips, pivots, out []float64, stride int)
TEXT ·solveColumnAVX2(SB), NOSPLIT, $0-80
	MOVQ strips_base+0(FP), SI
	MOVQ pivots_base+24(FP), DI
	MOVQ pivots_len+32(FP), R10
	MOVQ out_base+48(FP), BX
	MOVQ out_len+56(FP), CX
	MOVQ stride+72(FP), DX
	SHRQ $4, CX
	SHLQ $3, DX
	SUBQ $16, R10
	SHLQ $3, R10
	ADDQ R10, SI
	ADDQ R10, DI
	NEGQ R10

next:
	MOVQ R10, AX
	LEAQ (SI)(DX*1), R8
	CHOOSE(one, two, done)
	LEAQ (SI)(DX*2), R9
	ZERO(Y0, Y1, Y2, Y3)
	ZERO(Y4, Y5, Y6, Y7)
	ZERO(Y8, Y9, Y10, Y11)
	TESTQ AX, AX
	JZ   solve3
	PRODUCT3(loop3)

solve3:
	SOLVE(SI, 0, Y0, Y1, Y2, Y3)
	SOLVE(R8, 128, Y4, Y5, Y6, Y7)
	SOLVE(R9, 256, Y8, Y9, Y10, Y11)
	LEAQ (R9)(DX*1), SI
	ADDQ $384, BX
	SUBQ $3, CX
	JMP  next

two:
	ZERO(Y0, Y1, Y2, Y3)
	ZERO(Y4, Y5, Y6, Y7)
	TESTQ AX, AX
	JZ   solve2
	PRODUCT2(loop2)

solve2:
	SOLVE(SI, 0, Y0, Y1, Y2, Y3)
	SOLVE(R8, 128, Y4, Y5, Y6, Y7)
	LEAQ (R8)(DX*1), SI
	ADDQ $256, BX
	SUBQ $2, CX
	JMP  next

one:
	ZERO(Y0, Y1, Y2, Y3)
	TESTQ AX, AX
	JZ   solve1
	PRODUCT1(loop1)

solve1:
	SOLVE(SI, 0, Y0, Y1, Y2, Y3)

done:
	VZEROUPPER
	RET

// PUT stores a tile at BX and steps down the triangle: R12 is the distance to the
// tile below, which grows by one tile with each strip.
#define PUT(a, b, c, d) \
	STORE(0, BX, a, b, c, d); ADDQ R12, BX; ADDQ $128, R12

// func updateAVX2(u, border []float64, stride, depth, first, end int)
TEXT ·updateAVX2(SB), NOSPLIT, $0-80
	MOVQ border_base+24(FP), R13
	MOVQ stride+48(FP), DX
	MOVQ depth+56(FP), R10
	SHLQ $3, DX
	SHLQ $5, R10
	ADDQ R10, R13
	NEGQ R10
	MOVQ R13, DI
	XORQ R11, R11 // the column of tiles, j

column:
	MOVQ    end+72(FP), CX
	CMPQ    R11, CX
	JGE     done
	MOVQ    first+64(FP), SI
	CMPQ    SI, R11
	CMOVQLT R11, SI          // the top strip, i
	SUBQ    SI, CX
	LEAQ    1(SI), R12
	MOVQ    R12, BX
	IMULQ   SI, BX
	LEAQ    (BX)(R11*2), BX
	SHLQ    $6, BX
	ADDQ    u_base+0(FP), BX // tile i(i+1)/2 + j
	SHLQ    $7, R12
	IMULQ   DX, SI
	ADDQ    R13, SI

next:
	MOVQ R10, AX
	LEAQ (SI)(DX*1), R8
	ZERO(Y0, Y1, Y2, Y3)
	CHOOSE(one, two, advance)
	LEAQ (SI)(DX*2), R9
	ZERO(Y4, Y5, Y6, Y7)
	ZERO(Y8, Y9, Y10, Y11)
	PRODUCT3(loop3)
	PUT(Y0, Y1, Y2, Y3)
	PUT(Y4, Y5, Y6, Y7)
	PUT(Y8, Y9, Y10, Y11)
	LEAQ (R9)(DX*1), SI
	SUBQ $3, CX
	JMP  next

two:
	ZERO(Y4, Y5, Y6, Y7)
	PRODUCT2(loop2)
	PUT(Y0, Y1, Y2, Y3)
	PUT(Y4, Y5, Y6, Y7)
	LEAQ (R8)(DX*1), SI
	SUBQ $2, CX
	JMP  next

one:
	PRODUCT1(loop1)
	PUT(Y0, Y1, Y2, Y3)

advance:
	ADDQ DX, DI
	INCQ R11
	JMP  column

done:
	VZEROUPPER
	RET
