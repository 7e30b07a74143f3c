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

// The sweeps' bodies are included twice. These give the bytes in a number and a tile, and load a tile's column.
#define NUMBER 8
#define TILE 128
#define COLUMN(i, y) VMOVUPD (32*i)(SI), y
#define FETCH(o) PREFETCHT0 (o)(SI); PREFETCHT0 (o+64)(SI)

// func forwardAVX2(factor []float64, pivots, x []float64, rows []int32, work []float64)
TEXT ·forwardAVX2(SB), NOSPLIT, $0-120
#include "forward_amd64.h"

// func backwardAVX2(factor []float64, pivots, x []float64, rows []int32, work []float64)
TEXT ·backwardAVX2(SB), NOSPLIT, $0-120
#include "backward_amd64.h"

#undef NUMBER
#undef TILE
#undef COLUMN
#undef FETCH
#define NUMBER 4
#define TILE 64
#define COLUMN(i, y) VCVTPS2PD (16*i)(SI), y
#define FETCH(o) PREFETCHT0 (o)(SI)

// func forwardSingleAVX2(factor []float32, pivots, x []float64, rows []int32, work []float64)
TEXT ·forwardSingleAVX2(SB), NOSPLIT, $0-120
#include "forward_amd64.h"

// func backwardSingleAVX2(factor []float32, pivots, x []float64, rows []int32, work []float64)
TEXT ·backwardSingleAVX2(SB), NOSPLIT, $0-120
#include "backward_amd64.h"

// func narrowAVX2(to []float32, from []float64)
TEXT ·narrowAVX2(SB), NOSPLIT, $0-48
	MOVQ to_base+0(FP), DI
	MOVQ from_base+24(FP), SI
	MOVQ from_len+32(FP), CX

next:
	SUBQ        $8, CX
	JLT         done
	VCVTPD2PSY  (SI), X0
	VCVTPD2PSY  32(SI), X1
	VINSERTF128 $1, X1, Y0, Y0
	VMOVUPS     Y0, (DI)
	ADDQ        $64, SI
	ADDQ        $32, DI
	JMP         next

done:
	VZEROUPPER
	RET
