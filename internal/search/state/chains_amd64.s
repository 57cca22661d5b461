//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernels_amd64.h"

// Each lane of a window, as an offset from the window's own slot.
DATA  offsets<>+0(SB)/8, $0xfffefffdfffcfffb
DATA  offsets<>+8(SB)/8, $0x000200010000ffff
DATA  offsets<>+16(SB)/8, $0x0006000500040003
DATA  offsets<>+24(SB)/8, $0x000a000900080007
GLOBL offsets<>(SB), RODATA|NOPTR, $32

// WEIGHTS loads into y the window of a slot, less the lane of the other slot:
// neighbours there move too, and stay as near as they were.
#define WEIGHTS(slot, other, y) \
	MOVQ         other, AX;                 \
	SUBQ         slot, AX;                  \
	VMOVD        AX, X0;                    \
	VPBROADCASTW X0, Y0;                    \
	VPCMPEQW     offsets<>(SB), Y0, Y0;     \
	MOVQ         slot, AX;                  \
	SHLQ         $5, AX;                    \
	ADDQ         LAYOUT(Layout_window), AX; \
	VPANDN       (AX), Y0, y

// TURN exchanges the roles of the two slots.
#define TURN \
	XCHGQ   R8, R9;   \
	XCHGQ   R10, R11; \
	VMOVDQA Y1, Y0;   \
	VMOVDQA Y2, Y1;   \
	VMOVDQA Y0, Y2

// VISIT lists exam AX and adds its delta to Y3. It leaves the index of the
// exam's row in BX.
#define VISIT \
	MOVQ     Draft_chainExams(DI), BX; \
	MOVL     AX, (BX)(R12*4);          \
	INCQ     R12;                      \
	MOVQ     LAYOUT(Layout_rowCells), BX; \
	IMULQ    AX, BX;                   \
	VPMADDWD (R9)(BX*2), Y2, Y4;       \
	VPMADDWD (R8)(BX*2), Y1, Y5;       \
	VPSUBD   Y5, Y4, Y4;               \
	VPADDD   Y4, Y3, Y3

// CLOSE ends the chain at R13.
#define CLOSE \
	SUM(Y3, X3, AX);            \
	MOVL AX, Chain_Delta(R13);  \
	MOVL R12, Chain_end(R13);   \
	ADDQ $Chain__size, R13

// func findChainsAVX2(d *Draft, a, b int) int
//
// The twin of findChainsGo, for dense layouts. It searches a level at a time.
// All exams of a level lie in one slot, "from", and the next level in "to".
//
//	R8, R9    the windows of from and to in row 0 of σ
//	R10, R11  the unseen exams of from and to
//	Y1, Y2    the weights of from and to
//	Y3        the chain's delta, in eight parts
//	R12       the number of exams listed
//	R13       the chain being written
//	R14       the size of a set in bytes
//	R15       d.frontier, the exams of the level
//	SI        the summary of the set being walked
//
// d.reached collects the neighbours of a level, and is zero between levels.
TEXT ·findChainsAVX2(SB), NOSPLIT, $8-32
	MOVQ  d+0(FP), DI
	MOVQ  a+8(FP), R8
	MOVQ  b+16(FP), R9
	VPXOR Y15, Y15, Y15
	WEIGHTS(R8, R9, Y1)
	WEIGHTS(R9, R8, Y2)

	MOVQ  LAYOUT(Layout_words), R14
	SHLQ  $3, R14
	MOVQ  Draft_unseen(DI), R10
	LEAQ  (R10)(R14*1), R11
	MOVQ  R8, AX
	MOVQ  R9, BX
	IMULQ R14, AX
	IMULQ R14, BX
	ADDQ  Draft_members(DI), AX
	ADDQ  Draft_members(DI), BX
	SPAN(CX)

copy:
	VMOVDQU -32(AX)(CX*1), Y4
	VMOVDQU -32(BX)(CX*1), Y5
	VMOVDQU Y4, -32(R10)(CX*1)
	VMOVDQU Y5, -32(R11)(CX*1)
	SUBQ    $32, CX
	JNZ     copy

	MOVQ Draft_sigma(DI), AX
	LEAQ (AX)(R8*2), R8
	LEAQ (AX)(R9*2), R9
	XORL R12, R12
	MOVQ Draft_chains(DI), R13
	LEAQ Draft_frontier(DI), R15
	MOVQ R10, seeds-8(SP)            // the set that chains start from: a's, then b's

survey:
	MOVQ $-1, SI
	SPAN(CX)

surveyVector:
	VMOVDQU -32(R10)(CX*1), Y4
	SUMMARISE(Y4, SI, AX)
	SUBQ    $32, CX
	JNZ     surveyVector
	XORQ    $-1, SI
	JZ      exhausted

seed:
	POP(R10, SI, AX, BX, CX)
	MOVL  R12, Chain_start(R13)
	VPXOR Y3, Y3, Y3
	VISIT
	CMPW  (2*const_reach)(R9)(BX*2), $0
	JNE   linked
	CLOSE
	TESTQ SI, SI
	JNZ   seed

exhausted:
	CMPQ R10, Draft_unseen(DI)
	JNE  done
	TURN
	MOVQ R10, seeds-8(SP)
	JMP  survey

linked:
	// The first level is the seed alone, so its neighbours need no collecting.
	IMULQ R14, AX
	ADDQ  LAYOUT(Layout_adjacent), AX

level:
	// The next level is the unseen exams of "to" in the set at AX.
	MOVQ $-1, SI
	SPAN(CX)

levelVector:
	VMOVDQU -32(R11)(CX*1), Y5
	VPAND   -32(AX)(CX*1), Y5, Y4
	VPXOR   Y4, Y5, Y5
	VMOVDQU Y5, -32(R11)(CX*1)
	VMOVDQU Y4, -32(R15)(CX*1)
	VMOVDQU Y15, (Draft_reached-32)(DI)(CX*1)
	SUMMARISE(Y4, SI, BX)
	SUBQ    $32, CX
	JNZ     levelVector
	XORQ    $-1, SI
	JZ      complete
	TURN

member:
	POP(R15, SI, AX, BX, CX)
	VISIT
	IMULQ R14, AX
	ADDQ  LAYOUT(Layout_adjacent), AX
	SPAN(CX)

collect:
	VMOVDQU -32(AX)(CX*1), Y4
	VPOR    (Draft_reached-32)(DI)(CX*1), Y4, Y4
	VMOVDQU Y4, (Draft_reached-32)(DI)(CX*1)
	SUBQ    $32, CX
	JNZ     collect
	TESTQ   SI, SI
	JNZ     member
	LEAQ    Draft_reached(DI), AX
	JMP     level

complete:
	CLOSE
	CMPQ R10, seeds-8(SP)
	JEQ  survey
	TURN
	JMP  survey

done:
	MOVQ R13, AX
	SUBQ Draft_chains(DI), AX
	XORL DX, DX
	MOVL $Chain__size, CX
	DIVL CX
	MOVQ AX, ret+24(FP)
	VZEROUPPER
	RET
