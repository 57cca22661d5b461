//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernels_amd64.h"

// func exchangeAVX2(d *Draft, exams []int32, a, b int)
//
// The twin of exchangeGo. The cells that change lie in different rows, so the
// work is scalar; the gain over Go is the absence of bounds checks.
TEXT ·exchangeAVX2(SB), NOSPLIT, $0-48
	MOVQ d+0(FP), DI
	MOVQ exams_base+8(FP), SI
	MOVQ exams_len+16(FP), R13
	LEAQ (SI)(R13*4), R13            // end of exams
	MOVQ LAYOUT(Layout_rowCells), R12
	JMP  more

exam:
	MOVL    (SI), AX
	ADDQ    $4, SI
	MOVQ    Draft_slot(DI), BX
	MOVWQSX (BX)(AX*2), R8           // from
	MOVQ    a+32(FP), R9
	ADDQ    b+40(FP), R9
	SUBQ    R8, R9                   // to
	MOVW    R9, (BX)(AX*2)

	// Toggle the exam in the sets of both slots.
	MOVQ  AX, BX
	SHRQ  $6, BX
	MOVQ  Draft_members(DI), CX
	LEAQ  (CX)(BX*8), CX
	MOVL  $1, DX
	SHLXQ AX, DX, DX
	MOVQ  LAYOUT(Layout_words), BX
	IMULQ R8, BX
	XORQ  DX, (CX)(BX*8)
	MOVQ  LAYOUT(Layout_words), BX
	IMULQ R9, BX
	XORQ  DX, (CX)(BX*8)

	MOVQ Draft_sigma(DI), BX
	LEAQ (2*const_reach)(BX)(R8*2), R8  // column of from
	LEAQ (2*const_reach)(BX)(R9*2), R9  // column of to
	MOVQ LAYOUT(Layout_first), BX
	MOVL (BX)(AX*4), R10
	MOVQ Draft_ends(DI), BX
	MOVL (BX)(AX*4), CX
	MOVQ LAYOUT(Layout_edges), R11
	LEAQ (R11)(CX*4), R11            // end of the exam's edges
	SUBQ CX, R10                     // counts up to zero
	JZ   more

	PCALIGN $32
edge:
	MOVL  (R11)(R10*4), AX
	MOVL  AX, BX
	SHRL  $const_sharedBits, AX
	ANDL  $((1<<const_sharedBits)-1), BX
	IMULL R12, AX
	SUBW  BX, (R8)(AX*2)
	ADDW  BX, (R9)(AX*2)
	INCQ  R10
	JNZ   edge

more:
	CMPQ SI, R13
	JB   exam
	RET
