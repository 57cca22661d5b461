//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernels_amd64.h"

#define KICK(field) (Table_kick+field)(DI)

// PRICE puts into y the eight parts of an exam's price in a slot. The register
// row points at the window of the exam's slot 0. It overwrites tmp.
#define PRICE(row, slot, y, tmp) \
	MOVQ     slot, tmp;                  \
	SHLQ     $5, tmp;                    \
	ADDQ     LAYOUT(Layout_window), tmp; \
	VMOVDQU  (tmp), y;                   \
	VPMADDWD (row)(slot*2), y, y

// ZEROS sets a bit of mask for each zero among 32 cells of σ.
#define ZEROS(offset, row, base, mask) \
	VPCMPEQW  (2*const_reach+offset)(row)(base*2), Y15, Y4;    \
	VPCMPEQW  (2*const_reach+offset+32)(row)(base*2), Y15, Y5; \
	VPACKSSWB Y5, Y4, Y4;                                      \
	VPERMQ    $0xd8, Y4, Y4;                                   \
	VPMOVMSKB Y4, mask

// BIT leaves in AX the bit of slot AX among the 64 from base on, or zero if
// the slot is not one of them. It overwrites BX.
#define BIT(base) \
	XORL  BX, BX;     \
	SUBQ  base, AX;   \
	CMPQ  AX, $64;    \
	SETCS BX;         \
	SHLXQ AX, BX, AX

// func findKickAVX2(t *Table, attempts []Attempt) int
//
// The twin of findKickGo, for dense layouts.
//
//	SI       the attempt
//	R8, R9   the slots that the exam leaves and enters
//	R10      the row of the exam, then of each evicted one
//	R11      the students that an evicted exam shares with the kicked one
//	R12      the number of evicted exams, then the index of one
//	R13      a summary, then the cheapest refuge as price<<32 | slot
//	R14      the first of the 64 slots in DX
//	Y3       minus the prices of the evicted where they are, in eight parts
TEXT ·findKickAVX2(SB), NOSPLIT, $16-40
	MOVQ  t+0(FP), DI
	MOVQ  attempts_base+8(FP), SI
	SUBQ  $Attempt__size, SI
	MOVQ  $-1, index-8(SP)
	VPXOR Y15, Y15, Y15

next:
	ADDQ $Attempt__size, SI
	MOVQ index-8(SP), AX
	INCQ AX
	MOVQ AX, index-8(SP)
	CMPQ AX, attempts_len+16(FP)
	JGE  done

	MOVL    Attempt_Exam(SI), R11
	MOVQ    Table_slot(DI), AX
	MOVWQSX (AX)(R11*2), R8
	MOVL    Attempt_Step(SI), R9
	ADDQ    R8, R9
	MOVQ    LAYOUT(Layout_slots), R10
	MOVQ    R9, AX
	SUBQ    R10, AX
	CMOVQGE AX, R9
	IMULQ   R11, R10
	MOVQ    Table_sigma(DI), AX
	LEAQ    (AX)(R10*2), R10
	PRICE(R10, R9, Y3, AX)
	PRICE(R10, R8, Y4, AX)
	VPSUBD  Y4, Y3, Y3
	SUM(Y3, X3, AX)
	CMPL    AX, Attempt_Limit(SI)
	JGE     next
	MOVL    AX, KICK(pricedKick_delta)
	CMPW    (2*const_reach)(R10)(R9*2), $0
	JEQ     next

	// Intersect the exam's neighbours with the slot.
	MOVL  R11, KICK(pricedKick_exam)
	MOVQ  LAYOUT(Layout_words), CX
	IMULQ CX, R11                    // the first word of the exam's set
	MOVQ  LAYOUT(Layout_adjacent), R14
	LEAQ  (R14)(R11*8), R14
	SHLQ  $3, CX
	MOVQ  R9, BX
	IMULQ CX, BX
	ADDQ  Table_members(DI), BX
	LEAQ  Table_frontier(DI), R15
	MOVQ  $-1, R13

intersect:
	VMOVDQU -32(R14)(CX*1), Y4
	VPAND   -32(BX)(CX*1), Y4, Y4
	VMOVDQU Y4, -32(R15)(CX*1)
	SUMMARISE(Y4, R13, AX)
	SUBQ    $32, CX
	JNZ     intersect
	NOTQ    R13
	POPCNTQ R13, AX
	DECQ    AX
	CMPQ    AX, $const_maxEvicted
	JAE     next
	XORL    R12, R12

evict:
	CMPQ R12, $const_maxEvicted
	JEQ  next
	POP(R15, R13, AX, BX, CX)
	MOVL AX, (Table_kick+pricedKick_evicted)(DI)(R12*4)

	// Its edge comes after those of the lower neighbours in its word.
	MOVQ    AX, BX
	SHRQ    $6, BX
	ANDL    $63, AX
	BZHIQ   AX, (R14)(BX*8), AX
	POPCNTQ AX, AX
	ADDQ    R11, BX
	MOVQ    LAYOUT(Layout_rank), CX
	ADDL    (CX)(BX*4), AX
	MOVQ    LAYOUT(Layout_edges), CX
	MOVL    (CX)(AX*4), AX
	ANDL    $((1<<const_sharedBits)-1), AX
	MOVL    AX, (Table_kick+pricedKick_shared)(DI)(R12*4)
	INCQ    R12
	TESTQ   R13, R13
	JNZ     evict
	MOVL    R12, KICK(pricedKick_count)

	VPXOR  Y3, Y3, Y3
	MOVQ   LAYOUT(Layout_slots), R15
	MOVQ   R15, AX
	IMULQ  R8, AX
	IMULQ  R9, R15
	ADDQ   LAYOUT(Layout_proximity), AX
	ADDQ   LAYOUT(Layout_proximity), R15 // the proximity of each slot to R9
	MOVQ   AX, nearFrom-16(SP)

evicted:
	MOVL  (Table_kick+pricedKick_evicted-4)(DI)(R12*4), R10
	MOVL  (Table_kick+pricedKick_shared-4)(DI)(R12*4), R11
	IMULQ LAYOUT(Layout_slots), R10
	MOVQ  Table_sigma(DI), AX
	LEAQ  (AX)(R10*2), R10
	MOVQ  $-1, R13
	XORL  R14, R14

slots:
	ZEROS(0, R10, R14, DX)
	ZEROS(64, R10, R14, AX)
	SHLQ    $32, AX
	ORQ     AX, DX
	MOVQ    LAYOUT(Layout_slots), AX
	SUBQ    R14, AX
	MOVL    $64, BX
	CMPQ    AX, BX
	CMOVQGT BX, AX
	BZHIQ   AX, DX, DX

	// Its own slot is taken. The kicked exam's is free if nothing else blocks it.
	MOVQ    R9, AX
	BIT(R14)
	ANDNQ   DX, AX, DX
	MOVQ    R8, AX
	BIT(R14)
	ORQ     DX, AX
	CMPW    R11, (2*const_reach)(R10)(R8*2)
	CMOVQEQ AX, DX
	TESTQ   DX, DX
	JZ      moreSlots

refuge:
	TZCNTQ  DX, CX
	ADDQ    R14, CX
	PRICE(R10, CX, Y4, AX)
	MOVQ    nearFrom-16(SP), AX
	MOVBLZX (AX)(CX*1), AX
	MOVBLZX (R15)(CX*1), BX
	SUBL    AX, BX
	IMULL   R11, BX
	SUM(Y4, X4, AX)
	ADDL    BX, AX
	SHLQ    $32, AX
	ORQ     CX, AX
	CMPQ    AX, R13
	CMOVQCS AX, R13
	BLSRQ   DX, DX
	JNZ     refuge

moreSlots:
	ADDQ $64, R14
	CMPQ R14, LAYOUT(Layout_slots)
	JLT  slots
	CMPQ R13, $-1
	JEQ  next

	MOVL    R13, (Table_kick+pricedKick_refuge-4)(DI)(R12*4)
	SHRQ    $32, R13
	MOVBLZX (R15)(R8*1), AX
	IMULL   R11, AX
	ADDL    R13, AX
	ADDL    AX, KICK(pricedKick_delta)
	PRICE(R10, R9, Y4, AX)
	VPSUBD  Y4, Y3, Y3
	DECQ    R12
	JNZ     evicted

	SUM(Y3, X3, AX)
	ADDL KICK(pricedKick_delta), AX
	CMPL AX, Attempt_Limit(SI)
	JGE  next
	MOVL AX, KICK(pricedKick_delta)
	MOVL R9, KICK(pricedKick_slot)

done:
	MOVQ index-8(SP), AX
	MOVQ AX, ret+32(FP)
	VZEROUPPER
	RET
