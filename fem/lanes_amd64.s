//go:build !noasm

#include "textflag.h"
#include "go_asm.h"

// A cell's work is one long chain of sums, so it is cut into three loops. Each is then
// short enough for the processor to have several cells under way.

// AX is the batch, CX the cell's place in it, and R14 the cells that are taken. SI walks
// the corners, and R10 the centres' places in the step, R8, and the residual, R9.
#define START \
	MOVQ b+0(FP), AX; \
	MOVQ batch_corners(AX), SI; \
	MOVQ batch_step(AX), R8; \
	MOVQ batch_residual(AX), R9; \
	MOVQ batch_centre(AX), R10; \
	MOVL batch_taken(AX), R14; \
	XORQ CX, CX

#define SKIP_UNLESS_TAKEN \
	BTL CX, R14; \
	JCC next

#define NEXT_CELL \
	ADDQ $32, SI; \
	ADDQ $2, R10; \
	INCQ CX; \
	CMPQ CX, batch_count(AX); \
	JLT  cell

#define UNLESS_PAIRED(label) \
	MOVL batch_paired(AX), DX; \
	BTL  CX, DX; \
	JCC  label

// PAIRS loads the step of the corners of a paired cell into X0 to X3.
#define PAIRS \
	MOVL    (SI), DX; \
	VMOVUPD (R8)(DX*8), X0; \
	MOVL    8(SI), DX; \
	VMOVUPD (R8)(DX*8), X1; \
	MOVL    16(SI), DX; \
	VMOVUPD (R8)(DX*8), X2; \
	MOVL    24(SI), DX; \
	VMOVUPD (R8)(DX*8), X3

// CORNER loads the step of corner i, which is zero where it is fixed.
#define CORNER(i, x) \
	VXORPD  x, x, x; \
	MOVL    (8*i)(SI), DX; \
	TESTL   DX, DX; \
	JS      2(PC); \
	VMOVSD  (R8)(DX*8), x; \
	MOVL    (8*i+4)(SI), DX; \
	TESTL   DX, DX; \
	JS      2(PC); \
	VMOVHPD (R8)(DX*8), x, x

// CORNERS is PAIRS for any cell.
#define CORNERS \
	CORNER(0, X0); \
	CORNER(1, X1); \
	CORNER(2, X2); \
	CORNER(3, X3)

// TAKE_PAIRS subtracts the halves of y, whose lower is x, from a vector at two corners of a paired cell.
#define TAKE_PAIRS(i, j, y, x, vector) \
	VEXTRACTF128 $1, y, X14; \
	MOVL         (8*i)(SI), DX; \
	VMOVUPD      (vector)(DX*8), X15; \
	VSUBPD       x, X15, X15; \
	VMOVUPD      X15, (vector)(DX*8); \
	MOVL         (8*j)(SI), DX; \
	VMOVUPD      (vector)(DX*8), X15; \
	VSUBPD       X14, X15, X15; \
	VMOVUPD      X15, (vector)(DX*8)

// TAKE subtracts the low lane of x from a vector at the cell's unknown k, unless that is fixed.
#define TAKE(k, x, vector) \
	MOVL   (4*k)(SI), DX; \
	TESTL  DX, DX; \
	JS     4(PC); \
	VMOVSD (vector)(DX*8), X15; \
	VSUBSD x, X15, X15; \
	VMOVSD X15, (vector)(DX*8)

// TAKE_LANES does so with each lane of y, whose lower half is x.
#define TAKE_LANES(k0, k1, k2, k3, y, x, vector) \
	VEXTRACTF128 $1, y, X14; \
	TAKE(k0, x, vector); \
	VUNPCKHPD    x, x, x; \
	TAKE(k1, x, vector); \
	TAKE(k2, X14, vector); \
	VUNPCKHPD    X14, X14, X14; \
	TAKE(k3, X14, vector)

// SPLIT loads four pairs, a stride apart in the cell, as their firsts and their seconds.
#define SPLIT(at, stride, firsts, seconds) \
	VMOVUPD     (at)(DI), X14; \
	VMOVUPD     (at+stride)(DI), X15; \
	VINSERTF128 $1, (at+2*stride)(DI), Y14, Y14; \
	VINSERTF128 $1, (at+3*stride)(DI), Y15, Y15; \
	VUNPCKLPD   Y15, Y14, firsts; \
	VUNPCKHPD   Y15, Y14, seconds

// JOIN undoes it.
#define JOIN(firsts, seconds, at, stride) \
	VUNPCKLPD    seconds, firsts, Y14; \
	VUNPCKHPD    seconds, firsts, Y15; \
	VMOVUPD      X14, (at)(DI); \
	VMOVUPD      X15, (at+stride)(DI); \
	VEXTRACTF128 $1, Y14, (at+2*stride)(DI); \
	VEXTRACTF128 $1, Y15, (at+3*stride)(DI)

// SUMS leaves in x the sums across a and b. x is the lower half of a.
#define SUMS(a, b, x) \
	VHADDPD      b, a, a; \
	VEXTRACTF128 $1, a, X15; \
	VADDPD       X15, x, x

#define STATE(t, field) (cell_states+t*const_stateSize+field)(DI)
#define STRESS (cell_states+const_stateStress)

// YIELDED sets triangle t's flag from its bit of BX, and keeps the old one if R15 is 1.
#define YIELDED(t) \
	MOVBLZX STATE(t, const_stateYielded), DX; \
	ANDL    R15, DX; \
	SHRL    $1, BX; \
	ADCL    $0, DX; \
	SETNE   STATE(t, const_stateYielded)

// Permutations that give each lane the next one's number, and the last one's.
#define NEXT $0x39
#define LAST $0x93

// Comparisons.
#define EQUAL $0x00
#define LESS $0x11
#define AT_LEAST $0x1d
#define GREATER $0x1e
#define NOT_AT_MOST $0x16

DATA numbers<>+0(SB)/8, $0.5
DATA numbers<>+8(SB)/8, $1.0
DATA numbers<>+16(SB)/8, $1e12  // material's largestStrain, squared
DATA numbers<>+24(SB)/8, $1e-13 // material's roundoff
DATA numbers<>+32(SB)/8, $0x7fffffffffffffff
GLOBL numbers<>(SB), RODATA|NOPTR, $40

#define HALF numbers<>+0(SB)
#define ONE numbers<>+8(SB)
#define WILD numbers<>+16(SB)
#define ROUNDOFF numbers<>+24(SB)
#define MAGNITUDE numbers<>+32(SB)

// R12 is the cell's trial.
#define ARM_X trial_ArmX(R12)
#define ARM_Y trial_ArmY(R12)
#define PORE trial_Pore(R12)
#define XX trial_XX(R12)
#define YY trial_YY(R12)
#define ZZ trial_ZZ(R12)
#define XY trial_XY(R12)
#define RADIUS trial_Radius(R12)
#define OUTSIDE trial_Outside(R12)

// Vectors that slideBatch puts aside.
#define SHIFT 0(SP)
#define COSINE 32(SP)
#define SINE 64(SP)
#define Z_HIGH 96(SP)
#define Z_LOW 128(SP)

// CENTRE gives the centre of Mohr's circle of Y0 and Y1 in Y4, and half their difference in Y5.
#define CENTRE \
	VBROADCASTSD HALF, Y15; \
	VADDPD       Y1, Y0, Y4; \
	VSUBPD       Y1, Y0, Y5; \
	VMULPD       Y15, Y4, Y4; \
	VMULPD       Y15, Y5, Y5

// ENDS gives those of a circle of radius Y6 in Y7 and Y8. With the third stress in Y2, s1 is Y9 and s3 is Y4.
#define ENDS \
	VADDPD Y6, Y4, Y7; \
	VSUBPD Y6, Y4, Y8; \
	VMAXPD Y2, Y7, Y9; \
	VMINPD Y2, Y8, Y4

// EXCESS shifts those two by Y10, to effective stress, and gives the excess of shear in Y13.
#define EXCESS \
	VADDPD       Y10, Y9, Y9; \
	VADDPD       Y10, Y4, Y4; \
	VBROADCASTSD lanes_friction(BX), Y13; \
	VFMSUB213PD  Y4, Y9, Y13; \
	VSUBPD       lanes_strength(BX), Y13, Y13

// STRAINS takes the corners' step in X0 to X3, and does the work of gather and of cell.strain:
// xx in Y0, yy in Y1, xy in Y6. There a is Y2 and Y3, b Y4 and Y5, p Y10 and Y11, and q Y12 and Y13.
#define STRAINS \
	VINSERTF128  $1, X2, Y0, Y0; \
	VINSERTF128  $1, X3, Y1, Y1; \
	VUNPCKLPD    Y1, Y0, Y2; \
	VUNPCKHPD    Y1, Y0, Y3; \
	VBROADCASTSD (R8)(R10*8), Y0; \
	VBROADCASTSD 8(R8)(R10*8), Y1; \
	VSUBPD       Y0, Y2, Y2; \
	VSUBPD       Y1, Y3, Y3; \
	VPERMPD      NEXT, Y2, Y4; \
	VPERMPD      NEXT, Y3, Y5; \
	SPLIT(cell_arms, 16, Y10, Y11); \
	VMOVUPD      Y10, ARM_X; \
	VMOVUPD      Y11, ARM_Y; \
	VPERMPD      NEXT, Y10, Y12; \
	VPERMPD      NEXT, Y11, Y13; \
	VMULPD       Y13, Y2, Y0; \
	VFNMADD231PD Y11, Y4, Y0; \
	VMULPD       Y10, Y5, Y1; \
	VFNMADD231PD Y12, Y3, Y1; \
	VMULPD       Y10, Y4, Y6; \
	VFNMADD231PD Y12, Y2, Y6; \
	VFMADD231PD  Y13, Y3, Y6; \
	VFNMADD231PD Y11, Y5, Y6; \
	VMOVUPD      cell_perArea(DI), Y7; \
	VMULPD       Y7, Y0, Y0; \
	VMULPD       Y7, Y1, Y1; \
	VMULPD       Y7, Y6, Y6

// The processor does not foresee a stride with gaps, so each cell fetches a later one's.
#define AHEAD (6*cell__size)

// func tryBatch(b *batch)
//
// DI walks the cells, R13 is their list of lanes, BX the present one's, R11 the pores, and R15 the cells that slide.
TEXT ·tryBatch(SB), NOSPLIT, $0-8
	START
	MOVQ batch_cells(AX), DI
	MOVQ batch_lanes(AX), R13
	MOVQ batch_pores(AX), R11
	MOVQ batch_trials(AX), R12
	XORL R15, R15

cell:
	SKIP_UNLESS_TAKEN
	MOVQ       (R13)(CX*8), BX
	TESTQ      BX, BX
	JZ         leave
	PREFETCHT0 STATE(0, AHEAD)
	PREFETCHT0 STATE(1, AHEAD)
	PREFETCHT0 STATE(2, AHEAD)
	PREFETCHT0 STATE(3, AHEAD)
	PREFETCHT0 (AHEAD+cell_arms)(DI)
	PREFETCHT0 (AHEAD+cell_perArea)(DI)
	PREFETCHT0 (AHEAD+cell_poreFrom)(DI)

	UNLESS_PAIRED(unpaired)
	PAIRS

gathered:
	STRAINS

	// A wild strain must be bounded.
	VMULPD       Y0, Y0, Y7
	VFMADD231PD  Y1, Y1, Y7
	VFMADD231PD  Y6, Y6, Y7
	VBROADCASTSD WILD, Y2
	VCMPPD       NOT_AT_MOST, Y2, Y7, Y7
	VTESTPD      Y7, Y7
	JNZ          leave

	// The ground water's pressure, in Y9.
	TESTQ   R11, R11
	JZ      own
	LEAQ    (CX*4), DX
	VMOVUPD (R11)(DX*8), Y9
	JMP     water

own:
	VMOVUPD      cell_poreFrom(DI), Y9
	VMOVUPD      cell_poreTo(DI), Y2
	VBROADCASTSD batch_share(AX), Y3
	VSUBPD       Y9, Y2, Y2
	VMULPD       Y3, Y2, Y2
	VADDPD       Y2, Y9, Y9

water:
	// water.respond, with the change of volume in Y2: the old pressure in Y8, the next in Y9.
	VADDPD       Y1, Y0, Y2
	VMOVSD       STATE(0, const_statePore), X8
	VMOVHPD      STATE(1, const_statePore), X8, X8
	VMOVSD       STATE(2, const_statePore), X3
	VMOVHPD      STATE(3, const_statePore), X3, X3
	VINSERTF128  $1, X3, Y8, Y8
	VMOVUPD      lanes_water(BX), Y3
	VXORPD       Y7, Y7, Y7
	VCMPPD       EQUAL, Y7, Y3, Y5
	VMOVAPD      Y8, Y4
	VFNMADD231PD Y3, Y2, Y4
	VBLENDVPD    Y5, Y9, Y4, Y9
	VBROADCASTSD lanes_least(BX), Y10
	MOVL         STATE(0, const_stateCavity), DX
	ORL          STATE(1, const_stateCavity), DX
	ORL          STATE(2, const_stateCavity), DX
	ORL          STATE(3, const_stateCavity), DX
	JNZ          cavity
	VCMPPD       LESS, Y10, Y9, Y4
	VTESTPD      Y4, Y4
	JNZ          cavity

pressed:
	VMOVUPD Y9, PORE
	VMOVUPS X7, trial_Cavity(R12)

	// linear.trial: the stress in Y0 to Y3, and its shift to effective stress in Y10.
	VBROADCASTSD lanes_effective(BX), Y10
	VSUBPD       Y8, Y9, Y8
	VMULPD       lanes_lame(BX), Y2, Y2
	VFNMADD231PD Y10, Y8, Y2
	VMULPD       Y9, Y10, Y10
	VMOVUPD      lanes_shear(BX), Y11
	VADDPD       Y11, Y11, Y12
	VFMADD213PD  Y2, Y12, Y0
	VFMADD213PD  Y2, Y12, Y1
	SPLIT(STRESS, const_stateSize, Y4, Y5)
	VADDPD       Y4, Y0, Y0
	VADDPD       Y5, Y1, Y1
	SPLIT(STRESS+16, const_stateSize, Y4, Y3)
	VADDPD       Y4, Y2, Y2
	VFMADD231PD  Y11, Y6, Y3
	VMOVUPD      Y0, XX
	VMOVUPD      Y1, YY
	VMOVUPD      Y2, ZZ
	VMOVUPD      Y3, XY

	// cone.excess: the noise in Y12, the whole in Y14.
	CENTRE
	VMULPD       Y5, Y5, Y6
	VFMADD231PD  Y3, Y3, Y6
	VSQRTPD      Y6, Y6
	VMOVUPD      Y6, RADIUS
	ENDS
	VBROADCASTSD MAGNITUDE, Y15
	VANDPD       Y15, Y4, Y12
	VANDPD       Y15, Y10, Y13
	VADDPD       Y6, Y12, Y12
	VADDPD       Y13, Y12, Y12
	VBROADCASTSD ROUNDOFF, Y15
	VMULPD       Y15, Y12, Y12
	EXCESS
	VSUBPD       lanes_tension(BX), Y9, Y14
	VMAXPD       Y13, Y14, Y14
	VXORPD       Y15, Y15, Y15
	VSUBPD       Y12, Y15, Y15
	VCMPPD       AT_LEAST, Y15, Y14, Y15
	VMOVMSKPD    Y15, DX
	MOVL         DX, trial_Yielded(R12)
	VCMPPD       GREATER, Y12, Y14, Y14
	VMOVUPD      Y14, OUTSIDE
	XORL         DX, DX
	VTESTPD      Y14, Y14
	SETNE        DX
	SHLL         CX, DX
	ORL          DX, R15

next:
	ADDQ $cell__size, DI
	ADDQ $trial__size, R12
	NEXT_CELL
	MOVL R14, batch_taken(AX)
	MOVL R15, batch_sliding(AX)
	VZEROUPPER
	RET

leave:
	BTRL CX, R14
	JMP  next

unpaired:
	CORNERS
	JMP gathered

cavity:
	// The rest of water.respond, with the next cavities in X7. The cell is not elastic, so it counts as sliding.
	VMOVSS       STATE(0, const_stateCavity), X4
	VINSERTPS    $0x10, STATE(1, const_stateCavity), X4, X4
	VINSERTPS    $0x20, STATE(2, const_stateCavity), X4, X4
	VINSERTPS    $0x30, STATE(3, const_stateCavity), X4, X4
	VCVTPS2PD    X4, Y4
	VFNMADD231PD Y3, Y4, Y9
	VCMPPD       LESS, Y10, Y9, Y4
	VSUBPD       Y9, Y10, Y7
	VDIVPD       Y3, Y7, Y7
	VANDPD       Y4, Y7, Y7
	VCVTPD2PSY   Y7, X7
	VBLENDVPD    Y4, Y10, Y9, Y9
	BTSL         CX, R15
	JMP          pressed

// func slideBatch(b *batch)
//
// R15 has the cells that are yet to slide.
TEXT ·slideBatch(SB), NOSPLIT, $160-8
	MOVQ b+0(FP), AX
	MOVQ batch_lanes(AX), R13
	MOVL batch_taken(AX), R14
	MOVL batch_sliding(AX), R15

next:
	TESTL        R15, R15
	JZ           done
	BSFL         R15, CX
	LEAL         -1(R15), DX
	ANDL         DX, R15
	MOVQ         (R13)(CX*8), BX
	IMUL3Q       $trial__size, CX, R12
	ADDQ         batch_trials(AX), R12
	VMOVUPD      XX, Y0
	VMOVUPD      YY, Y1
	VMOVUPD      ZZ, Y2
	VMOVUPD      XY, Y3
	VMOVUPD      RADIUS, Y6
	VMOVUPD      lanes_shear(BX), Y11
	VBROADCASTSD lanes_effective(BX), Y10
	VMULPD       PORE, Y10, Y10
	VMOVUPD      Y10, SHIFT
	CENTRE
	ENDS
	EXCESS

	// axes.decompose: s2 in Y7. A circle of no radius has its axes along x and y.
	VXORPD       Y15, Y15, Y15
	VMAXPD       Y15, Y13, Y13
	VBROADCASTSD ONE, Y12
	VCMPPD       GREATER, Y15, Y6, Y0
	VDIVPD       Y6, Y12, Y6
	VMULPD       Y6, Y5, Y5
	VMULPD       Y6, Y3, Y3
	VBLENDVPD    Y0, Y5, Y12, Y5
	VANDPD       Y0, Y3, Y3
	VMOVUPD      Y5, COSINE
	VMOVUPD      Y3, SINE
	VCMPPD       GREATER, Y7, Y2, Y0
	VCMPPD       LESS, Y8, Y2, Y1
	VMOVUPD      Y0, Z_HIGH
	VMOVUPD      Y1, Z_LOW
	VMINPD       Y2, Y7, Y7
	VMAXPD       Y8, Y7, Y7
	VADDPD       Y10, Y7, Y7

	// cone.slide, with friction in Y0, dilation in Y1, twice the shear modulus in Y11 and the swell in Y2.
	// On the face the reliefs are Y3 and Y5, and the resistance Y6.
	VBROADCASTSD lanes_friction(BX), Y0
	VBROADCASTSD lanes_dilation(BX), Y1
	VADDPD       Y11, Y11, Y11
	VSUBPD       Y12, Y1, Y2
	VMULPD       lanes_lame(BX), Y2, Y2
	VMULPD       Y1, Y11, Y10
	VADDPD       Y10, Y2, Y3
	VSUBPD       Y11, Y2, Y5
	VMULPD       Y0, Y3, Y6
	VSUBPD       Y5, Y6, Y6

	// An edge is met if the flow closes a gap, Y8 above or Y12 below. Then withHigh is Y6, and withLow Y1.
	VSUBPD       Y7, Y9, Y8
	VSUBPD       Y4, Y7, Y12
	VMULPD       Y12, Y1, Y1
	VMINPD       Y1, Y8, Y14
	VMULPD       Y6, Y14, Y14
	VMULPD       Y10, Y13, Y13
	VCMPPD       GREATER, Y14, Y13, Y13
	VBROADCASTSD HALF, Y14
	VANDPD       Y14, Y13, Y13
	VCMPPD       LESS, Y1, Y8, Y1
	VANDPD       Y13, Y1, Y6
	VANDNPD      Y13, Y1, Y1
	VFNMADD231PD Y6, Y8, Y9
	VFMADD231PD  Y6, Y8, Y7
	VFNMADD231PD Y1, Y12, Y7
	VFMADD231PD  Y1, Y12, Y4
	VFNMADD231PD Y6, Y10, Y3
	VFMADD231PD  Y6, Y10, Y2
	VFNMADD231PD Y1, Y11, Y2
	VFMADD231PD  Y1, Y11, Y5

	// The flow, in Y13, relieves the three stresses.
	VMULPD       Y0, Y3, Y6
	VSUBPD       Y5, Y6, Y6
	VMOVAPD      Y0, Y13
	VFMSUB213PD  Y4, Y9, Y13
	VSUBPD       lanes_strength(BX), Y13, Y13
	VMAXPD       Y15, Y13, Y13
	VDIVPD       Y6, Y13, Y13
	VFNMADD231PD Y13, Y3, Y9
	VFNMADD231PD Y13, Y2, Y7
	VFNMADD231PD Y13, Y5, Y4
	VMOVUPD      OUTSIDE, Y12
	VCMPPD       NOT_AT_MOST, lanes_tension(BX), Y9, Y0
	VTESTPD      Y12, Y0
	JNZ          cracked

	// axes.compose, with the larger stress of the plane in Y5, and the smaller in Y6.
	VMOVUPD      Z_HIGH, Y0
	VMOVUPD      Z_LOW, Y1
	VBLENDVPD    Y0, Y7, Y9, Y5
	VBLENDVPD    Y1, Y7, Y4, Y6
	VBLENDVPD    Y0, Y9, Y7, Y2
	VBLENDVPD    Y1, Y4, Y2, Y2
	VSUBPD       SHIFT, Y2, Y2
	VADDPD       Y6, Y5, Y4
	VSUBPD       Y6, Y5, Y5
	VMULPD       Y14, Y4, Y4
	VMULPD       Y14, Y5, Y5
	VSUBPD       SHIFT, Y4, Y4
	VMULPD       SINE, Y5, Y3
	VMULPD       COSINE, Y5, Y5
	VADDPD       Y5, Y4, Y0
	VSUBPD       Y5, Y4, Y1

	// Triangles that were inside keep their trial stress.
	VMOVUPD   XX, Y4
	VMOVUPD   YY, Y5
	VMOVUPD   ZZ, Y6
	VMOVUPD   XY, Y7
	VBLENDVPD Y12, Y0, Y4, Y0
	VBLENDVPD Y12, Y1, Y5, Y1
	VBLENDVPD Y12, Y2, Y6, Y2
	VBLENDVPD Y12, Y3, Y7, Y3
	VMOVUPD   Y0, XX
	VMOVUPD   Y1, YY
	VMOVUPD   Y2, ZZ
	VMOVUPD   Y3, XY
	JMP       next

cracked:
	BTRL CX, R14
	JMP  next

done:
	MOVL R14, batch_taken(AX)
	VZEROUPPER
	RET

// The parts of a plane, and the next cells' memory.
#define OF_XX 0
#define OF_YY 32
#define OF_XY 64
#define LATER(line) PREFETCHT0 (3*memory__size+64*line)(BX)

// RISE sets y to the strains in Y2, Y3 and Y4 times three of the memory's moduli.
#define RISE(first, second, third, y) \
	VMULPD      first(BX), Y2, y; \
	VFMADD231PD second(BX), Y3, y; \
	VFMADD231PD third(BX), Y4, y

// func strainBatch(b *batch)
//
// DI walks the cells and R13 their steps. BX is the present one's memory, and R15 the cells that are quiet.
TEXT ·strainBatch(SB), NOSPLIT, $0-8
	START
	MOVQ batch_cells(AX), DI
	MOVQ batch_steps(AX), R13
	MOVQ batch_trials(AX), R12
	XORL R15, R15

cell:
	SKIP_UNLESS_TAKEN
	PREFETCHT0 (AHEAD+cell_arms)(DI)
	PREFETCHT0 (AHEAD+cell_perArea)(DI)
	UNLESS_PAIRED(unpaired)
	PAIRS

gathered:
	STRAINS
	MOVQ   batch_memories(AX), BX
	TESTQ  BX, BX
	JZ     asked
	IMUL3Q $memory__size, CX, DX
	ADDQ   DX, BX
	LATER(0)
	LATER(1)
	LATER(2)
	LATER(3)
	LATER(4)
	LATER(5)

	// memory.since, in Y2 to Y4, and the rise of stress in Y7 to Y9.
	VSUBPD (memory_strain+OF_XX)(BX), Y0, Y2
	VSUBPD (memory_strain+OF_YY)(BX), Y1, Y3
	VSUBPD (memory_strain+OF_XY)(BX), Y6, Y4
	RISE(memory_xx, memory_xy, memory_xs, Y7)
	RISE(memory_xy, memory_yy, memory_ys, Y8)
	RISE(memory_xs, memory_ys, memory_ss, Y9)

	// The square of the change in the forces.
	VMULPD      Y9, Y9, Y5
	VADDPD      Y5, Y5, Y5
	VFMADD231PD Y7, Y7, Y5
	VFMADD231PD Y8, Y8, Y5
	VMULPD      Y10, Y10, Y10
	VFMADD231PD Y11, Y11, Y10
	VMULPD      Y10, Y5, Y5
	SUMS(Y5, Y5, X5)
	VCMPSD      LESS, batch_slackSquared(AX), X5, X5
	VMOVMSKPD   X5, DX
	TESTL       $1, DX
	JNZ         quiet
	CMPB        batch_continues(AX), $0
	JEQ         asked
	VMOVAPD     Y2, Y0
	VMOVAPD     Y3, Y1
	VMOVAPD     Y4, Y6

asked:
	VMOVUPD Y0, OF_XX(R13)
	VMOVUPD Y1, OF_YY(R13)
	VMOVUPD Y6, OF_XY(R13)

next:
	ADDQ $cell__size, DI
	ADDQ $trial__size, R12
	ADDQ $const_stepSize, R13
	NEXT_CELL
	MOVL R15, batch_quiet(AX)
	VZEROUPPER
	RET

unpaired:
	CORNERS
	JMP gathered

quiet:
	BTSL    CX, R15
	VADDPD  (memory_stress+OF_XX)(BX), Y7, Y7
	VADDPD  (memory_stress+OF_YY)(BX), Y8, Y8
	VADDPD  (memory_stress+OF_XY)(BX), Y9, Y9
	VMOVUPD Y7, XX
	VMOVUPD Y8, YY
	VMOVUPD Y9, XY
	CMPB    batch_continues(AX), $0
	JEQ     next
	VXORPD  Y0, Y0, Y0
	VSUBPD  Y2, Y0, Y2
	VSUBPD  Y3, Y0, Y3
	VSUBPD  Y4, Y0, Y4
	VMOVUPD Y2, (memory_strain+OF_XX)(BX)
	VMOVUPD Y3, (memory_strain+OF_YY)(BX)
	VMOVUPD Y4, (memory_strain+OF_XY)(BX)
	JMP     next

// func bearBatch(b *batch)
TEXT ·bearBatch(SB), NOSPLIT, $0-8
	START
	MOVQ    batch_cells(AX), DI
	MOVQ    batch_trials(AX), R12
	MOVBLZX batch_continues(AX), R15

cell:
	SKIP_UNLESS_TAKEN
	VMOVUPD XX, Y0
	VMOVUPD YY, Y1
	VMOVUPD XY, Y3
	CMPB    batch_commits(AX), $0
	JNE     commit

scatter:
	// cell.addForces: a in Y2 and Y4, b in Y5 and Y6.
	VBROADCASTSD HALF, Y15
	VMULPD       Y15, Y0, Y0
	VMULPD       Y15, Y1, Y1
	VMULPD       Y15, Y3, Y3
	VMOVUPD      ARM_X, Y10
	VMOVUPD      ARM_Y, Y11
	VPERMPD      NEXT, Y10, Y12
	VPERMPD      NEXT, Y11, Y13
	VMULPD       Y13, Y0, Y2
	VFNMADD231PD Y12, Y3, Y2
	VMULPD       Y13, Y3, Y4
	VFNMADD231PD Y12, Y1, Y4
	VMULPD       Y10, Y3, Y5
	VFNMADD231PD Y11, Y0, Y5
	VMULPD       Y10, Y1, Y6
	VFNMADD231PD Y11, Y3, Y6
	VMOVUPD      cell_weight(DI), Y7
	VADDPD       Y5, Y2, Y0
	VADDPD       Y6, Y4, Y1
	VSUBPD       Y7, Y1, Y1
	SUMS(Y0, Y1, X0)
	VMOVUPD      X0, (R9)(R10*8)
	VADDPD       Y7, Y4, Y4
	VADDPD       Y7, Y6, Y6
	VPERMPD      LAST, Y5, Y5
	VPERMPD      LAST, Y6, Y6
	VADDPD       Y5, Y2, Y2
	VADDPD       Y6, Y4, Y4
	UNLESS_PAIRED(unpaired)
	VUNPCKLPD    Y4, Y2, Y0
	VUNPCKHPD    Y4, Y2, Y1
	TAKE_PAIRS(0, 2, Y0, X0, R9)
	TAKE_PAIRS(1, 3, Y1, X1, R9)

next:
	ADDQ $cell__size, DI
	ADDQ $trial__size, R12
	NEXT_CELL
	VZEROUPPER
	RET

unpaired:
	TAKE_LANES(0, 2, 4, 6, Y2, X2, R9)
	TAKE_LANES(1, 3, 5, 7, Y4, X4, R9)
	JMP next

commit:
	VMOVUPD      ZZ, Y2
	JOIN(Y0, Y1, STRESS, const_stateSize)
	JOIN(Y2, Y3, STRESS+16, const_stateSize)
	VMOVUPD      PORE, Y4
	VEXTRACTF128 $1, Y4, X5
	VMOVLPD      X4, STATE(0, const_statePore)
	VMOVHPD      X4, STATE(1, const_statePore)
	VMOVLPD      X5, STATE(2, const_statePore)
	VMOVHPD      X5, STATE(3, const_statePore)
	VMOVUPS      trial_Cavity(R12), X4
	VMOVSS       X4, STATE(0, const_stateCavity)
	VEXTRACTPS   $1, X4, STATE(1, const_stateCavity)
	VEXTRACTPS   $2, X4, STATE(2, const_stateCavity)
	VEXTRACTPS   $3, X4, STATE(3, const_stateCavity)
	MOVL         trial_Yielded(R12), BX
	YIELDED(0)
	YIELDED(1)
	YIELDED(2)
	YIELDED(3)
	MOVQ         batch_share(AX), DX
	CMPQ         DX, ONE
	JNE          scatter
	VMOVUPD      cell_poreTo(DI), Y4
	VMOVUPD      Y4, cell_poreFrom(DI)
	JMP          scatter

#define TRANSFER(row, half) (condensedCentre_transfer+64*row+32*half)(DI)

// func condenseBatch(b *batch)
TEXT ·condenseBatch(SB), NOSPLIT, $0-8
	START
	MOVQ batch_centres(AX), DI

cell:
	SKIP_UNLESS_TAKEN
	VBROADCASTSD (R9)(R10*8), Y2
	VBROADCASTSD 8(R9)(R10*8), Y3
	VMULPD       TRANSFER(0, 0), Y2, Y0
	VMULPD       TRANSFER(0, 1), Y2, Y1
	VFMADD231PD  TRANSFER(1, 0), Y3, Y0
	VFMADD231PD  TRANSFER(1, 1), Y3, Y1
	UNLESS_PAIRED(unpaired)
	TAKE_PAIRS(0, 1, Y0, X0, R8)
	TAKE_PAIRS(2, 3, Y1, X1, R8)

next:
	ADDQ $condensedCentre__size, DI
	NEXT_CELL
	VZEROUPPER
	RET

unpaired:
	TAKE_LANES(0, 1, 2, 3, Y0, X0, R8)
	TAKE_LANES(4, 5, 6, 7, Y1, X1, R8)
	JMP next

// func expandBatch(b *batch)
TEXT ·expandBatch(SB), NOSPLIT, $0-8
	START
	MOVQ batch_centres(AX), DI

cell:
	SKIP_UNLESS_TAKEN
	UNLESS_PAIRED(unpaired)
	PAIRS

gathered:
	VINSERTF128 $1, X1, Y0, Y0
	VINSERTF128 $1, X3, Y2, Y2
	VMULPD      TRANSFER(0, 0), Y0, Y4
	VMULPD      TRANSFER(1, 0), Y0, Y5
	VFMADD231PD TRANSFER(0, 1), Y2, Y4
	VFMADD231PD TRANSFER(1, 1), Y2, Y5
	SUMS(Y4, Y5, X4)
	VMOVDDUP    (R9)(R10*8), X0
	VMOVDDUP    8(R9)(R10*8), X1
	VFMSUB231PD condensedCentre_flexibility(DI), X0, X4
	VFMADD231PD (condensedCentre_flexibility+8)(DI), X1, X4
	VMOVUPD     X4, (R8)(R10*8)

next:
	ADDQ $condensedCentre__size, DI
	NEXT_CELL
	VZEROUPPER
	RET

unpaired:
	CORNERS
	JMP gathered
