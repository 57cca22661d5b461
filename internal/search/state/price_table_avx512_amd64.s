//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernels_amd64.h"

#define VECTOR 64
#define V0     Z0
#define V1     Z1
#define V2     Z2
#define V3     Z3
#define V4     Z4
#define V5     Z5
#define V8     Z8
#define V9     Z9
#define V10    Z10
#define V12    Z12
#define V13    Z13
#define OR     VPORD
#define AND    VPANDD
#define XOR    VPXORD
#define MOVE   VMOVDQU32

#define FOLD(v, y, x) \
	VEXTRACTI64X4 $1, v, Y4; \
	VPMINUD       Y4, y, y;  \
	VEXTRACTI128  $1, y, X4; \
	VPMINUD       X4, x, x

#include "price_table_amd64.h"

// func shiftRowsAVX512(d *Draft, table []int32, neighbours []edge, from, to int)
TEXT ·shiftRowsAVX512(SB), NOSPLIT, $0-72
	SHIFT_ROWS

// func pickInRowAVX512(d *Draft, exam int, o rooms.Openings, keys *uint16, bound int32) (free, blocked choice)
TEXT ·pickInRowAVX512(SB), NOSPLIT, $0-72
	PICK_IN_ROW

// func cheapestInRowAVX512(d *Draft, exam int, o rooms.Openings, mask uint32) choice
TEXT ·cheapestInRowAVX512(SB), NOSPLIT, $0-60
	CHEAPEST_IN_ROW
