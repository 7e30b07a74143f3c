//go:build !noasm

#include "textflag.h"

// Up to six tiles are held in Z0-Z11, two columns to a register. Their strips
// are at SI and R8, each with two more at steps of DX, and the strip that they are
// multiplied by is at R9. Z28-Z31 pick pairs from two of its columns.

DATA pairs<>+0(SB)/8, $0x0101010100000000
DATA pairs<>+8(SB)/8, $0x0303030302020202
DATA pairs<>+16(SB)/8, $0x0505050504040404
DATA pairs<>+24(SB)/8, $0x0707070706060606
GLOBL pairs<>(SB), RODATA|NOPTR, $32

#define PAIRS \
	VPMOVZXBQ pairs<>+0(SB), Z28; VPMOVZXBQ pairs<>+8(SB), Z29; \
	VPMOVZXBQ pairs<>+16(SB), Z30; VPMOVZXBQ pairs<>+24(SB), Z31

// TILE subtracts two outer products from one tile.
#define TILE(first, second, a, b) \
	VBROADCASTF64X4 first, Z16; VFNMADD231PD Z24, Z16, a; VFNMADD231PD Z25, Z16, b; \
	VBROADCASTF64X4 second, Z17; VFNMADD231PD Z26, Z17, a; VFNMADD231PD Z27, Z17, b

#define TILES1 TILE((SI), 32(SI), Z0, Z1)
#define TILES2 TILES1; TILE((SI)(DX*1), 32(SI)(DX*1), Z2, Z3)
#define TILES3 TILES2; TILE((SI)(DX*2), 32(SI)(DX*2), Z4, Z5)
#define TILES4 TILES3; TILE((R8), 32(R8), Z6, Z7)
#define TILES5 TILES4; TILE((R8)(DX*1), 32(R8)(DX*1), Z8, Z9)
#define TILES6 TILES5; TILE((R8)(DX*2), 32(R8)(DX*2), Z10, Z11)

// PRODUCT runs along the strips until R9 reaches DI, and leaves SI and R8 at their ends.
#define PRODUCT(tiles, loop) \
loop: \
	VMOVUPD (R9), Z18; \
	VPERMPD Z18, Z28, Z24; VPERMPD Z18, Z29, Z25; VPERMPD Z18, Z30, Z26; VPERMPD Z18, Z31, Z27; \
	tiles; \
	ADDQ $64, SI; ADDQ $64, R8; ADDQ $64, R9; CMPQ R9, DI; JNE loop

// START aims R8 and R9, for strips of R10 bytes, and picks how many of the CX tiles to take.
// Seven and eight go as fours, since fewer than four cannot hide the latency of the FMA.
#define START(none) \
	LEAQ (SI)(DX*2), R8; ADDQ DX, R8; MOVQ DI, R9; SUBQ R10, R9; \
	CMPQ CX, $8; JGT six; CMPQ CX, $6; JGT four; JEQ six; \
	CMPQ CX, $4; JGT five; JEQ four; \
	CMPQ CX, $2; JGT three; JEQ two; \
	TESTQ CX, CX; JZ none

#define ZERO(a, b) VPXORQ a, a, a; VPXORQ b, b, b

// PUT stores a tile at BX, and steps down the triangle by R12, and down the strips.
#define PUT(a, b) \
	VMOVUPD a, (BX); VMOVUPD b, 64(BX); ADDQ R12, BX; ADDQ $128, R12; ADDQ DX, SI; DECQ CX

#define PUT1 SUBQ R10, SI; PUT(Z0, Z1)
#define PUT2 PUT1; PUT(Z2, Z3)
#define PUT3 PUT2; PUT(Z4, Z5)
#define PUT4 PUT3; PUT(Z6, Z7)
#define PUT5 PUT4; PUT(Z8, Z9)
#define PUT6 PUT5; PUT(Z10, Z11)

// func updateAVX512(u, border []float64, stride, depth, first, end int)
TEXT ·updateAVX512(SB), NOSPLIT, $0-80
	MOVQ border_base+24(FP), R13
	MOVQ stride+48(FP), DX
	MOVQ depth+56(FP), R10
	SHLQ $3, DX
	SHLQ $5, R10
	LEAQ (R13)(R10*1), DI
	XORQ R11, R11         // the column of tiles, j
	PAIRS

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
	ZERO(Z0, Z1); ZERO(Z2, Z3); ZERO(Z4, Z5); ZERO(Z6, Z7); ZERO(Z8, Z9); ZERO(Z10, Z11)
	START(advance)
	PRODUCT(TILES1, loop1); PUT1

advance:
	ADDQ DX, DI
	INCQ R11
	JMP  column

two:
	PRODUCT(TILES2, loop2); PUT2; JMP advance

three:
	PRODUCT(TILES3, loop3); PUT3; JMP advance

four:
	PRODUCT(TILES4, loop4); PUT4; JMP next

five:
	PRODUCT(TILES5, loop5); PUT5; JMP advance

six:
	PRODUCT(TILES6, loop6); PUT6; JMP next

done:
	VZEROUPPER
	RET

// SOLVE adds a tile to its product, and substitutes with the diagonal tile, whose
// entries are in Y19-Y23 and at DI. It stores at SI and BX, and steps down.
#define SOLVE(a, b, ya, yb) \
	VADDPD (SI), a, a; VADDPD 64(SI), b, b; VEXTRACTF64X4 $1, a, Y12; VEXTRACTF64X4 $1, b, Y13; \
	VMULPD Y19, ya, ya; VFNMADD231PD Y20, ya, Y12; VFNMADD231PD Y21, ya, yb; VFNMADD231PD Y22, ya, Y13; \
	VMULPD Y23, Y12, Y12; VFNMADD231PD.BCST 48(DI), Y12, yb; VFNMADD231PD.BCST 56(DI), Y12, Y13; \
	VMULPD.BCST 80(DI), yb, yb; VFNMADD231PD.BCST 88(DI), yb, Y13; \
	VMULPD.BCST 120(DI), Y13, Y13; \
	VINSERTF64X4 $1, Y12, a, a; VINSERTF64X4 $1, Y13, b, b; \
	VMOVUPD a, (SI); VMOVUPD b, 64(SI); VMOVUPD a, (BX); VMOVUPD b, 64(BX); \
	ADDQ $128, BX; ADDQ DX, SI; DECQ CX

#define SOLVE1 SOLVE(Z0, Z1, Y0, Y1)
#define SOLVE2 SOLVE1; SOLVE(Z2, Z3, Y2, Y3)
#define SOLVE3 SOLVE2; SOLVE(Z4, Z5, Y4, Y5)
#define SOLVE4 SOLVE3; SOLVE(Z6, Z7, Y6, Y7)
#define SOLVE5 SOLVE4; SOLVE(Z8, Z9, Y8, Y9)
#define SOLVE6 SOLVE5; SOLVE(Z10, Z11, Y10, Y11)

// func solveColumnAVX512(strips, pivots, out []float64, stride int)
TEXT ·solveColumnAVX512(SB), NOSPLIT, $0-80
	MOVQ         strips_base+0(FP), SI
	MOVQ         pivots_base+24(FP), DI
	MOVQ         pivots_len+32(FP), R10
	MOVQ         out_base+48(FP), BX
	MOVQ         out_len+56(FP), CX
	MOVQ         stride+72(FP), DX
	SHRQ         $4, CX
	SHLQ         $3, DX
	SUBQ         $16, R10
	SHLQ         $3, R10
	ADDQ         R10, DI
	ADDQ         R10, SI
	VBROADCASTSD (DI), Y19
	VBROADCASTSD 8(DI), Y20
	VBROADCASTSD 16(DI), Y21
	VBROADCASTSD 24(DI), Y22
	VBROADCASTSD 40(DI), Y23
	PAIRS

next:
	SUBQ R10, SI
	ZERO(Z0, Z1); ZERO(Z2, Z3); ZERO(Z4, Z5); ZERO(Z6, Z7); ZERO(Z8, Z9); ZERO(Z10, Z11)
	START(done)
	PRODUCT(TILES1, loop1); SOLVE1

done:
	VZEROUPPER
	RET

two:
	PRODUCT(TILES2, loop2); SOLVE2; JMP done

three:
	PRODUCT(TILES3, loop3); SOLVE3; JMP done

four:
	PRODUCT(TILES4, loop4); SOLVE4; JMP next

five:
	PRODUCT(TILES5, loop5); SOLVE5; JMP done

six:
	PRODUCT(TILES6, loop6); SOLVE6; JMP next
