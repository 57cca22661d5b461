//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernels_amd64.h"

// The twins of the kernels in rows.go. They have no branch that depends on the
// timetable, so the processor works on several kicks at once.
//
//	SI   the windows of a row
//	R8   d.prices
//	R9   the exam's domain
//	R12  the size of a row of prices, in bytes
//	CX   the first slot of a vector, in bytes
//	Y15  zero
//	Y12  all ones

// RANKED is the offset of the second half of d.prices.
#define RANKED (2<<const_slotBits)

#define BEGIN \
	MOVQ     d+0(FP), DI;                \
	MOVQ     Draft_prices(DI), R8;       \
	MOVQ     LAYOUT(Layout_stride), R12; \
	ADDQ     R12, R12;                   \
	VPXOR    Y15, Y15, Y15;              \
	VPCMPEQW Y12, Y12, Y12

// DOMAIN points R9 to the domain of an exam.
#define DOMAIN(exam) \
	MOVQ LAYOUT(Layout_domainAt), R9; \
	MOVL (R9)(exam*4), R9;            \
	ADDQ R9, R9;                      \
	ADDQ LAYOUT(Layout_domains), R9

// AT loads into y the students at a distance on both sides of 16 slots.
#define AT(distance, y) \
	VMOVDQU  (2*const_reach-2*distance)(SI)(CX*1), y; \
	VPADDUSW (2*const_reach+2*distance)(SI)(CX*1), y, y

#define DOUBLE_AND_ADD(distance) \
	AT(distance, Y1);    \
	VPADDUSW Y0, Y0, Y0; \
	VPADDUSW Y1, Y0, Y0

// WEIGH adds a cell of each slot's window to Y0, at the weights that BX points to. It sets bits of Y2 where a product overflows.
#define WEIGH(cell) \
	VMOVDQU  (2*cell)(SI)(CX*1), Y1; \
	VPMULHUW (32*cell)(BX), Y1, Y3;  \
	VPMULLW  (32*cell)(BX), Y1, Y1;  \
	VPOR     Y3, Y2, Y2;             \
	VPADDUSW Y1, Y0, Y0

// PRICES puts the rough prices of 16 slots into Y0 and d.prices, and all ones into Y2
// for those that are free. It overwrites BX, Y1 and Y3.
#define PRICES \
	CMPQ LAYOUT(Layout_rowWeights), $0;               \
	JEQ  noGaps;                                      \
	IMUL3Q $(2*const_reach+1), CX, BX;                \
	ADDQ   LAYOUT(Layout_rowWeights), BX;             \
	VPXOR  Y0, Y0, Y0;                                \
	VPXOR  Y2, Y2, Y2;                                \
	WEIGH(0); WEIGH(1); WEIGH(2); WEIGH(3); WEIGH(4); \
	WEIGH(6); WEIGH(7); WEIGH(8); WEIGH(9); WEIGH(10); \
	VPCMPEQW Y15, Y2, Y2;                             \
	VPXOR    Y12, Y2, Y2;                             \
	VPOR     Y2, Y0, Y0;                              \
	JMP      priced;                                  \
noGaps:                                               \
	AT(1, Y0);                                        \
	DOUBLE_AND_ADD(2);                                \
	DOUBLE_AND_ADD(3);                                \
	DOUBLE_AND_ADD(4);                                \
	DOUBLE_AND_ADD(5);                                \
priced:                                               \
	VMOVDQU  Y0, (R8)(CX*1);                          \
	VPCMPEQW (2*const_reach)(SI)(CX*1), Y15, Y2

// LEAST leaves the least of the 16 lanes of y, whose low half is x, in the first.
#define LEAST(y, x) \
	VEXTRACTI128 $1, y, X1; \
	VPMINUW      X1, x, x;  \
	VPHMINPOSUW  x, x

// SLOT_OF_KEY gives the slot whose key is the highest in y, or a negative number. It needs the draw in R10.
#define SLOT_OF_KEY(y, x, slot) \
	VPXOR   Y12, y, y;            \
	LEAST(y, x);                  \
	VMOVD   x, slot;              \
	NOTL    slot;                 \
	MOVWLZX slot, slot;           \
	MOVWQSX (R15)(slot*2), slot;  \
	SUBQ    R10, slot

// CHOOSE is the twin of Kick.aim, for which any negative number is no slot.
// It leaves the choice in free, and overwrites tmp and none.
#define CHOOSE(kick, free, blocked, tmp, none) \
	MOVQ    $-1, none;               \
	MOVWQSX Kick_from(kick), tmp;    \
	CMPQ    free, tmp;               \
	CMOVQEQ none, free;              \
	MOVQ    blocked, tmp;            \
	NOTQ    tmp;                     \
	ANDQ    free, tmp;               \
	SETMI   Kick_blocked(kick);      \
	TESTQ   free, free;              \
	CMOVQMI blocked, free;           \
	TESTQ   free, free;              \
	CMOVQMI none, free;              \
	MOVW    free, Kick_to(kick)

// LOWEST_PRICE leaves in the first lane of X8 the lowest price of a free slot, but at most
// that of Y13, or roughest if there is none. It keeps all that it compared at RANKED.
#define LOWEST_PRICE \
	VMOVDQA Y12, Y8;            \
	XORL    CX, CX;             \
slots:                          \
	PRICES;                     \
	VPAND   (R9)(CX*1), Y2, Y2; \
	VPXOR   Y12, Y2, Y2;        \
	VPMINUW Y13, Y0, Y0;        \
	VPOR    Y2, Y0, Y0;         \
	VMOVDQU Y0, RANKED(R8)(CX*1); \
	VPMINUW Y0, Y8, Y8;         \
	ADDQ    $32, CX;            \
	CMPQ    CX, R12;            \
	JB      slots;              \
	LEAST(Y8, X8)

// func aimByRowsAVX2(d *Draft, kicks []Kick)
//
//	R13, R14  the kick, and the end of them
//	R10, R11  its draw and its keys
//	DX        its exam's price now
//	Y10       the highest price to admit
//	Y8, Y9    the highest keys of free slots, and of blocked ones
TEXT ·aimByRowsAVX2(SB), NOSPLIT, $0-32
	BEGIN
	KICKS(R13, R14)
	LEAQ ·keyOffsets(SB), R15
	JMP  more

kick:
	MOVL     Kick_Exam(R13), AX
	DOMAIN(AX)
	IMULQ    LAYOUT(Layout_rowCells), AX
	MOVQ     Draft_sigma(DI), SI
	LEAQ     (SI)(AX*2), SI
	MOVWQSX  Kick_from(R13), AX
	VMOVDQU  (SI)(AX*2), Y10
	SHLQ     $5, AX
	ADDQ     LAYOUT(Layout_window), AX
	VPMADDWD (AX), Y10, Y10
	SUM(Y10, X10, DX)
	MOVL     $const_roughest, BX
	CMPL     DX, BX
	CMOVLGT  BX, DX
	ADDL     Kick_slack(R13), DX
	LEAL     -1(DX), AX
	CMPL     AX, BX
	CMOVLGT  BX, AX
	VMOVD    AX, X10
	VPBROADCASTW X10, Y10

	MOVWQSX Kick_Draw(R13), R10
	LEAQ    ·randomKeys(SB), R11
	LEAQ    (R11)(R10*2), R11
	VPXOR   Y8, Y8, Y8
	VPXOR   Y9, Y9, Y9
	XORL    CX, CX

slots:
	PRICES
	VMOVDQU  (R11)(CX*1), Y3
	VPAND    (R9)(CX*1), Y3, Y3
	VPSUBUSW Y10, Y0, Y0
	VPCMPEQW Y15, Y0, Y0
	VPAND    Y0, Y3, Y3
	VPAND    Y3, Y2, Y0
	VPANDN   Y3, Y2, Y1
	VPMAXUW  Y0, Y8, Y8
	VPMAXUW  Y1, Y9, Y9
	ADDQ     $32, CX
	CMPQ     CX, R12
	JB       slots

	SLOT_OF_KEY(Y8, X8, AX)
	SLOT_OF_KEY(Y9, X9, BX)
	CHOOSE(R13, AX, BX, CX, R10)

	// Without a slot the slack is of no use, and any price will do.
	ANDL    $((1<<const_slotBits)-1), AX
	MOVWLZX (R8)(AX*2), AX
	SUBL    AX, DX
	MOVL    DX, Kick_slack(R13)
	ADDQ    $Kick__size, R13

more:
	CMPQ R13, R14
	JB   kick
	VZEROUPPER
	RET

// func priceVictimsAVX2(d *Draft, kicks []Kick)
TEXT ·priceVictimsAVX2(SB), NOSPLIT, $0-32
	BEGIN
	KICKS(R13, R14)
	VPADDW Y12, Y12, Y13 // one less than roughest
	MOVQ   Draft_victimRows(DI), SI
	MOVQ   LAYOUT(Layout_rowCells), R11
	MOVL   $(const_roughest-1), R10
	JMP    more

kick:
	MOVL    Kick_victim(R13), AX
	DOMAIN(AX)
	LOWEST_PRICE
	VMOVD   X8, AX
	MOVWQSX Kick_from(R13), BX
	MOVWLZX (R8)(BX*2), BX
	CMPL    BX, R10
	CMOVLGT R10, BX
	MOVWLZX AX, AX
	CMPL    AX, R10
	CMOVLGT BX, AX
	MOVWQSX Kick_to(R13), BX
	MOVWLZX (R8)(BX*2), BX
	SUBL    BX, AX
	SUBL    AX, Kick_slack(R13)
	LEAQ    (SI)(R11*2), SI
	ADDQ    $Kick__size, R13

more:
	CMPQ R13, R14
	JB   kick
	VZEROUPPER
	RET

// func cheapestFreeAVX2(d *Draft, exam int32, windows []int16) int16
TEXT ·cheapestFreeAVX2(SB), NOSPLIT, $0-42
	BEGIN
	VPADDW Y12, Y12, Y13
	MOVL   exam+8(FP), AX
	DOMAIN(AX)
	MOVQ   windows_base+16(FP), SI
	LOWEST_PRICE
	VPBROADCASTW X8, Y8

find:
	VPCMPEQW  (RANKED-32)(R8)(CX*1), Y8, Y0
	VPMOVMSKB Y0, BX
	SUBQ      $32, CX
	TZCNTL    BX, BX
	LEAL      (BX)(CX*1), BX
	CMOVLCC   BX, AX
	TESTQ     CX, CX
	JNZ       find
	SHRL      $1, AX
	VMOVD     X8, BX
	MOVL      $-1, CX
	CMPL      BX, CX
	CMOVLEQ   CX, AX
	MOVW      AX, ret+40(FP)
	VZEROUPPER
	RET
