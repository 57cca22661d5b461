//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "kernels_amd64.h"

#define VECTOR 32
#define V0     Y0
#define V1     Y1
#define V2     Y2
#define V3     Y3
#define V4     Y4
#define V5     Y5
#define V8     Y8
#define V9     Y9
#define V10    Y10
#define V12    Y12
#define V13    Y13
#define OR     VPOR
#define AND    VPAND
#define XOR    VPXOR
#define MOVE   VMOVDQU

#define FOLD(v, y, x) \
	VEXTRACTI128  $1, y, X4; \
	VPMINUD       X4, x, x

#include "price_table_amd64.h"

// func shiftRowsAVX2(d *Draft, table []int32, neighbours []edge, from, to int)
TEXT ·shiftRowsAVX2(SB), NOSPLIT, $0-72
	SHIFT_ROWS

// func pickInRowAVX2(d *Draft, exam int, o rooms.Openings, keys *uint16, bound int32) (free, blocked choice)
TEXT ·pickInRowAVX2(SB), NOSPLIT, $0-72
	PICK_IN_ROW

// func cheapestInRowAVX2(d *Draft, exam int, o rooms.Openings, mask uint32) choice
TEXT ·cheapestInRowAVX2(SB), NOSPLIT, $0-60
	CHEAPEST_IN_ROW
