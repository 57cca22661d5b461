// The bodies of the three kernels of the price table, for any width of vector. The
// includer defines VECTOR, its size in bytes; the registers V0 to V13; OR, AND, XOR
// and MOVE; and FOLD, which takes a vector's least lanes to its low 128 bits.

#define LANES (VECTOR/4)

// LEAST stores the least of the four lanes of x.
#define LEAST(x, to) \
	VPSHUFD $0x4e, x, X4; \
	VPMINUD X4, x, x;     \
	VPSHUFD $0xb1, x, X4; \
	VPMINUD X4, x, x;     \
	VMOVD   x, AX;        \
	MOVL    AX, to

// SHIFT_ROWS first works out the change for one student, and then adds a multiple
// of it to each neighbour's row.
//
//	SI, R13  the neighbours, and their end
//	R8       the table
//	R11      d.rowChange
//	R12      the size of a row in bytes
#define SHIFT_ROWS \
	MOVQ  d+0(FP), DI;                   \
	MOVQ  table_base+8(FP), R8;          \
	MOVQ  neighbours_base+32(FP), SI;    \
	MOVQ  neighbours_len+40(FP), R13;    \
	LEAQ  (SI)(R13*4), R13;              \
	MOVQ  LAYOUT(Layout_stride), R12;    \
	SHLQ  $2, R12;                       \
	MOVQ  LAYOUT(Layout_pairPrices), AX; \
	ADDQ  R12, AX;                       \
	MOVQ  from+56(FP), R9;               \
	IMULQ R12, R9;                       \
	ADDQ  AX, R9;                        \
	MOVQ  to+64(FP), R10;                \
	IMULQ R12, R10;                      \
	ADDQ  AX, R10;                       \
	MOVQ  Draft_rowChange(DI), R11;      \
	XORL  CX, CX;                        \
change:                                  \
	MOVE   (R10)(CX*1), V0;              \
	VPSUBD (R9)(CX*1), V0, V0;           \
	MOVE   V0, (R11)(CX*1);              \
	ADDQ   $VECTOR, CX;                  \
	CMPQ   CX, R12;                      \
	JB     change;                       \
	VPBROADCASTD sharedMask<>(SB), V2;   \
	JMP    more;                         \
neighbour:                               \
	MOVL         (SI), AX;               \
	VPBROADCASTD (SI), V1;               \
	AND          V2, V1, V1;             \
	ADDQ         $4, SI;                 \
	SHRL         $const_sharedBits, AX;  \
	IMULQ        R12, AX;                \
	ADDQ         R8, AX;                 \
	XORL         CX, CX;                 \
lanes:                                   \
	VPMULLD (R11)(CX*1), V1, V0;         \
	VPADDD  (AX)(CX*1), V0, V0;          \
	MOVE    V0, (AX)(CX*1);              \
	ADDQ    $VECTOR, CX;                 \
	CMPQ    CX, R12;                     \
	JB      lanes;                       \
more:                                    \
	CMPQ SI, R13;                        \
	JB   neighbour;                      \
	VZEROUPPER;                          \
	RET

// BEGIN_ROW prepares the two kernels that choose a slot.
//
//	SI      the exam's row of σ
//	R9      seatsLeft
//	R10     slotNumbers
//	CX, DX  the slot, and the end of the row
//	V12     the exam's size
//	R12, V5 its openings, and what it needs of them
//	V13     noChoice in every lane
#define BEGIN_ROW \
	MOVQ         d+0(FP), DI;                  \
	MOVQ         exam+8(FP), AX;               \
	MOVQ         LAYOUT(Layout_sizes), BX;     \
	VPBROADCASTD (BX)(AX*4), V12;              \
	MOVQ         LAYOUT(Layout_rowCells), BX;     \
	IMULQ        AX, BX;                       \
	MOVQ         Draft_sigma(DI), SI;          \
	LEAQ         (2*const_reach)(SI)(BX*2), SI; \
	MOVQ         Draft_seatsLeft(DI), R9;      \
	MOVQ         o_Seats_base+16(FP), R12;     \
	VPBROADCASTD o_Need+40(FP), V5;            \
	LEAQ         ·slotNumbers(SB), R10;        \
	MOVQ         LAYOUT(Layout_stride), DX;    \
	XORL         CX, CX;                       \
	VPBROADCASTD none<>(SB), V13;              \
	XOR          V3, V3, V3;                   \
	MOVE         V13, V8

// CLOSED sets the sign bits of V2 for the slots that are not open. It needs zero in V3.
#define CLOSED \
	VPMOVZXWD (SI)(CX*2), V2;  \
	VPSUBD    V2, V3, V2;      \
	MOVE      (R9)(CX*4), V4;  \
	VPSUBD    V12, V4, V4;     \
	OR        V4, V2, V2;      \
	MOVE      (R12)(CX*4), V4; \
	VPSUBD    V5, V4, V4;      \
	OR        V4, V2, V2

#define PICK_IN_ROW \
	BEGIN_ROW;                             \
	MOVE         V13, V9;                  \
	IMULQ        DX, AX;                   \
	MOVQ         Draft_priceTable(DI), R8; \
	LEAQ         (R8)(AX*4), R8;           \
	MOVQ         keys+48(FP), R11;         \
	MOVL         bound+56(FP), AX;         \
	DECL         AX;                       \
	VMOVD        AX, X10;                  \
	VPBROADCASTD X10, V10;                 \
slots:                                     \
	CLOSED;                                \
	AND     V13, V2, V2;                   \
	VPSUBD  (R8)(CX*4), V10, V0;           \
	AND     V13, V0, V0;                   \
	VPMOVZXWD (R11)(CX*2), V1;             \
	VPSLLD  $const_slotBits, V1, V1;       \
	OR      V1, V0, V0;                    \
	OR      (R10)(CX*4), V0, V0;           \
	OR      V2, V0, V1;                    \
	VPMINUD V1, V8, V8;                    \
	XOR     V13, V2, V2;                   \
	OR      V2, V0, V1;                    \
	VPMINUD V1, V9, V9;                    \
	ADDQ    $LANES, CX;                    \
	CMPQ    CX, DX;                        \
	JB      slots;                         \
	FOLD(V8, Y8, X8);                      \
	FOLD(V9, Y9, X9);                      \
	LEAST(X8, free+64(FP));                \
	LEAST(X9, blocked+68(FP));             \
	VZEROUPPER;                            \
	RET

// CHEAPEST_IN_ROW doubles a price to move the bit of barred into the sign.
#define CHEAPEST_IN_ROW \
	BEGIN_ROW;                           \
	MOVQ         Draft_trialRow(DI), R8; \
	MOVL         mask+48(FP), AX;        \
	VMOVD        AX, X10;                \
	VPBROADCASTD X10, V10;               \
	VPBROADCASTD dearest<>(SB), V9;      \
slots:                                   \
	CLOSED;                              \
	MOVE    (R8)(CX*4), V0;              \
	VPADDD  V0, V0, V1;                  \
	OR      V1, V2, V2;                  \
	AND     V13, V2, V2;                 \
	VPMINUD V9, V0, V0;                  \
	VPSLLD  $const_slotBits, V0, V0;     \
	XOR     (R10)(CX*4), V10, V1;        \
	OR      V1, V0, V0;                  \
	OR      V2, V0, V0;                  \
	VPMINUD V0, V8, V8;                  \
	ADDQ    $LANES, CX;                  \
	CMPQ    CX, DX;                      \
	JB      slots;                       \
	FOLD(V8, Y8, X8);                    \
	LEAST(X8, ret+56(FP));               \
	VZEROUPPER;                          \
	RET

DATA  sharedMask<>+0(SB)/4, $((1<<const_sharedBits)-1)
GLOBL sharedMask<>(SB), RODATA|NOPTR, $4

DATA  dearest<>+0(SB)/4, $const_dearestKey
GLOBL dearest<>(SB), RODATA|NOPTR, $4

DATA  none<>+0(SB)/4, $const_noChoice
GLOBL none<>(SB), RODATA|NOPTR, $4
