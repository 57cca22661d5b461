// Macros that the kernels share. In all of them DI holds the *Draft.
//
// A mispredicted branch costs more than pricing an exam, so sets of exams are
// walked without a branch for each word: a register, the set's summary, has
// one bit for each word that is not zero.

#define LAYOUT(field) (Draft_Layout+field)(DI)

// SPAN gives the bytes of a set that the exams present take up.
#define SPAN(to) \
	MOVQ Draft_span(DI), to; \
	SHLQ $3, to

// SUMMARISE shifts four more words, those of vector y, into an inverted
// summary. It needs zero in Y15, and overwrites y and tmp.
#define SUMMARISE(y, summary, tmp) \
	VPCMPEQQ  Y15, y, y;    \
	VMOVMSKPD y, tmp;       \
	SHLQ      $4, summary;  \
	ORQ       tmp, summary

// POP takes the lowest exam out of a set that is not empty, and updates the
// summary. It overwrites word and tmp.
#define POP(set, summary, exam, word, tmp) \
	TZCNTQ  summary, word;       \
	MOVQ    (set)(word*8), tmp;  \
	TZCNTQ  tmp, exam;           \
	BLSRQ   tmp, tmp;            \
	MOVQ    tmp, (set)(word*8);  \
	SHLQ    $6, word;            \
	ADDQ    word, exam;          \
	BLSRQ   summary, word;       \
	TESTQ   tmp, tmp;            \
	CMOVQEQ word, summary

// SUM adds the eight 32-bit lanes of y, whose low half is x, into total.
// It overwrites y and X14.
#define SUM(y, x, total) \
	VEXTRACTI128 $1, y, X14;    \
	VPADDD       X14, x, x;     \
	VPSHUFD      $0x4e, x, X14; \
	VPADDD       X14, x, x;     \
	VPSHUFD      $0xb1, x, X14; \
	VPADDD       X14, x, x;     \
	VMOVD        x, total

// KICKS gives the start and the end of a kernel's argument kicks.
#define KICKS(start, end) \
	MOVQ  kicks_base+8(FP), start; \
	MOVQ  kicks_len+16(FP), end;   \
	IMULQ $Kick__size, end;        \
	ADDQ  start, end
