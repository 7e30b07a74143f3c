// The body of Backward, for a factor of either precision; see substitute_amd64.s.

	MOVQ factor_base+0(FP), SI
	MOVQ factor_len+8(FP), AX
	LEAQ -TILE(SI)(AX*NUMBER), SI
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
	FETCH(-AHEAD)
	VMOVUPD     -32(BX)(AX*1), Y4
	COLUMN(3, Y11); VFMADD231PD Y11, Y4, Y3
	COLUMN(2, Y10); VFMADD231PD Y10, Y4, Y2
	COLUMN(1, Y9); VFMADD231PD Y9, Y4, Y1
	COLUMN(0, Y8); VFMADD231PD Y8, Y4, Y0
	SUBQ $TILE, SI
	SUBQ        $32, AX
	CMPQ        AX, R8
	JGT         below

diagonal:
	FETCH(-AHEAD)
	SUMS
	VMOVUPD    -32(DI)(R8*1), Y4
	VSUBPD     Y0, Y4, Y4
	COLUMN(0, Y8); VMULPD Y8, Y4, Y0
	COLUMN(1, Y9); VMULPD Y9, Y4, Y1
	COLUMN(2, Y10); VMULPD Y10, Y4, Y2
	COLUMN(3, Y11); VMULPD Y11, Y4, Y3
	SUMS
	VMOVUPD    Y0, -32(BX)(R8*1)
	VMOVUPD    Y0, -32(DI)(R8*1)
	SUBQ $TILE, SI
	SUBQ       $32, R8
	JNZ        column

done:
	VZEROUPPER
	RET
