// The body of Forward, for a factor of either precision; see substitute_amd64.s.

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
	FETCH(AHEAD)
	VBROADCASTSD (BX)(CX*1), Y0
	VBROADCASTSD 8(BX)(CX*1), Y1
	VBROADCASTSD 16(BX)(CX*1), Y2
	VBROADCASTSD 24(BX)(CX*1), Y3
	COLUMN(0, Y8); VMULPD Y8, Y0, Y0
	COLUMN(1, Y9); VMULPD Y9, Y1, Y1
	COLUMN(2, Y10); VFMADD231PD Y10, Y2, Y0
	COLUMN(3, Y11); VFMADD231PD Y11, Y3, Y1
	VADDPD       Y1, Y0, Y4
	VMOVUPD      Y4, (DI)(CX*1)
	VPERMPD      $0x00, Y4, Y0
	VPERMPD      $0x55, Y4, Y1
	VPERMPD      $0xaa, Y4, Y2
	VPERMPD      $0xff, Y4, Y3
	ADDQ $TILE, SI
	ADDQ         $32, CX
	MOVQ         CX, AX
	CMPQ         AX, R9
	JEQ          done

below:
	FETCH(AHEAD)
	VMOVUPD      (BX)(AX*1), Y4
	COLUMN(0, Y8); VFNMADD231PD Y8, Y0, Y4
	COLUMN(1, Y9); VFNMADD231PD Y9, Y1, Y4
	COLUMN(2, Y10); VFNMADD231PD Y10, Y2, Y4
	COLUMN(3, Y11); VFNMADD231PD Y11, Y3, Y4
	VMOVUPD      Y4, (BX)(AX*1)
	ADDQ $TILE, SI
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
