//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernels_amd64.h"

// func listClashesAVX2(d *Draft, exam, slot int) int
//
// The twin of listClashesGo, for dense layouts.
TEXT ·listClashesAVX2(SB), NOSPLIT, $0-32
	MOVQ  d+0(FP), DI
	MOVQ  LAYOUT(Layout_words), CX
	SHLQ  $3, CX
	MOVQ  exam+8(FP), R8
	MOVQ  slot+16(FP), R9
	IMULQ CX, R8
	IMULQ CX, R9
	ADDQ  LAYOUT(Layout_adjacent), R8
	ADDQ  Draft_members(DI), R9
	LEAQ  Draft_frontier(DI), R10
	VPXOR Y15, Y15, Y15
	MOVQ  $-1, SI
	SPAN(CX)

intersect:
	VMOVDQU -32(R8)(CX*1), Y4
	VPAND   -32(R9)(CX*1), Y4, Y4
	VMOVDQU Y4, -32(R10)(CX*1)
	SUMMARISE(Y4, SI, AX)
	SUBQ    $32, CX
	JNZ     intersect
	XORL    DX, DX
	XORQ    $-1, SI
	JZ      done

list:
	POP(R10, SI, AX, BX, CX)
	MOVL  AX, Draft_clashes(DI)(DX*4)
	INCQ  DX
	CMPQ  DX, $const_maxKicked
	JA    done
	TESTQ SI, SI
	JNZ   list

done:
	MOVQ DX, ret+24(FP)
	VZEROUPPER
	RET

// func findVictimsAVX2(d *Draft, kicks []Kick)
//
// The twin of findVictimsGo.
//
//	R13, R14  the kick, and the end of them
//	R12       the size of a row of σ in bytes
//	R15       the kick's row in d.victimRows
//	AX        its exam, and then the edge to its victim
//	DX        its slot
TEXT ·findVictimsAVX2(SB), NOSPLIT, $0-32
	MOVQ  d+0(FP), DI
	KICKS(R13, R14)
	MOVQ  LAYOUT(Layout_rowCells), R12
	ADDQ  R12, R12
	MOVQ  Draft_victimRows(DI), R15
	ADDQ  $(2*const_reach), R15
	MOVQ  LAYOUT(Layout_edges), R11
	VPXOR Y15, Y15, Y15
	JMP   more

kick:
	MOVL    Kick_Exam(R13), AX
	MOVWQSX Kick_to(R13), DX
	CMPB    LAYOUT(Layout_dense), $0
	JEQ     list

	MOVQ  LAYOUT(Layout_words), R9
	IMULQ R9, AX
	IMULQ DX, R9
	MOVQ  LAYOUT(Layout_adjacent), R8
	LEAQ  (R8)(AX*8), R8
	SHLQ  $3, R9
	ADDQ  Draft_members(DI), R9
	MOVQ  $-1, SI
	SPAN(CX)

intersect:
	VMOVDQU -32(R8)(CX*1), Y4
	VPAND   -32(R9)(CX*1), Y4, Y4
	SUMMARISE(Y4, SI, BX)
	SUBQ    $32, CX
	JNZ     intersect
	NOTQ    SI
	TZCNTQ  SI, SI
	ADDQ    SI, AX
	MOVQ    (R8)(SI*8), BX
	MOVQ    (R9)(SI*8), CX
	ANDQ    BX, CX
	BLSMSKQ CX, CX
	ANDQ    BX, CX
	POPCNTQ CX, CX                   // the word's neighbours up to the victim
	MOVQ    LAYOUT(Layout_rank), BX
	ADDL    (BX)(AX*4), CX
	MOVL    -4(R11)(CX*4), AX
	JMP     found

list:
	MOVQ LAYOUT(Layout_first), BX
	MOVL (BX)(AX*4), CX
	LEAQ (R11)(CX*4), SI
	MOVQ Draft_slot(DI), R8

	PCALIGN $32
edge:
	MOVL (SI), AX
	ADDQ $4, SI
	SHRL $const_sharedBits, AX
	CMPW DX, (R8)(AX*2)
	JNE  edge
	MOVL -4(SI), AX

found:
	MOVL  AX, BX
	SHRL  $const_sharedBits, AX
	ANDL  $((1<<const_sharedBits)-1), BX
	MOVL  AX, Kick_victim(R13)
	IMULQ R12, AX
	ADDQ  Draft_sigma(DI), AX
	XORL  CX, CX

copy:
	VMOVDQU (2*const_reach)(AX)(CX*1), Y4
	VMOVDQU Y4, (R15)(CX*1)
	ADDQ    $32, CX
	CMPQ    CX, R12
	JB      copy
	MOVW    BX, (R15)(DX*2)
	MOVWQSX Kick_from(R13), DX
	MOVWLZX (2*const_reach)(AX)(DX*2), CX
	SUBL    BX, CX
	MOVW    CX, (R15)(DX*2)
	ADDQ    R12, R15
	ADDQ    $Kick__size, R13

more:
	CMPQ R13, R14
	JB   kick
	VZEROUPPER
	RET
